#pragma once

#include "core/kinds/line/solve/search/greedy.h"
#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

/// Search over states of the part, a station at a time (Guschinskaya 2007, 5.2.5 and algorithm 6.1), keeping only
/// the most promising states. A pass that had to drop nothing is a proof.
class BeamSearch {
public:
    /// `problem` is that of the incumbent, or its reverse.
    BeamSearch(const Problem& problem, const Bounds& bounds, IncumbentAndBounds& incumbent);

    /// As wide as fits the memory, and can be freed in a moment.
    [[nodiscard]] int widest() const;
    void pass(int width, Random& random, const RunControl& control);

private:
    const Problem& problem_;
    const Bounds& bounds_;
    IncumbentAndBounds& incumbent_;
    GreedyLoading greedy_;
    std::vector<double> share_;  // each task's part of the whole work; they sum to 1
};

}  // namespace shopwright::line
