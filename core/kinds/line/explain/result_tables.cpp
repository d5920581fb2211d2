#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "core/base/wording.h"
#include "core/kinds/line/check/check.h"
#include "core/kinds/line/check/timing.h"
#include "core/kinds/line/explain/explain.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {
namespace {

Json shownNumber(double value) {
    return std::round(value * 1e4) / 1e4;
}

Json shownIf(bool known, double value) {
    return known ? shownNumber(value) : Json();
}

std::string allNames(const LineStudy& study, const std::vector<int>& operations) {
    std::vector<std::string> names;
    for (const int operation : operations) names.push_back(study.operations[operation].id);
    return joined(names, ", ");
}

/// Leaves out the columns that this study has nothing to say in.
ResultTable withoutEmptyColumns(ResultTable table) {
    for (std::size_t column = table.headers.size(); column-- > 0 && !table.rows.empty();) {
        const auto blank = [&](const ResultTable::Row& row) {
            return row.cells[column].isNull() || row.cells[column] == Json("");
        };
        if (!std::ranges::all_of(table.rows, blank)) continue;
        const auto offset = static_cast<std::ptrdiff_t>(column);
        table.headers.erase(table.headers.begin() + offset);
        for (ResultTable::Row& row : table.rows) row.cells.erase(row.cells.begin() + offset);
    }
    return table;
}

/// In turns a minute. The tool keeps its feed per turn, so it turns slower when the head holds its feed back.
std::optional<double> spindleSpeed(const LineStudy& study, const Operation& operation, double feed) {
    const auto perHour = unitsPerHour(study.timeUnit);
    if (!perHour || !operation.feedPerTurn || operation.stroke == 0) return std::nullopt;
    return feed * *perHour / 60 / *operation.feedPerTurn;
}

ResultTable::Row operationRow(const LineStudy& study, int index, std::size_t station, const std::string& head,
                              const BlockTiming& cut) {
    const Operation& operation = study.operations[index];
    const bool cuts = operation.stroke > 0;
    const auto turns = spindleSpeed(study, operation, cut.feed);
    const double speed = turns.value_or(0) * std::numbers::pi * operation.diameter.value_or(0) / 1000;
    return {
        {operation.id, operation.name, station + 1, head, operation.face, operation.tool, operation.diameter,
         shownIf(cuts, operation.stroke), shownIf(cuts, cut.feed), shownIf(!cuts, operation.time),
         shownIf(turns.has_value(), std::round(turns.value_or(0))), shownIf(speed > 0, std::round(speed * 10) / 10)},
        Item{"operation", operation.id}};
}

ResultTable constraintTable(const LineStudy& study) {
    ResultTable table{"Constraints", {"Constraint", "Made by", "Operations"}};
    const auto add = [&](const char* kind, const std::string& operations, const std::string& origin, int first) {
        table.rows.push_back(
            {{kind, origin.empty() ? "Typed" : origin, operations}, Item{"operation", study.operations[first].id}});
    };
    for (const Precedence& rule : study.precedence) {
        const char* kind = rule.gap == Gap::None         ? "Precedence"
                           : rule.gap == Gap::LaterBlock ? "Precedence, later head"
                                                         : "Precedence, later station";
        add(kind, allNames(study, rule.earlier) + " → " + allNames(study, rule.later), rule.origin, rule.later.front());
    }
    for (const auto& [kind, rules] : {std::pair("Same head", &study.sameBlock), {"Same station", &study.sameStation}}) {
        for (const Inclusion& rule : *rules)
            add(kind, allNames(study, rule.operations), rule.origin, rule.operations[0]);
    }
    for (const auto& [kind, rules] :
         {std::pair("Separate heads", &study.notSameBlock), {"Separate stations", &study.notSameStation}}) {
        for (const Exclusion& rule : *rules) {
            std::vector<std::string> groups;
            for (const auto& group : rule.groups) groups.push_back(allNames(study, group));
            add(kind, joined(groups, "  |  "), rule.origin, rule.groups[0][0]);
        }
    }
    return table;
}

}  // namespace

std::vector<ResultTable> resultTables(const LineStudy& study, const Line& line) {
    const LineTiming timing = timingOf(study, line);
    const std::string time = " (" + study.timeUnit + ")";
    const std::string feed = "Feed (mm/" + study.timeUnit + ")";
    ResultTable stations{"Stations", {"Station", "Heads", "Operations", "Time" + time, "Slack" + time}};
    ResultTable heads{"Heads",
                      {"Head", "Type", "Step", "Operations", "Stroke (mm)", feed, "Time" + time, "Stroke set by",
                       "Feed set by", "Time set by"}};
    ResultTable operations{"Operations",
                           {"Operation", "Description", "Station", "Head", "Face", "Tool", "Diameter (mm)",
                            "Stroke (mm)", feed, "Time" + time, "Spindle speed (rpm)", "Cutting speed (m/min)"}};
    const auto name = [&](std::optional<int> operation) {
        return operation ? Json(study.operations[*operation].id) : Json();
    };
    for (std::size_t station = 0; station < line.size(); ++station) {
        std::size_t operationCount = 0;
        for (std::size_t index = 0; index < line[station].size(); ++index) {
            const Block& block = line[station][index];
            const BlockTiming& cut = timing.stations[station].blocks[index];
            const std::string head = fmt::format("{}.{}", station + 1, index + 1);
            const bool typed = !study.rules.headTypes.empty() && block.head >= 0;
            heads.rows.push_back(
                {{head, typed ? Json(study.rules.headTypes[block.head]) : Json(),
                  shownIf(study.rules.activation == Activation::Mixed, block.step), allNames(study, block.operations),
                  shownIf(cut.stroke > 0, cut.stroke), shownIf(cut.stroke > 0, cut.feed), shownNumber(cut.time),
                  name(cut.strokeBy), name(cut.feedBy), name(cut.fixedTimeBy)}});
            if (!block.operations.empty()) {
                heads.rows.back().item = {"operation", study.operations[cut.strokeBy.value_or(block.operations[0])].id};
            }
            for (const int each : block.operations)
                operations.rows.push_back(operationRow(study, each, station, head, cut));
            operationCount += block.operations.size();
        }
        const double taken = timing.stations[station].time;
        const double slack = study.rules.cycleTime - (study.rules.mobile() ? timing.cycle : taken);
        stations.rows.push_back(
            {{station + 1, line[station].size(), operationCount, shownNumber(taken), shownNumber(slack)}});
    }
    return {withoutEmptyColumns(heads), stations, withoutEmptyColumns(operations)};
}

std::vector<ResultTable> planTables(const LineStudy& study) {
    const std::string feed = " feed (mm/" + study.timeUnit + ")";
    ResultTable operations{"Operations",
                           {"Operation", "Face", "Tool", "Phase", "Diameter (mm)", "Stroke (mm)", "Lowest" + feed,
                            "Highest" + feed, "Time alone (" + study.timeUnit + ")"}};
    for (const Operation& each : study.operations) {
        const bool cuts = each.stroke > 0;
        operations.rows.push_back(
            {{each.id, each.face, each.tool, each.phase, each.diameter, shownIf(cuts, each.stroke),
              shownIf(cuts, each.feedMin), shownIf(cuts, each.feedMax),
              shownNumber(cuts ? each.stroke / each.feedMax : each.time)},
             Item{"operation", each.id}});
    }
    return {withoutEmptyColumns(operations), constraintTable(study)};
}

}  // namespace shopwright::line
