#include "core/kinds/hoist/model/form.h"

#include "core/kinds/hoist/model/levers.h"

namespace shopwright::hoist {
namespace {

using enum FieldType;

constexpr std::string_view noLimit = "no limit";

Field rarely(Field field) {
    field.advanced = true;
    return field;
}

Field needed(Field field, std::string ids, std::vector<std::string> aliases) {
    field.required = true;
    field.ids = std::move(ids);
    field.aliases = std::move(aliases);
    return field;
}

Field alsoCalled(Field field, std::vector<std::string> aliases) {
    field.aliases = std::move(aliases);
    return field;
}

std::vector<Field> settingsOf(const Json& study) {
    std::vector<Field> settings{
        {"speed", "Hoist speed", Number, "m/s", "The top speed of an empty hoist. Not used with a travel table."},
        {"loaded_speed", "Loaded speed", Number, "m/s", "The speed with a carrier; at most the speed when empty.",
         "as when empty"},
        {"lift_time", "Lift time", Duration, "s", "To lift a carrier out of a tank, on every move.", 0},
        {"lower_time", "Lower time", Duration, "s", "To lower a carrier into a tank, on every move.", 0},
        {"hoist_buffer", "Spare time", Duration, "s",
         "Kept free before each move, so that any move may overrun by this much without making the next late.", 0},
        {"safety_distance", "Safety distance", Number, "m", "The least distance between neighbouring hoists.", 0},
        {"load_unload",
         "Empty carriers",
         FieldType::Choice,
         "",
         "Whether an unloaded carrier leaves the line, or waits at the station for its next load.",
         "separate",
         {{"separate", "Leave the line", "Leave"}, {"associated", "Wait for the next load", "Stay"}}},
        {"carriers", "Carriers", Integer, "", "The size of the pool shared by all recipes that have none of their own.",
         noLimit},
        rarely({"cycle_time_step", "Cycle time step", Duration, "s",
                "The cycle time is a multiple of this: 1 for a controller that counts whole seconds.", "any"}),
        rarely({"robustness.speed_factors", "Speeds to test", NumberList, "",
                "Shares of the hoist speed at which a cycle's order of moves is timed again.", "1, 0.95, ... 0.05"}),
        rarely({"robustness.window_factor", "Windows to test", Number, "",
                "The share of each soak window that is left in the test of tighter windows.", 0.5}),
        rarely({"robustness.threshold", "Choquet threshold", Number, "",
                "The method choquet lists the cycles that score at most this.", "all"})};
    if (study["rules"].textOr("plant") != "plant") {
        settings.push_back({"rules",
                            "Rules",
                            FieldType::Choice,
                            "",
                            "The public benchmark has its own, rougher, rule on collisions.",
                            "plant",
                            {{"plant", "Plant"}, {"wallace_yorke_smith", "Wallace and Yorke-Smith"}}});
    }
    return settings;
}

/// The file writes an unlimited tank as null, which a table cannot tell from an empty cell; so it has a column.
Table tanksTable(const Json& study) {
    double furthest = -1;
    for (const Json& tank : study["tanks"].items()) furthest = std::max(furthest, tank["position"].number(-1));
    Table table = listTable(
        {.name = "tanks",
         .title = "Tanks",
         .help = "A row for each tank and for each load or unload station.",
         .columns = {needed({"id", "Name", Id, "", "A short name, used in the recipes."}, "tank", {"tank", "station"}),
                     alsoCalled({"name", "Bath", Text, "", "What the tank holds or does."}, {"process", "description"}),
                     alsoCalled({"position", "Position", Number, "m", "Along the track. Not used with a travel table."},
                                {"x"}),
                     alsoCalled({"capacity", "Places", Integer, "", "How many carriers it holds at once.", 1},
                                {"capacity", "count", "qty", "anzahl", "nombre"}),
                     {"unlimited", "No limit", Flag, "", "The tank or station never runs out of places.", false}},
         .newRow = Json::object({{"id", "T1"}, {"position", furthest + 1}})},
        "tanks");
    table.read = [read = table.read](const Json& data) {
        std::vector<Row> rows = read(data);
        for (Row& row : rows) {
            if (row.values.has("capacity") && row.values["capacity"].isNull())
                row.values.erase("capacity").set("unlimited", true);
        }
        return rows;
    };
    table.write = [write = table.write](const Json& data, std::vector<Json> rows) {
        for (Json& row : rows) {
            if (row["unlimited"].flag()) {
                row.set("capacity", nullptr);
            } else if (row.has("capacity") && row["capacity"].isNull()) {
                row.erase("capacity");
            }
            if (row["unlimited"].isFlag()) row.erase("unlimited");
        }
        return write(data, rows);
    };
    return table;
}

Table hoistsTable() {
    return listTable(
        {.name = "hoists",
         .title = "Hoists",
         .help = "A row for each hoist, lowest position first. With none, one hoist serves the whole line.",
         .columns = {needed({"id", "Name", Id, "", "The hoist's name."}, "hoist", {"hoist"}),
                     {"min_position", "Reaches from", Number, "m", "The lowest position that it can go to.", noLimit},
                     {"max_position", "Reaches to", Number, "m", "The highest position that it can go to.", noLimit}},
         .newRow = Json::object({{"id", "H1"}})},
        "hoists");
}

/// A new recipe starts with the first one's stations, so that it can be run at once.
Table recipesTable(const Json& study) {
    Json newRow = Json::object({{"id", "Recipe"}, {"count", 1}});
    const Json::Array& steps = study["recipes"][0]["steps"].items();
    if (steps.size() > 2) newRow.set("steps", Json::array({steps.front(), steps[1], steps.back()}));
    return listTable(
        {.name = "recipes",
         .title = "Recipes",
         .help = "A row for each product's way through the line.",
         .columns = {needed({"id", "Name", Id, "", "The recipe's name."}, "recipe", {"recipe", "product"}),
                     alsoCalled({"count", "In a cycle", Integer, "",
                                 "Carriers of this recipe that enter in each cycle; 0 leaves it out.", 1},
                                {"quantity"}),
                     {"carriers", "Own carriers", Integer, "", "The size of a pool kept for this recipe alone.",
                      "common pool"},
                     rarely({"name", "Description", Text, "", "Shown in place of the name in explanations."})},
         .newRow = newRow},
        "recipes");
}

Table stepsTable() {
    return nestedTable(
        {.name = "steps",
         .title = "Steps",
         .help = "A row for each step of the recipe, in order: loading first, unloading last.",
         .columns =
             {needed({"recipe", "Recipe", Reference, "", "The recipe that the step belongs to."}, "recipe",
                     {"product"}),
              needed({"id", "Step", Id, "", "The step's name within its recipe."}, "step", {"operation", "process"}),
              alsoCalled({"min", "Shortest", Duration, "s", "The shortest soak, typed as 90 or 1:30.", 0},
                         {"soak", "time"}),
              {"max", "Longest", Duration, "s", "The longest soak, typed as 90 or 1:30.", noLimit},
              needed({"tanks", "Tanks", ReferenceList, "", "The tank, or several with commas if any of them will do."},
                     "tank", {"tank", "station", "bath"}),
              {"drip", "Drip", Duration, "s", "The pause above this tank after lifting.", 0},
              rarely({"move_time", "Move out", Duration, "s", "The measured time of the whole move out of this step.",
                      "computed"}),
              rarely({"name", "Description", Text, "", "Shown in place of the step's name in explanations."})},
         .newRow = Json::object({{"id", "step"}, {"min", 60}})},
        "recipes", "steps");
}

Table travelTable(const Json& study) {
    std::vector<std::string> ids = idsOf(study["tanks"]);
    if (ids.size() > 400) ids.clear();
    return matrixTable(
        {.name = "travel_times",
         .title = "Travel times",
         .help = "Measured empty trips, in place of positions and speeds. One direction serves for both.",
         .advanced = true},
        "travel_times", ids,
        {.type = Duration, .unit = "s", .help = "An empty trip between the two tanks.", .ids = "tank"});
}

Table sequenceTable() {
    return listTable(
        {.name = "sequence",
         .title = "Given programme",
         .help = "Every move of one cycle, in the hoist's order, to be timed by the method sequence.",
         .columns = {needed({"recipe", "Recipe", Reference, "", "The recipe of the carrier moved."}, "recipe", {}),
                     {"job", "Carrier", Integer, "", "Which of the recipe's carriers in the cycle.", 1},
                     needed({"to_step", "To step", Text, "", "The step that the move starts."}, "", {"step"}),
                     needed({"tank", "To tank", Reference, "", "The tank that the carrier is lowered into."}, "tank",
                            {"to"}),
                     {"extra_cycles", "Extra cycles", Integer, "",
                      "Whole cycles that the soak lasts beyond the next move out.", 0}},
         .advanced = true},
        "sequence");
}

/// Steps are named within their recipe, so only that recipe's moves follow.
Json renameStep(Json study, const Row& row, const std::string& from, const std::string& to) {
    for (std::size_t index = 0; index < study["sequence"].items().size(); ++index) {
        const Json& entry = study["sequence"][index];
        if (entry["recipe"] == row.values["recipe"] && entry["to_step"] == from)
            study.setAt(Path() / "sequence" / index / "to_step", to);
    }
    return study;
}

}  // namespace

Form formOf(const Json& study) {
    return {.settings = settingsOf(study),
            .tables = {tanksTable(study), recipesTable(study), stepsTable(), hoistsTable(), travelTable(study),
                       sequenceTable()},
            .idSpaces = {{"tank",
                          {"tanks.*.id"},
                          {"recipes.*.steps.*.tanks", "sequence.*.tank", "travel_times.@", "travel_times.*.@"}},
                         {"recipe", {"recipes.*.id"}, {"sequence.*.recipe"}},
                         {"hoist", {"hoists.*.id"}},
                         {.name = "step", .rename = renameStep}},
            .levers = leversOf(study)};
}

}  // namespace shopwright::hoist
