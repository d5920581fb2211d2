#include "core/algorithms/graphs.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace shopwright {

std::vector<std::vector<int>> strongComponents(const Adjacency& arcs) {
    if (arcs.empty()) return {};
    const int count = static_cast<int>(arcs.size());
    std::vector<std::pair<int, int>> edges;
    for (int from = 0; from < count; ++from) {
        for (const int to : arcs[from]) edges.emplace_back(from, to);
    }
    const boost::compressed_sparse_row_graph<boost::directedS> graph(boost::edges_are_sorted, edges.begin(),
                                                                     edges.end(), arcs.size());
    // Tarjan (1972) numbers a component after all those that it reaches.
    std::vector<int> numbers(count);
    std::vector<std::vector<int>> components(boost::strong_components(
        graph, boost::make_iterator_property_map(numbers.begin(), get(boost::vertex_index, graph))));
    for (int node = 0; node < count; ++node) components[numbers[node]].push_back(node);
    return components;
}

void addRing(Adjacency& arcs, const std::vector<int>& nodes) {
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        arcs[nodes[index]].push_back(nodes[(index + 1) % nodes.size()]);
    }
}

}  // namespace shopwright
