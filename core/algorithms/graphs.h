#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace shopwright {

/// For each node, the nodes that its arcs lead to.
using Adjacency = std::vector<std::vector<int>>;

/// The strongly connected components, each sorted, in an order in which every arc leads backwards or stays
/// inside one. With lists of predecessors that is a topological order.
[[nodiscard]] std::vector<std::vector<int>> strongComponents(const Adjacency& arcs);

/// Adds arcs that put all the nodes on one cycle.
void addRing(Adjacency& arcs, const std::vector<int>& nodes);

/// Replaces each entry of a square table of direct times, row by row, by that of the shortest way (Floyd 1962).
void shortenToShortestWays(std::vector<std::int64_t>& times, int nodes);

struct WeightedEdge {
    int first = 0;
    int second = 0;
    double length = 0;
};
struct GraphPath {
    double length = 0;
    std::vector<int> nodes;
};
/// Over edges that lead both ways (Dijkstra 1959); nothing if there is no way.
[[nodiscard]] std::optional<GraphPath> shortestWay(const std::vector<WeightedEdge>& edges, int from, int to);

}  // namespace shopwright
