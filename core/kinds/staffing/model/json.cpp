#include "core/kinds/staffing/model/json.h"

#include <algorithm>

#include "core/base/message.h"

namespace shopwright::staffing {
namespace {

constexpr Range dateRange{.least = -1e8, .most = 1e8};
constexpr Range lengthRange{.least = 0, .most = 1e8};
constexpr Range durationRange{.least = 1, .most = 1e6};
constexpr Range workloadRange{.least = 1e-6, .most = 1e9};
constexpr Range plannedDateRange{.least = -1e14, .most = 1e14};
constexpr std::size_t mostStations = 200;
constexpr std::size_t mostArticles = 50'000;
constexpr std::size_t mostOperations = 500'000;
constexpr Periods mostDurations = 10'000;

std::vector<Periods> readDurations(const Reader& station) {
    const Reader list = station["durations"];
    const auto least = station["min_duration"].optionalInteger(durationRange);
    const auto most = station["max_duration"].optionalInteger(durationRange);
    std::vector<Periods> durations;
    if (list.present()) {
        for (const Reader& item : list.requiredItems(mostDurations)) durations.push_back(item.integer(durationRange));
        if (least || most)
            station[least ? "min_duration" : "max_duration"].warning("not used, as the durations are listed");
    } else if (!least && !most) {
        list.expected("a list of durations, or a shortest and a longest duration");
    } else if (!least || !most) {
        station[least ? "max_duration" : "min_duration"].expected("both a shortest and a longest duration");
    } else if (*most < *least || *most - *least >= mostDurations) {
        station["max_duration"].expected(
            say("from the shortest duration, {}, to {}", *least, *least + mostDurations - 1));
    } else {
        for (Periods duration = *least; duration <= *most; ++duration) durations.push_back(duration);
    }
    std::ranges::sort(durations);
    durations.erase(std::unique(durations.begin(), durations.end()), durations.end());
    return durations;
}

void readWindow(const Reader& item, Periods tolerance, Article& article) {
    const auto earliest = item["earliest"].optionalInteger(dateRange);
    const auto latest = item["latest"].optionalInteger(dateRange);
    const Periods due = earliest && latest ? item["due"].integer(dateRange, 0) : item["due"].integer(dateRange);
    article.earliest = earliest ? *earliest : due - tolerance;
    article.latest = latest ? *latest : due + tolerance;
    if (article.earliest <= article.latest || !(item["due"].present() || (earliest && latest))) return;
    if (latest) {
        item["latest"].expected(say("at least the earliest delivery, {}", article.earliest));
    } else {
        item["earliest"].expected(say("at most the latest delivery, {}", article.latest));
    }
}

void readByStation(const Reader& map, const IdIndex& stations, Range range, std::vector<double>& values) {
    for (const auto& [id, value] : map.members()) {
        if (const auto station = stations.find(id, value)) values[*station] = value.number(range, values[*station]);
    }
}

void readGivenPlan(const Reader& plan, const IdIndex& articles, const IdIndex& stations, Line& line) {
    if (!plan.present()) return;
    line.givenPlan.resize(line.articles.size());
    line.startGiven.resize(line.articles.size());
    for (const auto& [id, entry] : plan.members()) {
        const auto article = articles.find(id, entry);
        if (!article) continue;
        Passage& passage = line.givenPlan[*article];
        passage.delivery = entry["delivery"].integer(dateRange);
        passage.start = entry["start"].integer(dateRange, 0);
        line.startGiven[*article] = entry["start"].present();
        passage.durations.assign(line.stations.size(), 0);
        for (const auto& [station, duration] : entry["durations"].members()) {
            if (const auto index = stations.find(station, duration))
                passage.durations[*index] = std::max(1, duration.integer(durationRange));
        }
        for (int station = 0; station < line.stationCount(); ++station) {
            if (passage.durations[station] == 0)
                entry["durations"][line.stations[station].id].expected("a duration at this station");
        }
    }
    const auto missing =
        std::ranges::find_if(line.givenPlan, [](const Passage& each) { return each.durations.empty(); });
    if (missing != line.givenPlan.end()) {
        plan.error(say("the given plan has nothing for article \"{}\"; add it, or clear the plan",
                       line.articles[missing - line.givenPlan.begin()].id));
    }
}

Rates readRates(const Reader& costs) {
    const double labour = costs["labour_rate"].number(nonNegative, 1);
    return {.holding = costs["holding_rate"].number(nonNegative, 0),
            .labour = labour,
            .idle = costs["idle_rate"].number(nonNegative, labour),
            .disruptionWeight = costs["disruption_weight"].number(nonNegative, 0),
            .unpaidPeriods = costs["unpaid_periods"].integer({.least = 0, .most = 1}, 0)};
}

Passage readPassage(const Line& line, const Reader& item) {
    Passage passage{.delivery = item["delivery"].integer64(plannedDateRange)};
    const std::vector<Reader> operations = item["operations"].items(mostStations);
    if (operations.size() != line.stations.size()) {
        item["operations"].error("expected one operation for each station");
        return passage;
    }
    Periods arrival = 0;
    for (int station = 0; station < line.stationCount(); ++station) {
        const Reader& operation = operations[station];
        if (operation["station"].text() != line.stations[station].id)
            operation["station"].expected(say("\"{}\"", line.stations[station].id));
        const Periods start = operation["start"].integer64(plannedDateRange);
        if (station == 0) {
            passage.start = start;
        } else if (start != arrival) {
            operation["start"].expected(say("{}, as an article cannot wait between stations", arrival));
        }
        passage.durations.push_back(operation["duration"].integer(durationRange));
        arrival = start + passage.durations.back();
    }
    return passage;
}

}  // namespace

Line readLine(const Reader& study) {
    Line line{.maxCrew = study["max_crew"].optionalNumber(nonNegative),
              .wholeCrews = study["crew_rounding"].choice<int>({"up", "none"}) == 0,
              .earliestStart = study["earliest_start"].integer(lengthRange, 0),
              .rates = readRates(study["costs"]),
              .timeUnit = study["time_unit"].text("period"),
              .currency = study["currency"].text("")};
    if (const Reader supply = study["supply"]; supply.present()) {
        line.supply = {supply["interval"].integer(lengthRange), supply["station_offset"].integer(lengthRange, 0),
                       supply["first"].optionalInteger(dateRange)};
    }
    Article usual{.maxLate = study["max_late"].integer(lengthRange, 0),
                  .lateRate = study["costs"]["late_rate"].number(nonNegative, 0),
                  .lateGrowth = study["costs"]["late_growth"].number(nonNegative, 0)};
    IdIndex stations("station");
    for (const Reader& item : study["stations"].requiredItems(mostStations)) {
        line.stations.push_back(
            {stations.add(item["id"]), readDurations(item), item["positions"].integer({.least = 1, .most = 1e6}, 1)});
        usual.workload.push_back(item["workload"].number(workloadRange));
        usual.addedValue.push_back(item["added_value"].number(nonNegative, 0));
    }
    const double rawValue = study["raw_value"].number(nonNegative, 0);
    const Periods tolerance = study["tolerance"].integer(lengthRange, 2);
    IdIndex articles("article");
    const std::size_t most = std::min(mostArticles, mostOperations / std::max<std::size_t>(1, line.stations.size()));
    for (const Reader& item : study["articles"].requiredItems(most)) {
        Article& article = line.articles.emplace_back(usual);
        article.id = articles.add(item["id"]);
        readWindow(item, tolerance, article);
        article.maxLate = item["max_late"].integer64(lengthRange, usual.maxLate);
        article.lateRate = item["late_rate"].number(nonNegative, usual.lateRate);
        article.lateGrowth = item["late_growth"].number(nonNegative, usual.lateGrowth);
        readByStation(item["workload"], stations, workloadRange, article.workload);
        readByStation(item["added_value"], stations, nonNegative, article.addedValue);
        const double raw = item["raw_value"].number(nonNegative, rawValue);
        if (!article.addedValue.empty()) article.addedValue.front() += raw;
    }
    readGivenPlan(study["plan"], articles, stations, line);
    return line;
}

Line lineOf(const Json& study) {
    return readOrThrow(study, readLine);
}

Plan planOf(const Line& line, const Json& solution) {
    return readOrThrow(solution, [&line](const Reader& reader) {
        Plan plan;
        const std::vector<Reader> items = reader["articles"].items(mostArticles);
        if (items.size() != line.articles.size()) {
            reader["articles"].error("expected one entry for each article of the study");
            return plan;
        }
        for (const Reader& item : items) {
            const std::string& id = line.articles[plan.size()].id;
            if (item["id"].text() != id) item["id"].expected(say("\"{}\"", id));
            plan.push_back(readPassage(line, item));
        }
        return plan;
    });
}

Json withGivenPlan(Json study, const Plan& plan) {
    Json::Object entries;
    for (const Passage& passage : plan) {
        Json::Object durations;
        for (const Periods duration : passage.durations)
            durations.emplace_back(study["stations"][durations.size()]["id"].text(), duration);
        entries.emplace_back(
            study["articles"][entries.size()]["id"].text(),
            Json::object({{"delivery", passage.delivery}, {"start", passage.start}, {"durations", durations}}));
    }
    return study.set("plan", std::move(entries));
}

Json withPlanOf(const Json& study, const Json& solution) {
    return withGivenPlan(study, planOf(lineOf(Json(study).erase("plan")), solution));
}

Costs statedCosts(const Json& solution) {
    Costs costs;
    for (const CostTerm& term : costTerms) costs.*term.amount = solution["costs"][term.key].number();
    return costs;
}

std::vector<Costs> statedRounds(const Json& solution) {
    std::vector<Costs> rounds;
    for (const Json& costs : solution["iterations"].items())
        rounds.push_back(statedCosts(Json::object({{"costs", costs}})));
    return rounds;
}

std::optional<double> statedPeakCrew(const Json& solution) {
    return solution["peak_crew"].optionalNumber();
}

DeliveryTerms deliveryTermsOf(const Json& study) {
    return {study["tolerance"].integer(), study["max_late"].integer()};
}

}  // namespace shopwright::staffing
