#include "core/kinds/layout/grouping/solve/solve.h"

#include <numeric>
#include <ranges>

#include "core/base/wording.h"
#include "core/kinds/layout/grouping/model/families.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/grouping/solve/problem.h"

namespace shopwright::layout::grouping {
namespace {

constexpr int mostBlocksToProveByTraffic = 40;
constexpr int mostBlocksToProveByEfficacy = 16;

Finding aboutMachines(const Plant& plant, const std::vector<int>& machines, const Message& rest) {
    Finding finding;
    std::vector<std::string> names;
    for (const int machine : machines) {
        names.push_back(plant.machines[machine]);
        finding.items.push_back(plant.itemOf(machine));
    }
    finding.message = say("{} {}", listed(names), rest);
    return finding;
}

std::optional<Finding> conflictOf(const Problem& problem) {
    const Plant& plant = problem.plant;
    for (const Pair& pair : plant.pairs) {
        if (!pair.hard || pair.together || problem.blockOf[pair.first] != problem.blockOf[pair.second]) continue;
        return aboutMachines(plant, problem.blocks[problem.blockOf[pair.first]],
                             say("must be together, but {} and {} must be apart.", plant.machines[pair.first],
                                 plant.machines[pair.second]));
    }
    for (const std::vector<int>& block : problem.blocks) {
        if (std::cmp_less_equal(block.size(), problem.mostInGroup)) continue;
        return aboutMachines(
            plant, block,
            say("must be together, but a cell holds at most {}.", counted(problem.mostInGroup, "machine")));
    }
    const char* why =
        problem.mostGroups < plant.mostGroups.value_or(problem.blockCount()) ? ", as each needs a product" : "";
    if (plant.machineCount() > problem.mostGroups * problem.mostInGroup) {
        return Finding{say("There is no room for {}: there can be {}{}, of at most {} each.",
                           counted(plant.machines.size(), "machine"), counted(problem.mostGroups, "cell"), why,
                           problem.mostInGroup)};
    }
    // Blocks that are all rivals of one another, gathered greedily.
    for (int seed = 0; seed < std::min(problem.blockCount(), 200); ++seed) {
        std::vector<int> machines{problem.blocks[seed].front()};
        std::vector<int> clique{seed};
        for (const int rival : problem.rivals[seed] | std::views::take(200)) {
            if (!std::ranges::all_of(clique,
                                     [&](int member) { return std::ranges::count(problem.rivals[rival], member) > 0; }))
                continue;
            clique.push_back(rival);
            machines.push_back(problem.blocks[rival].front());
        }
        if (std::cmp_less_equal(clique.size(), problem.mostGroups)) continue;
        return aboutMachines(
            plant, machines,
            say("must all be in different cells, but there can be only {}{}.", problem.mostGroups, why));
    }
    return std::nullopt;
}

/// With no machines, the products can only be leftovers.
Outcome withoutMachines(const Plant& plant) {
    const bool byEfficacy = plant.objective == Objective::Efficacy;
    if (byEfficacy && !plant.allowsResidual && plant.productCount() > 0) {
        return provedInfeasible({{"Each product needs a cell with a machine, but there are no machines."}});
    }
    Group leftovers{.products = std::vector<int>(plant.visits.size())};
    std::iota(leftovers.products.begin(), leftovers.products.end(), 0);
    return concluded(groupsJson(plant, {leftovers}), byEfficacy ? 1 : 0, 0, true, {});
}

}  // namespace

Json labelsJson(const Problem& problem, const Labels& labels) {
    const Plant& plant = problem.plant;
    const Groups groups = problem.groupsOf(labels);
    return groupsJson(plant, plant.objective == Objective::Efficacy ? groups : withProductsByVisits(plant, groups));
}

Outcome solve(const Plant& plant, const RunControl& control) {
    const std::string& method = control.options().method;
    const bool byEfficacy = plant.objective == Objective::Efficacy;
    if (method == "souilah" && byEfficacy) {
        throw InputError(Path() / "objective",
                         R"(the method "souilah" groups by traffic only; choose "auto" for efficacy)");
    }
    if (plant.machines.empty()) return withoutMachines(plant);
    const Problem problem(plant);
    if (const auto conflict = conflictOf(problem)) return provedInfeasible({*conflict});

    const double bound = !byEfficacy ? trafficBound(problem) : problem.visits > 0 ? 0 : 1;
    control.reportBound(bound);
    const auto anneal = byEfficacy ? annealEfficacy : annealTraffic;
    const auto prove = byEfficacy ? proveEfficacy : proveTraffic;
    Incumbent<Labels> best(control);
    const bool small = problem.blockCount() <= (byEfficacy ? mostBlocksToProveByEfficacy : mostBlocksToProveByTraffic);
    bool proved = false;
    if (method == "exact" || (method == "auto" && small)) {
        anneal(problem, bound, best,
               control.share(0.2).limitedTo(3000LL * problem.blockCount() * problem.blockCount()));
        proved = meetsBound(best.cost(), bound) || prove(problem, best, control.share(method == "exact" ? 1 : 0.5));
    }
    if (method == "souilah") {
        annealTrafficAsSouilah(problem, best, control);
    } else if (!proved) {
        anneal(problem, bound, best, control.share(1));
    }
    const auto found = best.best();
    return concluded(found ? labelsJson(problem, *found) : Json(), best.cost(), bound, proved,
                     "the limits on cells together with the rules that must hold");
}

}  // namespace shopwright::layout::grouping
