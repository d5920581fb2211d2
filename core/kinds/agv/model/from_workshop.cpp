#include "core/kinds/agv/model/from_workshop.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/kinds/agv/model/form.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/model/levers.h"

namespace shopwright::agv {
namespace {

constexpr Range vehicleSpeeds{.least = 0.01, .most = 100};

Json jobTypesJson(const std::vector<RoutedProduct>& products) {
    Json types = Json::array();
    for (const RoutedProduct& product : products) {
        Json route = Json::array();
        for (const auto& [place, seconds] : product.route)
            route.push(Json::object({{"station", place}, {"time", seconds}}));
        types.push(Json::object({{"id", product.id}, {"count", product.count}, {"route", route}}));
    }
    return types;
}

/// Drops the steps at the entry and the exit, joins repeated ones, and drops the types that are then empty.
Json withMachineStepsOnly(Json study) {
    Json types = Json::array();
    for (Json type : study["job_types"].items()) {
        Json::Array route;
        for (const Json& step : type["route"].items()) {
            if (step["station"] == study["entry"] || step["station"] == study["exit"]) continue;
            if (route.empty() || route.back()["station"] != step["station"]) {
                route.push_back(step);
            } else {
                route.back().set("time", route.back()["time"].number() + step["time"].number());
            }
        }
        if (!route.empty()) types.push(type.set("route", route));
    }
    return study.set("job_types", types);
}

Json routesByType(const Json& types) {
    Json routes = Json::object();
    for (const Json& type : types.items()) {
        Json stations = Json::array();
        for (const Json& step : type["route"].items()) stations.push(step["station"]);
        routes.set(type["id"].text(), stations);
    }
    return routes;
}

/// The product's new route, with the times that the job type has on the same machines.
Json rerouted(const Json& study, Json type, const Json& product) {
    Json route = Json::array();
    for (Json step : product["route"].items()) {
        step.set("station", stationOfPlace(study, step["station"].text()));
        const Json::Array& before = type["route"].items();
        const auto same =
            std::ranges::find_if(before, [&](const Json& each) { return each["station"] == step["station"]; });
        route.push(same == before.end() ? step : *same);
    }
    return type.set("route", route);
}

Json travelJson(const std::vector<std::string>& ids, const TravelSeconds& seconds) {
    Json table = Json::object();
    for (std::size_t from = 0; from < ids.size(); ++from) {
        for (std::size_t to = 0; to < ids.size(); ++to) {
            if (from != to) table.setAt(Path() / ids[from] / ids[to], seconds[from][to]);
        }
    }
    return table;
}

}  // namespace

Json fleetQuestions(const FleetGuess& guess) {
    Json stations = Json::array();
    for (const std::string& name : guess.places) stations.push(Json::object({{"id", name}}));
    const Json questions = withMachineStepsOnly(Json::object({{"speed", guess.speed},
                                                              {"fleet", 2},
                                                              {"time_unit", "s"},
                                                              {"entry", guess.entry},
                                                              {"exit", guess.exit},
                                                              {"load_time", std::round(guess.handlingSeconds / 2)},
                                                              {"unload_time", std::round(guess.handlingSeconds / 2)},
                                                              {"stations", stations},
                                                              {"job_types", jobTypesJson(guess.products)}}));
    if (questions["job_types"].size() == 0)
        throw InputError("no product passes through a cell of this workshop, so vehicles would have nothing to carry");
    return questions;
}

Form fleetQuestionsForm(const Json& answers) {
    const Form whole = formOf(answers);
    Form form{.settings = {{"speed", "Vehicle speed", FieldType::Number, "m/s", "The mean speed, loaded or empty."},
                           {"fleet", "Vehicles", FieldType::Integer, "", "How many there are."}},
              .idSpaces = whole.idSpaces};
    for (const char* key : {"entry", "exit", "load_time", "unload_time"})
        form.settings.push_back(*std::ranges::find(whole.settings, key, &Field::key));
    for (const char* name : {"routes", "job_types"})
        form.tables.push_back(*std::ranges::find(whole.tables, name, &Table::name));
    return form;
}

Diagnostics faultsOfFleetAnswers(const Json& answers) {
    Diagnostics faults;
    const Reader reader(answers, faults);
    static_cast<void>(reader["speed"].number(vehicleSpeeds));
    static_cast<void>(reader["fleet"].integer({.least = 1, .most = mostVehicles}));
    for (const char* key : {"load_time", "unload_time"}) static_cast<void>(reader[key].integer(nonNegative, 0));
    IdIndex stations("cell or door");
    for (const std::string& id : idsOf(answers["stations"])) stations.add(id);
    static_cast<void>(stations.find(reader["entry"]));
    if (reader["exit"].present()) static_cast<void>(stations.find(reader["exit"]));
    for (const Reader& type : reader["job_types"].requiredItems()) {
        static_cast<void>(type["count"].integer({.least = 1, .most = mostJobs}, 1));
        for (const Reader& step : type["route"].requiredItems()) {
            static_cast<void>(stations.find(step["station"]));
            static_cast<void>(step["time"].integer(positive));
        }
    }
    return faults;
}

Json studyOfFleetAnswers(const Json& answers, const std::string& name) {
    faultsOfFleetAnswers(answers).throwIfErrors();
    Json study = Json::object({{"kind", "agv"}, {"name", name}, {"rule", "stt"}});
    for (const char* key : {"time_unit", "entry", "exit", "load_time", "unload_time", "job_types"}) {
        if (!answers[key].isNull()) study.set(key, answers[key]);
    }
    Json fleet;
    for (int number = 1; number <= answers["fleet"].integer(); ++number)
        fleet.push(Json::object({{"id", fmt::format("V{}", number)}}));
    return withMachineStepsOnly(study.set("vehicles", fleet));
}

double vehicleSpeedOf(const Json& answersOrOrigin) {
    return readOrThrow(answersOrOrigin, [](const Reader& each) { return each["speed"].number(vehicleSpeeds); });
}

Json withProductsNoted(Json origin, double speed, const std::vector<RoutedProduct>& products) {
    return origin.set("speed", speed).set("routes", routesByType(jobTypesJson(products)));
}

Json withProductsFollowed(Json study, const Json& origin, const std::vector<RoutedProduct>& routed) {
    if (study["time_unit"] != "s")
        throw InputError(Path() / "time_unit", "travel times from a workshop are in seconds; set the unit to s");
    const Json products = jobTypesJson(routed);
    const Json routesNow = routesByType(products);
    const Json& routesThen = origin["routes"];
    Json types = Json::array();
    for (const Json& type : study["job_types"].items()) {
        const std::string& id = type["id"].text();
        if (routesNow[id] == routesThen[id]) {
            types.push(type);
        } else if (const auto product = products.indexOfId(id)) {
            types.push(rerouted(study, type, products[*product]));
        }
    }
    for (const Json& product : products.items()) {
        const std::string& id = product["id"].text();
        if (!routesThen.has(id) && !types.indexOfId(id)) types.push(rerouted(study, product, product));
    }
    study = withMachineStepsOnly(study.set("job_types", types));
    if (study.has("order")) study.set("order", fittingOrder(study));
    return study;
}

std::string stationOfPlace(const Json& study, const std::string& place) {
    for (const Json& area : study["floor_plan"]["areas"].items()) {
        if (area["name"] == place && area["station"].isText()) return area["station"].text();
    }
    return place;
}

std::set<std::pair<std::string, std::string>> legsInUse(const Json& study) {
    std::set<std::pair<std::string, std::string>> legs;
    for (const Json& type : study["job_types"].items()) {
        std::string from = study["entry"].text();
        for (const Json& step : type["route"].items()) {
            legs.emplace(from, step["station"].text());
            from = step["station"].text();
        }
        legs.emplace(from, study["exit"].textOr(study["entry"].text()));
    }
    return legs;
}

std::set<std::string> stationsInUse(const Json& study) {
    std::set<std::string> wanted{study["entry"].text(), study["exit"].textOr(study["entry"].text())};
    for (const Json& vehicle : study["vehicles"].items()) wanted.insert(vehicle["start"].textOr(study["entry"].text()));
    for (const Json& type : study["job_types"].items()) {
        for (const Json& step : type["route"].items()) wanted.insert(step["station"].text());
    }
    return wanted;
}

Json withStations(Json study, const std::vector<std::string>& ids, const TravelSeconds& loaded,
                  const TravelSeconds& empty) {
    Json stations = Json::array();
    for (const std::string& id : ids) {
        const auto kept = study["stations"].indexOfId(id);
        stations.push(kept ? study["stations"][*kept] : Json::object({{"id", id}}));
    }
    return study.set("stations", stations)
        .set("travel", travelJson(ids, loaded))
        .set("empty_travel", travelJson(ids, empty));
}

}  // namespace shopwright::agv
