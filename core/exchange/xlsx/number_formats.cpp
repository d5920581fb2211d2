#include "core/exchange/xlsx/number_formats.h"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "core/base/numbers.h"
#include "core/base/units.h"
#include "core/base/wording.h"
#include "core/exchange/tables/grid.h"

namespace shopwright::xlsx {
namespace {

using enum NumberFormat::Sort;

/// With a point, and never with three decimals, which could be taken for thousands.
std::string plainNumberText(double number) {
    const std::string text = exactText(withoutRoundingNoise(number), '.');
    return isAmbiguousNumber(text) ? text + '0' : text;
}

}  // namespace

NumberFormat formatOfCode(std::string_view code) {
    // The first section, without its colours and locale, and its literals apart.
    std::string bare;
    std::string literals;
    for (std::size_t index = 0; index < code.size() && code[index] != ';'; ++index) {
        if (code[index] == '"' || code[index] == '[') {
            const std::size_t end = std::min(code.find(code[index] == '"' ? '"' : ']', index + 1), code.size());
            const std::string_view inner = code.substr(index + 1, end - index - 1);
            if (code[index] == '"') literals += inner;
            if (code[index] == '[' && inner.find_first_not_of("hmsHMS") == std::string_view::npos)
                bare += '[' + lowercase(inner);
            index = end;
        } else if (code[index] == '\\' || code[index] == '_' || code[index] == '*') {
            if (code[index++] == '\\') literals += code.substr(index, 1);
        } else {
            bare += lowercase(code.substr(index, 1));
        }
    }
    const auto has = [&bare](std::string_view letters) { return bare.find_first_of(letters) != std::string::npos; };
    if (bare.starts_with("general") || !has("dhmsy")) {
        if (has("%")) return {Percent};
        if (unitNamed(literals)) return {.unit = std::string(trimmed(literals))};
        const bool padded = bare.size() > 1 && bare.size() < 30 && bare.find_first_not_of('0') == std::string::npos;
        return {padded ? Padded : Plain, bare.size()};
    }
    if (has("yd") || !has("hs[")) return {Date};
    if (!has("h") || !has("m")) return {Elapsed};
    return {!has("s") ? HoursMinutes : has("a") ? TimeOfDay : Clock};
}

NumberFormat builtInFormat(int id) {
    if (id == 9 || id == 10) return {Percent};
    if (id == 18 || id == 20 || id == 32) return {HoursMinutes};
    if (id == 19) return {TimeOfDay};
    if (id == 21 || id == 33 || id == 46) return {Clock};
    if (id == 45 || id == 47) return {Elapsed};
    // From 27 on, the dates of East Asian versions.
    return {(id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Date : Plain};
}

Json asShown(double value, const NumberFormat& format, bool datesFrom1904) {
    if (format.sort == Percent) return plainNumberText(100 * value) + '%';
    if (format.sort == Plain && !format.unit.empty()) return plainNumberText(value) + ' ' + format.unit;
    if (format.sort == Plain || value < 0 || value > 3e6) return value;
    if (format.sort == Padded)
        return value == std::floor(value) ? Json(fmt::format("{:0{}.0f}", value, format.digits)) : Json(value);
    if (format.sort == Date) {
        const std::chrono::year_month_day date(
            std::chrono::sys_days(std::chrono::days(static_cast<int>(value) - (datesFrom1904 ? 24107 : 25569))));
        return faultyCell(fmt::format("the date {}-{:02}-{:02}", static_cast<int>(date.year()),
                                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day())));
    }
    const std::int64_t milliseconds = std::llround(value * 86'400'000);
    const std::int64_t minutes = milliseconds / 60'000;
    if (format.sort == Elapsed) return plainNumberText(static_cast<double>(milliseconds) / 1000) + " s";
    if (format.sort == HoursMinutes && milliseconds % 60'000 == 0)
        return fmt::format("{}:{:02}", minutes / 60, minutes % 60);
    const std::string_view half = format.sort != TimeOfDay || minutes >= 1440 ? "" : minutes < 720 ? " AM" : " PM";
    return fmt::format("{}:{:02}:{:02g}{}", minutes / 60, minutes % 60,
                       static_cast<double>(milliseconds % 60'000) / 1000, half);
}

Json isoAsShown(std::string_view stored, const NumberFormat& format) {
    const std::size_t mark = stored.find('T');
    std::string_view time = mark == std::string_view::npos ? stored : stored.substr(mark + 1);
    if (time.ends_with('Z')) time.remove_suffix(1);
    const bool hasDay =
        mark != std::string_view::npos && mark > 0 && !stored.starts_with("1899") && !stored.starts_with("1904-01-01");
    const auto seconds = parseDuration(time, '.');
    if (hasDay || !seconds || format.sort == Date) return faultyCell("the date " + std::string(cutToBytes(stored, 10)));
    return asShown(*seconds / 86'400, format.sort >= HoursMinutes ? format : NumberFormat{Clock}, false);
}

}  // namespace shopwright::xlsx
