#include "core/kinds/layout/sites/solve/tabu.h"

#include <climits>

#include "core/kinds/layout/sites/solve/swap_table.h"

namespace shopwright::layout::sites {
namespace {

template <class Number>
class RobustTabu final : public TabuSearch {
public:
    RobustTabu(const Problem& problem, const Layers<Number>& layers, Random& random)
        : problem_(problem),
          machines_(problem.machines),
          sites_(problem.sites),
          random_(random),
          table_(layers, machines_),
          changes_(machines_, sites_),
          bans_(machines_, sites_),
          returns_(sites_, sites_),
          steps_(1, sites_) {}

    Found improve(const Permutation& start, const TabuRun& run, const RunControl& control) override {
        Found best{start, problem_.scoreOf(start)};
        if (!table_.load(start, control)) return best;
        begin(best);
        const int batch = std::clamp((problem_.isPlain() ? 2'000'000 : 50'000) / (machines_ * sites_), 1, 256);
        const int iterations = static_cast<int>(std::min<std::int64_t>(run.iterations, INT_MAX / 2));
        for (iteration_ = 1; iteration_ <= iterations; ++iteration_) {
            Swap swap = iteration_ % sites_ == 0 ? overdueSwap() : Swap{};
            if (swap.first < 0) swap = problem_.isPlain() ? bestPlainSwap(best) : bestSwapWithRules(best);
            if (swap.first >= 0) make(swap, run.longestBan);
            const std::pair rank(score_.isLegal() ? 0 : score_.breach, score_.cost + 1e-12 * std::abs(score_.cost));
            if (rank < best.rank()) best = {table_.now(), score_};
            if (iteration_ % batch != 0) continue;
            if (run.report) run.report(best, {table_.now(), score_});
            if (!control.spend(batch)) break;
        }
        best.score = problem_.scoreOf(best.permutation);
        return best;
    }

private:
    void begin(const Found& start) {
        score_ = start.score;
        moves_ = movesBetween(problem_.shop, problem_.home, start.permutation);
        // Staggered, so that unused sites do not all fall due at once.
        for (int machine = 0; machine < sites_; ++machine) {
            for (int site = 0; site < sites_; ++site)
                returns_[machine][site] = machine < machines_ ? -(machine * sites_ + site) : INT_MAX;
        }
        double sizes = 0;
        for (int machine = 0; machine < machines_; ++machine) {
            refresh(machine);
            sizes += std::abs(static_cast<double>(changes_[machine][sites_ - 1]));
        }
        usualBreachPrice_ = breachPrice_ = std::max(1e-6, sizes / machines_ + 0.01 * score_.cost / machines_);
    }

    /// Works out the changes and the bans of all swaps with this machine.
    void refresh(int machine) {
        const Permutation& now = table_.now();
        const int here = now[machine];
        const int count = machine < machines_ ? sites_ : machines_;
        const int mirrored = std::min(machines_, (machine / Matrix<Number>::lanes + 1) * Matrix<Number>::lanes);
        for (int other = 0; other < count; ++other) {
            const Number change = table_.change(machine, other);
            const int ban = std::min(returns_[machine][now[other]], returns_[other][here]);
            if (machine < machines_) {
                changes_[machine][other] = change;
                bans_[machine][other] = ban;
            }
            if (other >= mirrored) continue;
            changes_[other][machine] = change;
            bans_[other][machine] = ban;
        }
        if (machine < machines_) bans_[machine][machine] = INT_MAX;
    }

    /// A swap that puts a machine on a site that it has not had for very long.
    [[nodiscard]] Swap overdueSwap() const {
        const int due = iteration_ - 5 * sites_ * sites_;
        for (int first = 0; due > -machines_ * sites_ && first < machines_; ++first) {
            for (int second = first + 1; second < sites_; ++second) {
                if (bans_[first][second] < due && problem_.allowsSwap(table_.now(), first, second))
                    return {first, second};
            }
        }
        return {};
    }

    [[nodiscard]] Swap bestPlainSwap(const Found& best) const {
        const double record =
            std::min(0.0, best.score.cost - score_.cost - (std::is_integral_v<Number> ? 0 : 1e-10 * score_.cost));
        return bestSwap(changes_, bans_, iteration_,
                        static_cast<Number>(std::is_integral_v<Number> ? std::max(record, -2e9) : record));
    }

    [[nodiscard]] Moves movesAfter(Swap swap) const {
        Moves moves = moves_;
        for (const auto& [machine, other] : {std::pair(swap.first, swap.second), std::pair(swap.second, swap.first)}) {
            if (problem_.home.empty() || machine >= machines_) continue;
            moves.add(problem_.shop, machine, problem_.home[machine], table_.now()[machine], -1);
            moves.add(problem_.shop, machine, problem_.home[machine], table_.now()[other], 1);
        }
        return moves;
    }

    [[nodiscard]] Score scoreAfter(Swap swap) const {
        Score after{score_.cost + static_cast<double>(changes_[swap.first][swap.second]), score_.breach};
        if (problem_.isPlain()) return after;
        after += problem_.ruleChange(table_.now(), swap.first, swap.second);
        after += movesAfter(swap).score(problem_.shop.moveLimits);
        return after -= moves_.score(problem_.shop.moveLimits);
    }

    /// The price of breaches swings, so that the search crosses them and comes back.
    Swap bestSwapWithRules(const Found& best) {
        breachPrice_ = std::clamp(breachPrice_ * (score_.isLegal() ? 0.9 : 1.2), 1e-2 * usualBreachPrice_,
                                  1e6 * usualBreachPrice_);
        Swap chosen;
        double least = HUGE_VAL;
        for (int first = 0; first < machines_; ++first) {
            for (int second = first + 1; second < sites_; ++second) {
                if (!problem_.allowsSwap(table_.now(), first, second)) continue;
                const Score after = scoreAfter({first, second});
                const bool isRecord =
                    after.isLegal() && (!best.score.isLegal() || after.cost < best.score.cost * (1 - 1e-10));
                if (after.priced(breachPrice_) >= least || (bans_[first][second] >= iteration_ && !isRecord)) continue;
                least = after.priced(breachPrice_);
                chosen = {first, second};
            }
        }
        return chosen;
    }

    void make(Swap swap, double longestBan) {
        score_ = scoreAfter(swap);
        moves_ = movesAfter(swap);
        const Permutation& now = table_.now();
        for (const int machine : {swap.first, swap.second}) {
            const double draw = random_.uniform();
            if (machine < machines_)
                returns_[machine][now[machine]] =
                    iteration_ + static_cast<int>(longestBan * sites_ * draw * draw * draw);
        }
        table_.swap(swap.first, swap.second);
        for (int layer = 0; layer < table_.layerCount(); ++layer) {
            Number* steps = steps_[0];
            const Number* bySite = table_.distanceSteps(layer);
            for (int machine = 0, count = sites_; machine < count; ++machine) steps[machine] = bySite[now[machine]];
            updateChanges(changes_, table_.flowSteps(layer), steps);
        }
        refresh(swap.first);
        refresh(swap.second);
    }

    const Problem& problem_;
    const int machines_;
    const int sites_;
    Random& random_;
    SwapTable<Number> table_;
    Matrix<Number> changes_;        // of each swap; kept from the block of the diagonal on
    Matrix<std::int32_t> bans_;     // the last iteration in which a swap is banned
    Matrix<std::int32_t> returns_;  // the same for a machine's return to a site
    Matrix<Number> steps_;
    Score score_;
    Moves moves_;
    int iteration_ = 0;
    double breachPrice_ = 1;
    double usualBreachPrice_ = 1;
};

}  // namespace

std::unique_ptr<TabuSearch> makeTabuSearch(const Problem& problem, const std::optional<Layers<std::int32_t>>& whole,
                                           Random& random) {
    if (whole) return std::make_unique<RobustTabu<std::int32_t>>(problem, *whole, random);
    return std::make_unique<RobustTabu<double>>(problem, problem.layers, random);
}

}  // namespace shopwright::layout::sites
