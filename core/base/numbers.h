#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shopwright {

/// Reads a number as people write it: `1234.5`, `1,234.5`, `1.234,5`, `1 234,5`, `1'234.5`, `1.2e3`, `12 %`.
/// Only a form such as `1,234` can be read in two ways; there, `decimalMark` decides.
[[nodiscard]] std::optional<double> parseNumber(std::string_view text, char decimalMark);

/// Seconds, from `90`, `1:30` or `1:00:00`.
[[nodiscard]] std::optional<double> parseDuration(std::string_view text, char decimalMark);

/// The decimal mark that the form of a number proves, if any: `1,5` and `1.234.567` both prove the comma.
[[nodiscard]] std::optional<char> provenDecimalMark(std::string_view text);
/// Whether the value depends on the decimal mark.
[[nodiscard]] bool isAmbiguousNumber(std::string_view text);

/// The fewest digits that read back exactly, without thousands separators.
[[nodiscard]] std::string exactText(double number, char decimalMark);

struct NumberMarks {
    std::string decimal = ".";
    std::string group = ",";
};
/// For people: `21,368` or `1,807.4`, with at most `decimals` decimals and no trailing zeros.
[[nodiscard]] std::string groupedText(double number, int decimals, const NumberMarks& marks = {});

}  // namespace shopwright
