#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// In squares. The parts sum to the hall within its outline; where two overlap, the earlier counts.
struct AreaBalance {
    double cells = 0;  // at their true sizes
    double blocked = 0;
    double columns = 0;
    double aisles = 0;
    double free = 0;
    [[nodiscard]] double whole() const { return cells + blocked + columns + aisles + free; }
};

[[nodiscard]] AreaBalance areaBalanceOf(const Floor& floor, const Layout& layout);

}  // namespace shopwright::layout::floor
