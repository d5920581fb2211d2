#include "core/chain/vehicles.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/chain/vehicle_ways.h"
#include "core/kinds/agv/model/form.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/model/levers.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::chain {
namespace {

using layout::floor::Floor;

constexpr double guessedJobs = 24;
constexpr double guessedOperationSeconds = 300;
constexpr Range vehicleSpeeds{.least = 0.01, .most = 100};

/// A workshop that has only flows gets a product for each of its heaviest.
std::vector<layout::Product> movedProducts(const Floor& floor) {
    if (!floor.demand.products.empty()) return floor.demand.products;
    std::vector<layout::Flow> flows = floor.demand.stages.front().traffic.flows;
    std::ranges::stable_sort(flows, std::greater(), &layout::Flow::rate);
    std::vector<layout::Product> products;
    for (const layout::Flow& flow : flows) {
        const std::string id = floor.idOf(flow.from.place) + " to " + floor.idOf(flow.to.place);
        if (products.size() < 12 && std::ranges::count(products, id, &layout::Product::id) == 0)
            products.push_back({id, {{{flow.from.place, flow.to.place}}}, flow.trips});
    }
    return products;
}

/// Where most loads start, or end; a door if there is one.
std::string busiestEnd(const Floor& floor, bool atStart) {
    std::map<int, double> loads;
    for (int door = 0; door < std::ssize(floor.doors); ++door) loads[floor.cellCount() + door] = 0;
    for (const layout::Product& product : movedProducts(floor)) {
        const std::vector<int>& places = product.routings.front().places;
        if (!places.empty()) loads[atStart ? places.front() : places.back()] += product.demand / product.batch;
    }
    if (loads.empty()) return {};
    const auto rank = [&](const auto& each) { return std::pair(floor.isDoor(each.first), each.second); };
    return floor.idOf(std::ranges::max_element(loads, {}, rank)->first);
}

/// A job is one batch. The counts follow the demand.
Json jobTypesOfProducts(const Floor& floor) {
    const std::vector<layout::Product> products = movedProducts(floor);
    double batches = 0;
    for (const layout::Product& product : products) batches += product.demand / product.batch;
    Json types = Json::array();
    for (const layout::Product& product : products) {
        const layout::Routing& routing = product.routings.front();
        Json route = Json::array();
        for (std::size_t step = 0; step < routing.places.size(); ++step) {
            const double guess = floor.isDoor(routing.places[step]) ? 1 : guessedOperationSeconds;
            const double seconds = step < routing.times.size() ? 60 * routing.times[step] * product.batch : guess;
            route.push(Json::object(
                {{"station", floor.idOf(routing.places[step])}, {"time", std::clamp(std::round(seconds), 1.0, 1e9)}}));
        }
        std::string id = product.id;
        std::ranges::replace(id, '#', '-');
        const double share = batches > 0 ? product.demand / product.batch / batches : 0;
        types.push(
            Json::object({{"id", id}, {"count", std::max(1.0, std::round(guessedJobs * share))}, {"route", route}}));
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

std::vector<std::string> placeNames(const Floor& floor) {
    std::vector<std::string> names;
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place)
        names.push_back(floor.idOf(place));
    return names;
}

/// The station of a cell or a door: its name, unless the user has renamed it in the vehicle study.
std::string stationOfPlace(const Json& study, const std::string& place) {
    for (const Json& area : study["floor_plan"]["areas"].items()) {
        if (area["name"] == place && area["station"].isText()) return area["station"].text();
    }
    return place;
}

/// Gives the study the stations that it uses, their ways, and the record of where they came from.
Json placedInWorkshop(Json study, const Study& workshop, double speed, const RunControl& control) {
    const Floor floor = layout::floor::floorOf(workshop.data);
    layout::floor::Layout layout = layout::floor::presentLayout(floor);
    if (const Candidate* result = presentResult(workshop);
        result && std::ranges::count(layout.placements, std::optional<layout::floor::Placement>()) > 0)
        layout = layout::floor::planOf(floor, result->solution).front();

    std::set<std::string> wanted{study["entry"].text(), study["exit"].textOr(study["entry"].text())};
    for (const Json& vehicle : study["vehicles"].items()) wanted.insert(vehicle["start"].textOr(study["entry"].text()));
    for (const Json& type : study["job_types"].items()) {
        for (const Json& step : type["route"].items()) wanted.insert(step["station"].text());
    }
    if (wanted.size() > agv::mostStations)
        throw InputError(fmt::format("a vehicle study can have {} stations", agv::mostStations));
    Json stations = Json::array();
    std::vector<int> places;
    const std::vector<std::string> names = placeNames(floor);
    for (int place = 0; place < std::ssize(names); ++place) {
        const std::string id = stationOfPlace(study, names[place]);
        if (wanted.erase(id) == 0) continue;
        const auto kept = study["stations"].indexOfId(id);
        stations.push(kept ? study["stations"][*kept] : Json::object({{"id", id}}));
        places.push_back(place);
    }
    if (!wanted.empty())
        throw InputError(
            fmt::format("\"{}\" has no cell or door for the station {}", workshop.name(), *wanted.begin()));
    const Json origin = originOf(workshop).set("speed", speed).set("routes", routesByType(jobTypesOfProducts(floor)));
    return withWays(study.set("stations", stations), floor, layout, places, speed, control)
        .set("derived_from", Json::array({origin}));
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

}  // namespace

Json vehicleQuestions(const Study& workshop) {
    const Floor floor = layout::floor::floorOf(workshop.data);
    Json stations = Json::array();
    for (const std::string& name : placeNames(floor)) stations.push(Json::object({{"id", name}}));
    const double handling = floor.transports.empty() ? 20 : floor.transports.front().handlingSeconds;
    const Json questions =
        withMachineStepsOnly(Json::object({{"speed", floor.transports.empty() ? 1 : floor.transports.front().speed},
                                           {"fleet", 2},
                                           {"time_unit", "s"},
                                           {"entry", busiestEnd(floor, true)},
                                           {"exit", busiestEnd(floor, false)},
                                           {"load_time", std::round(handling / 2)},
                                           {"unload_time", std::round(handling / 2)},
                                           {"stations", stations},
                                           {"job_types", jobTypesOfProducts(floor)}}));
    if (questions["job_types"].size() == 0)
        throw InputError("no product passes through a cell of this workshop, so vehicles would have nothing to carry");
    return questions;
}

Form vehicleQuestionsForm(const Json& answers) {
    const Form whole = agv::formOf(answers);
    Form form{.settings = {{"speed", "Vehicle speed", FieldType::Number, "m/s", "The mean speed, loaded or empty."},
                           {"fleet", "Vehicles", FieldType::Integer, "", "How many there are."}},
              .idSpaces = whole.idSpaces};
    for (const char* key : {"entry", "exit", "load_time", "unload_time"})
        form.settings.push_back(*std::ranges::find(whole.settings, key, &Field::key));
    for (const char* name : {"routes", "job_types"})
        form.tables.push_back(*std::ranges::find(whole.tables, name, &Table::name));
    return form;
}

Diagnostics faultsOfVehicleAnswers(const Json& answers) {
    Diagnostics faults;
    const Reader reader(answers, faults);
    static_cast<void>(reader["speed"].number(vehicleSpeeds));
    static_cast<void>(reader["fleet"].integer({.least = 1, .most = agv::mostVehicles}));
    for (const char* key : {"load_time", "unload_time"}) static_cast<void>(reader[key].integer(nonNegative, 0));
    IdIndex stations("cell or door");
    for (const std::string& id : idsOf(answers["stations"])) stations.add(id);
    static_cast<void>(stations.find(reader["entry"]));
    if (reader["exit"].present()) static_cast<void>(stations.find(reader["exit"]));
    for (const Reader& type : reader["job_types"].requiredItems()) {
        static_cast<void>(type["count"].integer({.least = 1, .most = agv::mostJobs}, 1));
        for (const Reader& step : type["route"].requiredItems()) {
            static_cast<void>(stations.find(step["station"]));
            static_cast<void>(step["time"].integer(positive));
        }
    }
    return faults;
}

Json vehicleStudy(const Study& workshop, const Json& answers, const RunControl& control) {
    faultsOfVehicleAnswers(answers).throwIfErrors();
    Json study = Json::object({{"kind", "agv"}, {"name", "Vehicles in " + workshop.name()}, {"rule", "stt"}});
    for (const char* key : {"time_unit", "entry", "exit", "load_time", "unload_time", "job_types"}) {
        if (!answers[key].isNull()) study.set(key, answers[key]);
    }
    Json fleet;
    for (int number = 1; number <= answers["fleet"].integer(); ++number)
        fleet.push(Json::object({{"id", fmt::format("V{}", number)}}));
    return placedInWorkshop(withMachineStepsOnly(study.set("vehicles", fleet)), workshop, answers["speed"].number(),
                            control);
}

Json refreshedVehicleStudy(Json study, const Study& workshop, const RunControl& control) {
    const Json origin = study["derived_from"][0];
    const double speed = readOrThrow(origin, [](const Reader& each) { return each["speed"].number(vehicleSpeeds); });
    if (study["time_unit"] != "s")
        throw InputError(Path() / "time_unit", "travel times from a workshop are in seconds; set the unit to s");
    const Json products = jobTypesOfProducts(layout::floor::floorOf(workshop.data));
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
    if (study.has("order")) study.set("order", agv::fittingOrder(study));
    return placedInWorkshop(study, workshop, speed, control);
}

}  // namespace shopwright::chain
