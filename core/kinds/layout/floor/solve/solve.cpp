#include "core/kinds/layout/floor/solve/solve.h"

#include "core/base/message.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/solve/search/construct.h"
#include "core/kinds/layout/floor/solve/search/exact.h"
#include "core/kinds/layout/floor/solve/search/multistart.h"
#include "core/kinds/layout/floor/solve/search/obstacles.h"
#include "core/kinds/layout/floor/solve/search/periods.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/kinds/layout/floor/solve/souilah/souilah.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::size_t mostCellsToProve = 6;
constexpr std::int64_t warmUpMoves = 400'000;  // for each cell, before a proof is tried

class FloorSolver {
public:
    FloorSolver(const Floor& floor, const RunControl& control)
        : floor_(floor),
          control_(control),
          method_(control.options().method),
          hall_(floor),
          problem_(hall_, 0, floor.demand.stages.size()),
          elite_(hall_, control),
          display_(floor, control) {}

    Outcome run() {
        if (hall_.movable.empty()) return unpriced(Arrangement(problem_).poses(), Status::Optimal);
        if (auto obstacles = findObstacles(problem_, control_.share(0.3)); !obstacles.empty()) {
            return provedInfeasible(std::move(obstacles));
        }
        if (method_ == "construct") return constructOnly();
        findFirstLayout();
        if (method_ == "souilah") {
            if (!first_) first_ = construct(problem_, control_.share(0.5), 1000);
            if (first_) annealAsSouilah(problem_, *first_, elite_, display_, control_);
            return outcome(false);
        }
        return floor_.demand.stages.size() > 1 ? searchPeriods() : search();
    }

private:
    [[nodiscard]] bool triesProof() const {
        return method_ == "exact" || (method_ == "auto" && hall_.movable.size() <= mostCellsToProve);
    }

    [[nodiscard]] RunControl warmUp(std::int64_t stages) const {
        return control_.share(0.3).limitedTo(warmUpMoves * stages * std::ssize(hall_.movable));
    }

    Outcome constructOnly() {
        first_ = construct(problem_, control_, 2000);
        return outcome(false);
    }

    /// Something legal to return, however soon the run ends: the layout as it stands, or else a constructed one.
    void findFirstLayout() {
        Refiner refiner(problem_);
        if (const auto present = completed(presentPoses(floor_))) {
            starts_.push_back(*present);
            if (refiner.load(*present, control_) && refiner.isLegal()) first_ = present;
        }
        if (!first_) {
            if (!isSmall(hall_) && !floor_.moveLimits.any() && method_ != "souilah")
                first_ = constructAlongFlows(problem_, control_.share(0.5));
            if (!first_) first_ = construct(problem_, control_.share(0.5), 4);
            if (!first_ || !refiner.load(*first_, control_.share(0.1))) return;
            if (floor_.moveLimits.any()) starts_.push_back(*first_);
        }
        elite_.offer({*first_, refiner.cost()});
    }

    /// Says whether every layout has been accounted for.
    bool prove(const RunControl& budget) {
        const Coverage coverage = enumerateLayouts(
            problem_, {[&] { return elite_.cost() * (1 - 1e-12); }, [&](const Scored& found) { elite_.offer(found); }},
            budget);
        if (!coverage.complete) bound_ = std::max(bound_, coverage.bound);
        return coverage.complete;
    }

    Outcome search() {
        bound_ = quickBound(problem_, control_.share(0.03));
        control_.reportBound(bound_);
        Multistart multistart{.starts = starts_, .bound = bound_, .display = &display_};
        const auto annealFor = [&](const RunControl& budget) {
            anneal(problem_, multistart, elite_, budget);
            multistart.starts.clear();
            ++multistart.round;
        };
        // A study that may have no layout at all, or that may hardly change, is worth an attempt at a proof too.
        const bool doubtful = method_ == "auto" && (!first_ || floor_.moveLimits.mostMoves.value_or(2) < 2);
        if (triesProof() || doubtful) {
            annealFor(warmUp(1));
            const bool worthIt = triesProof() || !std::isfinite(elite_.cost()) || first_;
            if (worthIt && prove(control_.share(method_ == "exact" ? 1 : triesProof() ? 0.7 : 0.15)))
                return outcome(true);
        }
        annealFor(control_.share(1));
        return outcome(false);
    }

    Outcome searchPeriods() {
        if (first_ && starts_.empty()) starts_.push_back(*first_);
        const auto stages = std::ssize(floor_.demand.stages);
        PeriodPlan plan = annealPeriods(hall_, starts_, triesProof() ? warmUp(stages) : control_.share(0.97));
        if (triesProof()) provePeriods(hall_, plan, control_.share(method_ == "exact" ? 1 : 0.5));
        if (!plan.proved && triesProof() && !control_.shouldStop()) {
            const PeriodPlan longer = annealPeriods(hall_, starts_, control_.share(1));
            if (longer.cost < plan.cost) plan = {longer.layouts, longer.cost, plan.bound};
        }
        double bound = 0;
        for (std::size_t stage = 0; !plan.proved && std::cmp_less(stage, stages) && !control_.interrupted(); ++stage) {
            Problem alone(hall_, stage, stage + 1);
            alone.anchors.clear();
            bound += quickBound(alone, control_);
        }
        bound_ = std::max(bound, plan.bound);
        if (plan.layouts.empty() || elite_.cost() < plan.cost) return outcome(plan.proved);
        Plan layouts;
        for (const Poses& poses : plan.layouts) layouts.push_back(layoutOf(poses));
        return priced(layouts, plan.cost, plan.proved);
    }

    [[nodiscard]] Plan steady(const Poses& poses) const { return Plan(floor_.demand.stages.size(), layoutOf(poses)); }

    /// For a layout that no search has priced. If routing it would overrun the budget, only the checker does that.
    [[nodiscard]] Outcome unpriced(const Poses& poses, Status status) const {
        Refiner refiner(problem_);
        const bool loaded = refiner.load(poses, control_);
        return {.status = status,
                .objective = loaded ? std::optional(refiner.cost()) : std::nullopt,
                .solution = planJson(floor_, steady(poses))};
    }

    [[nodiscard]] Outcome priced(const Plan& plan, double cost, bool proved) const {
        return {.status = proved || cost <= bound_ * (1 + 1e-12) ? Status::Optimal : Status::Feasible,
                .objective = cost,
                .bound = bound_ > 0 ? std::optional(std::min(bound_, cost)) : std::nullopt,
                .solution = planJson(floor_, plan)};
    }

    [[nodiscard]] Outcome outcome(bool proved) const {
        const std::vector<Scored> best = elite_.all();
        if (best.empty() && first_) return unpriced(*first_, Status::Feasible);
        if (best.empty()) {
            const Message demands =
                say("the clearances{}{}{}", hall_.routed ? ", a way for every flow" : "",
                    std::ranges::any_of(floor_.proximity, &ProximityRule::hard) ? ", the rules that must hold" : "",
                    floor_.moveLimits.any() ? ", the limits on moves" : "");
            if (proved)
                return provedInfeasible(
                    {{say("Every layout was tried: none meets all of {} and the hall's bounds.", demands)}});
            return {.reasons = {{say("No layout was found that meets {} and the hall's bounds, but one may exist. "
                                     "Allow more time, or ease one of these.",
                                     demands)}}};
        }
        Outcome found = priced(steady(best.front().poses), best.front().cost, proved);
        for (std::size_t rank = 1; rank < best.size() && std::cmp_less_equal(rank, control_.options().alternatives);
             ++rank) {
            if (best[rank].poses != first_) found.alternatives.push_back(planJson(floor_, steady(best[rank].poses)));
        }
        return found;
    }

    const Floor& floor_;
    const RunControl& control_;
    std::string method_;
    Hall hall_;
    Problem problem_;
    Elite elite_;
    Display display_;
    std::optional<Poses> first_;
    std::vector<Poses> starts_;
    double bound_ = 0;
};

}  // namespace

std::vector<Finding> obstaclesOf(const Floor& floor, const RunControl& control) {
    const Hall hall(floor);
    return findObstacles(Problem(hall, 0, 1), control);
}

Outcome placeFreely(const Floor& floor, const RunControl& control) {
    return FloorSolver(floor, control).run();
}

}  // namespace shopwright::layout::floor
