#include <bit>
#include <map>
#include <numeric>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/solve/aisles/site.h"
#include "core/kinds/layout/floor/solve/plant/tariff.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

/// Joins the stops of a fleet that no trip joins, by trips that cost nothing: each must be able to reach every other.
void joinIslands(const std::vector<int>& served, int fleet, bool bothWays, std::size_t stopCount,
                 std::vector<Trip>& trips) {
    std::vector<int> leader(stopCount);
    std::iota(leader.begin(), leader.end(), 0);
    const auto leaderOf = [&leader](int stop) {
        while (leader[stop] != stop) stop = leader[stop] = leader[leader[stop]];
        return stop;
    };
    for (const Trip& trip : trips) {
        if (trip.fleet == fleet) leader[leaderOf(trip.from)] = leaderOf(trip.to);
    }
    for (std::size_t index = 1; index < served.size(); ++index) {
        if (leaderOf(served[index]) == leaderOf(served[index - 1])) continue;
        leader[leaderOf(served[index])] = leaderOf(served[index - 1]);
        trips.push_back({served[index - 1], served[index], fleet});
        if (bothWays) trips.push_back({served[index], served[index - 1], fleet});
    }
}

}  // namespace

void Site::addTrips(std::size_t first, std::size_t last) {
    const Tariff tariff(floor);
    const bool oneWay =
        std::ranges::any_of(floor.zones, [](const Zone& zone) { return zone.direction != Direction::Both; });
    std::map<Terminal, int> stopAt;
    std::vector<std::vector<int>> served;  // by fleet
    const auto fleetOf = [&](int width) {
        if (width == 0) return overhead;
        if (std::ranges::count(vehicles, width) == 0) vehicles.push_back(width);
        served.resize(vehicles.size());
        return static_cast<int>(std::ranges::find(vehicles, width) - vehicles.begin());
    };
    const auto call = [&](Terminal end, int fleet) {
        if (places[end.place].shapes.front().ports.size() == 1) end.port = 0;
        const auto [entry, isNew] = stopAt.emplace(end, stops.size());
        if (isNew) stops.push_back({end.place, end.port});
        if (fleet == overhead) return entry->second;
        stops[entry->second].vehicle = std::max(stops[entry->second].vehicle, vehicles[fleet]);
        served[fleet].push_back(entry->second);
        return entry->second;
    };
    std::map<std::tuple<int, int, int>, double> rates;
    double duration = 0;
    for (std::size_t index = first; index < last; ++index) {
        const DemandCase& stage = floor.demand.stages[index];
        duration += stage.weight;
        rulePrice += stage.weight * tariff.rulePrice(stage.traffic);
        for (const Flow& flow : stage.traffic.flows) {
            const int fleet = fleetOf(tariff.vehicleOf(flow));
            int from = call(flow.from, fleet);
            int to = call(flow.to, fleet);
            fixedCost += stage.weight * tariff.handling(flow);
            if (oneWay) rates[{to, from, fleet}] += stage.weight * tariff.back(flow);
            if (!oneWay && from > to) std::swap(from, to);
            rates[{from, to, fleet}] += stage.weight * (tariff.there(flow) + (oneWay ? 0 : tariff.back(flow)));
        }
    }
    for (const auto& [ends, rate] : rates)
        trips.push_back({std::get<0>(ends), std::get<1>(ends), std::get<2>(ends), static_cast<float>(rate)});
    for (const int door : tariff.doorsToReach()) call({door}, fleetOf(tariff.firstVehicle()));

    const int widest = vehicles.empty() ? 0 : std::ranges::max(vehicles);
    showsAisles =
        floor.keepToAisles || (floor.newAisles && floor.newAisles->most > 0 && floor.newAisles->width >= widest);
    aisleWidth = !showsAisles ? std::max(1, widest) : floor.newAisles ? floor.newAisles->width : 1;
    // Where aisles only keep ways open, one for every three cells serves even cells with two ports.
    aislesToLay = !showsAisles ? 4 + floor.cellCount() / 3 : floor.newAisles ? floor.newAisles->most : 0;
    if (vehicles.empty() || aisleWidth < std::ranges::min(vehicles)) aislesToLay = 0;
    if (showsAisles && floor.newAisles)
        aislePrice = duration * floor.newAisles->costPerSquareMetre * floor.unit * floor.unit;

    // A cell that nothing visits must still be got at, if there are aisles to spare for that.
    std::vector<bool> visited(places.size());
    for (const Stop& stop : stops) visited[stop.place] = true;
    for (const int cell : movable) {
        if (!visited[cell] && aislesToLay > 0) call({cell}, fleetOf(std::ranges::min(vehicles)));
    }
    for (int fleet = 0; fleet < std::ssize(vehicles); ++fleet)
        joinIslands(served[fleet], fleet, oneWay, stops.size(), trips);
    for (int trip = 0; trip < std::ssize(trips); ++trip) {
        for (const int stop : {trips[trip].from, trips[trip].to}) stops[stop].trips.push_back(trip);
    }
    for (int index = 0; index < std::ssize(stops); ++index) {
        Place& place = places[stops[index].place];
        const bool needsAisle = stops[index].vehicle > 0;
        place.stops.insert(needsAisle ? place.stops.begin() : place.stops.end(), index);
        place.docked = place.docked || needsAisle;
        if (needsAisle && !place.movable) fixedStops.push_back(index);
    }
    // An aisle keeps its ports free; any other port relies on the clearance.
    for (int cell = 0; cell < floor.cellCount() && floor.measure == Measure::Ports; ++cell) {
        const auto onAisles =
            std::ranges::count_if(places[cell].stops, [this](int stop) { return stops[stop].vehicle > 0; });
        if (onAisles < std::ssize(places[cell].shapes.front().ports)) clearance = std::max(clearance, 1);
    }
}

/// In pieces, where a column or a wall leaves too little of its width.
void Site::addGivenAisle(const Zone& zone, bool level) {
    const Box box = Box::of(zone.rect);
    const Span band = across(level, box);
    const Span whole = along(level, box);
    const int narrowest = std::ranges::min(vehicles);
    if (band.length() < narrowest) return;
    const int needed = std::min(band.length(), std::ranges::max(vehicles));
    const auto isOpenAt = [&](int at) {
        for (int start = band.from; start + needed <= band.to; ++start) {
            if (blocked_.countIn(boxAt(level, {at, at + 1}, {start, start + needed})) == 0) return true;
        }
        return false;
    };
    const bool upwards = zone.direction == (level ? Direction::East : Direction::South);
    const bool downwards = zone.direction == (level ? Direction::West : Direction::North);
    for (int from = whole.from, to = from; from < whole.to; from = ++to) {
        while (to < whole.to && isOpenAt(to)) ++to;
        if (to - from >= narrowest) given.push_back({true, level, band, {from, to}, upwards - downwards});
    }
}

void Site::addGivenAisles() {
    if (vehicles.empty()) return;
    for (const Zone& zone : floor.zones) {
        if (zone.type != ZoneType::Aisle) continue;
        for (const bool level : {true, false}) {
            const bool runsThisWay =
                zone.direction == Direction::Both
                    ? 3 * along(level, Box::of(zone.rect)).length() >= 2 * across(level, Box::of(zone.rect)).length()
                    : level == (zone.direction == Direction::East || zone.direction == Direction::West);
            if (runsThisWay) addGivenAisle(zone, level);
        }
    }
    std::ranges::stable_sort(given, std::greater(), [](const Aisle& aisle) { return aisle.extent.length(); });
    given.resize(std::min<std::size_t>(given.size(), mostAisles - std::min(aislesToLay, mostAisles / 4)));
    aislesToLay = std::min(aislesToLay, mostAisles - static_cast<int>(given.size()));
    for (std::size_t one = 0; one < given.size(); ++one) {
        for (std::size_t other = 0; other < one; ++other) {
            const Aisle& first = given[one];
            const Aisle& second = given[other];
            const Box crossing = boxAt(first.level, second.band, first.band);
            const int sharedWidth =
                std::min(first.band.to, second.band.to) - std::max(first.band.from, second.band.from);
            const bool joined = first.level == second.level
                                    ? first.extent.gapTo(second.extent) == 0 &&
                                          sharedWidth >= std::min({first.band.length(), second.band.length(),
                                                                   std::ranges::max(vehicles)})
                                    : first.extent.gapTo(second.band) + second.extent.gapTo(first.band) == 0 &&
                                          2 * squaresInGivenAisles(crossing) > crossing.area();
            if (!joined) continue;
            given[one].links |= 1ULL << other;
            given[other].links |= 1ULL << one;
        }
    }
}

}  // namespace shopwright::layout::floor::aisle_search
