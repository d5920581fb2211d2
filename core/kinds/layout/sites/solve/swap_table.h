#pragma once

#include "core/kinds/layout/sites/solve/kernels.h"
#include "core/kinds/layout/sites/solve/problem.h"

namespace shopwright::layout::sites {

/// What each machine's flows would cost on each site, the others staying where they are. It prices a swap in
/// constant time, and follows one with a row for each machine that trades with the two.
template <class Number>
class SwapTable {
public:
    SwapTable(const Layers<Number>& layers, int machines)
        : layers_(layers),
          machines_(machines),
          sites_(layers.pairFlows.rows()),
          costs_(sites_, sites_),
          flowSteps_(2, sites_),
          distanceSteps_(2, sites_) {}

    /// False if the run ended first.
    [[nodiscard]] bool load(const Permutation& permutation, const RunControl& control) {
        now_ = permutation;
        costs_.fill(0);
        for (int machine = 0; machine < machines_; ++machine) {
            for (std::size_t layer = 0; layer < layers_.flows.size(); ++layer) {
                addProducts(costs_, machines_, layers_.flows[layer][machine], layers_.distances[layer][now_[machine]]);
            }
            if (machines_ > 200 && machine % 8 == 0 && control.shouldStop()) return false;
        }
        return true;
    }

    [[nodiscard]] const Permutation& now() const { return now_; }

    /// Of the handling.
    [[nodiscard]] Number change(int first, int second) const {
        const int here = now_[first];
        const int there = now_[second];
        const auto sum = [](Number value) { return static_cast<Wrapping<Number>>(value); };
        return static_cast<Number>(sum(costs_[first][there]) - sum(costs_[first][here]) + sum(costs_[second][here]) -
                                   sum(costs_[second][there]) +
                                   sum(layers_.pairFlows[first][second]) * sum(layers_.roundTrips[here][there]));
    }

    void swap(int first, int second) {
        for (int layer = 0; layer < layerCount(); ++layer) {
            subtract(layers_.flows[layer][first], layers_.flows[layer][second], flowSteps_[layer]);
            subtract(layers_.distances[layer][now_[second]], layers_.distances[layer][now_[first]],
                     distanceSteps_[layer]);
            addProducts(costs_, machines_, flowSteps_[layer], distanceSteps_[layer]);
        }
        std::swap(now_[first], now_[second]);
    }

    /// The last swap added their product to the table: flows by machine, distances by site.
    [[nodiscard]] int layerCount() const { return static_cast<int>(layers_.flows.size()); }
    [[nodiscard]] const Number* flowSteps(int layer) const { return flowSteps_[layer]; }
    [[nodiscard]] const Number* distanceSteps(int layer) const { return distanceSteps_[layer]; }

private:
    void subtract(const Number* __restrict from, const Number* __restrict taken, Number* __restrict into) const {
        const int count = costs_.stride();
        for (int index = 0; index < count; ++index) into[index] = from[index] - taken[index];
    }

    const Layers<Number>& layers_;
    int machines_;
    int sites_;
    Permutation now_;
    Matrix<Number> costs_;
    Matrix<Number> flowSteps_;
    Matrix<Number> distanceSteps_;
};

}  // namespace shopwright::layout::sites
