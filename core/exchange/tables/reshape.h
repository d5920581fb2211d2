#pragma once

#include <optional>

#include "core/exchange/tables/grid.h"
#include "core/study/form.h"

namespace shopwright {

/// A grid laid out as a table expects it.
struct Reshaped {
    Grid grid;
    std::vector<std::size_t> sourceRows;  // for each row, where it came from, counting from 1
    std::string how;                      // for the user; empty if nothing was changed
};

/// Recognises the other ways in which people lay out a table: a list of trips as a from-to matrix and the
/// reverse, and routes as one row a step or one column a step. Throws `InputError` where such a form is faulty.
[[nodiscard]] Reshaped reshapeFor(const Table& table, Grid grid);

}  // namespace shopwright
