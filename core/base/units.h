#pragma once

#include <optional>
#include <string_view>

namespace shopwright {

enum class Dimension { Length, Area, Time, Speed };

struct Unit {
    Dimension dimension = Dimension::Length;
    double size = 1;  // in metres, square metres, seconds, or metres a second
};

inline constexpr double metresInFoot = 0.3048;

/// By any of its usual spellings, in any case: `mm`, `Inches`, `m²`, `secs`, `km/h`.
[[nodiscard]] std::optional<Unit> unitNamed(std::string_view name);

/// A number followed by a unit of `wanted`'s dimension, such as `8500 mm`, as a number of `wanted`.
[[nodiscard]] std::optional<double> parseQuantity(std::string_view text, Unit wanted, char decimalMark);

/// Without the last digits, which a change of unit leaves wrong: 8.2, not 8.200000000000001.
[[nodiscard]] double withoutRoundingNoise(double number);

}  // namespace shopwright
