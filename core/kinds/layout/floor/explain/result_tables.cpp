#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

ResultTable placementTable(const Floor& floor, const Layout& layout) {
    ResultTable table{"Placements", {"Cell", "X (m)", "Y (m)", "Width (m)", "Depth (m)", "Rotation (°)", "Mirrored"}};
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!layout[cell]) continue;
        const Rect rect = footprint(floor.cells[cell], *layout[cell]);
        table.rows.push_back({{floor.idOf(cell), rect.x * floor.unit, rect.y * floor.unit, rect.w * floor.unit,
                               rect.h * floor.unit, layout[cell]->rotation, layout[cell]->mirror ? "yes" : "no"},
                              floor.itemOf(cell)});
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
        if (!survey.lengths[index]) continue;
        const Flow& flow = flows[index];
        measured.push_back({floor.itemOf(flow.from.place), floor.itemOf(flow.to.place), flow.rate,
                            *survey.lengths[index], label(flow.from, exitPort), label(flow.to, entryPort)});
    }
    return measured;
}

ResultTable productTable(const Floor& floor, const Layout& layout, std::size_t stage) {
    std::vector<double> handling(floor.demand.products.size());
    for (const Route& route : routesOf(floor, layout, stage)) {
        for (const ProductShare& share : route.products) handling[share.product] += share.rate * route.length;
    }
    ResultTable table{"Products", {"Product", "Trips", "Route length (m)", "Handling"}};
    for (std::size_t product = 0; product < handling.size(); ++product) {
        const std::string& id = floor.demand.products[product].id;
        const double rate = floor.demand.stages[stage].productRates[product];
        if (rate <= 0) continue;
        table.rows.push_back(
            {{id, rate, floor.unit * handling[product] / rate, handling[product]}, Item{"product", id}});
    }
    return table;
}

std::vector<ListedMove> movesBetween(const Floor& floor, const Layout& before, const Layout& after, const Survey& now,
                                     std::size_t stage) {
    const auto where = [&](const Placement& placement) {
        return readable(placement.x * floor.unit) + ", " + readable(placement.y * floor.unit) + " at " +
               std::to_string(placement.rotation) + "°" + (placement.mirror ? ", mirrored" : "");
    };
    std::vector<ListedMove> moves;
    for (int index = 0; index < floor.cellCount(); ++index) {
        const Cell& cell = floor.cells[index];
        if (const auto cost = costOfMove(cell, before[index], after[index])) {
            const double distance = centreDistance(footprint(cell, *before[index]), footprint(cell, *after[index]));
            moves.push_back({index, floor.itemOf(index), where(*before[index]), where(*after[index]),
                             distance * floor.unit, *cost});
        }
    }
    if (moves.empty()) return moves;
    creditSavings(moves, floor.demand.stages[stage].traffic, surveyLayout(floor, before, stage).lengths, now.lengths);
    return moves;
}

}  // namespace

std::vector<ResultTable> resultTables(const Floor& floor, const Plan& plan) {
    const PlanSurvey survey = surveyPlan(floor, plan);
    std::vector<StageReport> stages;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const Survey& now = survey.stages[stage];
        const Layout before = stage == 0 ? presentLayout(floor) : plan[stage - 1];
        const Survey unmoved = surveyLayout(floor, before, stage);
        const double saving = unmoved.cost.total() - now.cost.handling - now.cost.penalty;
        stages.push_back(
            {{placementTable(floor, plan[stage]), fromToTable(measuredFlows(floor, now, stage), floor.unit),
              productTable(floor, plan[stage], stage),
              moveTable(movesBetween(floor, before, plan[stage], now, stage),
                        unmoved.unplaced == 0 ? std::optional(saving) : std::nullopt)},
             now.cost.handling,
             now.cost.penalty,
             now.cost.moving,
             now.moves});
    }
    return tablesOfStages(floor.demand, stages);
}

}  // namespace shopwright::layout::floor
