#pragma once

#include <algorithm>
#include <cstddef>

namespace shopwright {

/// Iterative widening of a beam search (Zhang 1998): each pass is `growth` times as wide as the last, so the narrow
/// passes give early answers at a fraction of the last one's cost.
struct BeamWidths {
    std::size_t first = 1;
    std::size_t growth = 2;
    std::size_t widest = 1 << 24;

    /// Passes count from 0.
    [[nodiscard]] constexpr std::size_t at(int pass) const {
        std::size_t width = first;
        for (; pass > 0 && width < widest; --pass) width *= growth;
        return std::min(width, widest);
    }
    /// Up to the first that is as wide as can be.
    [[nodiscard]] constexpr int passes() const {
        int last = 0;
        while (at(last) < widest) ++last;
        return last + 1;
    }
};

}  // namespace shopwright
