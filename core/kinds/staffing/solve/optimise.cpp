#include "core/kinds/staffing/solve/optimise.h"

#include "core/kinds/staffing/solve/search/construct.h"
#include "core/kinds/staffing/solve/search/corridor.h"
#include "core/kinds/staffing/solve/search/proof.h"

namespace shopwright::staffing {
namespace {

constexpr int briefPatience = 30;
constexpr int longPatience = 20'000;

Line withoutCosts(Line line) {
    line.rates = {};
    for (Article& article : line.articles) article.lateRate = article.lateGrowth = 0;
    if (line.supply && !line.supply->first) line.supply.reset();
    return line;
}

/// Lets articles miss their deadlines, at a price, and searches until none does. Empty if that fails.
Plan repairedPlan(Line line, const RunControl& control) {
    for (Article& article : line.articles) {
        article.latest += std::exchange(article.maxLate, 1'000'000'000'000);
        article.lateRate = 1;
    }
    BestPlan best(line, control);
    constructPlans(line, best, control.share(0.3));
    searchCorridors(line, wholeRegion(line).value(), 0, longPatience, best, control);
    return best.cost() == 0 ? best.get().plan : Plan();
}

}  // namespace

SearchResult findAnyPlan(const Line& line, const RunControl& control) {
    const Line free = withoutCosts(line);
    const RunControl quiet = control.silent();
    const std::optional<Region> whole = wholeRegion(free);
    if (!whole) return {Status::Infeasible};
    BestPlan best(free, quiet);
    constructPlans(free, best, quiet.share(0.2));
    if (!best.exists() && !quiet.shouldStop()) {
        const std::optional<Menus> menus = fullMenus(free, *whole);
        if (menus && searchRegions(free, *menus, *whole, 0, best, quiet.share(0.75)) == HUGE_VAL && !best.exists())
            return {Status::Infeasible};
    }
    const Plan plan = best.exists() ? best.get().plan : quiet.shouldStop() ? Plan() : repairedPlan(free, quiet);
    return {plan.empty() ? Status::Unknown : Status::Feasible, plan};
}

SearchResult findCheapestPlan(const Line& line, bool improves, const RunControl& control) {
    std::optional<Region> whole = wholeRegion(line);
    if (!whole) return {Status::Infeasible};
    double bound = plainBound(line, *whole);
    BestPlan best(line, control);
    constructPlans(line, best, control.share(0.15));
    if (!best.exists()) {
        SearchResult any = findAnyPlan(line, control.share(0.9));
        if (any.status == Status::Infeasible) return any;
        if (!any.plan.empty()) best.offer(std::move(any.plan));
    }
    control.reportBound(bound);
    if (improves) searchCorridors(line, *whole, bound, briefPatience, best, control.share(0.3));
    if (!control.shouldStop() && bound < best.cutoff()) {
        Region region = *whole;
        trimToCost(line, best.cost(), region);
        if (const std::optional<Menus> menus = fullMenus(line, region))
            bound = searchRegions(line, *menus, region, bound, best, control.share(improves ? 0.95 : 1));
    }
    searchCorridors(line, *whole, bound, longPatience, best, control);
    if (!best.exists()) return {.status = bound == HUGE_VAL ? Status::Infeasible : Status::Unknown, .bound = bound};
    return {bound >= best.cutoff() ? Status::Optimal : Status::Feasible, best.get().plan, best.cost(),
            std::min(bound, best.cost())};
}

}  // namespace shopwright::staffing
