#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/check/figures.h"
#include "core/kinds/layout/floor/explain/area_balance.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/explain/saving.h"
#include "core/kinds/layout/floor/model/cell_json.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

CostWords costWordsOf(const Floor& floor) {
    if (!floor.inMetres && floor.transports.empty()) return {};
    return {costUnit(floor), floor.period, monthsInPeriod(floor)};
}

ResultTable placementTable(const Floor& floor, const Layout& layout) {
    ResultTable table{"Placements", {"Cell", "X (m)", "Y (m)", "Width (m)", "Depth (m)", "Rotation (°)", "Mirrored"}};
    const bool withSides = std::ranges::any_of(floor.cells, &Cell::anySide);
    if (withSides) table.headers.emplace_back("Served from");
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!layout[cell]) continue;
        const Extent extent = trueExtent(floor.cells[cell], *layout[cell]);
        table.rows.push_back({{floor.idOf(cell), extent.x * floor.unit, extent.y * floor.unit, extent.w * floor.unit,
                               extent.h * floor.unit, layout[cell]->rotation, layout[cell]->mirror ? "yes" : "no"},
                              floor.itemOf(cell)});
        if (withSides)
            table.rows.back().cells.emplace_back(layout[cell]->side ? sideWord(*layout[cell]->side) : "its ports");
    }
    return table;
}

ResultTable transportTable(const Floor& floor, const Survey& survey) {
    ResultTable table{"Transports",
                      {"Transport", "Trips", "Distance (km)", "Driving (h)", "Handling (h)", "Vehicles needed",
                       costWordsOf(floor).header("Cost")}};
    for (std::size_t index = 0; index < floor.transports.size(); ++index) {
        const Transport& transport = floor.transports[index];
        const TransportUse& use = survey.transports[index];
        table.rows.push_back({{transport.id, use.trips, use.metres / 1000, use.drivingHours, use.handlingHours,
                               use.hours() / transport.hours, use.cost},
                              Item{"transport", transport.id}});
    }
    return table;
}

/// At each aisle's busiest cross-section, loaded and empty, over the hours that the vehicles work.
ResultTable aisleTable(const Floor& floor, const Layout& layout, const std::vector<Route>& routes) {
    ResultTable table{"Aisles", {"Aisle", "X (m)", "Y (m)", "Length (m)", "Width (m)", "Runs", "Trips an hour"}};
    if (floor.transports.empty()) return table;
    std::vector<Route> hourly;
    std::map<int, WayFinder> finders;
    for (Route route : routes) {
        if (route.overhead || route.blocked) continue;
        const Transport& transport = floor.transports[route.flow.transport];
        route.flow.trips /= transport.hours;
        hourly.push_back(route);
        route.flow.trips *= transport.emptyShare;
        route.points =
            finders.try_emplace(route.flow.transport, floor, layout, route.flow.transport)
                .first->second.way(squareOf(floor, layout, route.flow.to), squareOf(floor, layout, route.flow.from));
        if (!route.points.empty()) hourly.push_back(route);
    }
    const auto add = [&](const Item& item, const Rect& rect, const Extent& size, Direction direction) {
        const bool level = rect.w >= rect.h;
        std::vector<double> passing(level ? rect.w : rect.h);
        for (const Route& route : hourly) {
            for (std::size_t corner = 2; corner + 1 < route.points.size(); ++corner) {
                const Point from = route.points[corner - 1];
                const Point to = route.points[corner];
                const double aside = level ? from.y - rect.y : from.x - rect.x;
                if ((level ? from.y != to.y : from.x != to.x) || aside < 0 || aside > (level ? rect.h : rect.w))
                    continue;
                const auto [first, last] =
                    std::minmax({level ? from.x - rect.x : from.y - rect.y, level ? to.x - rect.x : to.y - rect.y});
                for (int at = std::max(0, roundedDown(first));
                     at < std::min<int>(std::ssize(passing), roundedDown(last)); ++at)
                    passing[at] += route.flow.trips;
            }
        }
        const char* runs =
            direction == Direction::Both
                ? (level ? "east and west" : "north and south")
                : std::array{"east", "west", "north", "south"}.at(static_cast<std::size_t>(direction) - 1);
        table.rows.push_back(
            {{item.id, size.x * floor.unit, size.y * floor.unit, std::max(size.w, size.h) * floor.unit,
              std::min(size.w, size.h) * floor.unit, runs, passing.empty() ? 0 : std::ranges::max(passing)},
             item});
    };
    for (std::size_t aisle = 0; aisle < layout.aisles.size(); ++aisle)
        add(laidAisleItem(aisle), layout.aisles[aisle], extentOf(layout.aisles[aisle]), Direction::Both);
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Aisle && !zone.implied)
            add({"zone", zone.id}, zone.rect, zone.trueExtent, zone.direction);
    }
    return table;
}

ResultTable areaTable(const Floor& floor, const Layout& layout) {
    ResultTable table{"Area balance", {"Use", "Area (m²)", "Share (%)"}};
    if (!floor.inMetres) return table;
    const AreaBalance balance = areaBalanceOf(floor, layout);
    for (const auto& [use, squares] : {std::pair{"Cells", balance.cells},
                                       {"Aisles", balance.aisles},
                                       {"Blocked", balance.blocked + balance.columns},
                                       {"Free", balance.free},
                                       {"The whole hall", balance.whole()}}) {
        table.rows.push_back(
            {{use, squares * floor.unit * floor.unit, balance.whole() > 0 ? 100 * squares / balance.whole() : 0}});
    }
    return table;
}

std::vector<MeasuredFlow> measuredFlows(const Floor& floor, const Survey& survey, std::size_t stage) {
    const auto label = [&](Terminal end, int usual) {
        if (floor.isDoor(end.place) || end.port == usual) return floor.idOf(end.place);
        return floor.idOf(end.place) + " (" + floor.cells[end.place].ports[end.port].id + ")";
    };
    std::vector<MeasuredFlow> measured;
    const std::vector<Flow>& flows = floor.demand.stages[stage].traffic.flows;
    for (std::size_t index = 0; index < flows.size(); ++index) {
        if (!survey.trips[index]) continue;
        const Flow& flow = flows[index];
        measured.push_back({floor.itemOf(flow.from.place), floor.itemOf(flow.to.place), flow.trips,
                            survey.trips[index]->there, survey.trips[index]->cost, label(flow.from, exitPort),
                            label(flow.to, entryPort)});
    }
    return measured;
}

ResultTable productTable(const Floor& floor, const std::vector<Route>& routes, const Survey& survey,
                         std::size_t stage) {
    const std::vector<Product>& products = floor.demand.products;
    std::vector<double> squares(products.size());
    std::vector<double> costs(products.size());
    auto route = routes.begin();  // there is one for each flow that is measured
    for (const auto& trip : survey.trips) {
        if (!trip) continue;
        for (const ProductShare& share : route->products) {
            squares[share.product] += share.trips * trip->there;
            costs[share.product] += trip->cost * share.trips * products[share.product].cost / route->flow.rate;
        }
        ++route;
    }
    const CostWords words = costWordsOf(floor);
    ResultTable table{"Products",
                      {"Product", "Trips", "Route length (m)", words.header(words.unit.empty() ? "Handling" : "Cost")}};
    for (std::size_t product = 0; product < products.size(); ++product) {
        const double trips = floor.demand.stages[stage].productTrips[product];
        if (trips <= 0) continue;
        table.rows.push_back({{products[product].id, trips, floor.unit * squares[product] / trips, costs[product]},
                              Item{"product", products[product].id}});
    }
    return table;
}

std::vector<std::optional<double>> costsOfFlows(const Survey& survey) {
    std::vector<std::optional<double>> costs;
    for (const auto& trip : survey.trips) costs.push_back(trip ? std::optional(trip->cost) : std::nullopt);
    return costs;
}

std::vector<ListedMove> movesBetween(const Floor& floor, const Layout& before, const Layout& after,
                                     const Survey& unmoved, const Survey& now, std::size_t stage) {
    const auto where = [&](const Placement& placement) {
        const Message corner = pointInMetresOrFeet((placement.x + placement.inset.x) * floor.unit,
                                                   (placement.y + placement.inset.y) * floor.unit);
        const Message turned = placement.rotation == 0 ? corner : say("{} at {}°", corner, placement.rotation);
        return placement.mirror ? say("{}, mirrored", turned) : turned;
    };
    const auto homes = homesOf(floor);
    std::vector<ListedMove> moves;
    for (int index = 0; index < floor.cellCount(); ++index) {
        const Cell& cell = floor.cells[index];
        if (const auto cost = costOfMove(cell, stage == 0 ? homes[index] : before[index], after[index])) {
            const double distance = centreDistance(footprint(cell, *before[index]), footprint(cell, *after[index]));
            moves.push_back({index, floor.itemOf(index), where(*before[index]), where(*after[index]),
                             distance * floor.unit, *cost});
            moves.back().breaksRule = stage == 0 && std::ranges::any_of(unmoved.broken, [&](const BrokenRule& rule) {
                                          return std::ranges::count(rule.finding.items, moves.back().item) > 0;
                                      });
        }
    }
    if (moves.empty()) return moves;
    creditSavings(moves, floor.demand.stages[stage].traffic, costsOfFlows(unmoved), costsOfFlows(now));
    return moves;
}

}  // namespace

std::vector<ResultTable> resultTables(const Floor& floor, const Plan& plan) {
    const PlanSurvey survey = surveyPlan(floor, plan);
    std::vector<StageReport> stages;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const Survey& now = survey.stages[stage];
        const Layout before = stage > 0 ? plan[stage - 1] : hasToday(floor) ? todayLayout(floor) : presentLayout(floor);
        const Survey unmoved = before == plan[stage] ? now : surveyLayout(floor, before, stage);
        // Penalties are not money, so they stay out of a saving that is.
        const double saving = unmoved.cost.running() - now.cost.running() +
                              (floor.transports.empty() ? unmoved.cost.penalty - now.cost.penalty : 0);
        const std::vector<Route> routes = routesOf(floor, plan[stage], stage);
        stages.push_back({{placementTable(floor, plan[stage]), aisleTable(floor, plan[stage], routes),
                           transportTable(floor, now), areaTable(floor, plan[stage]),
                           fromToTable(measuredFlows(floor, now, stage), floor.unit, costWordsOf(floor)),
                           productTable(floor, routes, now, stage),
                           moveTable(movesBetween(floor, before, plan[stage], unmoved, now, stage),
                                     unmoved.unplaced == 0 ? std::optional(saving) : std::nullopt, costWordsOf(floor))},
                          now.cost.running(),
                          now.cost.penalty,
                          now.cost.moving,
                          now.moves});
    }
    std::vector<ResultTable> tables = tablesOfStages(floor.demand, stages, !floor.transports.empty());
    if (const auto saving = savingOf(floor, survey); saving && !saving->brokenToday.empty()) {
        tables.push_back({"Rules broken today", {"Rule"}});
        for (const Finding& rule : saving->brokenToday) tables.back().rows.emplace_back().word(0, rule.message);
    }
    return tables;
}

}  // namespace shopwright::layout::floor
