#include "core/kinds/layout/floor/solve/aisles/search.h"

#include <atomic>
#include <mutex>

#include "core/kinds/layout/floor/solve/aisles/aisle_moves.h"
#include "core/kinds/layout/floor/solve/aisles/cell_moves.h"
#include "core/search/annealing.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

/// Temperatures are in units of a typical cell's pull times its size; prices of a square of fault, of its pull.
constexpr GeometricSchedule temperatures{0.6, 0.01};
constexpr GeometricSchedule faultPrices{0.5, 4};
constexpr int coolingSteps = 40;
/// Where on that schedule a given layout starts: warm enough to reorder rows, too cool to lose its aisles.
constexpr double warmStart = 0.55;
/// From here on the pattern of aisles hardly changes, and faults must go.
constexpr double freezing = 0.5;
/// A firm aisle keeps off columns from the start, and is soon legal. A soft one can pass through them to a better line.
constexpr int firm = 3;
constexpr int soft = 1;
/// One change of the aisles takes as long as some fifteen moves of cells.
constexpr int movesForOneOfAisles = 20;
/// For each cell, in a first run that is only to find something legal.
constexpr std::int64_t quickMoves = 3000;
/// For each pair of cells: with fewer than this for a plan, a longer run gains more than a further plan.
constexpr double movesForPlan = 250;
/// A larger population ends on the pattern that is best while warm; independent rounds find those that are best cold.
constexpr double mostPlans = 20;
/// For each pair of cells: after this many rounds' worth, a longer run has nothing more to gain.
constexpr double mostMoves = 600 * mostPlans * movesForPlan;
/// At each step this share of the plans gives way to copies, and by the end only the other share is left.
constexpr double replacedShare = 0.1;
constexpr double survivingShare = 0.25;
/// Plans are ranked at a higher price of faults than they cool at, since theirs must still be mended.
constexpr double judgingFactor = 2;
constexpr int movesInBatch = 200;

class Annealer {
public:
    Annealer(const Site& site, const Search& search, Random random, bool isShown)
        : site_(site),
          search_(search),
          isShown_(isShown),
          random_(random),
          cellMoves_(site, random_),
          aisleMoves_(site, random_),
          trial_(site, Docking(site)) {}

    [[nodiscard]] PricedPlan randomPlan() { return {site_, aisleMoves_.randomStart()}; }

    /// Cools the plans from that point of the schedule to its end, and offers the best legal one that was met.
    bool cool(std::vector<PricedPlan> plans, double from, int firmness, const RunControl& control) {
        const auto firstCount = static_cast<double>(plans.size());
        double urgency = 1;
        for (int step = 0; step < coolingSteps && !control.shouldStop(); ++step) {
            const double point = from + (1 - from) * step / (coolingSteps - 1);
            const double temperature = temperatures.at(point) * site_.pull * site_.cellSize;
            const double faultPrice = faultPrices.at(point) * site_.pull * urgency * strictness_;
            const RunControl forStep = control.share(1.0 / (coolingSteps - step));
            bool metLegal = false;
            for (std::size_t index = 0; index < plans.size(); ++index) {
                plans[index].setFirmness(point > freezing ? firm : firmness);
                metLegal |= anneal(plans[index], temperature, faultPrice, index == 0,
                                   forStep.share(1.0 / static_cast<double>(plans.size() - index)));
            }
            // A fault that lasts to the end spoils the run, so its price rises until it goes.
            if (point > freezing) urgency = metLegal ? std::max(1.0, urgency / 1.2) : urgency * 1.4;
            const double judging = faultPrice * judgingFactor;
            std::ranges::stable_sort(plans, {}, [judging](const PricedPlan& plan) { return plan.score(judging); });
            select(plans, std::lround(firstCount * std::pow(survivingShare, point)));
        }
        return offerBest();
    }

    /// After a run that found nothing legal.
    void beStricter() { strictness_ = std::min(2 * strictness_, 16.0); }
    void relax() { strictness_ = std::sqrt(strictness_); }
    [[nodiscard]] const std::optional<std::pair<int, Docking>>& nearestMiss() const { return nearestMiss_; }

private:
    /// `plans` are sorted, best first.
    void select(std::vector<PricedPlan>& plans, std::size_t count) {
        while (plans.size() > std::max<std::size_t>(count, 1)) plans.pop_back();
        const auto replaced =
            static_cast<std::size_t>(replacedShare * static_cast<double>(plans.size()) + random_.uniform());
        for (std::size_t rank = 0; rank < replaced && 2 * rank + 1 < plans.size(); ++rank)
            plans[plans.size() - 1 - rank] = plans[rank];
    }

    /// Says whether the plan was legal at some time.
    bool anneal(PricedPlan& plan, double temperature, double faultPrice, bool leads, const RunControl& control) {
        bool metLegal = plan.fault() == 0;
        do {
            for (int move = 0; move < movesInBatch; ++move) {
                const double limit = acceptanceLimit(random_, temperature);
                if (!(move % movesForOneOfAisles == 0 ? changeAisles(plan, limit, faultPrice)
                                                      : moveCells(plan, limit, faultPrice)))
                    continue;
                if (plan.fault() > 0) continue;
                metLegal = true;
                if (plan.cost() >= bestCost_) continue;
                bestCost_ = plan.cost();
                best_ = plan.docking();
            }
            if (!nearestMiss_ || plan.fault() < nearestMiss_->first) nearestMiss_.emplace(plan.fault(), plan.docking());
            if (leads && search_.show && isShown_ && control.wantsSnapshot())
                search_.show(plan.layout(), plan.cost(), temperature);
        } while (control.spend(movesInBatch));
        return metLegal;
    }

    bool moveCells(PricedPlan& plan, double limit, double faultPrice) {
        const CellMove& move = cellMoves_.draw(plan);
        return !move.empty() && plan.attempt(move, limit, faultPrice);
    }

    bool changeAisles(PricedPlan& plan, double limit, double faultPrice) {
        trial_.copyDecisionsOf(plan);
        if (!aisleMoves_.draw(plan, trial_.edit()) || !trial_.reprice(plan.score(faultPrice) + limit, faultPrice))
            return false;
        std::swap(plan, trial_);
        return true;
    }

    bool offerBest() {
        bestCost_ = HUGE_VAL;
        if (!best_) return false;
        const Docking found = *std::exchange(best_, std::nullopt);
        Docking pruned = found;
        pruneIdleAisles(site_, pruned);
        const PricedPlan tidier(site_, pruned);
        return search_.offer(tidier.fault() == 0 ? tidier.layout() : PricedPlan(site_, found).layout());
    }

    const Site& site_;
    const Search& search_;
    bool isShown_;
    Random random_;
    CellMoves cellMoves_;
    AisleMoves aisleMoves_;
    PricedPlan trial_;
    std::optional<Docking> best_;
    double bestCost_ = HUGE_VAL;
    double strictness_ = 1;
    std::optional<std::pair<int, Docking>> nearestMiss_;  // with its fault
};

double pairsOfCells(const Site& site) {
    return std::pow(std::max(6.0, static_cast<double>(site.movable.size())), 2);
}

/// One thread's work: something legal soon, then the given layouts improved, then fresh rounds.
void searchOnOneThread(const Site& site, const Search& search, Annealer& annealer, int worker, std::atomic<bool>& found,
                       const RunControl& control) {
    const auto cool = [&](std::size_t count, double from, int firmness, const RunControl& budget) {
        std::vector<PricedPlan> plans;
        while (plans.size() < count) {
            plans.push_back(from > 0
                                ? PricedPlan(site, dockingOf(site, search.starts[plans.size() % search.starts.size()]))
                                : annealer.randomPlan());
        }
        if (annealer.cool(std::move(plans), from, firmness, budget)) found = true;
    };
    for (int attempt = 0; attempt == 0 || (!found && control.fractionUsed() < 0.2 && !control.shouldStop());
         ++attempt) {
        const bool fromStart = !search.starts.empty() && (attempt + worker) % 2 == 0;
        const std::int64_t moves = quickMoves * std::max<std::int64_t>(3, std::ssize(site.movable))
                                   << std::min(attempt / 2, 4);
        cool(1, fromStart ? warmStart : 0, firm, control.share(0.15).limitedTo(moves));
        if (!found) annealer.beStricter();
    }
    annealer.relax();

    // The pace so far tells how many plans the rest of the budget can cool.
    const auto plansLeft = [&] {
        const double used = std::max(control.fractionUsed(), 1e-6);
        return static_cast<double>(control.workDone()) * (1 - used) / used / (movesForPlan * pairsOfCells(site));
    };
    const auto plansIn = [&](double share) {
        return static_cast<std::size_t>(std::clamp(share * plansLeft(), 1.0, 1.5 * mostPlans));
    };
    if (!search.starts.empty() && (site.countsMoves || worker == 0)) {
        const double share = site.countsMoves ? 0.6 : 0.1;
        cool(plansIn(share), site.countsMoves ? warmStart / 2 : warmStart, firm, control.share(share));
    }
    for (int round = 0; !control.shouldStop(); ++round) {
        const double share =
            1 / std::max<double>({1, std::round(plansLeft() / mostPlans), 1.0 * search.rounds - round});
        cool(plansIn(share), 0, found && (round + worker) % 3 != 1 ? soft : firm, control.share(share));
        if (share == 1) break;
    }
}

}  // namespace

std::optional<Layout> searchAislesAndPlaces(const Site& site, const Search& search, const RunControl& whole) {
    const RunControl control = whole.limitedTo(static_cast<std::int64_t>(mostMoves * pairsOfCells(site)));
    // Time passes for all threads at once, but work must be shared out.
    std::vector<RunControl> budgets;
    while (std::ssize(budgets) < control.threads())
        budgets.push_back(control.share(control.options().timeLimit ? 1 : 1.0 / control.threads()));
    std::atomic<bool> found = false;
    std::mutex mutex;
    std::optional<std::pair<int, Docking>> nearestMiss;
    runSideBySide(control, [&](int worker) {
        Annealer annealer(site, search, control.random(worker), worker == 0);
        searchOnOneThread(site, search, annealer, worker, found, budgets[worker]);
        const std::scoped_lock lock(mutex);
        const auto& miss = annealer.nearestMiss();
        if (miss && (!nearestMiss || miss->first < nearestMiss->first)) nearestMiss = miss;
    });
    if (found || !nearestMiss) return std::nullopt;
    return PricedPlan(site, nearestMiss->second).layout();
}

}  // namespace shopwright::layout::floor::aisle_search
