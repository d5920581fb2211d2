#include "core/kinds/layout/sites/solve/solve.h"

#include "core/base/wording.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/solve/exact.h"
#include "core/kinds/layout/solve/rule_conflicts.h"

namespace shopwright::layout::sites {
namespace {

constexpr int mostMachinesToProve = 16;
constexpr int mostSitesToProveOverPeriods = 9;
constexpr int mostSitesToBreed = 260;

using Search = void (*)(const SearchContext&, const RunControl&);

Finding tooFewOpenSites(const Problem& problem, const std::vector<int>& crowded) {
    const Shop& shop = problem.shop;
    Finding finding;
    std::vector<std::string> machines;
    std::vector<std::string> sites;
    for (const int machine : crowded) {
        machines.push_back(shop.machines[machine].id);
        finding.items.push_back(shop.itemOf(machine));
    }
    for (int site = 0; site < problem.sites; ++site) {
        if (std::ranges::any_of(crowded, [&](int machine) { return problem.closed[machine][site] == 0; }))
            sites.push_back(shop.sites[site].id);
    }
    finding.message = say("Too few sites: pins and forbidden sites leave {} for {}.",
                          sites.empty() ? "none" : say("only {}", listed(sites)), listed(machines));
    return finding;
}

std::vector<Finding> conflictsOf(const Shop& shop) {
    DistanceRange any{HUGE_VAL, 0};
    for (int from = 0; from < shop.siteCount() && !shop.proximity.empty(); ++from) {
        for (int to = 0; to < shop.siteCount(); ++to) {
            if (to != from)
                any = {std::min(any.least, shop.distances[from][to]), std::max(any.most, shop.distances[from][to])};
        }
    }
    const auto possible = [&](const ProximityRule& rule) {
        const Machine& first = shop.machines[rule.first];
        const Machine& second = shop.machines[rule.second];
        if (!first.fixed || !second.fixed) return any;
        return DistanceRange{shop.distances[*first.at][*second.at], shop.distances[*first.at][*second.at]};
    };
    return ruleConflicts(shop.proximity,
                         {[&](int machine) { return shop.itemOf(machine); }, possible, !shop.hasDistanceMatrix});
}

/// Pools the best assignment of each run of periods, and offers them all to every period (after Rosenblatt 1986).
void searchRuns(const SearchContext& context, Search search, const RunControl& control) {
    constexpr std::size_t mostPeriodsForAllRuns = 10;
    const Shop& shop = context.problems.front().shop;
    const std::size_t count = context.problems.size();
    std::vector<std::pair<std::size_t, std::size_t>> runs;
    for (std::size_t length = count; length > 0; --length) {
        if (count > mostPeriodsForAllRuns && length > 1 && length < count) continue;
        for (std::size_t first = 0; first + length <= count; ++first) runs.emplace_back(first, first + length);
    }
    Permutations pool = context.best.best().value_or(Permutations());
    const RunControl pooling = control.share(0.9);
    for (std::size_t run = 0; run < runs.size() && !pooling.shouldStop(); ++run) {
        const Problem problem(shop, runs[run].first, runs[run].second, runs[run].first == 0);
        const RunControl budget =
            pooling.share(1.0 / static_cast<double>(runs.size() - run)).limitedTo(3000LL * problem.sites).silent();
        Incumbent<Permutations> best(budget);
        search({{&problem, 1}, best}, budget);
        if (!best.best()) continue;
        pool.push_back(best.best()->front());
        context.offer(Permutations(count, pool.back()));
    }
    sequenceBest(context, pool, control);
}

void searchWith(const std::string& method, const SearchContext& context, const RunControl& control) {
    const Problem& first = context.problems.front();
    const bool breeds =
        method == "memetic" || first.sites <= (first.isPlain() ? mostSitesToBreed : mostSitesToBreed / 8);
    const Search search = method == "tabu"               ? searchByTabu
                          : method == "souilah"          ? searchAsSouilah
                          : method != "anneal" && breeds ? searchByBreeding
                                                         : searchByAnnealing;
    if (context.problems.size() == 1) return search(context, control);
    if (method == "souilah") return searchRuns(context, search, control);
    if (search != searchByAnnealing) searchRuns(context, search, control.share(0.3));
    searchByAnnealing(context, control);
}

}  // namespace

Outcome solve(const Shop& shop, const RunControl& control) {
    const std::string& method = control.options().method;
    const std::size_t stages = shop.demand.stages.size();
    if (shop.machines.empty()) return concluded(planJson(shop, Plan(stages)), 0, 0, true, {});
    std::vector<Problem> problems;
    for (std::size_t stage = 0; stage < stages; ++stage) problems.emplace_back(shop, stage, stage + 1, stage == 0);
    const Problem& first = problems.front();
    Random random = control.random();
    const Completion start = complete(first, presentAssignment(shop), random);
    if (!start.permutation) return provedInfeasible({tooFewOpenSites(first, start.crowded)});
    if (auto conflicts = conflictsOf(shop); !conflicts.empty()) return provedInfeasible(std::move(conflicts));

    Incumbent<Permutations> best(control);
    SearchContext context{problems, best};
    context.offer(Permutations(stages, *start.permutation));
    for (const Problem& problem : problems) context.bound += control.shouldStop() ? 0 : gilmoreLawlerBound(problem);
    control.reportBound(context.bound);

    const bool small = stages == 1 ? first.machines <= mostMachinesToProve : first.sites <= mostSitesToProveOverPeriods;
    bool proved = false;
    if (first.sites == 1 || method == "exact" || (method == "auto" && small)) {
        const std::int64_t warmUp =
            (stages == 1 ? 100 : 30'000) * static_cast<std::int64_t>(stages) * first.machines * first.sites;
        if (first.sites > 1) searchWith("auto", context, control.share(0.2).limitedTo(warmUp));
        const Proof proof =
            context.isOver() ? Proof{true} : searchExactly(context, control.share(method == "exact" ? 1 : 0.7));
        proved = proof.complete;
        context.bound = std::max(context.bound, proof.bound);
    }
    if (!proved && first.sites > 1) searchWith(method, context, control.share(1));
    const auto found = best.best();
    return concluded(found ? planJson(shop, *found) : Json(), best.cost(), context.bound, proved,
                     shop.moveLimits.any() ? "the limits on moves together with the rules that must hold"
                                           : "all the rules that must hold");
}

}  // namespace shopwright::layout::sites
