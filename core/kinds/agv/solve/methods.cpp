#include "core/kinds/agv/solve/methods.h"

#include "core/base/message.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/solve/bounds/branch_bound.h"
#include "core/kinds/agv/solve/bounds/source_bounds.h"
#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/kinds/agv/solve/free/task_list.h"

namespace shopwright::agv {
namespace {

Time firstBound(const Legs& legs) {
    return BranchBound(legs).of(Simulation(legs)).largest();
}

Outcome solvedWith(const Shop& shop, const Schedule& schedule, Time bound, bool proved) {
    return {.status = proved ? Status::Optimal : Status::Feasible,
            .objective = static_cast<double>(schedule.makespan),
            .bound = static_cast<double>(bound),
            .solution = scheduleJson(shop, schedule)};
}

Outcome simulate(const Legs& legs) {
    const Shop& shop = legs.shop;
    const std::optional<Schedule> schedule = scheduleOfOrder(legs, shop.order);
    if (!schedule) {
        return provedInfeasible(
            {{shop.typeCount() == 1 ? "There is no other order." : "Another order may still work."}});
    }
    Outcome outcome = solvedWith(shop, *schedule, firstBound(legs), false);
    if (const Json analysis = analysisOf(legs, *schedule, shop.analysisPrefix.value_or(0)); !analysis.isNull())
        outcome.solution.set("analysis", analysis);
    return outcome;
}

/// Runs any method but `simulate`; the source's two also give their count of nodes.
std::optional<std::int64_t> searchOrders(OrderSearch& search, const RunControl& control) {
    const Shop& shop = search.legs.shop;
    const std::string& method = control.options().method;
    offerOrder(search, shop.order);
    if (method.starts_with("bnb")) {
        const bool approximate = method == "bnb-approx";
        const TreeReport report = searchOrderTree(search, control, approximate);
        // Nothing is pruned before there is a solution, so even the approximate search can prove that there is none.
        const bool proof = report.finished && (!approximate || !search.best());
        search.raiseBound(proof ? never : firstBound(search.legs));
        return report.nodes;
    }
    search.raiseBound(shop.typeCount() == 1 ? never : firstBound(search.legs));
    if (!control.shouldStop()) offerOrder(search, mixedOrder(shop));
    if (method == "exact") {
        searchOrderLayers(search, control);
        return std::nullopt;
    }
    runSideBySide(control, [&](int worker) {
        if (worker == 0 && method == "auto") {
            annealOrder(search, control.share(0.05).limitedTo(1000), worker);
            searchOrderLayers(search, control.share(control.threads() > 1 ? 0.8 : 0.5));
        }
        annealOrder(search, control, worker);
    });
    return std::nullopt;
}

Outcome solveDispatch(const Legs& legs, const RunControl& control) {
    OrderSearch search(legs, control);
    const std::optional<std::int64_t> nodes = searchOrders(search, control);
    Outcome outcome;
    if (const auto order = search.best()) {
        outcome = solvedWith(legs.shop, scheduleOfOrder(legs, *order).value(), search.bound(),
                             search.proved() && control.options().method != "bnb-approx");
    } else if (search.proved()) {
        outcome = provedInfeasible({{"So does every other order."}});
    } else {
        outcome = {.bound = static_cast<double>(search.bound()),
                   .reasons = {{"So did every other order that was tried."}}};
    }
    if (nodes) outcome.solution.set("nodes", *nodes);
    return outcome;
}

Outcome solveFree(const Legs& legs, const RunControl& control) {
    const std::string& method = control.options().method;
    if (method != "auto" && method != "exact" && method != "anneal") {
        throw InputError(Path() / "control",
                         say("the method \"{}\" needs a dispatch rule; to plan every trip choose auto, exact "
                             "or anneal",
                             method));
    }
    ListSearch search(legs, control);
    search.raiseBound(firstBound(legs));
    offerDispatchSchedules(search, control.share(0.2));
    if (method == "exact") {
        searchLabelLayers(search, control);
    } else {
        if (method == "auto") {
            annealList(search, control.share(0.02).limitedTo(20'000), 0);
            searchLabelLayers(search, control.share(isSmallEnoughToProve(legs) ? 0.9 : 0.04));
        }
        runSideBySide(control, [&](int worker) { annealList(search, control, worker); });
    }
    return solvedWith(legs.shop, scheduleOfList(legs, *search.best()), search.bound(), search.proved());
}

}  // namespace

Outcome solve(const Shop& shop, const RunControl& control) {
    const Legs legs(shop);
    if (shop.control == Control::Free) return solveFree(legs, control.share(1));
    return control.options().method == "simulate" ? simulate(legs) : solveDispatch(legs, control.share(1));
}

}  // namespace shopwright::agv
