#include <fmt/format.h>

#include <span>

#include "core/kinds/line/model/form.h"
#include "core/kinds/line/model/part/plan.h"

namespace shopwright::line {
namespace {

/// For a list whose entries are not objects. A row remembers its entry, which is kept as it was until edited.
Table entryTable(Table table, const std::string& list, const std::function<Json(const Json& entry)>& rowOf,
                 const std::function<Json(const Json& row)>& entryOf) {
    table.read = [=](const Json& study) {
        std::vector<Row> rows;
        for (const Json& entry : study[list].items())
            rows.push_back({rowOf(entry).set("entry", entry), Path() / list / rows.size()});
        return rows;
    };
    table.write = [=](Json study, const std::vector<Json>& rows) {
        Json entries = Json::array();
        for (const Json& row : rows) {
            const bool untouched = row.has("entry") && rowOf(row["entry"]).set("entry", row["entry"]) == row;
            entries.push(untouched ? row["entry"] : entryOf(row));
        }
        if (!rows.empty()) return study.set(list, entries);
        return study[list].items().empty() ? study : study.erase(list);
    };
    return table;
}

Json asList(const Json& side) {
    return side.isArray() ? side : (side.isNull() ? Json::array() : Json::array({side}));
}

/// The operations planned from a part are in no table, so the editor cannot offer their names.
Field operationsField(const Json& study, std::string key, std::string label, std::string help) {
    Field field{.key = std::move(key),
                .label = std::move(label),
                .type = FieldType::TextList,
                .help = std::move(help),
                .required = true};
    if (!followsPart(study)) {
        field.type = FieldType::ReferenceList;
        field.ids = "operation";
    }
    return field;
}

Table precedenceTable(const Json& study) {
    Table table{
        .name = "precedence",
        .title = "Precedence",
        .help =
            "A row says that some operations come no later than others. Arcs can also be drawn in the Precedence "
            "graph.",
        .columns = {operationsField(study, "before", "First", "One operation, or several with commas between."),
                    operationsField(study, "after", "Then", "Each of these comes no earlier than each of the first."),
                    {.key = "gap",
                     .label = "How much later",
                     .type = FieldType::Choice,
                     .help = "Unless this says otherwise, the operations may share a head, as on a stepped tool.",
                     .fallback = "any",
                     .choices = {{"any", "Same head or later"},
                                 {"later_block", "A later head"},
                                 {"later_station", "A later station"}}}}};
    table.columns[0].aliases = {"from", "predecessors", "task", "operation"};
    table.columns[1].aliases = {"to", "successors", "task", "operation"};
    return entryTable(
        table, "precedence",
        [](const Json& entry) {
            Json row = Json::object({{"before", asList(entry[0])}, {"after", asList(entry[1])}});
            return entry[2].isNull() ? row : row.set("gap", entry[2]);
        },
        [](const Json& row) {
            const auto side = [](const Json& ids) { return ids.size() == 1 ? ids[0] : asList(ids); };
            Json entry = Json::array({side(row["before"]), side(row["after"])});
            return row["gap"].isNull() || row["gap"] == Json("any") ? entry : entry.push(row["gap"]);
        });
}

Table setTable(Table table, const Field& members) {
    table.columns = {members};
    table.advanced = true;
    return entryTable(
        table, table.name, [key = members.key](const Json& entry) { return Json::object({{key, asList(entry)}}); },
        [key = members.key](const Json& row) { return asList(row[key]); });
}

Table exclusionTable(const Json& study, const std::string& list, const char* title, const char* noun) {
    std::size_t groups = 2;
    for (const Json& entry : study[list].items()) groups = std::max(groups, entry["groups"].size());
    Table table{
        .name = list,
        .title = title,
        .help = fmt::format("With one group, its operations must not all share a {0}. With more, no two operations of "
                            "different groups may share a {0}.",
                            noun)};
    constexpr std::size_t mostColumns = 200;
    for (std::size_t group = 0; group <= std::min(groups, mostColumns); ++group) {
        Field& column = table.columns.emplace_back(
            operationsField(study, fmt::format("groups[{}]", group), fmt::format("Group {}", group + 1), table.help));
        column.required = group == 0;
        column.advanced = group > 1;
    }
    return entryTable(
        table, list,
        [](const Json& entry) {
            return Json::object({{"groups", entry.isObject() ? entry["groups"] : Json::array({asList(entry)})}});
        },
        [](const Json& row) {
            Json::Array filled = row["groups"].items();
            std::erase_if(filled, [](const Json& group) { return group.size() == 0; });
            if (filled.size() > 1) return Json::object({{"groups", filled}});
            return filled.empty() ? Json::array() : filled.front();
        });
}

}  // namespace

void addConstraintTables(Form& form, const Json& study) {
    const std::size_t first = form.tables.size();
    const Field together =
        operationsField(study, "operations", "Operations", "Operations that must be together, with commas between.");
    form.tables.push_back(precedenceTable(study));
    form.tables.push_back(
        setTable({.name = "same_block",
                  .title = "Same head",
                  .help = "The operations of a row must be on one head, as for a tight position tolerance."},
                 together));
    form.tables.push_back(setTable({.name = "same_station",
                                    .title = "Same station",
                                    .help = "The operations of a row must be done in one clamping."},
                                   together));
    form.tables.push_back(exclusionTable(study, "not_same_block", "Separate heads", "head"));
    form.tables.push_back(exclusionTable(study, "not_same_station", "Separate stations", "station"));
    for (Table& table : std::span(form.tables).subspan(first)) table.advanced = table.advanced || followsPart(study);

    const Field types{.key = "types",
                      .label = "Head types",
                      .type = FieldType::TextList,
                      .help = "Types that must not all be on one station; one alone is banned.",
                      .required = true};
    form.tables.push_back(setTable({.name = "head_conflicts",
                                    .title = "Head conflicts",
                                    .help = "The head types of a row have no room together on one station."},
                                   types));
    if (study["machine"] == Json("mobile_table") || !study["last_station_head_conflicts"].isNull()) {
        form.tables.push_back(setTable({.name = "last_station_head_conflicts",
                                        .title = "Last-station conflicts",
                                        .help = "These replace the head conflicts on a mobile table's last station."},
                                       types));
    }
}

}  // namespace shopwright::line
