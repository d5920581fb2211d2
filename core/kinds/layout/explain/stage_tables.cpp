#include "core/kinds/layout/explain/stage_tables.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/base/wording.h"
#include "core/kinds/layout/check/plain_rules.h"

namespace shopwright::layout {
namespace {

/// Sorts the flows, dearest first, and gives their whole cost.
double rankByHandling(std::vector<MeasuredFlow>& flows) {
    std::ranges::stable_sort(flows, std::greater(), &MeasuredFlow::cost);
    double handling = 0;
    for (const MeasuredFlow& flow : flows) handling += flow.cost;
    return handling;
}

Json payback(double cost, std::optional<double> saving, const CostWords& words) {
    return cost > 0 && saving > 0.0 ? Json(words.monthsInPeriod.value_or(1) * cost / *saving) : Json();
}

}  // namespace

ResultTable fromToTable(std::vector<MeasuredFlow> flows, double metres, const CostWords& words) {
    const double handling = rankByHandling(flows);
    ResultTable table{
        "From-to",
        {"From", "To", "Trips", "Distance (m)", words.header(words.unit.empty() ? "Handling" : "Cost"), "Share (%)"}};
    for (const MeasuredFlow& flow : flows) {
        table.rows.push_back(
            {{flow.fromLabel.empty() ? flow.from.id : flow.fromLabel, flow.toLabel.empty() ? flow.to.id : flow.toLabel,
              flow.trips, flow.length * metres, flow.cost, handling > 0 ? 100 * flow.cost / handling : 0},
             flow.from});
    }
    return table;
}

void creditSavings(std::vector<ListedMove>& moves, const Traffic& traffic,
                   const std::vector<std::optional<double>>& costsBefore,
                   const std::vector<std::optional<double>>& costsAfter) {
    std::map<int, ListedMove*> moveOf;
    for (ListedMove& move : moves) moveOf[move.place] = &move;
    for (std::size_t index = 0; index < traffic.flows.size(); ++index) {
        if (!costsBefore[index] || !costsAfter[index]) continue;
        const Flow& flow = traffic.flows[index];
        const auto movedEnds = static_cast<double>(moveOf.count(flow.from.place) + moveOf.count(flow.to.place));
        for (const int end : {flow.from.place, flow.to.place}) {
            if (!moveOf.contains(end)) continue;
            moveOf[end]->saving += (*costsBefore[index] - *costsAfter[index]) / movedEnds;
        }
    }
}

ResultTable moveTable(const std::vector<ListedMove>& moves, std::optional<double> wholeSaving, const CostWords& words) {
    ResultTable table{
        "Moves",
        {"Move", "From", "To", "Distance (m)", words.header("Move cost"), words.header("Saving a " + words.period),
         words.monthsInPeriod ? "Payback (months)" : "Payback (" + words.period + "s)"}};
    const bool namesBrokenRules = std::ranges::any_of(moves, &ListedMove::breaksRule);
    if (namesBrokenRules) table.headers.emplace_back("Breaks a rule today");
    double cost = 0;
    double metres = 0;
    double credited = 0;
    for (const ListedMove& move : moves) {
        table.rows.push_back(
            {{move.item.id, {}, {}, move.metres, move.cost, move.saving, payback(move.cost, move.saving, words)},
             move.item});
        table.rows.back().word(1, move.from);
        table.rows.back().word(2, move.to);
        if (namesBrokenRules) table.rows.back().word(7, move.breaksRule ? "yes" : "");
        cost += move.cost;
        metres += move.metres;
        credited += move.saving;
    }
    // So that the column adds up. Studies without a unit have no aisles to pay for, and keep their released rows.
    if (!moves.empty() && wholeSaving && !words.unit.empty() && std::abs(*wholeSaving - credited) >= 0.5) {
        table.rows.push_back({{"Aisles and other trips", {}, {}, {}, {}, *wholeSaving - credited, {}}});
        table.rows.back().cells.resize(table.headers.size());
    }
    if (!moves.empty())
        table.rows.push_back({{"All moves", {}, {}, metres, cost, wholeSaving, payback(cost, wholeSaving, words)}});
    if (namesBrokenRules) table.rows.back().cells.emplace_back();
    return table;
}

std::vector<ResultTable> tablesOfStages(const Demand& demand, const std::vector<StageReport>& stages, bool inMoney) {
    std::vector<ResultTable> tables = stages.front().tables;
    if (demand.hasPeriods) {
        for (ResultTable& table : tables) {
            table.headers.insert(table.headers.begin(), "Period");
            table.rows.clear();
        }
        ResultTable periods{
            "Periods",
            {"Period", "Duration", inMoney ? "Running cost" : "Handling", "Rule penalties", "Moves", "Moving", "Cost"}};
        for (std::size_t stage = 0; stage < stages.size(); ++stage) {
            const StageReport& report = stages[stage];
            const DemandCase& period = demand.stages[stage];
            for (std::size_t index = 0; index < tables.size(); ++index) {
                for (ResultTable::Row row : report.tables[index].rows) {
                    row.cells.insert(row.cells.begin(), period.id);
                    row.cells.resize(tables[index].headers.size());
                    for (const auto& [column, message] : std::exchange(row.messages, {})) {
                        if (column + 1 < row.cells.size()) row.word(column + 1, message);
                    }
                    tables[index].rows.push_back(std::move(row));
                }
            }
            periods.rows.push_back(
                {{period.id, period.weight, period.weight * report.handling, period.weight * report.penalty,
                  report.moves, report.moving, period.weight * (report.handling + report.penalty) + report.moving},
                 Item{"period", period.id}});
        }
        tables.push_back(std::move(periods));
    }
    std::erase_if(tables, [](const ResultTable& table) { return table.rows.empty(); });
    return tables;
}

void explainDearestFlows(std::vector<MeasuredFlow> flows, double metres, std::vector<Finding>& findings) {
    constexpr std::size_t mostNamed = 3;
    const double handling = rankByHandling(flows);
    if (handling <= 0) findings.push_back({"Nothing is carried over any distance, so there is no handling to save."});
    for (std::size_t rank = 0; rank < std::min(mostNamed, flows.size()); ++rank) {
        const MeasuredFlow& flow = flows[rank];
        if (flow.length <= 0) break;
        findings.push_back(
            {sayByCount(flow.trips == 1 ? 1 : static_cast<std::size_t>(std::clamp(flow.trips, 2.0, 1e9)),
                        "{} to {} makes {} of the transport cost: {} trip of {}.",
                        "{} to {} makes {} of the transport cost: {} trips of {}.", flow.from.id, flow.to.id,
                        percent(flow.cost, handling), readable(flow.trips, flow.trips < 100 ? 1 : 0),
                        inMetresOrFeet(flow.length * metres, 1)),
             {flow.from, flow.to}});
    }
}

void explainBindingRules(const std::vector<MeasuredRule>& rules, double heaviestFlow, double metres,
                         std::vector<Finding>& findings) {
    const std::size_t full = findings.size() + 6;
    for (const auto& [rule, first, second, distance] : rules) {
        if (findings.size() >= full) return;
        if (!rule.hard && missedBy(rule, distance) > 0) {
            findings.push_back(missedRule(rule, first, second, distance, metres, "m"));
            findings.back().message +=
                say(" That costs {}.", readable(rule.weight * heaviestFlow * missedBy(rule, distance)));
        } else if (rule.hard && (missedBy(rule, distance - 1) > 0 || missedBy(rule, distance + 1) > 0)) {
            findings.push_back({say("{} and {} are {} apart, at the limit of their rule; easing it may help.", first.id,
                                    second.id, inMetresOrFeet(distance * metres)),
                                {first, second}});
        }
    }
}

void explainMoves(const MoveLimits& limits, const std::vector<int>& moves, double moving, double total,
                  std::optional<double> unmoved, std::vector<Finding>& findings) {
    const int count = std::accumulate(moves.begin(), moves.end(), 0);
    if (count == 0) return;
    if (unmoved && *unmoved > total) {
        const double saving = *unmoved - (total - moving);
        Message message = say("Against the layout as it stands, making {} saves {} ({}).", counted(count, "move"),
                              readable(saving), percent(saving, *unmoved));
        if (moving > 0)
            message += say(" Moving costs {}, which is {} of that.", readable(moving), percent(moving, saving));
        findings.push_back({message});
    }
    if (limits.mostMoves && std::ranges::max(moves) == *limits.mostMoves) {
        findings.push_back(
            {say("The limit of {} is reached; allowing more may save more.", counted(*limits.mostMoves, "move"))});
    }
    if (limits.budget && moving + moving / count > *limits.budget) {
        findings.push_back({say("The moves use {} of the budget of {}; a larger one may save more.", readable(moving),
                                readable(*limits.budget))});
    }
}

}  // namespace shopwright::layout
