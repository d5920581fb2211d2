#include "core/kinds/layout/sites/solve/kernels.h"

#include <array>
#include <limits>

#include "core/platform/vectorised.h"

namespace shopwright::layout::sites {
namespace {

constexpr int lanes = Matrix<double>::lanes;

template <class Number>
[[gnu::always_inline]] inline void addProductsOf(Matrix<Number>& costs, int rows, const Number* __restrict flows,
                                                 const Number* __restrict distances) {
    using Sum = Wrapping<Number>;
    const int stride = costs.stride();
    Number* __restrict own = costs[0];
    for (int row = 0; row < rows; ++row, own += stride) {
        const auto flow = static_cast<Sum>(flows[row]);
        if (flow == 0) continue;
        for (int block = 0; block < stride; block += lanes) {
#pragma GCC unroll 1
            for (int lane = 0; lane < lanes; ++lane) {
                const std::ptrdiff_t column = std::ptrdiff_t{block} + lane;
                own[column] =
                    static_cast<Number>(static_cast<Sum>(own[column]) + flow * static_cast<Sum>(distances[column]));
            }
        }
    }
}

template <class Number>
[[gnu::always_inline]] inline void updateChangesOf(Matrix<Number>& changes, const Number* __restrict flows,
                                                   const Number* __restrict distances) {
    using Sum = Wrapping<Number>;
    const int stride = changes.stride();
    const int rows = changes.rows();
    Number* __restrict own = changes[0];
    for (int row = 0; row < rows; ++row, own += stride) {
        const auto flow = static_cast<Sum>(flows[row]);
        const auto distance = static_cast<Sum>(distances[row]);
        for (int block = row / lanes * lanes; block < stride; block += lanes) {
#pragma GCC unroll 1
            for (int lane = 0; lane < lanes; ++lane) {
                const std::ptrdiff_t column = std::ptrdiff_t{block} + lane;
                own[column] = static_cast<Number>(static_cast<Sum>(own[column]) +
                                                  (flow - static_cast<Sum>(flows[column])) *
                                                      (static_cast<Sum>(distances[column]) - distance));
            }
        }
    }
}

/// Each lane keeps its own best, so that nothing crosses lanes until the end.
template <class Number>
[[gnu::always_inline]] inline Swap bestSwapOf(const Matrix<Number>& changes, const Matrix<std::int32_t>& bans, int now,
                                              Number record) {
    constexpr Number none = std::numeric_limits<Number>::max();
    const int stride = changes.stride();
    const int columns = changes.columns();
    alignas(64) std::array<Number, lanes> least;
    alignas(64) std::array<int, lanes> where{};
    least.fill(none);
    for (int row = 0; row < changes.rows(); ++row) {
        for (int block = row / lanes * lanes; block < stride; block += lanes) {
            const Number* own = changes[row] + block;
            const std::int32_t* ends = bans[row] + block;
            const int place = row * stride + block;
#pragma GCC unroll 1
            for (int lane = 0; lane < lanes; ++lane) {
                const Number change = own[lane];
                const bool better =
                    ((ends[lane] < now) | (change < record)) & (lane < columns - block) & (change < least[lane]);
                least[lane] = better ? change : least[lane];
                where[lane] = better ? place : where[lane];
            }
        }
    }
    int best = 0;
    for (int lane = 1; lane < lanes; ++lane) best = least[lane] < least[best] ? lane : best;
    return least[best] == none ? Swap{} : Swap{where[best] / stride, where[best] % stride + best};
}

}  // namespace

SHOPWRIGHT_VECTORISED void addProducts(Matrix<std::int32_t>& costs, int rows, const std::int32_t* flows,
                                       const std::int32_t* distances) {
    addProductsOf(costs, rows, flows, distances);
}

SHOPWRIGHT_VECTORISED void addProducts(Matrix<double>& costs, int rows, const double* flows, const double* distances) {
    addProductsOf(costs, rows, flows, distances);
}

SHOPWRIGHT_VECTORISED void updateChanges(Matrix<std::int32_t>& changes, const std::int32_t* flows,
                                         const std::int32_t* distances) {
    updateChangesOf(changes, flows, distances);
}

SHOPWRIGHT_VECTORISED void updateChanges(Matrix<double>& changes, const double* flows, const double* distances) {
    updateChangesOf(changes, flows, distances);
}

SHOPWRIGHT_VECTORISED Swap bestSwap(const Matrix<std::int32_t>& changes, const Matrix<std::int32_t>& bans, int now,
                                    std::int32_t record) {
    return bestSwapOf(changes, bans, now, record);
}

SHOPWRIGHT_VECTORISED Swap bestSwap(const Matrix<double>& changes, const Matrix<std::int32_t>& bans, int now,
                                    double record) {
    return bestSwapOf(changes, bans, now, record);
}

}  // namespace shopwright::layout::sites
