#pragma once

#include <cstdint>

#include "core/kinds/layout/sites/model/model.h"
#include "core/kinds/layout/solve/restarts.h"

namespace shopwright::layout::sites {

/// The site of each machine, followed by the empty sites, which count as machines without flows.
using Permutation = std::vector<int>;

/// Flows and distances such that handling is half the sum, over layers and ordered pairs, of flow times distance.
/// If either matrix is symmetric one layer does; otherwise the second is the first transposed.
template <class Number>
struct Layers {
    std::vector<Matrix<Number>> flows;
    std::vector<Matrix<Number>> distances;
    Matrix<Number> pairFlows;   // summed over the layers
    Matrix<Number> roundTrips;  // a layer's distance there and back
};

/// The search for one assignment that serves a run of stages.
struct Problem {
    /// For the stages from `first` up to, but not including, `last`. If `countsMoves`, from the machines' `at`.
    Problem(const Shop& studied, std::size_t first, std::size_t last, bool countsMoves);

    const Shop& shop;
    int machines;
    int sites;
    Layers<double> layers;
    Matrix<std::uint8_t> closed;  // the sites that a machine may not take, by pins or by its own list
    bool anyClosed = false;
    std::vector<std::vector<int>> rulesOf;  // by machine, empty sites included
    double softPrice = 0;
    double usualDistance = 1;
    Assignment home;  // empty if moving is free and unlimited

    /// Only handling counts, and every swap is allowed.
    [[nodiscard]] bool isPlain() const { return !anyClosed && home.empty() && shop.proximity.empty(); }
    [[nodiscard]] bool allowsSwap(const Permutation& now, int first, int second) const {
        return !anyClosed || (closed[first][now[second]] == 0 && closed[second][now[first]] == 0);
    }
    [[nodiscard]] Score scoreOf(const ProximityRule& rule, int firstSite, int secondSite) const {
        return scoreOfRule(rule, shop.distances[firstSite][secondSite], softPrice, usualDistance);
    }
    [[nodiscard]] Score rulesOn(const Permutation& now) const;
    [[nodiscard]] Score ruleChange(const Permutation& now, int first, int second) const;
    [[nodiscard]] double handlingOf(const Permutation& now) const;
    /// With the moves from `home` and their limits.
    [[nodiscard]] Score scoreOf(const Permutation& now) const;

    /// The layers in 32 bits, if they are whole numbers and no change of cost can overflow.
    [[nodiscard]] std::optional<Layers<std::int32_t>> wholeLayers() const;
};

/// The moves of one change of layout.
struct Moves {
    double cost = 0;
    int count = 0;

    void add(const Shop& shop, int machine, int from, int to, int sign) {
        if (machine >= shop.machineCount() || from == noSite || from == to) return;
        const MoveCost& price = shop.machines[machine].moveCost;
        cost += sign * (price.fixed + price.perUnit * shop.distances[from][to]);
        count += sign;
    }
    [[nodiscard]] double overCount(const MoveLimits& limits) const {
        return 0.5 * std::max(0, count - limits.mostMoves.value_or(count));
    }
    /// For the moves of all changes together.
    [[nodiscard]] double overBudget(const MoveLimits& limits) const {
        if (!limits.budget || count == 0 ||
            cost <= *limits.budget + 0.5 * ruleTolerance * std::max(1.0, *limits.budget))
            return 0;
        return 0.25 + 0.5 * count * (cost - *limits.budget) / cost;
    }
    [[nodiscard]] Score score(const MoveLimits& limits) const { return {cost, overCount(limits) + overBudget(limits)}; }
};

/// `from` may be empty, or have machines without a site.
[[nodiscard]] Moves movesBetween(const Shop& shop, const Assignment& from, const Permutation& to);

struct Completion {
    std::optional<Permutation> permutation;
    std::vector<int> crowded;  // if there is none: machines that have fewer sites open to them than they are
};

/// Keeps the wanted sites that are open and not taken, as far as it can, and fills the rest at random.
[[nodiscard]] Completion complete(const Problem& problem, const Assignment& wanted, Random& random);

}  // namespace shopwright::layout::sites
