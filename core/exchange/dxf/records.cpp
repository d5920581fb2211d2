#include "core/exchange/dxf/records.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"

namespace shopwright::dxf {
namespace {

template <class Number>
bool parseWhole(std::string_view text, Number& number) {
    const auto [last, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && last == text.data() + text.size();
}

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

}  // namespace

double numberOf(const Group& group) {
    constexpr double largestCoordinate = 1e13;
    double number = 0;
    const std::string_view digits = group.value.substr(group.value.starts_with('+') ? 1 : 0);
    if (parseWhole(digits, number) && std::abs(number) <= largestCoordinate) return number;
    throw InputError(
        say("line {}: expected a number of sensible size, found \"{}\"", group.line, cutToBytes(group.value, 40)));
}

std::string_view Record::text(int code, std::string_view fallback) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : found->value;
}

double Record::number(int code, double fallback) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found == groups.end() ? fallback : numberOf(*found);
}

bool Record::hasFlag(int bit) const {
    return (std::llround(number(70)) & bit) != 0;
}

std::vector<Record> readRecords(std::string_view text) {
    constexpr int comment = 999;
    std::vector<Record> records;
    std::size_t line = 0;
    for (; text.starts_with('\n'); text.remove_prefix(1)) ++line;
    while (!text.empty()) {
        Group group{.line = line += 2};
        const std::string_view code = trimmed(takeLine(text));
        group.value = trimmed(takeLine(text));
        const bool wellFormed = parseWhole(code, group.code);
        if (records.empty() && (!wellFormed || (group.code != 0 && group.code != comment))) break;
        if (!wellFormed)
            throw InputError(say("line {}: expected a DXF group code, found \"{}\"", line - 1, cutToBytes(code, 40)));
        if (group.code == 0 && group.value == "EOF") return records;
        if (group.code == 0) records.push_back({group.value});
        if (group.code != 0 && group.code != comment) records.back().groups.push_back(group);
    }
    if (records.empty())
        throw InputError("this is not a DXF file; export the plan from your CAD program as an ASCII DXF");
    if (records.back().type != "ENDSEC") throw InputError(say("line {}: the file is cut short", line));
    return records;
}

}  // namespace shopwright::dxf
