#include "core/kinds/line/model/form.h"

#include "core/base/json_text.h"
#include "core/kinds/line/model/machine_types.h"
#include "core/kinds/line/model/part/plan.h"

namespace shopwright::line {
namespace {

bool isMobile(const Json& study) {
    return study["machine"] == Json("mobile_table");
}

void addMachineSettings(Form& form, const Json& study) {
    const std::string unit = study["time_unit"].textOr("min");
    const bool table = isMobile(study) || study["machine"] == Json("rotary_table");
    const bool mixed = study["activation"] == Json("mixed");
    const bool byDemand = !study["demand"]["parts_per_year"].isNull();
    // A field that does not belong to the machine is shown while it has a value, so that it can be cleared.
    const auto addIf = [&](bool belongs, Field field) {
        if (belongs || !study[field.key].isNull()) form.settings.push_back(std::move(field));
    };
    addIf(true,
          {.key = "machine",
           .label = "Machine",
           .type = FieldType::Choice,
           .help = "A transfer line and a rotary table hold a part on every station; a mobile table carries one part "
                   "to each in turn.",
           .fallback = "transfer",
           .choices = {
               {"transfer", "Transfer line"}, {"rotary_table", "Rotary table"}, {"mobile_table", "Mobile table"}}});
    addIf(!table, {.key = "activation",
                   .label = "Heads work",
                   .type = FieldType::Choice,
                   .help = "Whether the heads of a station cut one after another, all at once, or in steps of several.",
                   .fallback = table ? "parallel" : "sequential",
                   .choices = {{"sequential", "In turn"}, {"parallel", "All at once"}, {"mixed", "In steps"}}});
    addIf(true,
          numberField(
              "cycle_time", "Cycle time", unit,
              "The longest time allowed between two finished parts. Leave it empty to get it from the yearly demand.",
              byDemand ? Json("from demand") : Json()));
    addIf(true, numberField("demand.parts_per_year", "Parts a year", "",
                            "The yearly demand. It sets the cycle time while that is empty.", "not used"));
    addIf(true, numberField("demand.hours_per_year", "Hours a year", "h",
                            "The planned working time; two shifts make about 3,840.", 3840, byDemand));
    addIf(true, numberField("demand.efficiency", "Availability", "",
                            "The share of the working time in which the machine makes good parts, from 0 to 1.", 0.85,
                            byDemand));
    addIf(true, numberField("station_cost", "Station cost", "", "The cost of a station without its heads.", 1));
    addIf(true, numberField("block_cost", "Head cost", "",
                            "The cost of a multi-spindle head; usually 0.2 to 0.6 of a station.", 0));
    addIf(true, numberField("station_time", "Station idle time", unit,
                            "Added once on each station, for transfer and clamping.", 0));
    addIf(true, numberField("block_time", "Head idle time", unit,
                            "Added once for each head, for its approach and change.", 0));
    addIf(isMobile(study), numberField("table_time", "Table travel", unit, "The table's travel in one cycle.", 0));
    addIf(true, countField("max_stations", "Most stations", "The floor has room for no more.", "no limit"));
    addIf(true, countField("max_blocks_per_station", "Heads per station", "The most heads that one station can carry.",
                           table ? Json(2) : Json("no limit")));
    addIf(isMobile(study), countField("max_blocks_last_station", "Heads on last station",
                                      "The last station also has room for a head that faces the table's travel.",
                                      std::max(3, study["max_blocks_per_station"].integer(2))));
    addIf(mixed,
          countField("max_parallel_blocks", "Heads per step", "The most heads of a station that cut at once.", 2));
    addIf(mixed, countField("max_steps", "Steps per station", "The most steps that a station works in.", "no limit"));
    addIf(true, countField("max_operations_per_block", "Spindles per head",
                           "The most operations on one head; 1 gives plain line balancing.", "no limit", false));
    addIf(true, {.key = "head_types",
                 .label = "Head types",
                 .type = FieldType::TextList,
                 .help = "The positions in which a head can be mounted, with commas between. Heads that cut at once "
                         "differ in type.",
                 .fallback = table ? (isMobile(study) ? "left, right" : "vertical, horizontal") : "none",
                 .advanced = !table});
    addIf(true, {.key = "time_unit",
                 .label = "Time unit",
                 .help = "All times are in this unit, and feeds in millimetres for each. Changing it converts nothing.",
                 .fallback = "min",
                 .advanced = true});
}

Table operationsTable(const Json& study) {
    const std::string unit = study["time_unit"].textOr("min");
    const auto label = [](const char* key, const char* title, const char* help) {
        return Field{.key = key, .label = title, .help = help, .advanced = true};
    };
    Field time =
        numberField("time", "Fixed time", unit, "In place of a stroke and feeds: the time that the operation takes.");
    time.aliases = {"time"};
    return listTable(
        {.name = "operations",
         .title = "Operations",
         .help = followsPart(study)
                     ? "The operations are planned from the features; see Plan. To change them one by one, "
                       "choose Study > Edit the planned operations."
                     : "A row is one cut of one tool, with a stroke and a range of feeds, or a fixed time.",
         .columns = {{.key = "id",
                      .label = "Name",
                      .type = FieldType::Id,
                      .help = "The name by which rules refer to the operation.",
                      .ids = "operation",
                      .required = true,
                      .aliases = {"operation", "task", "step", "process"}},
                     label("name", "Description", "Any words; shown beside the name."),
                     numberField("stroke", "Stroke", "mm", "The tool's working travel."),
                     numberField("feed_min", "Lowest feed", "mm/" + unit,
                                 "The slowest feed at which the tool still cuts well.", 0),
                     numberField("feed_max", "Highest feed", "mm/" + unit,
                                 "A head runs at the lowest of its operations' highest feeds."),
                     time,
                     {.key = "heads",
                      .label = "Head types",
                      .type = FieldType::TextList,
                      .help = "The types of head that can do it.",
                      .fallback = "any",
                      .advanced = true},
                     label("face", "Face", "The face of the part on which it is drawn."),
                     label("feature", "Feature", "The hole or plane that it works on."),
                     label("phase", "Phase", "Such as rough or finish; only a label here."),
                     label("tool", "Tool", "Such as drill or tap; only a label here."),
                     numberField("diameter", "Diameter", "mm",
                                 "The tool's diameter, for the drawing and the cutting speed.", {}, false),
                     numberField("feed_per_turn", "Feed per turn", "mm",
                                 "With it, the results give the spindle's speed.", {}, false),
                     numberField("x", "X", "mm", "Where it is drawn on its face.", {}, false),
                     numberField("y", "Y", "mm", "Where it is drawn on its face.", {}, false)},
         .newRow = parseJson(R"({"id": "Operation", "stroke": 30, "feed_max": 200})"),
         .advanced = followsPart(study)},
        "operations");
}

}  // namespace

Field numberField(std::string key, std::string label, std::string unit, std::string help, Json fallback,
                  bool prominent) {
    return {.key = std::move(key),
            .label = std::move(label),
            .type = FieldType::Number,
            .unit = std::move(unit),
            .help = std::move(help),
            .fallback = std::move(fallback),
            .advanced = !prominent};
}

Field countField(std::string key, std::string label, std::string help, Json fallback, bool prominent) {
    Field field = numberField(std::move(key), std::move(label), "", std::move(help), std::move(fallback), prominent);
    field.type = FieldType::Integer;
    return field;
}

Form formOf(const Json& study) {
    Form form;
    addMachineSettings(form, study);
    // What the study is made from comes first.
    if (followsPart(study)) addPartForm(form, study);
    form.tables.push_back(operationsTable(study));
    addConstraintTables(form, study);
    if (!followsPart(study)) addPartForm(form, study);

    IdSpace operations{.name = "operation",
                       .definedAt = {"operations.*.id"},
                       .usedAt = {"part.written.*.entry", "part.written.*.entry.groups"}};
    for (const std::string_view list : constraintLists) {
        operations.usedAt.emplace_back(list);
        if (list.starts_with("not")) operations.usedAt.push_back(std::string(list) + ".*.groups");
    }
    form.idSpaces.push_back(std::move(operations));

    // The two ways to give the pace exclude each other, so a sweep of one clears the other.
    const auto setting = [&](std::string_view key) { return *std::ranges::find(form.settings, key, &Field::key); };
    form.levers = {
        {setting("cycle_time"), cycleTimeOf(study),
         [](const Json& data, const Json& value) { return withCycleTime(data, value); }},
        {setting("demand.parts_per_year"), study["demand"]["parts_per_year"], [](Json data, const Json& value) {
             return data.erase("cycle_time").setAt(Path() / "demand" / "parts_per_year", value);
         }}};
    return form;
}

}  // namespace shopwright::line
