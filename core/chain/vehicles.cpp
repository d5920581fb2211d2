#include "core/chain/vehicles.h"

#include <map>
#include <set>

#include "core/base/message.h"
#include "core/chain/vehicle_ways.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::chain {
namespace {

using layout::floor::Floor;

constexpr double guessedJobs = 24;
constexpr double guessedOperationSeconds = 300;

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
std::vector<agv::RoutedProduct> jobTypesOfProducts(const Floor& floor) {
    const std::vector<layout::Product> products = movedProducts(floor);
    double batches = 0;
    for (const layout::Product& product : products) batches += product.demand / product.batch;
    std::vector<agv::RoutedProduct> types;
    for (const layout::Product& product : products) {
        const double share = batches > 0 ? product.demand / product.batch / batches : 0;
        agv::RoutedProduct type{product.id, std::max(1, static_cast<int>(std::lround(guessedJobs * share)))};
        std::ranges::replace(type.id, '#', '-');
        const layout::Routing& routing = product.routings.front();
        for (std::size_t step = 0; step < routing.places.size(); ++step) {
            const double guess = floor.isDoor(routing.places[step]) ? 1 : guessedOperationSeconds;
            const double seconds = step < routing.times.size() ? 60 * routing.times[step] * product.batch : guess;
            type.route.push_back({floor.idOf(routing.places[step]), std::clamp(std::round(seconds), 1.0, 1e9)});
        }
        types.push_back(std::move(type));
    }
    return types;
}

std::vector<std::string> placeNames(const Floor& floor) {
    std::vector<std::string> names;
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place)
        names.push_back(floor.idOf(place));
    return names;
}

/// Gives the study the stations that it uses, their ways, and the record of where they came from.
Json placedInWorkshop(const Json& study, const Study& workshop, double speed, const RunControl& control) {
    const Floor floor = layout::floor::floorOf(workshop.data);
    layout::floor::Layout layout = layout::floor::presentLayout(floor);
    if (const Candidate* result = presentResult(workshop);
        result && std::ranges::count(layout.placements, std::optional<layout::floor::Placement>()) > 0)
        layout = layout::floor::planOf(floor, result->solution).front();

    std::set<std::string> wanted = agv::stationsInUse(study);
    if (wanted.size() > agv::mostStations)
        throw InputError(say("a vehicle study can have {} stations", agv::mostStations));
    std::vector<std::string> stations;
    std::vector<int> places;
    const std::vector<std::string> names = placeNames(floor);
    for (int place = 0; place < std::ssize(names); ++place) {
        const std::string id = agv::stationOfPlace(study, names[place]);
        if (wanted.erase(id) == 0) continue;
        stations.push_back(id);
        places.push_back(place);
    }
    if (!wanted.empty())
        throw InputError(say("\"{}\" has no cell or door for the station {}", workshop.name(), *wanted.begin()));
    return withOrigins(withWays(study, floor, layout, stations, places, speed, control),
                       {agv::withProductsNoted(originOf(workshop), speed, jobTypesOfProducts(floor))});
}

}  // namespace

Json vehicleQuestions(const Study& workshop) {
    const Floor floor = layout::floor::floorOf(workshop.data);
    return agv::fleetQuestions(
        {.speed = floor.transports.empty() ? 1 : floor.transports.front().speed,
         .handlingSeconds = floor.transports.empty() ? 20 : floor.transports.front().handlingSeconds,
         .entry = busiestEnd(floor, true),
         .exit = busiestEnd(floor, false),
         .places = placeNames(floor),
         .products = jobTypesOfProducts(floor)});
}

Json vehicleStudy(const Study& workshop, const Json& answers, const RunControl& control) {
    const Json study = agv::studyOfFleetAnswers(answers, "Vehicles in " + workshop.name());
    return placedInWorkshop(study, workshop, agv::vehicleSpeedOf(answers), control);
}

Json refreshedVehicleStudy(const Json& study, const Study& workshop, const RunControl& control) {
    const Json origin = originsOf(study).at(0);
    const double speed = agv::vehicleSpeedOf(origin);
    const auto products = jobTypesOfProducts(layout::floor::floorOf(workshop.data));
    return placedInWorkshop(agv::withProductsFollowed(study, origin, products), workshop, speed, control);
}

}  // namespace shopwright::chain
