#pragma once

#include "core/kinds/line/solve/exact/sat_times.h"

namespace shopwright::line {

/// The lines with a range of station counts, as a satisfiability problem. On a mobile table the range must be one
/// count. The order of the tasks is in order encoding: "this task is done by that slot".
class SatModel {
public:
    SatModel(const Problem& problem, int leastStations, int mostStations, int mostBlocks, int variant,
             const RunControl& control);

    /// Whether such a model can be built, searched and freed at a good pace.
    [[nodiscard]] static bool fits(const Problem& problem, int stations, int mostBlocks);

    /// Looks for a line of at most so many blocks. The number must never rise.
    [[nodiscard]] Verdict solve(int mostBlocks, const RunControl& control, const std::function<bool()>& moot = {});
    /// The line just found.
    [[nodiscard]] Line line() const { return slots_.lineOf(places_); }
    void forbidLine();

private:
    using Holders = std::vector<std::vector<Literal>>;  // by block, slot or station, then by task

    [[nodiscard]] Literal doneBy(int task, int slot) const { return slot < 0 ? Formula::no : doneBy_[slot][task]; }
    void placeTasks(const Windows& windows);
    void keepOrder();
    void keepApart(const Holders& holders, const Relation& pairs, const TaskSets& sets, const RunControl& control);
    void countBlocks(int leastStations, int mostBlocks);
    [[nodiscard]] Unary limitStation(int station, int mostBlocks);

    const Problem& problem_;
    Slots slots_;
    Formula formula_;
    Holders doneBy_;
    Holders inBlock_;
    Holders inSlot_;
    Holders onStation_;
    std::vector<Literal> blockUsed_;
    std::vector<Literal> slotUsed_;
    Unary blocks_;
    std::optional<SatTimes> times_;
    std::vector<int> places_;
    bool whole_ = false;  // false if the run ended while it was built
};

}  // namespace shopwright::line
