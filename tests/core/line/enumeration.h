#pragma once

#include "core/base/json.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

struct Enumerated {
    std::optional<double> cost;
    std::int64_t optima = 0;
    Line line;  // one of them
};

/// Tries every line, asking only the checker what is legal. For up to about seven operations.
[[nodiscard]] Enumerated enumerateLines(const LineStudy& study);

/// A small study with a little of everything, often without a solution. The five machines take turns by seed.
[[nodiscard]] Json wildStudy(int operations, std::uint64_t seed);
/// Simple line balancing, with whole, decimal or irrational times by turns.
[[nodiscard]] Json wildBalancing(int operations, std::uint64_t seed);

/// The usual number of seeds, times SHOPWRIGHT_THOROUGH if that is set.
[[nodiscard]] std::uint64_t seedCount(int usual);

}  // namespace shopwright::line
