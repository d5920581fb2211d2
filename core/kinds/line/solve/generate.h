#pragma once

#include "core/base/json.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

struct RandomRecipe {
    int operations = 25;
    double orderStrength = 0.25;  // the share of all pairs that the precedence orders
    int blockExclusions = 25;
    int stationExclusions = 8;
    int stationInclusions = 2;
    Machine machine = Machine::Transfer;
    Activation activation = Activation::Sequential;  // of a transfer line
    int operationsPerBlock = 7;                      // on average, in the hidden line
};

/// A study drawn around a hidden legal line, so that it has a solution. A seed always gives the same study.
[[nodiscard]] Json randomStudy(const RandomRecipe& recipe, std::uint64_t seed);

/// A study of a part with so many random features, on a sequential transfer line.
[[nodiscard]] Json featureStudy(int features, std::uint64_t seed);

}  // namespace shopwright::line
