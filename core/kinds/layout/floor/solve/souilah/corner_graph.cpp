#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <climits>
#include <map>

#include "core/kinds/layout/floor/solve/souilah/paths.h"

namespace shopwright::layout::floor {
namespace {

struct Lane {
    int length = 0;
};
using CornerGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Lane>;

/// Each free square is labelled with the start of its free run along the row and along the column.
class Sightlines {
public:
    explicit Sightlines(const Grid& grid) : grid_(grid), rowRun_(grid.size(), -1), columnRun_(grid.size(), -1) {
        for (int index = 0; std::cmp_less(index, grid.size()); ++index) {
            if (!grid.isFree(index)) continue;
            rowRun_[index] = grid.isFree(index - 1) ? rowRun_[index - 1] : index;
            columnRun_[index] = grid.isFree(index - grid.stride()) ? columnRun_[index - grid.stride()] : index;
        }
    }

    /// Along the row of `from`, then along the column of `to`.
    [[nodiscard]] bool isElbowFree(Square from, Square to) const {
        const int bend = grid_.indexOf({to.x, from.y});
        return rowRun_[bend] == rowRun_[grid_.indexOf(from)] && columnRun_[bend] == columnRun_[grid_.indexOf(to)];
    }

private:
    const Grid& grid_;
    std::vector<int> rowRun_;
    std::vector<int> columnRun_;
};

std::vector<Square> nodesOf(const Grid& grid, std::span<const Trip> trips) {
    std::vector<Square> nodes;
    for (const Trip& trip : trips) nodes.insert(nodes.end(), {trip.from, trip.to});
    for (int y = 0; y < grid.bounds().bottom; ++y) {
        for (int x = 0; x < grid.bounds().right; ++x) {
            const int index = grid.indexOf({x, y});
            for (const int across : {-1, 1}) {
                for (const int down : {-grid.stride(), grid.stride()}) {
                    if (!grid.isFree(index + across + down) && grid.isFree(index) && grid.isFree(index + across) &&
                        grid.isFree(index + down)) {
                        nodes.push_back({x, y});
                    }
                }
            }
        }
    }
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    return nodes;
}

}  // namespace

TripLengths lengthsByCornerGraph(const Grid& grid, std::span<const Trip> trips, const RunControl& control) {
    const std::vector<Square> nodes = nodesOf(grid, trips);
    const Sightlines sight(grid);
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    std::vector<Lane> lanes;
    for (std::size_t from = 0; from < nodes.size(); ++from) {
        if (from % 64 == 63 && control.shouldStop()) return std::nullopt;
        for (std::size_t to = 0; to < nodes.size(); ++to) {
            if (!sight.isElbowFree(nodes[from], nodes[to]) && !sight.isElbowFree(nodes[to], nodes[from])) continue;
            edges.emplace_back(from, to);
            lanes.push_back({manhattan(nodes[from], nodes[to])});
        }
    }
    const CornerGraph graph(boost::edges_are_sorted, edges.begin(), edges.end(), lanes.begin(), nodes.size());

    const auto nodeAt = [&](Square square) { return std::ranges::lower_bound(nodes, square) - nodes.begin(); };
    std::map<Square, std::vector<std::size_t>> tripsFrom;
    for (std::size_t trip = 0; trip < trips.size(); ++trip) tripsFrom[trips[trip].from].push_back(trip);
    std::vector<int> lengths(trips.size());
    std::vector<int> distances(nodes.size());
    for (const auto& [origin, own] : tripsFrom) {
        if (nodes.size() > 1000 && control.shouldStop()) return std::nullopt;
        boost::dijkstra_shortest_paths_no_color_map(
            graph, nodeAt(origin), boost::weight_map(boost::get(&Lane::length, graph)).distance_map(distances.data()));
        for (const std::size_t trip : own) {
            lengths[trip] = distances[nodeAt(trips[trip].to)];
            if (lengths[trip] == INT_MAX) return std::nullopt;
        }
    }
    return lengths;
}

}  // namespace shopwright::layout::floor
