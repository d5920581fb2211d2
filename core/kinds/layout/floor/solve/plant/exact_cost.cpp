#include "core/kinds/layout/floor/solve/plant/exact_cost.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <map>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/solve/aisles/boxes.h"
#include "core/kinds/layout/floor/solve/plant/tariff.h"

namespace shopwright::layout::floor {
namespace {

using aisle_search::SquareCounter;

std::vector<Box> aisleBoxes(const Floor& floor, const Layout& layout, bool withLaid) {
    std::vector<Box> boxes;
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Aisle) boxes.push_back(Box::of(zone.rect));
    }
    for (std::size_t aisle = 0; withLaid && aisle < layout.aisles.size(); ++aisle)
        boxes.push_back(Box::of(layout.aisles[aisle]));
    return boxes;
}

/// The squares of the aisles in this direction that lie in no other aisle.
SquareCounter oneWaySquares(const Floor& floor, const std::vector<Box>& aisles, Direction direction) {
    std::vector<Box> squares;
    for (const Zone& zone : floor.zones) {
        for (int y = zone.rect.y; zone.direction == direction && y < zone.rect.y + zone.rect.h; ++y) {
            for (int x = zone.rect.x; x < zone.rect.x + zone.rect.w; ++x) {
                const auto holds = [&](const Box& aisle) { return aisle.holds(Square{x, y}); };
                if (std::ranges::count_if(aisles, holds) == 1) squares.push_back(Box::of(Square{x, y}));
            }
        }
    }
    return {floor.width, floor.height, squares};
}

/// The graph of every place where a vehicle can stand, with a vertex to leave and one to reach each stop.
class DrivingGraph {
public:
    DrivingGraph(const Floor& floor, const Layout& layout, int vehicle, const std::vector<Square>& stops)
        : floor_(floor), vehicle_(vehicle), stops_(static_cast<int>(stops.size())), vertices_(2 * stops_) {
        const std::vector<Box> aisles = aisleBoxes(floor, layout, true);
        findStands(layout, aisles);
        addSteps(aisles);
        for (int stop = 0; stop < stops_; ++stop) addStop(stop, stops[stop]);
    }

    /// By start and end; nothing if there is not a way for every pair.
    [[nodiscard]] std::optional<std::vector<std::vector<int>>> distances() const {
        struct Arc {
            int length;
        };
        std::vector<Arc> arcs;
        for (const int length : lengths_) arcs.push_back({length});
        const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc> graph(
            boost::edges_are_unsorted_multi_pass, ends_.begin(), ends_.end(), arcs.begin(), vertices_);
        std::vector<std::vector<int>> table;
        std::vector<int> reached(vertices_);
        for (int stop = 0; stop < stops_; ++stop) {
            boost::dijkstra_shortest_paths_no_color_map(
                graph, stop, boost::weight_map(get(&Arc::length, graph)).distance_map(reached.data()));
            table.emplace_back(reached.begin() + stops_, reached.begin() + 2L * stops_);
            if (std::ranges::count(table.back(), std::numeric_limits<int>::max()) > 0) return std::nullopt;
        }
        return table;
    }

private:
    [[nodiscard]] Box vehicleAt(int x, int y) const { return {x, y, x + vehicle_, y + vehicle_}; }
    [[nodiscard]] int standAt(int x, int y) const {
        return x < 0 || y < 0 || x >= floor_.width || y >= floor_.height ? -1 : stands_[y * floor_.width + x];
    }
    void join(int from, int to, int length) {
        ends_.emplace_back(from, to);
        lengths_.push_back(length);
    }

    void findStands(const Layout& layout, const std::vector<Box>& aisles) {
        std::vector<Box> obstacles;
        for (const Zone& zone : floor_.zones) {
            if (zone.stopsVehicles()) obstacles.push_back(Box::of(zone.rect));
        }
        for (int cell = 0; cell < floor_.cellCount(); ++cell)
            obstacles.push_back(Box::of(footprint(floor_.cells[cell], *layout[cell])));
        const SquareCounter blocked(floor_.width, floor_.height, obstacles);
        const SquareCounter inAisle(floor_.width, floor_.height, aisles);
        stands_.assign(static_cast<std::size_t>(floor_.width) * floor_.height, -1);
        for (int y = 0; y + vehicle_ <= floor_.height; ++y) {
            for (int x = 0; x + vehicle_ <= floor_.width; ++x) {
                const Box box = vehicleAt(x, y);
                const bool allowed = !floor_.keepToAisles || inAisle.countIn(box) == box.area();
                if (allowed && blocked.countIn(box) == 0) stands_[y * floor_.width + x] = vertices_++;
            }
        }
    }

    void addSteps(const std::vector<Box>& aisles) {
        const std::pair<Square, Direction> stepsAndOpposites[]{{{1, 0}, Direction::West},
                                                               {{-1, 0}, Direction::East},
                                                               {{0, 1}, Direction::North},
                                                               {{0, -1}, Direction::South}};
        for (const auto& [step, opposite] : stepsAndOpposites) {
            const SquareCounter against = oneWaySquares(floor_, aisles, opposite);
            for (int y = 0; y < floor_.height; ++y) {
                for (int x = 0; x < floor_.width; ++x) {
                    if (standAt(x, y) < 0 || standAt(x + step.x, y + step.y) < 0) continue;
                    if (against.countIn(vehicleAt(x, y).joined(vehicleAt(x + step.x, y + step.y))) == 0) {
                        join(standAt(x, y), standAt(x + step.x, y + step.y), 1);
                    }
                }
            }
        }
    }

    void addStop(int stop, Square square) {
        for (int down = 0; down < vehicle_; ++down) {
            for (int right = 0; right < vehicle_; ++right) {
                const int stand = standAt(square.x - right, square.y - down);
                const int offset = (std::abs(2 * right + 1 - vehicle_) + std::abs(2 * down + 1 - vehicle_)) / 2;
                if (stand < 0) continue;
                join(stop, stand, offset);
                join(stand, stops_ + stop, offset);
            }
        }
    }

    const Floor& floor_;
    int vehicle_;
    int stops_;
    int vertices_;
    std::vector<int> stands_;  // by top left square: its vertex, or -1
    std::vector<std::pair<int, int>> ends_;
    std::vector<int> lengths_;
};

std::optional<double> drivingCost(const Floor& floor, const Layout& layout, const Traffic& traffic, int transport) {
    const Tariff tariff(floor);
    const int vehicle = tariff.vehicleOf({.transport = transport});
    std::vector<Square> stops;
    std::map<Square, int> numbers;
    const auto numberOf = [&](Terminal end) {
        const auto [entry, isNew] = numbers.emplace(squareOf(floor, layout, end), stops.size());
        if (isNew) stops.push_back(entry->first);
        return entry->second;
    };
    double cost = 0;
    std::vector<std::tuple<int, int, const Flow*>> driven;
    for (const Flow& flow : traffic.flows) {
        if (flow.transport != transport) continue;
        cost += tariff.handling(flow);
        if (vehicle > 0) {
            driven.emplace_back(numberOf(flow.from), numberOf(flow.to), &flow);
            continue;
        }
        const Point from = pointOf(floor, layout, flow.from);
        const Point to = pointOf(floor, layout, flow.to);
        const double length = floor.metric == Metric::Euclidean ? std::hypot(from.x - to.x, from.y - to.y)
                                                                : std::abs(from.x - to.x) + std::abs(from.y - to.y);
        cost += length * (tariff.there(flow) + tariff.back(flow));
    }
    for (const int door : tariff.firstOnFloor() == transport ? tariff.doorsToReach() : std::vector<int>())
        numberOf({door});
    if (stops.empty()) return cost;
    const auto distances = DrivingGraph(floor, layout, vehicle, stops).distances();
    if (!distances) return std::nullopt;
    for (const auto& [from, to, flow] : driven)
        cost += tariff.there(*flow) * (*distances)[from][to] + tariff.back(*flow) * (*distances)[to][from];
    return cost;
}

}  // namespace

std::optional<double> exactCost(const Floor& floor, const Layout& layout, std::size_t stage) {
    const Traffic& traffic = floor.demand.stages[stage].traffic;
    double cost = 0;
    for (int transport = 0; transport < std::max<std::ptrdiff_t>(1, std::ssize(floor.transports)); ++transport) {
        const auto driving = drivingCost(floor, layout, traffic, transport);
        if (!driving) return std::nullopt;
        cost += *driving;
    }
    const double rulePrice = Tariff(floor).rulePrice(traffic);
    for (const ProximityRule& rule : floor.proximity) {
        const double distance =
            Box::of(*rectOf(floor, layout, rule.first))
                .distanceTo(Box::of(*rectOf(floor, layout, rule.second)), rule.betweenEdges, rule.straightLine);
        const double missed =
            std::max(0.0, rule.least.value_or(0) - distance) + std::max(0.0, distance - rule.most.value_or(distance));
        cost += rule.hard ? 0 : rule.weight * rulePrice * missed;
    }
    if (!floor.newAisles) return cost;
    const auto covered = [&](bool withLaid) {
        return SquareCounter(floor.width, floor.height, aisleBoxes(floor, layout, withLaid))
            .countIn({0, 0, floor.width, floor.height});
    };
    return cost + floor.newAisles->costPerSquareMetre * floor.unit * floor.unit * (covered(true) - covered(false));
}

Relocation relocationBetween(const Floor& floor, const std::vector<std::optional<Placement>>& before,
                             const Layout& after) {
    Relocation relocation;
    for (int index = 0; index < floor.cellCount(); ++index) {
        if (!before[index] || staysAt(*before[index], *after[index])) continue;
        const Cell& cell = floor.cells[index];
        const double distance =
            Box::of(footprint(cell, *before[index])).centreDistance(Box::of(footprint(cell, *after[index])));
        relocation.cost += cell.moveCost.fixed + cell.moveCost.perUnit * distance;
        ++relocation.moves;
    }
    return relocation;
}

std::optional<double> exactCost(const Floor& floor, const Plan& plan) {
    double cost = 0;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const auto running = exactCost(floor, plan[stage], stage);
        if (!running) return std::nullopt;
        cost += floor.demand.stages[stage].weight * *running +
                relocationBetween(floor, stage == 0 ? homesOf(floor) : plan[stage - 1].placements, plan[stage]).cost /
                    floor.paybackPeriods;
    }
    return cost;
}

}  // namespace shopwright::layout::floor
