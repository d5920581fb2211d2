#include "tests/core/layout/machine_studies.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "core/catalog/study_types.h"

namespace shopwright::test {
namespace {

std::vector<std::string> numbered(const std::string& prefix, int count) {
    std::vector<std::string> ids;
    for (int index = 1; index <= count; ++index) ids.push_back(prefix + std::to_string(index));
    return ids;
}

Json thingsNamed(const std::vector<std::string>& ids, const std::function<Json(Json)>& furnish) {
    Json list = Json::array();
    for (const std::string& id : ids) list.push(furnish(Json::object({{"id", id}})));
    return list;
}

Json randomFlows(Random& random, const std::vector<std::string>& ids) {
    Json flows = Json::array();
    const double unit = random.chance(0.5) ? 1 : 0.37;
    for (std::size_t count = 2 * ids.size(); count > 0; --count) {
        flows.push(Json::object(
            {{"from", random.pick(ids)}, {"to", random.pick(ids)}, {"rate", unit * random.between(1, 9)}}));
    }
    return flows;
}

Json randomRules(Random& random, std::vector<std::string> ids, const std::function<Json(Json)>& furnish) {
    Json rules = Json::array();
    for (int count = random.chance(0.4) ? 0 : random.between(1, 3); count > 0; --count) {
        random.shuffle(ids);
        rules.push(
            furnish(Json::object({{"a", ids[0]}, {"b", ids[1]}, {"hard", random.chance(0.5)}, {"weight", 0.5}})));
    }
    return rules;
}

Json randomProximity(Random& random, const std::vector<std::string>& ids) {
    return randomRules(random, ids,
                       [&](Json rule) { return rule.set(random.chance(0.5) ? "min" : "max", random.between(2, 7)); });
}

}  // namespace

Json randomSites(Random& random, int machines, int sites, int periods) {
    const std::vector<std::string> ids = numbered("M", machines);
    const std::vector<std::string> siteIds = numbered("S", sites);
    const bool relayout = periods > 1 || random.chance(0.4);
    const bool restricted = random.chance(0.4);
    Json study = Json::object(
        {{"kind", "layout"}, {"model", "sites"}, {"metric", random.chance(0.5) ? "manhattan" : "euclidean"}});
    study.set("sites", thingsNamed(siteIds, [&](Json site) {
                  return site.set("x", random.below(7)).set("y", random.below(5));
              }));
    int next = 0;
    study.set("machines", thingsNamed(ids, [&](Json machine) {
                  if (random.chance(0.8))
                      machine.set("at", siteIds[next++]).set("fixed", restricted && random.chance(0.2));
                  if (relayout) machine.set("move_cost", random.below(9)).set("move_cost_per_unit", random.below(2));
                  return restricted && random.chance(0.4)
                             ? machine.set("forbidden_sites", Json::array({random.pick(siteIds)}))
                             : machine;
              }));
    if (random.chance(0.4)) {
        std::vector<std::vector<int>> distances(sites, std::vector<int>(sites));
        for (std::vector<int>& row : distances) std::ranges::generate(row, [&] { return random.below(10); });
        study.set("distance_matrix", Json::object({{"ids", siteIds}, {"rows", distances}}));
    }
    if (relayout && random.chance(0.3)) study.set("max_moves", random.below(4));
    if (relayout && random.chance(0.3)) study.set("move_budget", random.below(25));
    study.set("proximity", randomProximity(random, ids));
    if (periods == 1) return study.set("flows", randomFlows(random, ids));
    return study.set("periods", thingsNamed(numbered("T", periods), [&](Json period) {
                         return period.set("weight", random.between(1, 2)).set("flows", randomFlows(random, ids));
                     }));
}

Json randomRows(Random& random, int machines) {
    const std::vector<std::string> ids = numbered("M", machines);
    const int rows = random.between(1, 3);
    Json study = Json::object({{"kind", "layout"}, {"model", "rows"}, {"row_count", rows}, {"gap", random.below(2)}});
    if (random.chance(0.5)) study.set("metric", "manhattan");
    if (random.chance(0.4)) study.set("per_row", random.between(2, machines));
    study.set("machines", thingsNamed(ids, [&](Json machine) {
                  if (random.chance(0.1)) machine.set("row", random.below(rows));
                  if (random.chance(0.1)) machine.set("slot", random.below(2));
                  return machine.set("w", 0.5 * random.between(1, 9)).set("h", random.between(1, 3));
              }));
    return study.set("flows", randomFlows(random, ids)).set("proximity", randomProximity(random, ids));
}

Json randomGrouping(Random& random, int machines, int products, bool byEfficacy) {
    const std::vector<std::string> ids = numbered("M", machines);
    Json study =
        Json::object({{"kind", "layout"}, {"model", "grouping"}, {"objective", byEfficacy ? "efficacy" : "traffic"}});
    if (!byEfficacy || random.chance(0.5)) study.set("max_size", random.between(2, 4));
    if (random.chance(0.4)) study.set("max_groups", random.between(2, 3));
    study.set("allow_residual", random.chance(0.5)).set("machines", thingsNamed(ids, std::identity()));
    study.set("products", thingsNamed(numbered("P", products), [&](Json product) {
                  Json route = Json::array();
                  for (int count = random.below(5); count > 0; --count) route.push(random.pick(ids));
                  return product.set("demand", random.between(1, 9)).set("route", route);
              }));
    return study.set("pairs", randomRules(random, ids, [&](Json pair) {
                         return pair.set("rule", random.chance(0.5) ? "together" : "apart");
                     }));
}

std::optional<double> leastOf(const std::vector<Evaluation>& evaluations) {
    std::optional<double> least;
    for (const Evaluation& evaluation : evaluations) {
        if (evaluation.legal() && (!least || evaluation.objective < least)) least = evaluation.objective;
    }
    return least;
}

void expectEveryMethodToAgree(const Json& study, std::optional<double> optimum, std::int64_t work) {
    SCOPED_TRACE(compactText(study));
    for (const Method& method : typeOf(study).description().methods) {
        if (method.name == "evaluate" || (method.name == "souilah" && study["objective"] == "efficacy")) continue;
        SCOPED_TRACE(method.name);
        const bool proves = method.name == "exact" || method.name == "auto";
        const Candidate answer =
            solve(study, byWork(method.name, method.name == "tabu" || method.name == "memetic" ? work / 8 : work));
        if (proves) {
            EXPECT_EQ(answer.status, optimum ? Status::Optimal : Status::Infeasible);
        }
        if (method.name != "souilah") {
            EXPECT_NEAR(answer.objective.value_or(-1), optimum.value_or(-1), 1e-8);
        }
        EXPECT_LE(answer.bound.value_or(0), optimum.value_or(HUGE_VAL) + 1e-8);
    }
}

std::string whyInfeasible(const Json& study) {
    const Candidate answer = solve(study, byWork("auto", 2'000'000));
    EXPECT_EQ(answer.status, Status::Infeasible);
    std::string text;
    for (const Finding& reason : answer.reasons) text += reason.message.english() + "\n";
    return text;
}

}  // namespace shopwright::test
