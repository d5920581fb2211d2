
#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {
namespace {

struct AlbLine {
    std::size_t number = 0;
    std::string_view text;

    [[noreturn]] void refuse(const Message& expected) const {
        throw InputError(say("line {}: expected {}, found \"{}\"", number, expected, text.substr(0, 60)));
    }

    /// Exactly `count` numbers, parted by blanks or commas.
    [[nodiscard]] std::vector<double> numbers(std::size_t count, const Message& expected) const {
        std::vector<double> found;
        for (std::size_t at = 0; (at = text.find_first_not_of(" \t,", at)) != std::string_view::npos;) {
            const std::size_t end = std::min(text.find_first_of(" \t,", at), text.size());
            const auto [stop, error] = std::from_chars(text.data() + at, text.data() + end, found.emplace_back());
            if (error != std::errc() || stop != text.data() + end || !std::isfinite(found.back())) refuse(expected);
            at = end;
        }
        if (found.size() != count) refuse(expected);
        return found;
    }

    [[nodiscard]] int wholeUpTo(double value, int most, const Message& what) const {
        if (value < 1 || value > most || value != std::floor(value)) refuse(say("{} from 1 to {}", what, most));
        return static_cast<int>(value);
    }
};

using AlbSections = std::map<std::string, std::vector<AlbLine>>;

AlbSections sectionsOf(std::string_view text) {
    const std::vector<std::string> known{"<number of tasks>", "<cycle time>",           "<order strength>",
                                         "<task times>",      "<precedence relations>", "<end>"};
    AlbSections sections;
    std::string current;
    std::size_t number = 0;
    for (const std::string_view raw : split(text, '\n')) {
        const AlbLine row{++number, trimmed(raw)};
        if (row.text.empty()) continue;
        if (!row.text.starts_with('<')) {
            sections[current].push_back(row);
            continue;
        }
        current = lowercase(row.text);
        if (std::ranges::find(known, current) == known.end())
            row.refuse(say("one of the sections {}", listed(known, Joint::Or)));
        if (current == "<end>") return sections;
        if (!sections.try_emplace(current).second) row.refuse("each section only once");
    }
    throw InputError("the file stops before its <end>: it may have been cut short");
}

const AlbLine& onlyLine(AlbSections& sections, const std::string& name) {
    const std::vector<AlbLine>& rows = sections[name];
    if (rows.empty()) throw InputError(say("the section {} is missing or empty", name));
    if (rows.size() > 1) rows[1].refuse(say("only one number under {}", name));
    return rows.front();
}

}  // namespace

std::optional<Json> readAlb(std::string_view text) {
    if (!trimmed(text).starts_with('<') || lowercase(text).find("<number of tasks>") == std::string::npos) return {};
    AlbSections sections = sectionsOf(text);
    const AlbLine& countLine = onlyLine(sections, "<number of tasks>");
    const int count = countLine.wholeUpTo(countLine.numbers(1, "a number")[0], mostOperations, "a number of tasks");
    const AlbLine& cycleLine = onlyLine(sections, "<cycle time>");
    const double cycle = cycleLine.numbers(1, "the cycle time")[0];
    if (cycle <= 0) cycleLine.refuse("a cycle time above 0");

    Json::Array operations(count);
    for (const AlbLine& row : sections["<task times>"]) {
        const std::vector<double> values = row.numbers(2, "a task and its time");
        const int task = row.wholeUpTo(values[0], count, "a task");
        if (!operations[task - 1].isNull()) row.refuse("each task only once");
        if (values[1] < 0) row.refuse("a time of at least 0");
        operations[task - 1] = Json::object({{"id", std::to_string(task)}, {"time", values[1]}});
    }
    if (const auto missing = std::ranges::find_if(operations, &Json::isNull); missing != operations.end()) {
        throw InputError(say("task {} has no time under <task times>", missing - operations.begin() + 1));
    }
    Json precedence = Json::array();
    for (const AlbLine& row : sections["<precedence relations>"]) {
        Json arc;
        for (const double task : row.numbers(2, "two tasks, such as 1,2")) {
            arc.push(std::to_string(row.wholeUpTo(task, count, "a task")));
        }
        precedence.push(arc);
    }
    return Json::object({{"kind", "line"},
                         {"name", ""},
                         {"machine", "transfer"},
                         {"cycle_time", cycle},
                         {"station_cost", 1},
                         {"block_cost", 0},
                         {"max_operations_per_block", 1},
                         {"operations", std::move(operations)},
                         {"precedence", precedence}});
}

}  // namespace shopwright::line
