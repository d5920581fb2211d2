#pragma once

#include "core/kinds/line/solve/prepare/windows.h"

namespace shopwright::line {

/// The places that a model of a line offers: stations, their steps, and in each step a lane for each block.
/// With head types a lane is a type; without, the lanes are interchangeable. A slot is a step of a station.
struct Slots {
    /// For lines of `leastStations` to `mostStations` stations and at most `mostBlocks` blocks.
    Slots(const Problem& problem, int leastStations, int mostStations, int mostBlocks);

    int stations;
    int steps;
    int lanes;
    bool typed;

    [[nodiscard]] int count() const { return stations * steps; }
    [[nodiscard]] int first(int station) const { return station * steps; }
    [[nodiscard]] int last(int station) const { return station * steps + steps - 1; }
    [[nodiscard]] bool allows(const Task& task, int lane) const { return !typed || (task.heads >> lane & 1) != 0; }
    /// From the place, slot times lanes plus lane, of each task.
    [[nodiscard]] Line lineOf(const std::vector<int>& places) const;
};

/// The arcs that imply all the precedence: the direct ones, and those strict ones that no others imply.
struct Arc {
    int earlier;
    int later;
    Gap gap;
};
[[nodiscard]] std::vector<Arc> essentialArcs(const Problem& problem);

/// The pairs of `apart` that neither the precedence nor `alreadyApart` keeps apart.
[[nodiscard]] Relation pairsToState(const Problem& problem, const Relation& apart, const Relation* alreadyApart);

}  // namespace shopwright::line
