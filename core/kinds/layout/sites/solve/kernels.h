#pragma once

#include <cstdint>
#include <type_traits>

#include "core/algorithms/matrix.h"

/// The inner loops of the searches, compiled for each width of vector instructions. Lists are padded like the rows of
/// a `Matrix`. Whole numbers wrap round, so that only the results need to fit.
namespace shopwright::layout::sites {

/// The type in which sums and products of `Number` are formed.
template <class Number>
using Wrapping = std::conditional_t<std::is_integral_v<Number>, std::uint32_t, double>;

/// costs[row][column] += flows[row] * distances[column], for the first `rows` rows.
void addProducts(Matrix<std::int32_t>& costs, int rows, const std::int32_t* flows, const std::int32_t* distances);
void addProducts(Matrix<double>& costs, int rows, const double* flows, const double* distances);

/// The update of Taillard (1991): changes[row][column] += (flows[row] - flows[column]) * (distances[column] -
/// distances[row]), from the block of columns that holds the diagonal on.
void updateChanges(Matrix<std::int32_t>& changes, const std::int32_t* flows, const std::int32_t* distances);
void updateChanges(Matrix<double>& changes, const double* flows, const double* distances);

struct Swap {
    int first = -1;
    int second = -1;
};

/// The swap with the least change among those whose ban ends before `now`, or whose change is below `record`.
[[nodiscard]] Swap bestSwap(const Matrix<std::int32_t>& changes, const Matrix<std::int32_t>& bans, int now,
                            std::int32_t record);
[[nodiscard]] Swap bestSwap(const Matrix<double>& changes, const Matrix<std::int32_t>& bans, int now, double record);

}  // namespace shopwright::layout::sites
