#include "core/kinds/layout/floor/solve/plant/with_aisles.h"

#include <mutex>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/solve/aisles/search.h"
#include "core/kinds/layout/floor/solve/plant/exact_cost.h"
#include "core/kinds/layout/floor/solve/plant/tariff.h"

namespace shopwright::layout::floor {
namespace {

using Homes = std::vector<std::optional<Placement>>;

/// What is kept back from the search for pricing and trimming its answers.
constexpr double searchShare = 0.97;

struct PricedLayout {
    Layout layout;
    double cost = 0;
};

/// The best layouts for a run of periods that really differ from one another.
class LayoutPool {
public:
    LayoutPool(const Floor& floor, std::size_t first, std::size_t last, Homes homes, RunControl control)
        : floor_(floor), first_(first), last_(last), homes_(std::move(homes)), control_(std::move(control)) {}

    bool offer(const Layout& layout) {
        const auto cost = costOf(layout);
        if (!cost) return false;
        const std::scoped_lock lock(mutex_);
        const auto isAlike = [&](const PricedLayout& other) { return areAlike(layout, other.layout); };
        if (std::ranges::any_of(layouts_,
                                [&](const PricedLayout& other) { return other.cost <= *cost && isAlike(other); }))
            return true;
        std::erase_if(layouts_, isAlike);
        layouts_.insert(std::ranges::upper_bound(layouts_, *cost, {}, &PricedLayout::cost), {layout, *cost});
        control_.reportBest(*cost);
        return true;
    }

    /// Drops aisles that gain nothing. The search also runs each aisle on until a vehicle can stand abreast of its last
    /// port, which may be more than pays.
    void trimBest(const RunControl& budget) {
        if (layouts_.empty() || !floor_.newAisles) return;
        PricedLayout& best = layouts_.front();
        for (std::size_t aisle = best.layout.aisles.size(); aisle-- > 0 && !budget.shouldStop();) {
            Layout without = best.layout;
            without.aisles.erase(without.aisles.begin() + static_cast<std::ptrdiff_t>(aisle));
            const auto cost = keepsPorts(best.layout, without) ? costOf(without) : std::nullopt;
            if (cost && *cost <= best.cost) best = {without, *cost};
        }
        for (std::size_t end = 0;
             floor_.newAisles->costPerSquareMetre > 0 && end < 2 * best.layout.aisles.size() && !budget.shouldStop();) {
            Layout shorter = best.layout;
            Rect& aisle = shorter.aisles[end / 2];
            const bool level = aisle.w > aisle.h;
            (level ? aisle.x : aisle.y) += end % 2 == 0 ? 1 : 0;
            (level ? aisle.w : aisle.h) -= 1;
            const auto cost = std::min(aisle.w, aisle.h) == floor_.newAisles->width ? costOf(shorter) : std::nullopt;
            if (cost && *cost < best.cost && keepsPorts(best.layout, shorter)) {
                best = {shorter, *cost};
            } else {
                ++end;
            }
        }
        control_.reportBest(best.cost);
    }

    /// Best first.
    [[nodiscard]] const std::vector<PricedLayout>& layouts() const { return layouts_; }

private:
    [[nodiscard]] std::optional<double> costOf(const Layout& layout) const {
        const Relocation relocation = relocationBetween(floor_, homes_, layout);
        const MoveLimits& limits = floor_.moveLimits;
        if (relocation.moves > limits.mostMoves.value_or(relocation.moves) ||
            relocation.cost > limits.budget.value_or(HUGE_VAL) + ruleTolerance)
            return std::nullopt;
        double cost = relocation.cost / floor_.paybackPeriods;
        for (std::size_t stage = first_; stage < last_; ++stage) {
            const auto running = exactCost(floor_, layout, stage);
            if (!running) return std::nullopt;
            cost += floor_.demand.stages[stage].weight * *running;
        }
        return cost;
    }

    /// Also those of cells that no trip visits.
    [[nodiscard]] bool keepsPorts(const Layout& before, const Layout& after) const {
        for (int cell = 0; cell < floor_.cellCount(); ++cell) {
            const auto holdsPort = [port = squareOf(floor_, before, {cell})](const Rect& aisle) {
                return Box::of(aisle).holds(port);
            };
            if (std::ranges::any_of(before.aisles, holdsPort) && std::ranges::none_of(after.aisles, holdsPort))
                return false;
        }
        return true;
    }

    /// Fewer than a quarter of the cells are more than their own size apart.
    [[nodiscard]] bool areAlike(const Layout& first, const Layout& second) const {
        int apart = 0;
        for (int cell = 0; cell < floor_.cellCount(); ++cell) {
            const Box one = Box::of(footprint(floor_.cells[cell], *first[cell]));
            apart += one.centreDistance(Box::of(footprint(floor_.cells[cell], *second[cell]))) >
                     std::max(one.width(), one.height());
        }
        return 4 * apart < std::ranges::count(floor_.cells, false, &Cell::fixed) || apart == 0;
    }

    const Floor& floor_;
    std::size_t first_;
    std::size_t last_;
    Homes homes_;
    RunControl control_;
    std::mutex mutex_;
    std::vector<PricedLayout> layouts_;
};

class PlantSolver {
public:
    PlantSolver(const Floor& floor, const std::vector<Layout>& legal, const RunControl& control)
        : floor_(floor), legal_(legal), control_(control), stages_(floor.demand.stages.size()) {
        for (const Layout& layout : {todayLayout(floor), presentLayout(floor)}) {
            if (2 * std::ranges::count(layout.placements, std::optional<Placement>()) < floor.cellCount())
                starts_.push_back(layout);
        }
    }

    Outcome run() {
        const double bound = leastPossibleCost(floor_);
        control_.reportBound(bound);
        const std::vector<PricedLayout> steady =
            search(0, stages_, homesOf(floor_), starts_, control_.share(stages_ > 1 ? 0.4 : 1));
        if (steady.empty())
            return {.bound = bound,
                    .solution = nearestMiss_ ? planJson(floor_, steadyPlan(floor_, *nearestMiss_)) : Json()};
        Plan plan = steadyPlan(floor_, steady.front().layout);
        double cost = steady.front().cost;
        if (stages_ > 1) changeBetweenPeriods(plan, cost);
        Outcome outcome{.status = cost <= bound * (1 + 1e-12) ? Status::Optimal : Status::Feasible,
                        .objective = cost,
                        .bound = bound > 0 ? std::optional(std::min(bound, cost)) : std::nullopt,
                        .solution = planJson(floor_, plan)};
        for (std::size_t rank = 1; rank < steady.size() && std::cmp_less_equal(rank, control_.options().alternatives);
             ++rank) {
            outcome.alternatives.push_back(planJson(floor_, steadyPlan(floor_, steady[rank].layout)));
        }
        return outcome;
    }

private:
    std::vector<PricedLayout> search(std::size_t first, std::size_t last, const Homes& homes,
                                     const std::vector<Layout>& starts, const RunControl& budget) {
        const bool isWhole = last - first == stages_;
        LayoutPool pool(floor_, first, last, homes, isWhole ? budget : budget.silent());
        for (const Layout& layout : legal_) pool.offer(layout);
        const auto show = [&](const Layout& layout, double cost, double temperature) {
            const double rate = static_cast<double>(control_.workDone()) / std::max(1e-6, control_.seconds());
            control_.reportSnapshot({planJson(floor_, steadyPlan(floor_, layout)),
                                     isWhole ? std::optional(cost) : std::nullopt,
                                     {{"Moves a second", std::round(rate)}, {"Temperature", temperature}}});
        };
        const int rounds = isWhole ? (control_.options().alternatives + control_.threads()) / control_.threads() : 1;
        const auto miss =
            searchAislesAndPlaces(aisle_search::Site(floor_, first, last, homes),
                                  {starts, [&pool](const Layout& layout) { return pool.offer(layout); }, show, rounds},
                                  budget.share(searchShare));
        if (isWhole) nearestMiss_ = miss;
        pool.trimBest(budget);
        return pool.layouts();
    }

    /// Gathers a layout for each period alone and for each rest of the periods, every one reached from the layout
    /// before, and takes the cheapest way through them.
    void changeBetweenPeriods(Plan& plan, double& cost) {
        std::vector<Layout> layouts{plan.front()};
        Layout before = plan.front();
        for (std::size_t stage = 0; stage < stages_ && !control_.shouldStop(); ++stage) {
            const RunControl forStage = control_.share(searchShare / static_cast<double>(stages_ - stage));
            const Homes homes = stage == 0 ? homesOf(floor_) : before.placements;
            const std::vector<Layout> starts{before};
            if (stage > 0 && stage + 1 < stages_) {
                if (const auto rest = search(stage, stages_, homes, starts, forStage.share(0.5)); !rest.empty())
                    layouts.push_back(rest.front().layout);
            }
            if (const auto alone = search(stage, stage + 1, homes, starts, forStage); !alone.empty())
                layouts.push_back(before = alone.front().layout);
        }
        std::vector<std::vector<PeriodChoice>> choices(stages_);
        for (std::size_t stage = 0; stage < stages_ && !control_.interrupted(); ++stage) {
            for (int index = 0; index < std::ssize(layouts); ++index) {
                if (const auto running = exactCost(floor_, layouts[index], stage))
                    choices[stage].push_back({index, floor_.demand.stages[stage].weight * *running});
            }
        }
        if (control_.interrupted()) return;
        const auto relocation = [&](std::optional<int> from, int to) {
            return relocationBetween(floor_, from ? layouts[*from].placements : homesOf(floor_), layouts[to]);
        };
        const Sequence sequence = cheapestSequence(choices, relocation, floor_.moveLimits, cost,
                                                   RunControl({.timeLimit = std::nullopt, .threads = 1}));
        if (sequence.layouts.empty()) return;
        for (std::size_t stage = 0; stage < stages_; ++stage) plan[stage] = layouts[sequence.layouts[stage]];
        control_.reportBest(cost = sequence.cost);
    }

    const Floor& floor_;
    const std::vector<Layout>& legal_;
    const RunControl& control_;
    std::size_t stages_;
    std::vector<Layout> starts_;
    std::optional<Layout> nearestMiss_;
};

}  // namespace

Outcome solveWithAisles(const Floor& floor, const std::vector<Layout>& legal, const RunControl& control) {
    return PlantSolver(floor, legal, control).run();
}

}  // namespace shopwright::layout::floor
