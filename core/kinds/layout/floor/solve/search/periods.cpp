#include "core/kinds/layout/floor/solve/search/periods.h"

#include "core/kinds/layout/floor/solve/search/exact.h"
#include "core/kinds/layout/floor/solve/search/multistart.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/kinds/layout/solve/sequencing.h"

namespace shopwright::layout::floor {
namespace {

/// A period's own problem, with no thought of moves.
Problem periodAlone(const Hall& hall, std::size_t period) {
    Problem problem(hall, period, period + 1);
    problem.anchors.clear();
    problem.limits = {};
    return problem;
}

/// Layouts, and what each costs in the periods in which it is legal.
class LayoutPool {
public:
    explicit LayoutPool(const Hall& hall)
        : whole_(hall, 0, 0), present_(presentPoses(hall.floor)), choices_(hall.floor.demand.stages.size()) {}

    [[nodiscard]] std::size_t size() const { return layouts_.size(); }

    void addForPeriod(std::size_t period, const Scored& layout) {
        choices_[period].push_back({static_cast<int>(layouts_.size()), layout.cost});
        layouts_.push_back(layout.poses);
    }

    void addForAll(const Poses& poses, const std::vector<Problem>& periods, const RunControl& control) {
        if (std::ranges::find(layouts_, poses) != layouts_.end()) return;
        for (std::size_t period = 0; period < periods.size() && !control.interrupted(); ++period) {
            Refiner refiner(periods[period]);
            if (refiner.load(poses, control) && refiner.isLegal()) {
                choices_[period].push_back({static_cast<int>(layouts_.size()), refiner.cost()});
            }
        }
        layouts_.push_back(poses);
    }

    /// Nothing for `from` is today's layout.
    [[nodiscard]] Relocation relocation(const Poses* from, const Poses& to) const {
        Relocation change;
        for (const int cell : whole_.hall.movable) {
            const std::optional<Pose> before = from ? (*from)[cell] : present_[cell];
            if (!before || *before == to[cell]) continue;
            change.cost += whole_.moveCost(cell, *before, to[cell]);
            ++change.moves;
        }
        return change;
    }

    /// Says whether the plan is now the best that the pool holds.
    bool improve(PeriodPlan& plan, const RunControl& control) const {
        const Sequence best = cheapestSequence(
            choices_,
            [&](std::optional<int> from, int to) {
                return relocation(from ? &layouts_[*from] : nullptr, layouts_[to]);
            },
            whole_.limits, plan.cost, control);
        if (best.layouts.empty()) return best.exhaustive;
        plan.layouts.clear();
        for (const int layout : best.layouts) plan.layouts.push_back(layouts_[layout]);
        plan.cost = best.cost;
        control.reportBest(best.cost);
        return true;
    }

private:
    Problem whole_;
    Anchor present_;
    std::vector<Poses> layouts_;
    std::vector<std::vector<PeriodChoice>> choices_;
};

class PeriodPlanner {
public:
    PeriodPlanner(const Hall& hall, const RunControl& control)
        : hall_(hall),
          control_(control),
          count_(hall.floor.demand.stages.size()),
          display_(hall.floor, control),
          random_(control.random(2)) {
        for (std::size_t period = 0; period < count_; ++period) periods_.push_back(periodAlone(hall, period));
    }

    PeriodPlan run(const std::vector<Poses>& starts) {
        constexpr std::size_t largestPool = 150;
        const Problem steady(hall_, 0, count_);
        Elite forAll(hall_, control_);
        anneal(steady, {.starts = starts, .display = &display_}, forAll, control_.share(0.25));
        if (!forAll.ranked(0)) anneal(steady, {.display = &display_, .round = ++round_}, forAll, control_.share(0.7));
        if (!forAll.ranked(0)) return plan_;
        plan_ = {std::vector(count_, forAll.ranked(0)->poses), forAll.cost()};
        for (bool first = true; goesOn(); first = false) {
            if (first || pool_->size() > std::max(largestPool, 2 * count_)) {
                pool_.emplace(hall_);
                for (const Poses& layout : plan_.layouts) pool_->addForAll(layout, periods_, control_);
            }
            if (first || random_.chance(0.15)) {
                planAhead(first ? 0 : random_.below(count_ - 1), first);
            } else if (random_.chance(steady.limits.budget || steady.limits.mostMoves ? 0.5 : 0.2)) {
                planBackwards();
            } else {
                replanRun();
            }
            pool_->improve(plan_, control_);
        }
        return plan_;
    }

private:
    [[nodiscard]] bool goesOn() const { return plan_.cost > 0 && control_.fractionUsed() < 0.98 && control_.spend(); }

    /// Plans run after run, each heedless of what follows it: a way out of plans that no single change improves.
    void planAhead(std::size_t from, bool singly) {
        std::vector<Poses> layouts(plan_.layouts.begin(), plan_.layouts.begin() + static_cast<std::ptrdiff_t>(from));
        while (layouts.size() < count_ && goesOn()) {
            const std::size_t first = layouts.size();
            const std::size_t last = first + 1 + (singly ? 0 : random_.below(count_ - first - (first == 0 ? 1 : 0)));
            Problem problem = problemOfRun(layouts, first, last);
            if (problem.limits.budget && last < count_) *problem.limits.budget *= random_.uniform();
            const auto found = annealRun(problem, first, last, first > 0 ? layouts.back() : plan_.layouts.front());
            if (!found) return;
            layouts.resize(last, *found);
        }
    }

    /// The same from the last period to the first, each run heedless of what comes before it. Under a tight limit on
    /// moves, this finds the early layouts that are worth having only for the later ones within their reach.
    void planBackwards() {
        std::vector<Poses> layouts = plan_.layouts;
        for (std::size_t last = count_, first = 0; last > 0 && goesOn(); last = first) {
            first = last == count_ ? 1 + random_.below(last - 1) : random_.below(last);
            Problem problem(hall_, first, last);
            if (!problem.anchors.empty() && last < count_) {
                if (first > 0) problem.anchors.clear();
                problem.anchors.emplace_back(layouts[last].begin(), layouts[last].end());
            } else if (problem.limits.mostMoves) {
                *problem.limits.mostMoves *= static_cast<int>(first + 1);
            }
            if (problem.limits.budget && last == count_) *problem.limits.budget *= random_.uniform();
            const auto found = annealRun(problem, first, last, layouts[std::min(last, count_ - 1)]);
            if (!found) return;
            for (std::size_t period = first; period < last; ++period) layouts[period] = *found;
        }
    }

    /// A random run, often one that shares a layout in the plan, between the layouts before and after it.
    void replanRun() {
        const std::vector<Poses>& layouts = plan_.layouts;
        std::size_t first = random_.below(count_);
        std::size_t last = first + 1 + random_.below(count_ - first);
        if (random_.chance(0.4)) {
            while (first > 0 && layouts[first - 1] == layouts[first]) --first;
            for (last = first + 1; last < count_ && layouts[last] == layouts[first];) ++last;
        }
        annealRun(problemOfRun(layouts, first, last), first, last, layouts[first + random_.below(last - first)]);
    }

    /// One layout for the periods from `first` up to `last`; the others stay as in `layouts`, which may end early.
    [[nodiscard]] Problem problemOfRun(const std::vector<Poses>& layouts, std::size_t first, std::size_t last) const {
        Problem problem(hall_, first, last);
        if (problem.anchors.empty()) return problem;
        if (first > 0) problem.anchors[0].assign(layouts[first - 1].begin(), layouts[first - 1].end());
        if (last < layouts.size()) problem.anchors.emplace_back(layouts[last].begin(), layouts[last].end());
        for (std::size_t period = 0; problem.limits.budget && period < layouts.size(); ++period) {
            if (period >= first && period <= last) continue;
            const double spent = pool_->relocation(period > 0 ? &layouts[period - 1] : nullptr, layouts[period]).cost;
            problem.limits.budget = std::max(0.0, *problem.limits.budget - spent);
        }
        return problem;
    }

    std::optional<Poses> annealRun(const Problem& problem, std::size_t first, std::size_t last, const Poses& start) {
        constexpr std::int64_t mostMovesPerCell = 400'000;
        // A few cells settle at once, and gain more from many runs than from long ones.
        const std::int64_t cells = std::ssize(hall_.movable);
        const std::int64_t movesPerCell = std::min(mostMovesPerCell, 100 * cells * cells * cells);
        Plan shown;
        for (const Poses& layout : plan_.layouts) shown.push_back(layoutOf(layout));
        display_.focus(shown, first, last);
        const double ofWhole = std::min(0.04, 0.25 / static_cast<double>(count_));
        const RunControl budget = control_.share(std::min(0.9, ofWhole / (1 - control_.fractionUsed())))
                                      .limitedTo(movesPerCell * cells)
                                      .silent();
        Elite found(hall_, budget);
        anneal(problem, {.starts = {start}, .display = &display_, .round = ++round_}, found, budget);
        if (!found.ranked(0)) return std::nullopt;
        for (const std::size_t rank : {0, 1}) pool_->addForAll(found.ranked(rank)->poses, periods_, control_);
        // Now and then a lesser layout is the better start for the periods after it.
        return found.ranked(random_.chance(0.3) ? random_.below(4) : 0)->poses;
    }

    const Hall& hall_;
    const RunControl& control_;
    std::size_t count_;
    Display display_;
    Random random_;
    std::vector<Problem> periods_;
    std::optional<LayoutPool> pool_;
    PeriodPlan plan_;
    std::uint64_t round_ = 0;
};

}  // namespace

PeriodPlan annealPeriods(const Hall& hall, const std::vector<Poses>& starts, const RunControl& control) {
    return PeriodPlanner(hall, control).run(starts);
}

void provePeriods(const Hall& hall, PeriodPlan& plan, const RunControl& control) {
    constexpr std::size_t largestPool = 200'000;
    std::vector<Problem> periods;
    std::vector<double> optima;
    double sum = 0;
    for (std::size_t period = 0; period < hall.floor.demand.stages.size(); ++period) {
        const Problem& problem = periods.emplace_back(periodAlone(hall, period));
        Elite elite(hall, control.silent());
        if (!plan.layouts.empty()) {
            Refiner refiner(problem);
            if (refiner.load(plan.layouts[period], control)) elite.offer({plan.layouts[period], refiner.cost()});
        }
        const Coverage coverage = enumerateLayouts(
            problem, {[&] { return elite.cost(); }, [&](const Scored& found) { elite.offer(found); }}, control);
        if (!coverage.complete) return;
        plan.proved = !std::isfinite(elite.cost());  // this period has no legal layout
        if (plan.proved) return;
        optima.push_back(elite.cost());
        plan.bound = std::max(plan.bound, sum += elite.cost());
    }
    LayoutPool pool(hall);
    std::mutex mutex;
    const RunControl listing = control.share(1);
    for (std::size_t period = 0; period < periods.size() && sum < plan.cost; ++period) {
        const auto keep = [&](const Scored& found) {
            const std::scoped_lock lock(mutex);
            pool.addForPeriod(period, found);
            if (pool.size() > largestPool) listing.finish();
        };
        const double ceiling = optima[period] + (plan.cost - sum);
        if (!enumerateLayouts(periods[period], {[&] { return ceiling; }, keep}, listing).complete) return;
    }
    plan.proved = pool.improve(plan, control);
}

}  // namespace shopwright::layout::floor
