#include "core/kinds/agv/model/form.h"

#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/model/levers.h"

namespace shopwright::agv {
namespace {

using enum FieldType;

constexpr std::string_view noLimit = "no limit";

Field nameColumn(std::string ids, std::string help, std::vector<std::string> aliases) {
    return {.key = "id",
            .label = "Name",
            .type = Id,
            .help = std::move(help),
            .ids = std::move(ids),
            .required = true,
            .aliases = std::move(aliases)};
}

Field stationField(std::string key, std::string label, std::string help, Json fallback = {}) {
    return {.key = std::move(key),
            .label = std::move(label),
            .type = Reference,
            .help = std::move(help),
            .fallback = fallback,
            .ids = "station",
            .required = fallback.isNull()};
}

Field typeColumn(std::string help) {
    return {.key = "type",
            .label = "Job type",
            .type = Reference,
            .help = std::move(help),
            .ids = "job type",
            .required = true,
            .aliases = {"product", "job"}};
}

std::vector<Field> settingsOf(const Json& study, const std::string& unit) {
    std::vector<Field> settings{
        {"control",
         "Control",
         FieldType::Choice,
         "",
         "Under a dispatch rule only the entry order is chosen. With every trip planned, so are the vehicles and the "
         "order on each machine.",
         "dispatch",
         {{"dispatch", "Dispatch rule"}, {"free", "Every trip planned", "Free schedule"}}},
        {"job_limit", "Job limit", Integer, "", "The most jobs in the system at once: the pallets.", noLimit},
        stationField("entry", "Entry", "The station where jobs enter."),
        stationField("exit", "Exit", "The station where jobs leave.", "the entry"),
        {"load_time", "Load time", Integer, unit, "Added to every loaded trip.", 0},
        {"unload_time", "Unload time", Integer, unit, "Added to every loaded trip.", 0},
        {"return_to_exit", "Carry to the exit", Flag, "", "If not, a job is gone when its last operation ends.", true},
        {"time_unit", "Time unit", Text, "", "A label only. Times are whole numbers, so use s for fine data.", "min"}};
    if (study["control"] == "free") return settings;
    settings.insert(settings.begin() + 1,
                    {{"rule", "Dispatch rule", FieldType::Choice, "", "Which waiting job an idle vehicle fetches.",
                      "fifo", ruleChoices()},
                     {"when_full",
                      "Full buffers",
                      FieldType::Choice,
                      "",
                      "Whether a vehicle sets off only once a place is reserved, or goes and waits with its load.",
                      "reserve",
                      {{"reserve", "Reserve first"}, {"wait", "Go and wait"}}}});
    settings.push_back(
        {.key = "analysis_prefix",
         .label = "Jobs fixed for bounds",
         .type = Integer,
         .help = "The table of bounds also covers the orders that start with this many of the same jobs.",
         .fallback = "none",
         .advanced = true});
    return settings;
}

Table stationsTable() {
    return listTable(
        {.name = "stations",
         .title = "Stations",
         .help = "A row for each machine, and for the entry and the exit.",
         .columns = {nameColumn("station", "A short name, used in routes and travel times.",
                                {"station", "machine", "work centre"}),
                     {"input_buffer", "Places before", Integer, "", "The size of the machine's input buffer.", noLimit},
                     {"output_buffer", "Places after", Integer, "", "The size of the machine's output buffer.",
                      noLimit},
                     {.key = "x",
                      .label = "X",
                      .type = Number,
                      .help = "Where the replay draws it, from the left.",
                      .advanced = true},
                     {.key = "y",
                      .label = "Y",
                      .type = Number,
                      .help = "Where the replay draws it, from the top.",
                      .advanced = true}},
         .newRow = Json::object({{"id", "M1"}})},
        "stations");
}

Table jobTypesTable(const Json& study) {
    Json newRow = Json::object({{"id", "Part"}, {"count", 1}});
    if (const Json& step = study["job_types"][0]["route"][0]; step.isObject()) newRow.set("route", Json::array({step}));
    return listTable({.name = "job_types",
                      .title = "Job types",
                      .help = "A row for each product.",
                      .columns = {nameColumn("job type", "Its jobs are called Name#1, Name#2 and so on.",
                                             {"product", "job", "type"}),
                                  {.key = "count",
                                   .label = "Jobs",
                                   .type = Integer,
                                   .help = "How many are made.",
                                   .fallback = 1,
                                   .aliases = {"quantity", "demand"}}},
                      .newRow = newRow},
                     "job_types");
}

Table routesTable(const std::string& unit) {
    return nestedTable({.name = "routes",
                        .title = "Routes",
                        .help = "A row for each operation of the job type, in order.",
                        .columns = {typeColumn("The job type that the operation belongs to."),
                                    stationField("station", "Machine", "Where the operation is done."),
                                    {.key = "time",
                                     .label = "Time",
                                     .type = Integer,
                                     .unit = unit,
                                     .help = "How long the operation takes.",
                                     .required = true,
                                     .aliases = {"duration"}}},
                        .newRow = Json::object({{"time", 10}})},
                       "job_types", "route");
}

/// An empty table stands for the default of one vehicle.
Table vehiclesTable() {
    Table table = listTable({.name = "vehicles",
                             .title = "Vehicles",
                             .help = "A row for each vehicle. With none, one vehicle starts at the entry.",
                             .columns = {nameColumn("vehicle", "The vehicle's name.", {"vehicle"}),
                                         stationField("start", "Starts at", "Where it stands at first.", "the entry")},
                             .newRow = Json::object({{"id", "V1"}})},
                            "vehicles");
    table.write = [write = table.write](const Json& study, const std::vector<Json>& rows) {
        return rows.empty() && study["vehicles"].size() > 0 ? Json(study).erase("vehicles") : write(study, rows);
    };
    return table;
}

/// While the study has no order of its own, the table shows the one that follows from the counts.
Table orderTable() {
    const auto orderOf = [](const Json& study) {
        return study["order"].isNull() ? fittingOrder(study) : study["order"];
    };
    return {.name = "order",
            .title = "Entry order",
            .help = "A row for each job, first to enter at the top. Drag a row to move it.",
            .columns = {typeColumn("The type of the job that enters at this turn.")},
            .read =
                [orderOf](const Json& study) {
                    const Json order = orderOf(study);
                    std::vector<Row> rows;
                    for (const Json& type : order.items())
                        rows.push_back({Json::object({{"type", type}}), Path() / "order" / rows.size()});
                    return rows;
                },
            .write =
                [orderOf](Json study, const std::vector<Json>& rows) {
                    Json::Array order;
                    for (const Json& row : rows) order.push_back(row["type"]);
                    if (order == orderOf(study).items()) return study;
                    return order.empty() ? study.erase("order") : study.set("order", std::move(order));
                }};
}

}  // namespace

Form formOf(const Json& study) {
    const std::string unit = study["time_unit"].textOr("min");
    std::vector<std::string> stations = idsOf(study["stations"]);
    if (stations.size() > mostStations) stations.clear();
    const Field trip{
        .type = Integer, .unit = unit, .help = "The drive from the row's station to the column's.", .ids = "station"};
    return {.settings = settingsOf(study, unit),
            .tables = {stationsTable(),
                       matrixTable({.name = "travel", .title = "Travel times", .help = "Driving times with a load."},
                                   "travel", stations, trip),
                       vehiclesTable(), jobTypesTable(study), routesTable(unit), orderTable(),
                       matrixTable({.name = "empty_travel",
                                    .title = "Empty travel",
                                    .help = "Driving times without a load, if they differ.",
                                    .advanced = true},
                                   "empty_travel", stations, trip)},
            .idSpaces = {{"station",
                          {"stations.*.id"},
                          {"entry", "exit", "vehicles.*.start", "job_types.*.route.*.station", "travel.@", "travel.*.@",
                           "empty_travel.@", "empty_travel.*.@", "floor_plan.areas.*.station", "floor_plan.ways.@",
                           "floor_plan.ways.*.@"}},
                         {"job type", {"job_types.*.id"}, {"order"}},
                         {"vehicle", {"vehicles.*.id"}}},
            .levers = leversOf(study)};
}

}  // namespace shopwright::agv
