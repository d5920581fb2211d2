#include "core/algorithms/graphs.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>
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

void shortenToShortestWays(std::vector<std::int64_t>& times, int nodes) {
    // The table holds the arcs, so the graph only names the nodes.
    const std::vector<std::pair<int, int>> noArcs;
    const boost::compressed_sparse_row_graph<boost::directedS> graph(boost::edges_are_sorted, noArcs.begin(),
                                                                     noArcs.end(), nodes);
    std::vector<std::int64_t*> rows;
    for (std::size_t start = 0; start < times.size(); start += nodes) rows.push_back(&times[start]);
    boost::floyd_warshall_initialized_all_pairs_shortest_paths(graph, rows, std::less(), std::plus(), INT64_MAX,
                                                               std::int64_t{0});
}

std::optional<GraphPath> shortestWay(const std::vector<WeightedEdge>& edges, int from, int to) {
    std::vector<std::pair<int, int>> ends;
    std::vector<WeightedEdge> arcs;
    int nodes = std::max(from, to) + 1;
    for (const WeightedEdge& edge : edges) {
        ends.insert(ends.end(), {{edge.first, edge.second}, {edge.second, edge.first}});
        arcs.insert(arcs.end(), 2, edge);
        nodes = std::max({nodes, edge.first + 1, edge.second + 1});
    }
    const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, WeightedEdge> graph(
        boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(), nodes);
    std::vector<double> lengths(nodes);
    std::vector<std::size_t> before(nodes);
    boost::dijkstra_shortest_paths_no_color_map(graph, from,
                                                boost::weight_map(get(&WeightedEdge::length, graph))
                                                    .distance_map(lengths.data())
                                                    .predecessor_map(before.data()));
    if (to != from && std::cmp_equal(before[to], to)) return std::nullopt;
    GraphPath way{lengths[to], {to}};
    while (way.nodes.back() != from) way.nodes.push_back(static_cast<int>(before[way.nodes.back()]));
    std::ranges::reverse(way.nodes);
    return way;
}

}  // namespace shopwright
