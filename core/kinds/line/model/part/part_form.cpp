#include <fmt/format.h>

#include "core/base/json_text.h"
#include "core/kinds/line/model/form.h"
#include "core/kinds/line/model/part/library.h"
#include "core/kinds/line/model/part/plan.h"
#include "core/study/editing.h"

namespace shopwright::line {
namespace {

std::vector<Choice> featureChoices() {
    return {{"plane", "Plane"}, {"hole", "Hole"}, {"threaded_hole", "Threaded hole"}};
}

Field nameField(const char* space, const char* help) {
    return {.key = "id",
            .label = "Name",
            .type = FieldType::Id,
            .help = help,
            .ids = space,
            .required = true,
            .aliases = {space}};
}

Field referenceField(const char* key, const char* label, const char* space, const char* help) {
    return {.key = key, .label = label, .type = FieldType::Reference, .help = help, .ids = space, .required = true};
}

void addTradeRules(Form& form) {
    const auto flag = [](const char* key, const char* label, const char* help, bool fallback) {
        return Field{
            .key = key, .label = label, .type = FieldType::Flag, .help = help, .fallback = fallback, .advanced = true};
    };
    const auto length = [](const std::string& key, const char* label, const char* help, double fallback) {
        return numberField("part.rules." + key, label, "mm", help, fallback, false);
    };
    form.settings.insert(
        form.settings.end(),
        {{.key = "part.material",
          .label = "Material",
          .help = "A label for the report; the cutting data should suit it.",
          .advanced = true},
         {.key = "part.rules.phase_order",
          .label = "Phases in order on",
          .type = FieldType::Choice,
          .help = "How widely all roughing must come before all finishing.",
          .fallback = "feature",
          .choices = {{"feature", "Each feature"}, {"face", "Each face"}, {"part", "The whole part"}},
          .advanced = true},
         flag("part.rules.part_can_turn", "Part can turn",
              "Whether one station of a sequential line may work on several faces.", false),
         flag("part.rules.stepped_tools", "Stepped tools", "Whether one tool may do two operations of one feature.",
              true),
         length("min_spindle_distance", "Least spindle distance", "Holes whose centres are closer cannot share a head.",
                25),
         length("max_head_span", "Largest head", "Holes whose centres are further apart cannot share a head.", 600),
         length("same_block_tolerance", "One head up to",
                "A position tolerance this tight puts the last operations on one head.", 0.02),
         length("same_station_tolerance", "One station up to",
                "A position tolerance this tight puts the last operations on one station.", 0.1),
         length("approach", "Approach", "Added to every stroke.", 3)});
}

Table featuresTable(const Json& study) {
    Field process{.key = "process",
                  .label = "Process",
                  .type = FieldType::Choice,
                  .help = "Unless one is chosen, the first in the library that suits the feature.",
                  .fallback = "first that suits",
                  .advanced = true};
    for (const std::string& id : idsOf(libraryOf(study["part"])["processes"])) process.choices.push_back({id, id});
    Json newRow = parseJson(R"({"id": "Hole", "type": "hole", "x": 0, "y": 0, "diameter": 10, "depth": 20})");
    if (const Json& face = study["part"]["faces"][0]["id"]; face.isText()) newRow.set("face", face);
    return listTable(
        {.name = "features",
         .title = "Features",
         .help = "A row is a plane or a hole of the part. While the study has no operations of its own, they are "
                 "planned from these.",
         .columns = {nameField("feature", "Its operations are named after it: Pin.1, Pin.2."),
                     {.key = "type",
                      .label = "Type",
                      .type = FieldType::Choice,
                      .help = "A plane needs a length and a width; a hole, a diameter and a depth.",
                      .choices = featureChoices(),
                      .required = true},
                     referenceField("face", "Face", "face", "The side of the part from which it is reached."),
                     numberField("x", "X", "mm",
                                 "Its centre on the face. Without one, spindle distances are not checked."),
                     numberField("y", "Y", "mm", "Its centre on the face."),
                     numberField("diameter", "Diameter", "mm", "Of the finished hole or thread."),
                     numberField("depth", "Depth", "mm", "Of the hole or thread."),
                     {.key = "through",
                      .label = "Through",
                      .type = FieldType::Flag,
                      .help = "The drill's point must come out at the far side.",
                      .fallback = false},
                     numberField("pitch", "Pitch", "mm", "Of the thread."),
                     numberField("length", "Length", "mm", "Of the plane, along the mill's travel."),
                     numberField("width", "Width", "mm", "Of the plane; the mill is a quarter wider."),
                     countField("grade", "IT grade",
                                "The accuracy: a smaller grade is finer, and needs more operations.", 12),
                     process},
         .newRow = newRow},
        "part.features");
}

std::vector<Table> partTables(const Json& study) {
    return {
        listTable({.name = "faces",
                   .title = "Faces",
                   .help = "A row is a side of the part. One head works on one face.",
                   .columns = {nameField("face", "Such as top or left."),
                               {.key = "heads",
                                .label = "Head types",
                                .type = FieldType::TextList,
                                .help = "The types of head that reach this face.",
                                .fallback = "any"}},
                   .newRow = Json::object({{"id", "Face"}})},
                  "part.faces"),
        featuresTable(study),
        nestedTable({.name = "counterbores",
                     .title = "Counterbores",
                     .help = "A row is a wider level at the mouth of a hole.",
                     .columns = {referenceField("feature", "Hole", "feature", "The hole that has this level."),
                                 numberField("diameter", "Diameter", "mm", "Of the level."),
                                 numberField("depth", "Depth", "mm", "Of the level.")},
                     .newRow = Json::object({{"diameter", 16}, {"depth", 6}}),
                     .advanced = true},
                    "part.features", "levels"),
        listTable(
            {.name = "tolerances",
             .title = "Tolerances",
             .help =
                 "A row is a position tolerance between features. A tight one keeps their last operations together.",
             .columns = {{.key = "features",
                          .label = "Features",
                          .type = FieldType::ReferenceList,
                          .help = "Two or more, with commas between.",
                          .ids = "feature",
                          .required = true},
                         numberField("value", "Tolerance", "mm", "On their positions to each other.")},
             .newRow = Json::object({{"value", 0.05}}),
             .advanced = true},
            "part.tolerances")};
}

/// Shows the built-in library until it is changed; from then on the study holds its own.
Table overLibrary(Table table, const std::string& key) {
    const auto filled = [key](Json study) { return study.setAt(Path() / "part" / key, libraryOf(study["part"])[key]); };
    table.read = [=, read = table.read](const Json& study) { return read(filled(study)); };
    table.write = [=, write = table.write](const Json& study, const std::vector<Json>& rows) {
        const Json shown = filled(study);
        const Json written = write(shown, rows);
        return written == shown ? study : written;
    };
    return table;
}

Table cuttingTable() {
    Table table{
        .name = "cutting",
        .title = "Cutting data",
        .help = "A row gives the speeds and feeds of a tool. The built-in values are placeholders for your shop's own.",
        .columns = {nameField("tool", "The built-in values are placeholders: replace them with your shop's own."),
                    numberField("speed[0]", "Lowest speed", "m/min", "The slowest cutting speed."),
                    numberField("speed[1]", "Highest speed", "m/min", "The fastest cutting speed."),
                    numberField("feed[0]", "Lowest feed", "mm/turn", "A tap's feed is its pitch."),
                    numberField("feed[1]", "Highest feed", "mm/turn", "A tap's feed is its pitch.")},
        .newRow = parseJson(R"({"id": "tool", "speed": [40, 100], "feed": [0.1, 0.3]})")};
    const Path place = Path() / "part" / "cutting";
    table.read = [place](const Json& study) {
        std::vector<Row> rows;
        for (const auto& [tool, data] : study.at(place).members())
            rows.push_back({Json(data).set("id", tool), place / tool});
        return rows;
    };
    table.write = [place](Json study, const std::vector<Json>& rows) {
        Json tools = Json::object();
        for (const Json& row : rows) tools.set(row["id"].text(), Json(row).erase("id"));
        return study.setAt(place, tools);
    };
    return overLibrary(table, "cutting");
}

std::vector<Table> libraryTables(const Json& study) {
    Field tool{.key = "tool",
               .label = "Tool",
               .type = FieldType::Choice,
               .help = "One of the tools of the cutting data.",
               .required = true};
    const Json library = libraryOf(study["part"]);
    for (const auto& [name, data] : library["cutting"].members()) tool.choices.push_back({name, name});
    Table processes = listTable(
        {.name = "processes",
         .title = "Processes",
         .help = "A row is a way to make a feature. The first that suits is taken, so the order is one of preference.",
         .columns = {nameField("process", "The name by which a feature can ask for it."),
                     {.key = "for",
                      .label = "For",
                      .type = FieldType::Choice,
                      .help = "The type of feature that it makes.",
                      .choices = featureChoices(),
                      .required = true},
                     countField("finest_grade", "Finest grade", "The finest IT grade that it reaches.", "any"),
                     numberField("min_diameter", "From diameter", "mm", "The smallest hole that it suits.", "any"),
                     numberField("max_diameter", "To diameter", "mm", "The largest hole that it suits.", "any")},
         .newRow = parseJson(R"({"id": "process", "for": "hole", "steps": [{"tool": "drill", "phase": "rough"}]})")},
        "part.processes");
    Table steps = nestedTable(
        {.name = "process_steps",
         .title = "Process steps",
         .help = "A row is an operation of a process, in order.",
         .columns =
             {{.key = "process", .label = "Process", .help = "The process that has this step.", .required = true},
              tool,
              {.key = "phase",
               .label = "Phase",
               .type = FieldType::Choice,
               .help = "Operations of different phases never share a head.",
               .fallback = "rough",
               .choices =
                   {{"rough", "Rough"}, {"semi_finish", "Semi-finish"}, {"finish", "Finish"}, {"tapping", "Tapping"}}},
              numberField("undersize", "Undersize", "mm",
                          "How much smaller than the finished hole, or the thread's core, the tool is.", 0)},
         .newRow = parseJson(R"({"tool": "drill", "phase": "rough"})")},
        "part.processes", "steps");
    steps.grouped = false;
    return {cuttingTable(), overLibrary(processes, "processes"), overLibrary(steps, "processes")};
}

/// Typed constraints name a feature's operations after it.
Json withOperationsRenamed(Json study, const Row& row, const std::string& from, const std::string& to) {
    if (!followsPart(study) || row.values.isNull()) return study;
    IdSpace planned;
    for (const std::string_view list : constraintLists) {
        planned.usedAt.emplace_back(list);
        planned.usedAt.push_back(std::string(list) + ".*.groups");
    }
    constexpr int mostOperationsOfFeature = 40;
    for (int number = 1; number <= mostOperationsOfFeature; ++number) {
        study = withUsesRenamed(study, planned, fmt::format("{}.{}", from, number), fmt::format("{}.{}", to, number));
    }
    return study;
}

}  // namespace

void addPartForm(Form& form, const Json& study) {
    for (Table& table : partTables(study)) {
        table.advanced = table.advanced || !followsPart(study);
        form.tables.push_back(std::move(table));
    }
    form.idSpaces.push_back({"face", {"part.faces.*.id"}, {"part.features.*.face", "operations.*.face"}});
    form.idSpaces.push_back({"feature",
                             {"part.features.*.id"},
                             {"part.tolerances.*.features", "operations.*.feature"},
                             withOperationsRenamed});
    if (!followsPart(study)) return;
    addTradeRules(form);
    for (Table& table : libraryTables(study)) form.tables.push_back(std::move(table));
    form.idSpaces.push_back({"tool", {"part.cutting.@"}, {"part.processes.*.steps.*.tool"}});
    form.idSpaces.push_back({"process", {"part.processes.*.id"}, {"part.features.*.process"}});
}

}  // namespace shopwright::line
