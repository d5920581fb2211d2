#include "core/base/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_map>

#include "core/base/numbers.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

struct Spellings {
    Unit unit;
    std::string_view names;  // in lower case, parted by bars
};

constexpr std::array<Spellings, 29> knownUnits{{
    {{Dimension::Length, 0.001}, "mm|millimetre|millimetres|millimeter|millimeters|millimètre|millimètres"},
    {{Dimension::Length, 0.01}, "cm|centimetre|centimetres|centimeter|centimeters|centimètre|centimètres|zentimeter"},
    {{Dimension::Length, 0.1}, "dm"},
    {{Dimension::Length, 1}, "m|metre|metres|meter|meters|mètre|mètres"},
    {{Dimension::Length, 1000}, "km|kilometre|kilometres|kilometer|kilometers"},
    {{Dimension::Length, 0.0254}, "in|inch|inches|\"|zoll|pouce|pouces"},
    {{Dimension::Length, metresInFoot}, "ft|foot|feet|'|pied|pieds"},
    {{Dimension::Length, 3 * metresInFoot}, "yd|yard|yards"},
    {{Dimension::Area, 1e-6}, "mm²|mm2"},
    {{Dimension::Area, 1e-4}, "cm²|cm2"},
    {{Dimension::Area, 0.0254 * 0.0254}, "in²|in2|sq in|square inches"},
    {{Dimension::Area, 1}, "m²|m2|m^2|sqm|sq m|sq. m|sq.m|qm|square metres|square meters|mètres carrés|quadratmeter"},
    {{Dimension::Area, metresInFoot* metresInFoot}, "ft²|ft2|ft^2|sqft|sq ft|sq. ft|sq.ft|sf|square feet"},
    {{Dimension::Time, 0.001}, "ms|msec|milliseconds"},
    {{Dimension::Time, 0.036}, "tmu"},
    {{Dimension::Time, 0.6}, "cmin|centiminutes"},
    {{Dimension::Time, 1}, "s|sec|secs|second|seconds|seconde|secondes|sek|sekunde|sekunden"},
    {{Dimension::Time, 60}, "min|mins|mn|minute|minutes|minuten"},
    {{Dimension::Time, 3600}, "h|hr|hrs|hour|hours|heure|heures|std|stunde|stunden"},
    {{Dimension::Time, 86'400}, "day|days|jour|jours|tag|tage"},
    {{Dimension::Time, 604'800}, "week|weeks|wk|wks|semaine|semaines|woche|wochen"},
    {{Dimension::Speed, 1}, "m/s|m/sec"},
    {{Dimension::Speed, 0.001}, "mm/s|mm/sec"},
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
    static const auto bySpelling = [] {
        std::unordered_map<std::string_view, Unit> units;
        for (const Spellings& known : knownUnits) {
            for (const std::string_view spelling : split(known.names, '|')) units.emplace(spelling, known.unit);
        }
        return units;
    }();
    const auto found = bySpelling.find(lower);
    return found == bySpelling.end() ? std::nullopt : std::optional(found->second);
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
