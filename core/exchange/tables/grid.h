#pragma once

#include <string>
#include <vector>

#include "core/base/json.h"

namespace shopwright {

/// A sheet of a workbook, a CSV file or a pasted block: rows of texts, and of numbers where the source has them.
struct Grid {
    std::string name;
    std::vector<std::vector<Json>> rows;  // ragged; an empty cell is null
};

inline constexpr std::size_t mostGridCells = 8'000'000;

}  // namespace shopwright
