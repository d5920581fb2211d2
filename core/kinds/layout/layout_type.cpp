#include "core/kinds/layout/layout_type.h"

#include <algorithm>

#include "core/base/wording.h"

namespace shopwright::layout {
namespace {

constexpr double shareForAllScenarios = 0.75;

Json underScenario(Json study, Json scenario) {
    return study.set("scenarios", Json::array({scenario.set("probability", 1)}));
}

struct ScenarioCost {
    std::string id;
    double probability = 0;
    double cost = 0;
    std::optional<double> best;

    [[nodiscard]] std::optional<double> percentAboveBest() const {
        if (!best || (*best <= 0 && cost > 0)) return std::nullopt;
        return cost > 0 ? 100 * (cost / *best - 1) : 0;
    }
};

std::vector<ScenarioCost> scenarioCosts(const StudyType& type, const Json& study, const Json& solution) {
    std::vector<ScenarioCost> costs;
    for (const Json& scenario : study["scenarios"].items()) {
        const auto cost = type.check(underScenario(study, scenario), solution).objective;
        if (!cost) continue;
        auto best = solution["scenario_best"][scenario["id"].text()].optionalNumber();
        if (best) best = std::min(*best, *cost);
        costs.push_back({scenario["id"].text(), scenario["probability"].number(), *cost, best});
    }
    return costs;
}

}  // namespace

Outcome LayoutType::solve(const Json& study, const RunControl& control) const {
    const Json::Array& scenarios = study["scenarios"].items();
    if (scenarios.size() < 2 || control.options().method != "auto") return solveModel(study, control);
    Outcome outcome = solveModel(study, control.share(shareForAllScenarios));
    if (!outcome.objective) return outcome;
    Json bests;
    for (std::size_t index = 0; index < scenarios.size() && !control.shouldStop(); ++index) {
        const RunControl part = control.share(1.0 / static_cast<double>(scenarios.size() - index)).silent();
        const Outcome alone = solveModel(underScenario(study, scenarios[index]), part);
        if (alone.objective && !control.interrupted()) bests.set(scenarios[index]["id"].text(), *alone.objective);
    }
    if (bests.isNull()) return outcome;
    outcome.solution.set("scenario_best", bests);
    for (Json& alternative : outcome.alternatives) alternative.set("scenario_best", bests);
    return outcome;
}

std::vector<Finding> LayoutType::explain(const Json& study, const Json& solution) const {
    std::vector<Finding> findings = explainModel(study, solution);
    const std::vector<ScenarioCost> costs = scenarioCosts(*this, study, solution);
    if (costs.size() < 2) return findings;
    const auto [cheapest, dearest] = std::ranges::minmax(costs, {}, &ScenarioCost::cost);
    Message message = say("The cost runs from {} under {} to {} under {}.", readable(cheapest.cost), cheapest.id,
                          readable(dearest.cost), dearest.id);
    if (std::ranges::all_of(costs, [](const ScenarioCost& each) { return each.best.has_value(); })) {
        const double margin = study["robustness_margin"].number(5);
        const auto suited = std::ranges::count_if(
            costs, [&](const ScenarioCost& each) { return each.percentAboveBest().value_or(margin + 1) <= margin; });
        message += say(" In {} of {} scenarios it is within {} % of the best found for that scenario alone.", suited,
                       costs.size(), readable(margin));
    }
    findings.push_back({message, {{"scenario", dearest.id}}});
    return findings;
}

std::vector<ResultTable> LayoutType::resultTables(const Json& study, const Json& solution) const {
    std::vector<ResultTable> tables = modelTables(study, solution);
    ResultTable table{"Scenarios", {"Scenario", "Probability", "Cost", "Best found for it alone", "Above that (%)"}};
    for (const ScenarioCost& each : scenarioCosts(*this, study, solution)) {
        table.rows.push_back(
            {{each.id, each.probability, each.cost, each.best, each.percentAboveBest()}, Item{"scenario", each.id}});
    }
    if (!table.rows.empty()) tables.push_back(std::move(table));
    return tables;
}

Json withoutIdlePlaces(Json study, std::string_view listKey) {
    const bool limited = !study["max_moves"].isNull() || !study["move_budget"].isNull();
    Json::Array things = study[listKey].items();
    const bool fromToday = std::ranges::any_of(things, [](const Json& thing) { return thing["today"].size() > 0; });
    for (Json& thing : things) {
        const bool costly = thing["move_cost"].number() > 0 || thing["move_cost_per_unit"].number() > 0;
        if (!thing["fixed"].flag()) thing.erase("fixed");
        if ((fromToday || (!limited && !costly)) && !thing["fixed"].flag()) thing.erase("at");
        if (!limited && !costly) thing.erase("today");
        thing.erase("inside").erase("source").erase("name").erase("notes");
    }
    return study.set(listKey, std::move(things));
}

Json withoutOutline(Json study) {
    return study.erase("safety_band").erase("entry_side").erase("exit_side");
}

void requirePlaces(const Json& study, std::string_view listKey) {
    Diagnostics missing;
    for (std::size_t index = 0; index < study[listKey].size(); ++index) {
        const Json& thing = study[listKey][index];
        if (!thing["at"].isNull() && thing["at"] != Json::object()) continue;
        missing.error(Path() / listKey / index / "at",
                      say("{}: only a layout with everything placed can be evaluated", thing["id"].text()));
    }
    missing.throwIfErrors();
}

Outcome judged(Json solution, const Evaluation& evaluation) {
    if (evaluation.legal())
        return {.status = Status::Feasible, .objective = evaluation.objective, .solution = solution};
    Outcome outcome = provedInfeasible({{"The layout as it stands breaks the rules below; another layout may not."}});
    std::vector<std::string> messages;
    for (const Finding& violation : evaluation.violations) {
        messages.push_back(violation.message.english());
        outcome.reasons.push_back(violation);
    }
    outcome.solution = solution.set("violations", messages);
    return outcome;
}

}  // namespace shopwright::layout
