#pragma once

#include <vector>

namespace shopwright {

/// For each node, the nodes that its arcs lead to.
using Adjacency = std::vector<std::vector<int>>;

/// The strongly connected components, each sorted, in an order in which every arc leads backwards or stays
/// inside one. With lists of predecessors that is a topological order.
[[nodiscard]] std::vector<std::vector<int>> strongComponents(const Adjacency& arcs);

/// Adds arcs that put all the nodes on one cycle.
void addRing(Adjacency& arcs, const std::vector<int>& nodes);

}  // namespace shopwright
