
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/check/survey.h"
#include "core/kinds/layout/floor/check/vehicle_router.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {
namespace {

constexpr double secondsInHour = 3600;

Rect rectAt(Square square) {
    return {square.x, square.y, 1, 1};
}

class FlowRules {
public:
    FlowRules(const Floor& floor, const Layout& layout, const Traffic& traffic, Aisles& freeFloor, Survey& survey)
        : floor_(floor), layout_(layout), flows_(traffic.flows), freeFloor_(freeFloor), survey_(survey) {}

    void measure() {
        survey_.trips.resize(flows_.size());
        for (std::size_t index = 0; index < flows_.size(); ++index) {
            const Flow& flow = flows_[index];
            if (!isPlaced(flow.from) || !isPlaced(flow.to)) continue;
            const Point from = pointOf(floor_, layout_, flow.from);
            const Point to = pointOf(floor_, layout_, flow.to);
            const double direct = floor_.metric == Metric::Euclidean
                                      ? std::hypot(from.x - to.x, from.y - to.y)
                                      : std::abs(from.x - to.x) + std::abs(from.y - to.y);
            survey_.trips[index] = {direct, floor_.transports.empty() ? 0 : direct};
        }
        if (!hasVehicleRules(floor_)) {
            if (floor_.metric == Metric::Routed) driveOverFreeFloor();
        } else if (floor_.transports.empty()) {
            drive({.id = "vehicle"}, 0, true);
        }
        bool isFirst = true;
        for (int index = 0; index < std::ssize(floor_.transports); ++index) {
            if (!floor_.transports[index].overhead)
                drive(floor_.transports[index], index, std::exchange(isFirst, false));
        }
    }

private:
    [[nodiscard]] bool isPlaced(Terminal end) const { return floor_.isDoor(end.place) || layout_[end.place]; }
    [[nodiscard]] Square squareAt(Terminal end) const { return squareOf(floor_, layout_, end); }
    /// All ports of a cell that is served from any side are one.
    [[nodiscard]] Terminal stopOf(Terminal end) const {
        return floor_.isDoor(end.place) || floor_.cells[end.place].anySide ? Terminal{end.place} : end;
    }

    /// Ways over the free floor are as long both ways, so each flow is measured from the busier of its ends.
    void driveOverFreeFloor() {
        std::map<Terminal, int> uses;
        for (const Flow& flow : flows_) {
            ++uses[flow.from];
            ++uses[flow.to];
        }
        std::map<Terminal, std::vector<std::size_t>> flowsFrom;
        for (std::size_t index = 0; index < flows_.size(); ++index) {
            const Flow& flow = flows_[index];
            if (survey_.trips[index]) flowsFrom[uses[flow.to] > uses[flow.from] ? flow.to : flow.from].push_back(index);
        }
        std::set<std::size_t> cut;
        for (const auto& [start, indices] : flowsFrom) {
            std::vector<Square> ends;
            for (const std::size_t index : indices)
                ends.push_back(squareAt(flows_[index].from == start ? flows_[index].to : flows_[index].from));
            const auto steps = freeFloor_.distances(squareAt(start), ends);
            for (std::size_t end = 0; end < ends.size(); ++end) {
                if (steps[end]) {
                    survey_.trips[indices[end]]->there = *steps[end];
                } else if (freeFloor_.isFree(squareAt(start)) && freeFloor_.isFree(ends[end])) {
                    cut.insert(indices[end]);  // a blocked end is already reported
                }
            }
        }
        for (const std::size_t index : cut) {
            const Flow& flow = flows_[index];
            survey_.report(
                say("There is no way from {} to {}.", floor_.idOf(flow.from.place), floor_.idOf(flow.to.place)),
                {floor_.itemOf(flow.from.place), floor_.itemOf(flow.to.place)}, rectAt(squareAt(flow.to)));
        }
    }

    [[nodiscard]] std::vector<Terminal> stopsServedBy(const Transport& transport, int index, bool isFirst) const {
        std::set<Terminal> stops;
        for (const Flow& flow : flows_) {
            for (const Terminal end : {flow.from, flow.to}) {
                if (flow.transport == index && isPlaced(end)) stops.insert(stopOf(end));
            }
        }
        // A plan that lacks cells is at fault anyway, and its aisles are yet to come.
        const bool reachesDoors = isFirst && floor_.newAisles && floor_.newAisles->reachDoors &&
                                  std::ranges::count(layout_.placements, std::optional<Placement>()) == 0;
        for (int door = 0; reachesDoors && door < std::ssize(floor_.doors); ++door) {
            if (roundedUp(floor_.doors[door].width) >= transport.width) stops.insert({floor_.cellCount() + door});
        }
        return {stops.begin(), stops.end()};
    }

    using Distances = std::vector<std::vector<std::optional<int>>>;

    void drive(const Transport& transport, int index, bool isFirst) {
        const std::vector<Terminal> stops = stopsServedBy(transport, index, isFirst);
        std::vector<Square> squares;
        for (const Terminal stop : stops) squares.push_back(squareAt(stop));
        VehicleRouter router(floor_, layout_, transport.width, floor_.keepToAisles);
        Distances distances(stops.size());
        for (std::size_t from = 0; from < stops.size(); ++from) {
            router.startFrom(squares[from]);
            for (const Square to : squares) distances[from].push_back(router.distanceTo(to));
        }
        checkConnections(transport, router, stops, distances);

        const auto numberOf = [&](Terminal end) {
            return std::ranges::lower_bound(stops, stopOf(end)) - stops.begin();
        };
        std::map<Square, std::vector<std::pair<Square, double*>>> lost;  // by their starts
        for (std::size_t flow = 0; flow < flows_.size(); ++flow) {
            if (flows_[flow].transport != index || !survey_.trips[flow]) continue;
            const auto take = [&](Terminal from, Terminal to, double& length) {
                if (const auto distance = distances[numberOf(from)][numberOf(to)]) {
                    length = *distance;
                } else {
                    lost[squareAt(from)].emplace_back(squareAt(to), &length);
                }
            };
            take(flows_[flow].from, flows_[flow].to, survey_.trips[flow]->there);
            if (!floor_.transports.empty()) take(flows_[flow].to, flows_[flow].from, survey_.trips[flow]->back);
        }
        if (lost.empty()) return;
        survey_.hasLostTrips = true;
        // A real plant gets its goods through somehow, so an illegal layout is priced on the ways that it has.
        VehicleRouter offAisle(floor_, layout_, transport.width, false);
        for (const auto& [start, ends] : lost) {
            offAisle.startFrom(start);
            for (const auto& [end, length] : ends) {
                auto distance = offAisle.distanceTo(end);
                if (!distance) distance = freeFloor_.distances(start, std::array{end}).front();
                if (distance) *length = *distance;
            }
        }
    }

    /// Measures every stop against the one that is joined to most others, so that one fault gives one message.
    void checkConnections(const Transport& transport, const VehicleRouter& router, const std::vector<Terminal>& stops,
                          const Distances& distances) {
        if (stops.empty()) return;
        if (!router.standsAnywhere()) return reportNoLane(transport);
        std::vector<int> joined(stops.size());
        for (std::size_t from = 0; from < stops.size(); ++from) {
            for (std::size_t to = 0; to < stops.size(); ++to)
                joined[from] += distances[from][to] && distances[to][from];
        }
        const auto hub = static_cast<std::size_t>(std::ranges::max_element(joined) - joined.begin());
        constexpr Pattern<3> onNoAisle = "{} is on no aisle that is wide enough for the {} ({}).";
        constexpr Pattern<3> hasNoRoom = "{} has too little room before it for the {} ({}).";
        const std::size_t faultsBefore = survey_.broken.size();
        for (std::size_t stop = 0; stop < stops.size(); ++stop) {
            const Square square = squareAt(stops[stop]);
            if (!router.serves(square)) {
                survey_.report(say(floor_.keepToAisles ? onNoAisle : hasNoRoom, floor_.idOf(stops[stop].place),
                                   transport.id, metresText(floor_, transport.width)),
                               {floor_.itemOf(stops[stop].place)}, rectAt(square));
            } else if (joined[hub] > 0) {
                checkPair(transport, stops[hub], stops[stop], distances[hub][stop].has_value(),
                          distances[stop][hub].has_value());
            }
        }
        // A stop between two lanes is joined to both, and still does not join them.
        for (std::size_t from = 0; from < stops.size() && survey_.broken.size() == faultsBefore; ++from) {
            for (std::size_t to = 0; to < from; ++to) {
                checkPair(transport, stops[from], stops[to], distances[from][to].has_value(),
                          distances[to][from].has_value());
            }
        }
    }

    void reportNoLane(const Transport& transport) {
        std::vector<Item> aisles{{"transport", transport.id}};
        for (const Zone& zone : floor_.zones) {
            if (zone.type == ZoneType::Aisle && !zone.implied) aisles.push_back({"zone", zone.id});
        }
        for (std::size_t aisle = 0; aisle < layout_.aisles.size(); ++aisle) aisles.push_back(laidAisleItem(aisle));
        survey_.report(
            floor_.keepToAisles && aisles.size() == 1
                ? say("There is no aisle for the {}, so its trips are priced across the free floor.", transport.id)
                : say("The {} needs {}, and no {} is that wide.", transport.id, metresText(floor_, transport.width),
                      floor_.keepToAisles ? "aisle" : "free floor"),
            aisles, {});
    }

    void checkPair(const Transport& transport, Terminal hub, Terminal stop, bool there, bool back) {
        if (there && back) return;
        const std::string& name = floor_.idOf(stop.place);
        const std::string& other = floor_.idOf(hub.place);
        std::vector<Item> items{floor_.itemOf(stop.place), floor_.itemOf(hub.place)};
        const Rect square = rectAt(squareAt(stop));
        if (!there && !back) {
            return survey_.report(say("The {} has no way between {} and {}.", transport.id, other, name), items,
                                  square);
        }
        const Zone* oneWay = nullptr;
        for (const Zone& zone : floor_.zones) {
            if (zone.direction != Direction::Both &&
                (!oneWay || gapBetween(zone.rect, square) < gapBetween(oneWay->rect, square)))
                oneWay = &zone;
        }
        if (oneWay) items.push_back({"zone", oneWay->id});
        survey_.report(say("The {} can get from {} to {}, but not back: {} is a one-way dead end.", transport.id,
                           there ? other : name, there ? name : other, oneWay ? oneWay->id : "its aisle"),
                       items, square);
    }

    const Floor& floor_;
    const Layout& layout_;
    const std::vector<Flow>& flows_;
    Aisles& freeFloor_;
    Survey& survey_;
};

void priceInMoney(const Floor& floor, const Traffic& traffic, Survey& survey) {
    survey.transports.resize(floor.transports.size());
    double dearestSquare = 0;
    for (std::size_t index = 0; index < traffic.flows.size(); ++index) {
        const Flow& flow = traffic.flows[index];
        const Transport& transport = floor.transports[flow.transport];
        const double hoursForSquare = floor.unit / transport.speed / secondsInHour;
        dearestSquare =
            std::max(dearestSquare, flow.rate * (1 + transport.emptyShare) * hoursForSquare * transport.costPerHour);
        if (!survey.trips[index]) continue;
        MeasuredTrip& trip = *survey.trips[index];
        const double squares = trip.there + transport.emptyShare * trip.back;
        const double handlingHours = transport.handlingSeconds / secondsInHour;
        trip.cost = flow.rate * (squares * hoursForSquare + handlingHours) * transport.costPerHour;
        survey.cost.handling += trip.cost;
        survey.cost.driving += flow.rate * squares * hoursForSquare * transport.costPerHour;
        TransportUse& use = survey.transports[flow.transport];
        use.trips += flow.trips;
        use.metres += flow.trips * squares * floor.unit;
        use.drivingHours += flow.trips * squares * hoursForSquare;
        use.handlingHours += flow.trips * handlingHours;
        use.cost += trip.cost;
    }
    survey.rulePrice = dearestSquare > 0 ? dearestSquare : floor.unit;
}

}  // namespace

void surveyFlows(const Floor& floor, const Layout& layout, const Traffic& traffic, Aisles& freeFloor, Survey& survey) {
    FlowRules(floor, layout, traffic, freeFloor, survey).measure();
    if (!floor.transports.empty()) return priceInMoney(floor, traffic, survey);
    for (std::size_t index = 0; index < traffic.flows.size(); ++index) {
        if (auto& trip = survey.trips[index])
            survey.cost.handling += trip->cost = traffic.flows[index].rate * trip->there * floor.costOfSquare();
    }
    survey.cost.driving = survey.cost.handling;
    survey.rulePrice = traffic.heaviest * floor.costOfSquare();
}

}  // namespace shopwright::layout::floor
