#include "core/kinds/layout/floor/solve/aisles/search.h"

#include <atomic>
#include <mutex>

#include "core/kinds/layout/floor/solve/aisles/aisle_moves.h"
#include "core/kinds/layout/floor/solve/aisles/cell_moves.h"
#include "core/search/annealing.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

double knob(const char* name, double usual) {
    const char* text = getenv(name);
    return text ? atof(text) : usual;
}
/// Temperatures are in units of a typical cell's pull times its size; prices of a square of fault, of its pull.
const Cooling temperatures{knob("T0", 0.6), knob("T1", 0.01)};
const Cooling faultPrices{knob("P0", 0.5), knob("P1", 4)};
/// Where on that schedule a given layout starts: warm enough to reorder rows, too cool to lose its aisles.
constexpr double warmStart = 0.55;
/// One change of the aisles takes as long as some fifteen moves of cells.
const int movesForOneOfAisles = (int)knob("AM", 25);
/// For each cell, in a first run that is only to find something legal.
const std::int64_t quickMoves = (int)knob("QM", 3000);
/// For each cell: with fewer than this for a plan, a longer run does more than a further plan.
const double movesForPlan = knob("MP", 40000);
/// For each cell: beyond this even a long run has nothing more to gain.
constexpr std::int64_t mostMoves = 400'000'000;
const int coolingSteps = (int)knob("ST", 40);
const double replacedShare = knob("RS", 0.1);
const double survivors = knob("SV", 0.25);
constexpr int movesInBatch = 200;

class Annealer {
public:
    Annealer(const Site& site, const Search& search, Random random)
        : site_(site),
          search_(search),
          random_(random),
          cellMoves_(site, random_),
          aisleMoves_(site, random_),
          trial_(site, Docking(site)) {}

    [[nodiscard]] PricedPlan randomPlan() { return {site_, aisleMoves_.randomStart()}; }

    /// Cools the plans from that point of the schedule to its end, and offers the best legal one that was met.
    bool cool(std::vector<PricedPlan> plans, double from, const RunControl& control) {
        const auto firstCount = static_cast<double>(plans.size());
        double urgency = 1;
        for (int step = 0; step < coolingSteps && !control.shouldStop(); ++step) {
            const double point = from + (1 - from) * step / (coolingSteps - 1);
            const double temperature = temperatures.at(point) * site_.pull * site_.cellSize;
            const double faultPrice = faultPrices.at(point) * site_.pull * urgency * strictness_;
            const RunControl forStep = control.share(1.0 / (coolingSteps - step));
            bool metLegal = false;
            for (std::size_t index = 0; index < plans.size(); ++index) {
                metLegal |= anneal(plans[index], temperature, faultPrice, index == 0,
                                   forStep.share(1.0 / static_cast<double>(plans.size() - index)));
            }
            // A fault that lasts to the end spoils the run, so its price rises until it goes.
            if (point > knob("UP", 0.5)) urgency = metLegal ? std::max(1.0, urgency / 1.2) : urgency * 1.4;
            const double judging = faultPrice * knob("JP", 2);
            std::ranges::stable_sort(plans, {}, [judging](const PricedPlan& plan) { return plan.score(judging); });
            if (getenv("TRACE"))
                fprintf(stderr,
                        "%2d n=%zu T=%.0f cost %.0f fault %d | last %.0f %d aisles %zu urg %.1f best %.0f work %ld\n",
                        step, plans.size(), temperature, plans[0].cost(), plans[0].fault(), plans.back().cost(),
                        plans.back().fault(), plans[0].layout().aisles.size(), urgency, bestCost_, control.workDone());
            select(plans, std::lround(firstCount * std::pow(survivors, point)));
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
            if (leads && search_.show && showing && control.wantsSnapshot())
                search_.show(plan.layout(), plan.cost(), temperature);
        } while (control.spend(movesInBatch));
        return metLegal;
    }

    bool moveCells(PricedPlan& plan, double limit, double faultPrice) {
        const CellMove& move = cellMoves_.draw(plan);
        return !move.empty() && plan.attempt(move, limit, faultPrice);
    }

    bool changeAisles(PricedPlan& plan, double limit, double faultPrice) {
        trial_.edit() = plan.docking();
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

public:
    bool showing = false;

private:
    const Site& site_;
    const Search& search_;
    Random random_;
    CellMoves cellMoves_;
    AisleMoves aisleMoves_;
    PricedPlan trial_;
    std::optional<Docking> best_;
    double bestCost_ = HUGE_VAL;
    double strictness_ = 1;
    std::optional<std::pair<int, Docking>> nearestMiss_;  // with its fault
};

}  // namespace

std::optional<Layout> searchAislesAndPlaces(const Site& site, const Search& search, const RunControl& whole) {
    const auto cells = std::max<std::int64_t>(3, std::ssize(site.movable));
    const RunControl control =
        whole.limitedTo(getenv("WORK") ? knob("WORK", 0) : std::min(mostMoves, 20'000 * cells * cells) * cells);
    // Time passes for all threads at once, but work must be shared out.
    std::vector<RunControl> budgets;
    while (std::ssize(budgets) < control.threads())
        budgets.push_back(control.share(control.options().timeLimit ? 1 : 1.0 / control.threads()));
    std::atomic<bool> found = false;
    std::mutex mutex;
    std::optional<std::pair<int, Docking>> nearestMiss;
    runSideBySide(control, [&](int worker) {
        const RunControl& own = budgets[worker];
        Annealer annealer(site, search, control.random(worker));
        annealer.showing = worker == 0;
        const auto startPlans = [&](std::size_t count) {
            std::vector<PricedPlan> plans;
            while (plans.size() < count)
                plans.emplace_back(site, dockingOf(site, search.starts[plans.size() % search.starts.size()]));
            return plans;
        };
        const bool staysNearStart = site.countsMoves && !search.starts.empty();
        for (int attempt = 0; attempt == 0 || (!found && own.fractionUsed() < 0.2 && !own.shouldStop()); ++attempt) {
            const RunControl quick = own.share(0.15).limitedTo(quickMoves * cells << std::min(attempt / 2, 4));
            const bool fromStart = !search.starts.empty() && (attempt + worker) % 2 == 0;
            if (fromStart ? annealer.cool(startPlans(1), warmStart, quick)
                          : annealer.cool({annealer.randomPlan()}, 0, quick))
                found = true;
            if (!found) annealer.beStricter();
        }
        annealer.relax();
        const auto plansFor = [&](double share) {
            const double used = std::max(own.fractionUsed(), 1e-6);
            const double moves = share * static_cast<double>(own.workDone()) * (1 - used) / used;
            return static_cast<std::size_t>(
                std::clamp(moves / (movesForPlan * static_cast<double>(cells)), 1.0, 400.0));
        };
        if (!search.starts.empty() && (staysNearStart || worker == 0)) {
            const double share = staysNearStart ? 0.6 : 0.1;
            if (annealer.cool(startPlans(plansFor(share)), staysNearStart ? warmStart / 2 : warmStart,
                              own.share(share)))
                found = true;
        }
        for (int round = 0; round < search.rounds && !own.shouldStop(); ++round) {
            const double share = 1.0 / (search.rounds - round);
            std::vector<PricedPlan> plans;
            for (const std::size_t count = plansFor(share); plans.size() < count;)
                plans.push_back(annealer.randomPlan());
            if (annealer.cool(std::move(plans), 0, own.share(share))) found = true;
        }
        const std::scoped_lock lock(mutex);
        const auto& miss = annealer.nearestMiss();
        if (miss && (!nearestMiss || miss->first < nearestMiss->first)) nearestMiss = miss;
    });
    if (found || !nearestMiss) return std::nullopt;
    return PricedPlan(site, nearestMiss->second).layout();
}

}  // namespace shopwright::layout::floor::aisle_search
