#include "core/base/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "core/base/wording.h"

namespace shopwright {
namespace {

char otherMark(char mark) {
    return mark == '.' ? ',' : '.';
}

std::string withPlainSigns(std::string_view text) {
    std::string plain(trimmed(text));
    const auto replace = [&plain](std::string_view from, std::string_view to) {
        for (std::size_t at = plain.find(from); at != std::string::npos; at = plain.find(from, at)) {
            plain.replace(at, from.size(), to);
        }
    };
    for (const std::string_view separator : {"\u00A0", "\u202F", "\u2009", "\u2019", "'"}) replace(separator, " ");
    replace("\u2212", "-");
    return plain;
}

/// The digits before the decimal mark, without their separators, provided that those stand at thousands.
std::optional<std::string> ungrouped(std::string_view whole, char groupMark) {
    const auto groups = split(whole, whole.find(' ') != std::string_view::npos ? ' ' : groupMark);
    if (groups.size() == 1) return std::string(whole);
    if (groups[0].empty() || groups[0].size() > 3 || groups[0].starts_with('0')) return std::nullopt;
    std::string digits(groups[0]);
    for (std::size_t index = 1; index < groups.size(); ++index) {
        const bool lakh = groups[index].size() == 2 && index + 1 < groups.size() && groupMark == ',';
        if (groups[index].size() != 3 && !lakh) return std::nullopt;
        digits += groups[index];
    }
    return digits;
}

/// The value if the text is well formed under exactly this decimal mark.
std::optional<double> parseStrictly(std::string_view original, char decimalMark) {
    constexpr std::size_t longestNumber = 400;
    if (original.size() > longestNumber) return std::nullopt;
    if (std::uint32_t whole = 0; !original.empty()) {
        const auto [last, error] = std::from_chars(original.data(), original.data() + original.size(), whole);
        if (error == std::errc() && last == original.data() + original.size()) return whole;
    }
    const std::string plain = withPlainSigns(original);
    std::string_view text = plain;
    const bool percent = text.ends_with('%');
    if (percent) text = trimmed(text.substr(0, text.size() - 1));
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);

    const std::size_t mark = std::min(text.find(decimalMark), text.size());
    auto digits = ungrouped(text.substr(0, mark), otherMark(decimalMark));
    if (!digits || digits->starts_with('-')) return std::nullopt;
    if (mark < text.size()) digits->append(".").append(text.substr(mark + 1));
    if (decimalMark == ',' && std::ranges::count(*digits, '.') > (mark < text.size() ? 1 : 0)) return std::nullopt;

    double value = 0;
    const char* end = digits->data() + digits->size();
    const auto [last, error] = std::from_chars(digits->data(), end, value);
    if (error != std::errc() || last != end || !std::isfinite(value)) return std::nullopt;
    return (negative ? -value : value) / (percent ? 100 : 1);
}

}  // namespace

std::optional<double> parseNumber(std::string_view text, char decimalMark) {
    const auto value = parseStrictly(text, decimalMark);
    return value ? value : parseStrictly(text, otherMark(decimalMark));
}

std::optional<double> parseDuration(std::string_view text, char decimalMark) {
    const auto parts = split(text, ':');
    if (parts.size() > 3) return std::nullopt;
    double seconds = 0;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const auto part = parseNumber(parts[index], decimalMark);
        if (!part || (parts.size() > 1 && std::signbit(*part)) || (index > 0 && *part >= 60)) return std::nullopt;
        seconds = 60 * seconds + *part;
    }
    return seconds;
}

std::optional<char> provenDecimalMark(std::string_view text) {
    const bool withPoint = parseStrictly(text, '.').has_value();
    if (withPoint == parseStrictly(text, ',').has_value()) return std::nullopt;
    return withPoint ? '.' : ',';
}

bool isAmbiguousNumber(std::string_view text) {
    return parseNumber(text, '.') != parseNumber(text, ',');
}

std::string exactText(double number, char decimalMark) {
    std::string text = fmt::to_string(number + 0.0);
    std::ranges::replace(text, '.', decimalMark);
    return text;
}

std::string groupedText(double number, int decimals, const NumberMarks& marks) {
    std::string digits = fmt::format("{:.{}f}", std::abs(number), decimals);
    if (decimals > 0) digits.erase(digits.find_last_not_of('0') + 1);
    const std::size_t point = std::min(digits.find('.'), digits.size());
    std::string text = digits.substr(0, point);
    for (std::size_t end = point; end > 3; end -= 3) text.insert(end - 3, marks.group);
    if (point + 1 < digits.size()) text += marks.decimal + digits.substr(point + 1);
    return number < 0 && text != "0" ? "-" + text : text;
}

}  // namespace shopwright
