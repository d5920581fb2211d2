#pragma once

#include "core/kinds/layout/floor/solve/search/draft.h"
#include "core/search/random.h"

namespace shopwright::layout::floor {

/// How often each kind of move is drawn, in hundredths.
struct MoveMix {
    int nudge = 0;       // one to three squares along an axis
    int displace = 0;    // anywhere within a radius
    int turn = 0;        // another facing in the same place
    int dock = 0;        // a port next to the port that it trades with
    int jump = 0;        // anywhere, or back to where moving costs nothing
    int swap = 0;        // with any other cell
    int swapNear = 0;    // with a neighbour
    int push = 0;        // a nudge that shoves the cells in the way
    int shiftGroup = 0;  // cells tied by short, heavy flows move as one
    int turnGroup = 0;   // or are turned or reflected as one
};

/// Draws random moves on a draft.
class MoveMaker {
public:
    /// Only the cells of `active` are moved.
    MoveMaker(const Draft& draft, Random& random, const MoveMix& mix, std::vector<int> active);

    /// False if the move drawn is not possible. `radius` is how far a cell may be displaced.
    [[nodiscard]] bool draw(Move& move, int radius);
    /// The same, starting from this movable cell, active or not.
    [[nodiscard]] bool drawFor(int cell, Move& move, int radius);

private:
    enum class Kind : std::uint8_t { Nudge, Displace, Turn, Dock, Jump, Swap, SwapNear, Push, ShiftGroup, TurnGroup };

    [[nodiscard]] int anyFacing(int cell) { return random_.pick(hall_.pieces[cell].facings); }
    [[nodiscard]] Square anyNudge();
    [[nodiscard]] Pose inRange(int cell, Pose pose) const;
    [[nodiscard]] Pose over(int cell, int facing, const Box& box);
    [[nodiscard]] bool dock(int cell, Move& move);
    [[nodiscard]] Pose jump(int cell);
    [[nodiscard]] bool swap(int cell, int other, Move& move);
    [[nodiscard]] int anyNeighbour(int cell);
    [[nodiscard]] bool push(int cell, Move& move);
    void gatherGroup(int cell, Move& move);
    [[nodiscard]] bool shiftGroup(int cell, Move& move);
    [[nodiscard]] bool turnGroup(int cell, Move& move);
    void sendOneHome(Move& move);

    const Draft& draft_;
    const Problem& problem_;
    const Hall& hall_;
    const Arrangement& now_;
    Random& random_;
    std::vector<Kind> kinds_;
    std::vector<int> active_;
    std::vector<std::uint8_t> isActive_;
    std::vector<int> found_;
};

}  // namespace shopwright::layout::floor
