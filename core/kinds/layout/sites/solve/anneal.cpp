#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/solve/searches.h"
#include "core/kinds/layout/sites/solve/swap_table.h"
#include "core/kinds/layout/solve/souilah_schedule.h"

namespace shopwright::layout::sites {
namespace {

/// In units of a random swap's change of cost: from nearly free movement to nearly none.
constexpr GeometricSchedule relativeTemperature{0.3, 0.01};

Score scoreOfMoves(const std::vector<Moves>& changes, const MoveLimits& limits) {
    Moves all;
    double breach = 0;
    for (const Moves& change : changes) {
        all = {all.cost + change.cost, all.count + change.count};
        breach += change.overCount(limits);
    }
    return {all.cost, breach + all.overBudget(limits)};
}

std::vector<Moves> movesOfPlan(const Problem& first, const Permutations& plan) {
    std::vector<Moves> changes;
    for (std::size_t period = 0; period < plan.size() && !first.home.empty(); ++period) {
        changes.push_back(movesBetween(first.shop, period == 0 ? first.home : plan[period - 1], plan[period]));
    }
    return changes;
}

/// A plan under change: `propose` prices a random swap, and `accept` makes it.
class PlanWalk {
public:
    PlanWalk(const SearchContext& context, Random& random)
        : context_(context), first_(context.problems.front()), random_(random) {
        for (const Problem& problem : context.problems) tables_.emplace_back(problem.layers, problem.machines);
    }

    [[nodiscard]] bool load(const Permutations& plan, const RunControl& control) {
        for (std::size_t period = 0; period < plan.size(); ++period) {
            if (!tables_[period].load(plan[period], control)) return false;
        }
        score_ = context_.scoreOf(plan);
        moves_ = movesOfPlan(first_, plan);
        record_ = context_.best.cost();
        return true;
    }

    [[nodiscard]] const Score& score() const { return score_; }
    [[nodiscard]] Permutations plan() const {
        Permutations plan;
        for (const SwapTable<double>& table : tables_) plan.push_back(table.now());
        return plan;
    }

    /// The change of score; nothing if the swap would put a machine on a closed site.
    std::optional<Score> propose() {
        swap_ = {random_.below(first_.machines), random_.below(first_.sites - 1)};
        if (swap_.second >= swap_.first) ++swap_.second;
        if (tables_.size() > 1) {
            const auto [one, other] = std::minmax({random_.below(tables_.size()), random_.below(tables_.size())});
            from_ = random_.chance(0.2) ? 0 : one;
            to_ = random_.chance(0.2) ? tables_.size() : other + 1;
        }
        change_ = {};
        for (std::size_t period = from_; period < to_; ++period) {
            const Permutation& now = tables_[period].now();
            if (!first_.allowsSwap(now, swap_.first, swap_.second)) return std::nullopt;
            change_.cost += tables_[period].change(swap_.first, swap_.second);
            if (!first_.shop.proximity.empty())
                change_ += context_.problems[period].ruleChange(now, swap_.first, swap_.second);
        }
        if (!moves_.empty()) priceMoves();
        return change_;
    }

    void accept() {
        for (std::size_t period = from_; period < to_; ++period) tables_[period].swap(swap_.first, swap_.second);
        score_ += change_;
        std::swap(moves_, movesAfter_);
        if (!score_.isLegal() || score_.cost >= record_ * (1 - 1e-12)) return;
        record_ = score_.cost;
        unoffered_ = plan();
    }

    /// Checking a record takes far longer than making one, so it is done only now and then.
    void offerRecord() {
        if (!unoffered_.empty()) context_.offer(std::exchange(unoffered_, {}));
    }

    [[nodiscard]] double typicalChange() {
        constexpr int samples = 200;
        double sum = 0;
        for (int sample = 0; sample < samples; ++sample) sum += std::abs(propose().value_or(Score{}).cost);
        return sum / samples;
    }

    void cool(const AnnealingSchedule& schedule, double moves, bool shown, const RunControl& control) {
        int batches = 0;
        coolDown(schedule, moves, control, [&](const AnnealingLevel& level) {
            std::int64_t work = 0;
            for (; work < 2000; ++work) {
                const auto change = propose();
                const double priced = change ? change->priced(level.breachPrice) : HUGE_VAL;
                if (priced > 20 * level.temperature) continue;
                if (priced > 0 && priced > acceptanceLimit(random_, level.temperature)) continue;
                accept();
                work += first_.sites / 8;
            }
            if (++batches % first_.machines == 0) offerRecord();
            if (shown && control.wantsSnapshot()) context_.show(control, plan(), score_.cost, level.temperature);
            return work;
        });
        offerRecord();
    }

private:
    void priceMoves() {
        const Shop& shop = first_.shop;
        movesAfter_ = moves_;
        for (const auto& [machine, other] :
             {std::pair(swap_.first, swap_.second), std::pair(swap_.second, swap_.first)}) {
            if (machine >= first_.machines) continue;
            int before = from_ == 0 ? first_.home[machine] : tables_[from_ - 1].now()[machine];
            int newBefore = before;
            for (std::size_t period = from_; period <= to_ && period < tables_.size(); ++period) {
                const int site = tables_[period].now()[machine];
                const int newSite = period < to_ ? tables_[period].now()[other] : site;
                movesAfter_[period].add(shop, machine, std::exchange(before, site), site, -1);
                movesAfter_[period].add(shop, machine, std::exchange(newBefore, newSite), newSite, 1);
            }
        }
        change_ += scoreOfMoves(movesAfter_, shop.moveLimits);
        change_ -= scoreOfMoves(moves_, shop.moveLimits);
    }

    const SearchContext& context_;
    const Problem& first_;
    Random& random_;
    std::vector<SwapTable<double>> tables_;
    Score score_;
    std::vector<Moves> moves_;  // into each period; none if moves do not count
    std::vector<Moves> movesAfter_;
    Swap swap_;
    std::size_t from_ = 0;
    std::size_t to_ = 1;
    Score change_;
    double record_ = 0;
    Permutations unoffered_;
};

}  // namespace

Score SearchContext::scoreOf(const Permutations& plan) const {
    Score score = scoreOfMoves(movesOfPlan(problems.front(), plan), problems.front().shop.moveLimits);
    for (std::size_t period = 0; period < plan.size(); ++period) {
        score += problems[period].rulesOn(plan[period]);
        score.cost += problems[period].handlingOf(plan[period]);
    }
    return score;
}

void SearchContext::offer(const Permutations& plan) const {
    if (const Score score = scoreOf(plan); score.isLegal()) best.offer(plan, score.cost);
}

void SearchContext::show(const RunControl& control, const Permutations& plan, double cost,
                         std::optional<double> temperature) const {
    showProgress(control, cost, temperature, [&] { return planJson(problems.front().shop, plan); });
}

std::optional<Permutation> annealOnce(const SearchContext& context, double moves, Random& random,
                                      const RunControl& control) {
    PlanWalk walk(context, random);
    if (!walk.load({*complete(context.problems.front(), {}, random).permutation}, control)) return std::nullopt;
    walk.cool(scheduleFor(walk.typicalChange(), relativeTemperature, random), moves, false, control);
    return walk.plan().front();
}

void searchByAnnealing(const SearchContext& context, const RunControl& control) {
    const Problem& first = context.problems.front();
    const double swaps =
        static_cast<double>(first.machines) * first.sites * static_cast<double>(context.problems.size());
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        PlanWalk walk(context, random);
        RunLengths lengths(std::min(50 * swaps, 1e6), 20'000 * swaps);
        for (int run = 0; !context.isOver() && control.spend(); ++run) {
            Permutations start(context.problems.size(), *complete(first, {}, random).permutation);
            if (!walk.load(start, control)) return;
            AnnealingSchedule schedule = scheduleFor(walk.typicalChange(), relativeTemperature, random);
            if (const auto best = context.best.best(); best && !first.home.empty() && run % 2 == 1) {
                schedule.temperature.start = schedule.temperature.at(random.uniform(0, 0.5));
                if (!walk.load(*best, control)) return;
            }
            // A very large study has time for one long run only.
            if (first.machines > 200 && run == 1) lengths = {20'000 * swaps, 20'000 * swaps};
            // Closed sites can cut some assignments off from all swaps, and only further starts reach those.
            const bool brief = first.anyClosed && first.machines <= 30 && run % 8 != 0;
            walk.cool(schedule, brief ? 20 * swaps : lengths.next(), worker == 0, control);
        }
    });
}

void searchAsSouilah(const SearchContext& context, const RunControl& control) {
    const Problem& first = context.problems.front();
    Random random = control.random();
    PlanWalk walk(context, random);
    if (!walk.load(Permutations(context.problems.size(), *complete(first, first.home, random).permutation), control))
        return;
    const double breachPrice = 100 * std::max(1.0, walk.typicalChange());
    const auto propose = [&]() -> std::optional<double> {
        const auto change = walk.propose();
        if (!change || (walk.score().isLegal() && !change->isLegal())) return std::nullopt;
        return change->priced(breachPrice);
    };
    const auto keep = [&](double temperature) {
        walk.accept();
        walk.offerRecord();
        if (control.wantsSnapshot()) context.show(control, walk.plan(), walk.score().cost, temperature);
    };
    annealBySchedule(first.shop.schedule, 1, {propose, keep, [] {}}, random, control);
}

}  // namespace shopwright::layout::sites
