#pragma once

#include <variant>

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// A proof, found without search, that no line exists.
struct Contradiction {
    enum class Cause {
        TooSlow,          // `operations` must share a block, or are one; it takes `time`
        FeedsClash,       // they must share a block
        NoHeadType,       // they must share a block, or are one
        TooManySpindles,  // they must share a block
        ApartInBlock,     // they must share a block, and must not
        ApartInStep,
        ApartInStation,
    };
    Cause cause = Cause::TooSlow;
    std::vector<int> operations;
    double time = 0;
};

/// The run ended first.
struct OutOfTime {};

using NormalForm = std::variant<Problem, Contradiction, OutOfTime>;

/// Merges what must share a block and adds the constraints that the others imply (Guschinskaya 2007, chapters 2
/// and 4). Every legal line is kept.
[[nodiscard]] NormalForm normalForm(const LineStudy& study, const RunControl& control);
/// The normal form of a problem with further sets that must each share a block.
[[nodiscard]] NormalForm withMerged(const Problem& problem, TaskSets sameBlock, const RunControl& control);

}  // namespace shopwright::line
