#pragma once

#include <algorithm>

#include "core/kinds/layout/model/demand.h"

namespace shopwright::layout {

struct Neighbour {
    int place = 0;
    double weight = 0;
};
using Neighbours = std::vector<std::vector<Neighbour>>;

/// Sorts each list by place, and adds up the entries of one place.
inline void mergeRepeats(Neighbours& neighbours) {
    for (std::vector<Neighbour>& list : neighbours) {
        std::ranges::stable_sort(list, {}, &Neighbour::place);
        std::vector<Neighbour> merged;
        for (const Neighbour& each : list) {
            if (merged.empty() || merged.back().place != each.place) merged.push_back({each.place});
            merged.back().weight += each.weight;
        }
        list = std::move(merged);
    }
}

/// For each place, the others that it trades with and the flow both ways.
[[nodiscard]] inline Neighbours neighboursOf(const Traffic& traffic, std::size_t places) {
    Neighbours neighbours(places);
    for (const Flow& flow : traffic.flows) {
        neighbours[flow.from.place].push_back({flow.to.place, flow.rate});
        neighbours[flow.to.place].push_back({flow.from.place, flow.rate});
    }
    mergeRepeats(neighbours);
    return neighbours;
}

}  // namespace shopwright::layout
