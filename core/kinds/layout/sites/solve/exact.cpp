#include "core/kinds/layout/sites/solve/exact.h"

#include <numeric>

#include "core/algorithms/matching.h"
#include "core/kinds/layout/solve/sequencing.h"

namespace shopwright::layout::sites {
namespace {

constexpr int largestBounded = 200;  // sites
constexpr int largestBranched = 64;

struct Listing {
    std::function<double()> ceiling;  // only assignments below it are wanted
    std::function<void(const Permutation&, double cost)> found;
};

/// Machines are placed heaviest first, each on the sites that the matching's prices leave promising.
class Brancher {
public:
    struct Branch {
        double bound;
        int site;
    };

    Brancher(const Problem& problem, bool countsMoves)
        : problem_(problem),
          countsMoves_(countsMoves && !problem.home.empty()),
          order_(problem.machines),
          siteOf_(problem.sites, noSite),
          taken_(problem.sites),
          costs_(problem.machines, problem.sites),
          sortedDistances_(problem.sites, problem.sites) {
        const Matrix<double>& flows = problem.layers.pairFlows;
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, std::greater(), [&](int machine) {
            return problem.shop.machines[machine].fixed
                       ? HUGE_VAL
                       : std::accumulate(flows[machine], flows[machine] + problem.machines, 0.0);
        });
        for (std::size_t layer = 0; layer < problem.layers.flows.size(); ++layer) {
            byFlow_.push_back(rankedRows(problem.layers.flows[layer], problem.machines, -1));
            byDistance_.push_back(rankedRows(problem.layers.distances[layer], problem.sites, 1));
        }
    }

    /// The sites for the machine at this depth, by their bounds. None if the machines left cannot all have a site.
    std::vector<Branch> branches(int depth, double cost) {
        std::vector<int> open;
        for (int site = 0; site < problem_.sites; ++site) {
            if (!taken_[site]) open.push_back(site);
        }
        const int rows = problem_.machines - depth;
        const int columns = static_cast<int>(open.size());
        double allowed = 0;
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column)
                costs_[row][column] = costAgainstPlaced(depth, order_[depth + row], open[column]);
        }
        for (std::size_t layer = 0; layer < byFlow_.size(); ++layer) addLeastAmongUnplaced(layer, depth, open);
        for (int row = 0; row < rows; ++row) {
            double dearest = 0;
            for (int column = 0; column < columns; ++column)
                dearest = std::isfinite(costs_[row][column]) ? std::max(dearest, costs_[row][column]) : dearest;
            allowed += dearest;
        }
        const double barred = 2 * allowed + 1;
        for (int row = 0; row < rows; ++row) std::replace(costs_[row], costs_[row] + columns, HUGE_VAL, barred);
        const double least = matching_.solve(costs_, rows, columns);
        std::vector<Branch> found;
        for (int column = 0; column < columns && least < barred; ++column) {
            if (costs_[0][column] < barred)
                found.push_back({cost + least + std::max(0.0, matching_.regret(costs_, 0, column)), open[column]});
        }
        std::ranges::stable_sort(found, {}, &Branch::bound);
        return found;
    }

    /// False if stopped.
    bool descend(int depth, int site, double cost, Moves moves, const Listing& wanted, const RunControl& control) {
        const int machine = order_[depth];
        cost += costAgainstPlaced(depth, machine, site);
        if (countsMoves_) moves.add(problem_.shop, machine, problem_.home[machine], site, 1);
        if (!moves.score(problem_.shop.moveLimits).isLegal()) return true;
        siteOf_[machine] = site;
        taken_[site] = 1;
        bool goesOn = control.spend(problem_.machines - depth);
        if (depth + 1 == problem_.machines) {
            for (int empty = 0, next = problem_.machines; empty < problem_.sites; ++empty) {
                if (!taken_[empty]) siteOf_[next++] = empty;
            }
            if (cost < wanted.ceiling()) wanted.found(siteOf_, cost);
        } else {
            for (const Branch& branch : branches(depth + 1, cost)) {
                if (!goesOn || branch.bound >= wanted.ceiling()) break;
                goesOn = descend(depth + 1, branch.site, cost, moves, wanted, control);
            }
        }
        siteOf_[machine] = noSite;
        taken_[site] = 0;
        return goesOn;
    }

private:
    static std::vector<std::vector<int>> rankedRows(const Matrix<double>& matrix, int size, int sign) {
        std::vector<std::vector<int>> ranked(size);
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < size; ++column) {
                if (column != row) ranked[row].push_back(column);
            }
            std::ranges::sort(ranked[row], {}, [&](int column) { return sign * matrix[row][column]; });
        }
        return ranked;
    }

    /// Infinite if a rule forbids it.
    [[nodiscard]] double costAgainstPlaced(int depth, int machine, int site) const {
        if (problem_.closed[machine][site] != 0) return HUGE_VAL;
        Score score;
        for (std::size_t layer = 0; layer < byFlow_.size(); ++layer) {
            const double* flows = problem_.layers.flows[layer][machine];
            const double* distances = problem_.layers.distances[layer][site];
            for (int placed = 0; placed < depth; ++placed)
                score.cost += flows[order_[placed]] * distances[siteOf_[order_[placed]]];
        }
        for (const int index : problem_.rulesOf[machine]) {
            const ProximityRule& rule = problem_.shop.proximity[index];
            const int other = siteOf_[rule.first + rule.second - machine];
            if (other != noSite)
                score +=
                    rule.first == machine ? problem_.scoreOf(rule, site, other) : problem_.scoreOf(rule, other, site);
        }
        Moves move;
        if (countsMoves_) move.add(problem_.shop, machine, problem_.home[machine], site, 1);
        return score.isLegal() ? score.cost + move.cost : HUGE_VAL;
    }

    /// The heaviest flows over the shortest distances.
    void addLeastAmongUnplaced(std::size_t layer, int depth, const std::vector<int>& open) {
        for (int column = 0; std::cmp_less(column, open.size()); ++column) {
            double* sorted = sortedDistances_[column];
            for (const int other : byDistance_[layer][open[column]]) {
                if (!taken_[other]) *sorted++ = problem_.layers.distances[layer][open[column]][other];
            }
        }
        for (int row = 0; row < problem_.machines - depth; ++row) {
            const int machine = order_[depth + row];
            sortedFlows_.clear();
            for (const int other : byFlow_[layer][machine]) {
                const double flow = problem_.layers.flows[layer][machine][other];
                if (siteOf_[other] == noSite && flow > 0) sortedFlows_.push_back(flow / 2);
            }
            for (int column = 0; std::cmp_less(column, open.size()); ++column) {
                costs_[row][column] +=
                    std::inner_product(sortedFlows_.begin(), sortedFlows_.end(), sortedDistances_[column], 0.0);
            }
        }
    }

    const Problem& problem_;
    bool countsMoves_;
    std::vector<int> order_;
    std::vector<std::vector<std::vector<int>>> byFlow_;  // by layer and machine: the others, heaviest first
    std::vector<std::vector<std::vector<int>>> byDistance_;
    Permutation siteOf_;
    std::vector<char> taken_;
    Matrix<double> costs_;
    Matrix<double> sortedDistances_;
    std::vector<double> sortedFlows_;
    Matching matching_;
};

Proof listAssignments(const Problem& problem, bool countsMoves, const Listing& wanted, const RunControl& control) {
    const std::vector<Brancher::Branch> roots = Brancher(problem, countsMoves).branches(0, 0);
    std::atomic<std::size_t> next = 0;
    std::vector<double> unfinished(control.threads(), HUGE_VAL);
    runSideBySide(control, [&](int worker) {
        Brancher brancher(problem, countsMoves);
        for (std::size_t root = next++; root < roots.size() && roots[root].bound < wanted.ceiling(); root = next++) {
            if (brancher.descend(0, roots[root].site, 0, {}, wanted, control)) continue;
            unfinished[worker] = roots[root].bound;
            return;
        }
    });
    const double bound = std::ranges::min(unfinished);
    return {!std::isfinite(bound), std::isfinite(bound) ? bound : 0};
}

bool offerCheapestSequence(const SearchContext& context, const Permutations& pool,
                           const std::vector<std::vector<PeriodChoice>>& choices, const RunControl& control) {
    const Problem& first = context.problems.front();
    const auto relocation = [&](std::optional<int> from, int to) {
        const Moves moves = movesBetween(first.shop, from ? pool[*from] : first.home, pool[to]);
        return Relocation{moves.cost, moves.count};
    };
    const Sequence best = cheapestSequence(choices, relocation, first.shop.moveLimits, context.best.cost(), control);
    Permutations plan;
    for (const int layout : best.layouts) plan.push_back(pool[layout]);
    if (!plan.empty()) context.offer(plan);
    return best.exhaustive;
}

Proof provePeriods(const SearchContext& context, const RunControl& control) {
    constexpr std::size_t mostListedSites = 12'000'000;
    const Shop& shop = context.problems.front().shop;
    std::vector<double> optima;
    double sum = 0;
    for (const Problem& problem : context.problems) {
        Incumbent<Permutation> best(control.silent());
        const Listing cheapest{[&] { return best.cost(); },
                               [&](const Permutation& found, double cost) { best.offer(found, cost); }};
        if (!listAssignments(problem, false, cheapest, control).complete) return {false, sum};
        if (!best.best()) return {true};
        optima.push_back(best.cost());
        sum += best.cost();
    }
    // Without limits, a period can always take its own best at the price of moving everything there and back.
    double longest = 0;
    for (int site = 0; site < shop.siteCount(); ++site) {
        longest = std::max(longest, *std::max_element(shop.distances[site], shop.distances[site] + shop.siteCount()));
    }
    double movingAll = shop.moveLimits.any() ? HUGE_VAL : 1e-9 * (1 + sum);
    for (const Machine& machine : shop.machines)
        movingAll += machine.moveCost.fixed + machine.moveCost.perUnit * longest;

    Permutations pool;
    std::vector<std::vector<PeriodChoice>> choices(optima.size());
    std::mutex mutex;
    const RunControl listing = control.share(1);
    for (std::size_t period = 0; period < optima.size(); ++period) {
        const double ceiling = optima[period] + std::min(context.best.cost() - sum, 2 * movingAll);
        const auto keep = [&](const Permutation& found, double cost) {
            const std::scoped_lock lock(mutex);
            choices[period].push_back({static_cast<int>(pool.size()), cost});
            pool.push_back(found);
            if (pool.size() * (found.size() + 8) > mostListedSites) listing.finish();
        };
        if (!listAssignments(context.problems[period], false, {[&] { return ceiling; }, keep}, listing).complete)
            return {false, sum};
    }
    return {offerCheapestSequence(context, pool, choices, control), sum};
}

}  // namespace

double gilmoreLawlerBound(const Problem& problem) {
    if (problem.sites > largestBounded) return 0;
    const std::vector<Brancher::Branch> roots = Brancher(problem, true).branches(0, 0);
    return roots.empty() ? 0 : roots.front().bound * (1 - 1e-13);
}

Proof searchExactly(const SearchContext& context, const RunControl& control) {
    const Problem& first = context.problems.front();
    if (first.machines > largestBranched || first.sites > 4 * largestBranched) return {};
    if (context.problems.size() > 1) return provePeriods(context, control);
    return listAssignments(first, true,
                           {[&] { return context.best.cost() * (1 - 1e-12); },
                            [&](const Permutation& found, double) { context.offer({found}); }},
                           control);
}

void sequenceBest(const SearchContext& context, const Permutations& pool, const RunControl& control) {
    std::vector<std::vector<PeriodChoice>> choices;
    for (const Problem& problem : context.problems) {
        std::vector<PeriodChoice>& own = choices.emplace_back();
        for (int layout = 0; std::cmp_less(layout, pool.size()) && !control.interrupted(); ++layout) {
            const Score rules = problem.rulesOn(pool[layout]);
            if (rules.isLegal()) own.push_back({layout, rules.cost + problem.handlingOf(pool[layout])});
        }
    }
    offerCheapestSequence(context, pool, choices, control);
}

}  // namespace shopwright::layout::sites
