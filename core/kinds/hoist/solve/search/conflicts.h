#pragma once

#include "core/kinds/hoist/solve/search/arcs.h"

namespace shopwright::hoist {

/// The ways out of a conflict, likeliest first. Every legal schedule satisfies all the arcs of one of them, and the
/// present times satisfy none.
using Remedies = std::vector<std::vector<Arc>>;

/// Finds what the present times break among the moves placed so far, whose tanks and hoists are decided.
class ConflictFinder {
public:
    ConflictFinder(const Workload& work, const Choices& choices, const Timing& timing);

    void place(int move);
    /// Takes back the move placed last.
    void unplace();
    [[nodiscard]] bool isPlaced(int move) const { return isPlaced_[move]; }

    [[nodiscard]] std::optional<Remedies> amongMoves();
    [[nodiscard]] std::optional<Remedies> inTanks();
    /// These need every move placed; the second also every hand-over decided.
    [[nodiscard]] std::optional<Remedies> inHandOvers() const;
    [[nodiscard]] std::optional<Remedies> inPools() const;

private:
    struct Presence {
        int owner;  // a stay, or a job for a pool
        double enter;
        double leave;
        bool lowered = false;
        bool lifted = false;
    };
    /// The copies of one presence, by the cycles that they are shifted.
    struct Copies {
        int owner;
        int earliest;
        int latest;
    };

    [[nodiscard]] std::optional<Remedies> onOneHoist();
    [[nodiscard]] Remedies eitherSide(const Alternation& pair) const;
    [[nodiscard]] std::vector<Copies> overflow(const std::vector<Presence>& all, int places) const;
    [[nodiscard]] Remedies relieveTank(const std::vector<Copies>& crowd) const;
    [[nodiscard]] std::optional<Remedies> inPoolOfHandOvers(const std::vector<int>& jobs, int carriers) const;
    [[nodiscard]] Remedies likeliestFirst(Remedies remedies) const;
    [[nodiscard]] double timeOf(const Instant& instant) const { return timing_.at(instant.event) + instant.early; }

    const Workload& work_;
    const Choices& choices_;
    const Timing& timing_;
    ArcMaker arcs_;
    std::vector<int> placed_;
    std::vector<char> isPlaced_;
    struct Pair {
        int first;
        int second;
        Interval forbidden;  // of the second's start after the first's
    };
    std::vector<Pair> pairs_;  // of placed moves, where there are several hoists
    std::vector<std::size_t> pairsBefore_;
    std::vector<std::pair<double, int>> byPhase_;
    std::vector<std::vector<Presence>> presences_;  // in each tank
};

}  // namespace shopwright::hoist
