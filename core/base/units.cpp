#include "core/base/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/base/numbers.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

struct Spellings {
    Unit unit;
    std::string_view names;  // in lower case, parted by bars
};

constexpr std::array<Spellings, 21> knownUnits{{
    {{Dimension::Length, 0.001}, "mm|millimetre|millimetres|millimeter|millimeters|millimètre|millimètres"},
    {{Dimension::Length, 0.01}, "cm|centimetre|centimetres|centimeter|centimeters|centimètre|centimètres|zentimeter"},
    {{Dimension::Length, 1}, "m|metre|metres|meter|meters|mètre|mètres"},
    {{Dimension::Length, 1000}, "km|kilometre|kilometres|kilometer|kilometers"},
    {{Dimension::Length, 0.0254}, "in|inch|inches|\"|zoll|pouce|pouces"},
    {{Dimension::Length, metresInFoot}, "ft|foot|feet|'|pied|pieds"},
    {{Dimension::Length, 3 * metresInFoot}, "yd|yard|yards"},
    {{Dimension::Area, 1e-6}, "mm²|mm2"},
    {{Dimension::Area, 1}, "m²|m2|m^2|sqm|sq m|qm|square metres|square meters"},
    {{Dimension::Area, metresInFoot* metresInFoot}, "ft²|ft2|ft^2|sqft|sq ft|sf|square feet"},
    {{Dimension::Time, 0.001}, "ms"},
    {{Dimension::Time, 1}, "s|sec|secs|second|seconds|seconde|secondes|sek|sekunde|sekunden"},
    {{Dimension::Time, 60}, "min|mins|mn|minute|minutes|minuten"},
    {{Dimension::Time, 3600}, "h|hr|hrs|hour|hours|heure|heures|std|stunde|stunden"},
    {{Dimension::Speed, 1}, "m/s"},
    {{Dimension::Speed, 1.0 / 60}, "m/min"},
    {{Dimension::Speed, 0.001 / 60}, "mm/min"},
    {{Dimension::Speed, 1 / 3.6}, "km/h|kph"},
    {{Dimension::Speed, metresInFoot}, "ft/s"},
    {{Dimension::Speed, metresInFoot / 60}, "ft/min|fpm"},
    {{Dimension::Speed, 5280 * metresInFoot / 3600}, "mph"},
}};

}  // namespace

std::optional<Unit> unitNamed(std::string_view name) {
    std::string lower = lowercase(trimmed(name));
    if (lower.ends_with('.')) lower.pop_back();
    for (const Spellings& known : knownUnits) {
        if (std::ranges::count(split(known.names, '|'), lower) > 0) return known.unit;
    }
    return std::nullopt;
}

std::optional<double> parseQuantity(std::string_view text, Unit wanted, char decimalMark) {
    const std::size_t unitStart = text.find_first_not_of("0123456789+-., ");
    if (unitStart == std::string_view::npos) return std::nullopt;
    const auto number = parseNumber(text.substr(0, unitStart), decimalMark);
    const auto unit = unitNamed(text.substr(unitStart));
    if (!number || !unit || unit->dimension != wanted.dimension) return std::nullopt;
    return withoutRoundingNoise(*number * unit->size / wanted.size);
}

double withoutRoundingNoise(double number) {
    const std::string text = fmt::format("{:.13g}", number);
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

}  // namespace shopwright
