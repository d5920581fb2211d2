#pragma once

#include <span>

#include "core/kinds/layout/sites/solve/problem.h"
#include "core/search/incumbent.h"

namespace shopwright::layout::sites {

/// A permutation for each problem of a search.
using Permutations = std::vector<Permutation>;

/// What a search is for: one problem, or one for each period, with moves counted between them and from the first
/// one's home. Every machine must be able to have a site. A search offers what is legal, and ends at the bound.
struct SearchContext {
    std::span<const Problem> problems;
    Incumbent<Permutations>& best;
    double bound = 0;

    [[nodiscard]] bool isOver() const { return meetsBound(best.cost(), bound); }
    [[nodiscard]] Score scoreOf(const Permutations& plan) const;
    void offer(const Permutations& plan) const;
    void show(const RunControl& control, const Permutations& plan, double cost,
              std::optional<double> temperature) const;
};

/// These two are for one problem.
void searchByTabu(const SearchContext& context, const RunControl& control);
/// After Benlic and Hao (2015), with short tabu runs in place of their breakout search and annealed founders.
void searchByBreeding(const SearchContext& context, const RunControl& control);

/// One run of annealing from a random start, for one problem; nothing if the run ends before it has begun.
[[nodiscard]] std::optional<Permutation> annealOnce(const SearchContext& context, double moves, Random& random,
                                                    const RunControl& control);
/// Annealing with restarts, some from the best plan so far. A move swaps two machines over a run of periods.
void searchByAnnealing(const SearchContext& context, const RunControl& control);
/// One run of the same moves under the schedule of Souilah (1994).
void searchAsSouilah(const SearchContext& context, const RunControl& control);

}  // namespace shopwright::layout::sites
