#pragma once

#include <optional>

#include "core/base/json.h"

namespace shopwright::line {

/// What a study holds as it is typed, without planning its part. These take any data.

struct TypedCounts {
    std::size_t operations = 0;
    std::size_t features = 0;
    std::size_t precedenceRules = 0;
};
[[nodiscard]] TypedCounts typedCountsOf(const Json& study);

/// In millimetres.
struct PlaneSize {
    std::optional<double> length;
    std::optional<double> width;
};
[[nodiscard]] PlaneSize sizeOfPlane(const Json& study, const std::string& feature);

[[nodiscard]] bool usesBuiltInCuttingData(const Json& study);

}  // namespace shopwright::line
