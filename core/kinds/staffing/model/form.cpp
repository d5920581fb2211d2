#include "core/kinds/staffing/model/form.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/study/project.h"

namespace shopwright::staffing {
namespace {

using enum FieldType;

constexpr std::string_view asUsual = "as usual";

Field advanced(Field field) {
    field.advanced = true;
    return field;
}

Field essential(Field field, std::vector<std::string> aliases, std::string ids = {}) {
    field.required = true;
    field.aliases = std::move(aliases);
    field.ids = std::move(ids);
    return field;
}

std::vector<Field> settingsOf(const std::string& time, const std::string& money) {
    return {{"max_crew", "Crew limit", Number, "", "The most operators at work at any time.", "no limit"},
            {"tolerance", "Delivery tolerance", Integer, time,
             "How far a delivery may move either way from its due date.", 2},
            {"max_late", "Lateness allowed", Integer, time,
             "How long after its window an article may be finished, at a cost.", 0},
            {"earliest_start", "Earliest start", Integer, time, "No work starts before this date.", 0},
            {"raw_value", "Raw value", Number, money, "The value of an article before the first station.", 0},
            {"supply.interval", "Supply interval", Integer, time,
             "Between the supplies for one article and the next. Leave empty if material comes when it is needed.",
             "no rhythm"},
            {"supply.station_offset", "Supply offset", Integer, time,
             "Between an article's supplies for one station and the next.", 0},
            {"supply.first", "First supply", Integer, time, "When the first article's first material arrives.",
             "as late as possible"},
            {"crew_rounding",
             "Crews",
             FieldType::Choice,
             "",
             "Whether a crew is rounded up to whole operators.",
             "up",
             {{"up", "Whole operators"}, {"none", "Fractions"}}},
            {"time_unit", "Time unit", Text, "", "What one period is called, such as day or shift.", "period"},
            {"currency", "Currency", Text, "", "Shown beside costs and values."}};
}

std::vector<Field> rateFields(const std::string& money) {
    return {
        {"costs.labour_rate", "Labour rate", Number, money, "For each operator and period at work.", 1},
        {"costs.idle_rate", "Idle rate", Number, money,
         "For each operator and period not at work. The peak crew is paid from the first start to the last end.",
         "as labour"},
        {"costs.holding_rate", "Holding rate", Number, "",
         "The share of its value that stock costs each period: 0.001 is 0.1 %.", 0},
        {"costs.disruption_weight", "Pace change weight", Number, "",
         "What a change of duration from one article to the next costs, as a multiple of the labour that it disturbs.",
         0},
        {"costs.late_rate", "Late penalty", Number, money, "For each period that an article is late.", 0},
        {"costs.late_growth", "Penalty growth", Number, money, "How much that penalty rises with each period late.", 0},
        advanced({"costs.unpaid_periods", "Unpaid periods", Integer, "",
                  "0, or 1 to pay the idle crew one period less, as the published example does.", 0})};
}

Table stationsTable(const std::string& time, const std::string& money) {
    return listTable(
        {.name = "stations",
         .title = "Stations",
         .help = "A row for each station, in the order in which articles pass them.",
         .columns = {essential({"id", "Name", Id, "", "The station's name."}, {"station", "work centre"}, "station"),
                     essential(
                         {"workload", "Workload", Number, "", "The work on one article: operators times periods."},
                         {"work"}),
                     {"durations", "Durations", NumberList, time,
                      "The durations allowed, with commas. A shorter one takes a larger crew."},
                     {"positions", "Positions", Integer, "", "How many articles it holds at once.", 1},
                     {"added_value", "Value added", Number, money, "The value of the material fitted here.", 0},
                     advanced({"min_duration", "Shortest", Integer, time,
                               "In place of a list: every whole duration from this one on."}),
                     advanced({"max_duration", "Longest", Integer, time,
                               "In place of a list: every whole duration up to this one."})},
         .newRow = Json::object({{"id", "Station"}, {"workload", 12}, {"durations", Json::array({3, 4})}})},
        "stations");
}

/// A map from station to number, as a column for each station. Ids can hold any letter, so rows carry the map as a
/// list under `listKey`.
struct ByStation {
    std::string mapKey;
    std::string listKey;
    std::vector<std::string> stations;

    void addColumns(Table& table, const Field& cell) const {
        for (std::size_t index = 0; index < stations.size(); ++index) {
            Field& column = table.columns.emplace_back(cell);
            column.key = fmt::format("{}[{}]", listKey, index);
            column.label = fmt::format("{} at {}", cell.label, stations[index]);
        }
    }

    void spread(Json& row) const {
        if (!row[mapKey].isObject()) return;
        Json::Array values;
        for (const std::string& station : stations) values.push_back(row[mapKey][station]);
        row.set(listKey, std::move(values));
    }

    void gather(Json& row) const {
        if (!row.isObject() || (!row.has(listKey) && !row[mapKey].isObject())) return;
        Json map = row[mapKey];
        for (std::size_t index = 0; index < stations.size(); ++index) {
            const Json& value = row[listKey][index];
            if (!value.isNull()) {
                map.set(stations[index], value);
            } else if (!map[stations[index]].isNull()) {
                map.erase(stations[index]);
            }
        }
        if (map != row[mapKey]) row = map.size() == 0 ? row.erase(mapKey) : row.set(mapKey, map);
        row.erase(listKey);
    }
};

Table articlesTable(const Json& study, const std::vector<std::string>& stations, const std::string& time,
                    const std::string& money) {
    double lastDue = 20;
    for (const Json& article : study["articles"].items())
        lastDue = std::max({lastDue, article["due"].number(), article["latest"].number()});
    Table table = listTable(
        {.name = "articles",
         .title = "Articles",
         .help = "A row for each article, in the order in which they go down the line.",
         .columns =
             {essential({"id", "Name", Id, "", "The article's name or serial number."},
                        {"article", "serial", "product", "job"}, "article"),
              {"due", "Due", Integer, time,
               "The agreed delivery date. Not needed if both ends of the window are given."},
              {"earliest", "Earliest", Integer, time, "The first date on which it can be delivered.", "by tolerance"},
              {"latest", "Latest", Integer, time, "The last date on which it can be delivered.", "by tolerance"},
              advanced({"max_late", "Lateness allowed", Integer, time, "For this article alone.", asUsual}),
              advanced(
                  {"late_rate", "Late penalty", Number, money, "For each period that this article is late.", asUsual}),
              advanced(
                  {"late_growth", "Penalty growth", Number, money, "How much its penalty rises each period.", asUsual}),
              advanced({"raw_value", "Raw value", Number, money, "Its value before the first station.", asUsual})},
         .newRow = Json::object({{"id", "A1"}, {"due", lastDue + 10}})},
        "articles");
    const ByStation workloads{"workload", "workloads", stations};
    const ByStation values{"added_value", "added_values", stations};
    workloads.addColumns(
        table, advanced({"", "Workload", Number, "", "If this article's differs from the station's.", asUsual}));
    values.addColumns(
        table, advanced({"", "Value added", Number, money, "If this article's differs from the station's.", asUsual}));
    table.read = [=, read = table.read](const Json& data) {
        std::vector<Row> rows = read(data);
        for (Row& row : rows) {
            workloads.spread(row.values);
            values.spread(row.values);
        }
        return rows;
    };
    table.write = [=, write = table.write](const Json& data, std::vector<Json> rows) {
        for (Json& row : rows) {
            workloads.gather(row);
            values.gather(row);
        }
        return write(data, rows);
    };
    return table;
}

Table planTable(const std::vector<std::string>& stations, const std::string& time) {
    Table table{
        .name = "plan",
        .title = "Given plan",
        .help = "A row for every article: a plan of your own, to be priced by the method evaluate.",
        .columns = {essential({"article", "Article", Reference, "", "The article planned."}, {}, "article"),
                    essential({"delivery", "Delivery", Integer, time, "Its delivery date."}, {}),
                    {"start", "Start", Integer, time, "When it enters the first station.", "as late as possible"}},
        .advanced = true};
    const ByStation durations{"durations", "times", stations};
    durations.addColumns(table, {"", "Duration", Integer, time, "How long the article stays at this station."});
    table.read = [durations](const Json& study) {
        std::vector<Row> rows;
        for (const auto& [article, entry] : study["plan"].members()) {
            rows.push_back({Json(entry).set("article", article), Path() / "plan" / article});
            durations.spread(rows.back().values);
        }
        return rows;
    };
    table.write = [durations](Json study, const std::vector<Json>& rows) {
        if (rows.empty()) return study["plan"].members().empty() ? study : study.erase("plan");
        Json::Object plan;
        std::vector<std::string> named;
        for (Json row : rows) {
            durations.gather(row);
            // A repeated name gets a number, so that the row is kept and Problems points at it.
            named.push_back(unusedName(row["article"].text(), named));
            plan.emplace_back(named.back(), row.erase("article"));
        }
        return study.set("plan", std::move(plan));
    };
    return table;
}

}  // namespace

Form formOf(const Json& study) {
    const std::string time = study["time_unit"].text();
    const std::string money = study["currency"].text();
    std::vector<std::string> stations = idsOf(study["stations"]);
    if (stations.size() > 200) stations.clear();
    Form form{
        .settings = settingsOf(time, money),
        .tables = {stationsTable(time, money), articlesTable(study, stations, time, money), planTable(stations, time)},
        .idSpaces = {
            {"station", {"stations.*.id"}, {"articles.*.workload.@", "articles.*.added_value.@", "plan.*.durations.@"}},
            {"article", {"articles.*.id"}, {"plan.@"}}}};
    const std::vector<Field> rates = rateFields(money);
    form.settings.insert(form.settings.begin() + 3, rates.begin(), rates.end());
    for (std::size_t index = 0; index < stations.size(); ++index) {
        const Path place = Path() / "stations" / index / "positions";
        form.levers.push_back({{"positions_" + stations[index], "Positions at " + stations[index], Integer, "",
                                "How many articles this station holds at once."},
                               study.at(place).integer(1),
                               [place](Json changed, const Json& value) { return changed.setAt(place, value); }});
    }
    return form;
}

}  // namespace shopwright::staffing
