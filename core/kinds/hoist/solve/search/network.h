#pragma once

#include "core/kinds/hoist/solve/search/distances.h"
#include "core/kinds/hoist/solve/search/insertion.h"

namespace shopwright::hoist {

/// Two things that alternate, at least under some choices.
struct Rivalry {
    enum class Sort : std::uint8_t { Moves, Stays, HandOver, LastMove };
    Sort sort;
    int first = 0;
    int second = 0;
};

/// What is known of a rivalry: its `Alternation` in ticks, and the turns still possible.
struct Standing {
    enum class Mode : std::uint8_t {
        Waiting,  // on choices, with nothing known
        Threat,   // the alternation holds only if the choices bring the two together
        Binding,
        Void,
    };
    int followsCell = 0;
    int precedesCell = 0;
    int followsTicks = 0;
    int precedesTicks = 0;
    int fewestTurns = -noLimit;
    int mostTurns = noLimit;
    Mode mode = Mode::Waiting;
    bool hoistsOpen = false;  // the moves' hoists can still be narrowed by their times

    static constexpr int noLimit = 1 << 24;
};

/// All that follows from the decisions so far, for every cycle time of one slice: constraint propagation over a
/// matrix of distances. It is a relaxation: it never rules out a legal schedule, but exact times are left to others.
/// Every function that returns false has met a contradiction, and the state is then void until `restore`.
class Network {
public:
    struct Saved {
        Distances distances;
        Choices::State choices;
        std::size_t trail = 0;
        int open = 0;
    };

    explicit Network(const Workload& work);
    Network(const Network&) = delete;

    [[nodiscard]] bool start(const Scope& scope, const Ticks& ticks);
    /// Only when the scope treats all jobs of the first recipe alike.
    void breakRotations(bool wanted) { breaksRotations_ = wanted; }
    [[nodiscard]] bool propagate();
    void save(Saved& saved) const;
    void restore(const Saved& saved);

    [[nodiscard]] bool limitTurns(int rivalry, int fewest, int most);
    [[nodiscard]] bool chooseTank(int stay, int tank);
    [[nodiscard]] bool ruleOutTank(int stay, int tank);
    [[nodiscard]] bool limitHoists(int move, int first, int last);
    [[nodiscard]] bool chooseTaker(int job, int taker);

    [[nodiscard]] const std::vector<Rivalry>& rivalries() const { return rivalries_; }
    [[nodiscard]] const Standing& standing(int rivalry) const { return standings_[rivalry]; }
    [[nodiscard]] std::span<const int> open() const { return {open_.data(), static_cast<std::size_t>(openCount_)}; }
    [[nodiscard]] const Choices& choices() const { return choices_; }
    [[nodiscard]] const Distances& distances() const { return distances_; }
    [[nodiscard]] const Ticks& ticks() const { return ticks_; }
    /// The rivalry behind the last contradiction, or -1.
    [[nodiscard]] int culprit() const { return culprit_; }
    /// The exact arcs of all that is known of the turns, and the rivalry of each.
    void listArcs(std::vector<Arc>& arcs, std::vector<int>& owners);

private:
    /// Stays in a tank of several places, or jobs of a limited pool.
    struct Vessel {
        int tank = -1;
        int places = 0;
        std::vector<int> members;
    };
    /// The alternation of two moves for each offset of their hoists, for the tanks that it was last computed for.
    struct Geometry {
        std::array<int, 4> tanks{-1};
        std::vector<std::optional<Interval>> forbidden;
    };

    void listRivalries();
    void listVessels();
    [[nodiscard]] bool require(const Arc& arc) { return distances_.require(arc.from, arc.to, ticks_.of(arc)); }
    [[nodiscard]] std::optional<Alternation> assess(int rivalry, Standing& standing);
    [[nodiscard]] std::optional<Alternation> assessMoves(int rivalry, Standing& standing);
    [[nodiscard]] const std::optional<Interval>& forbiddenAt(int rivalry, int offset);
    [[nodiscard]] bool refresh(int rivalry);
    [[nodiscard]] bool enforce(const Standing& standing);
    [[nodiscard]] bool hasRoom(int followsCell, int followsTicks, int precedesCell, int precedesTicks) const;
    [[nodiscard]] bool avertThreat(int rivalry);
    [[nodiscard]] bool narrowHoists(int rivalry);
    [[nodiscard]] bool tanksChanged(int stay);
    [[nodiscard]] bool scanRivalries();
    [[nodiscard]] bool limitCrowd(const Vessel& vessel);
    [[nodiscard]] bool limitLoad(const Vessel& vessel);
    [[nodiscard]] bool shortestGapFirst();

    const Workload& work_;
    Choices choices_;
    ArcMaker arcs_;
    Ticks ticks_;
    Distances distances_;
    std::vector<Rivalry> rivalries_;
    std::vector<Standing> standings_;
    std::vector<Geometry> geometries_;
    std::vector<std::vector<int>> rivalriesOfStay_;  // those that its choice of tank bears on
    std::vector<std::vector<int>> rivalriesOfMove_;  // those that its choice of hoist bears on
    std::vector<int> handOverOfJob_;
    std::vector<Vessel> vessels_;
    std::vector<int> open_;  // the first `openCount_` still need watching
    int openCount_ = 0;
    std::vector<std::pair<int, Standing>> trail_;
    std::int64_t narrowings_ = 0;
    int culprit_ = -1;
    bool breaksRotations_ = false;
};

}  // namespace shopwright::hoist
