#include "core/kinds/layout/model/demand_json.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/study/form.h"

namespace shopwright::layout {
namespace {

constexpr std::size_t mostProducts = 50'000;
constexpr std::size_t mostCases = 200;
constexpr std::size_t mostFlowsInAllCases = 5'000'000;
constexpr double shareTolerance = 1e-6;
constexpr Range batchSizes{.least = 1e-9};

Terminal terminalAt(const Places& places, int place, const Reader* port, bool leaving) {
    return {place, places.port ? places.port(place, port, leaving) : 0};
}

Flow flowBetween(const Places& places, int from, int to, double trips) {
    return {terminalAt(places, from, nullptr, true), terminalAt(places, to, nullptr, false), trips, trips};
}

int transportOf(const Reader& owner, const Places& places) {
    if (!places.transports || !owner["transport"].present()) return 0;
    return places.transports->find(owner["transport"]).value_or(0);
}

Traffic totalled(std::vector<Flow> flows) {
    std::erase_if(flows, [](const Flow& flow) { return flow.from.place == flow.to.place || flow.rate <= 0; });
    const auto key = [](const Flow& flow) { return std::tuple(flow.from, flow.to, flow.transport); };
    std::ranges::stable_sort(flows, {}, key);
    Traffic traffic;
    for (const Flow& flow : flows) {
        if (!traffic.flows.empty() && key(traffic.flows.back()) == key(flow)) {
            traffic.flows.back().rate += flow.rate;
            traffic.flows.back().trips += flow.trips;
        } else {
            traffic.flows.push_back(flow);
        }
    }
    if (!traffic.flows.empty()) traffic.heaviest = std::ranges::max(traffic.flows, {}, &Flow::rate).rate;
    return traffic;
}

/// Adds the `flows` and the `flow_matrix` of a study, a scenario or a period.
void readFlows(const Reader& owner, const Places& places, std::vector<Flow>& flows) {
    for (const Reader& flow : owner["flows"].items(1'000'000)) {
        const auto from = places.find(flow["from"]);
        const auto to = places.find(flow["to"]);
        const double rate = flow["rate"].number(nonNegative);
        if (!from || !to) continue;
        if (!places.port) {
            flows.push_back({{*from}, {*to}, rate, rate});
            continue;
        }
        const Reader fromPort = flow["from_port"];
        const Reader toPort = flow["to_port"];
        flows.push_back({terminalAt(places, *from, &fromPort, true), terminalAt(places, *to, &toPort, false), rate,
                         rate, transportOf(flow, places)});
    }
    const Reader matrix = owner["flow_matrix"];
    if (!matrix.present()) return;
    std::vector<std::optional<int>> named;
    for (const Reader& id : matrix["ids"].items(mostPlaces)) named.push_back(places.find(id));
    const auto rates = readSquare(matrix["rows"], named.size());
    for (std::size_t from = 0; from < rates.size(); ++from) {
        for (std::size_t to = 0; to < rates.size(); ++to) {
            if (rates[from][to] > 0 && named[from] && named[to]) {
                flows.push_back(flowBetween(places, *named[from], *named[to], rates[from][to]));
            }
        }
    }
}

Routing readRouting(const Reader& owner, const Places& places) {
    Routing routing;
    const std::vector<Reader> stops = owner["route"].items(10'000);
    for (const Reader& stop : stops) {
        if (const auto place = places.find(stop)) routing.places.push_back(*place);
    }
    for (const Reader& time : owner["times"].items(10'000)) routing.times.push_back(time.number(nonNegative));
    if (!routing.times.empty() && routing.times.size() != stops.size()) {
        owner["times"].warning(say("the route has {} but {}, so the times are not used", counted(stops.size(), "step"),
                                   counted(routing.times.size(), "time")));
        routing.times.clear();
    }
    return routing;
}

void requireSumOfOne(const Reader& list, const Message& what, double sum) {
    if (std::abs(sum - 1) <= shareTolerance) return;
    list.error(say("the {} sum to {}; they must sum to 1", what, readable(sum, 6)));
}

Product readProduct(const Reader& item, const Places& places, IdIndex& ids) {
    Product product{.id = ids.add(item["id"]),
                    .demand = item["demand"].number(nonNegative, 1),
                    .batch = item["batch"].number(batchSizes, 1),
                    .cost = item["cost"].number(nonNegative, 1),
                    .transport = transportOf(item, places)};
    const std::vector<Reader> alternatives = item["routes"].items(1000);
    double shares = 0;
    for (const Reader& alternative : alternatives) {
        product.routings.push_back(readRouting(alternative, places));
        shares += product.routings.back().share = alternative["share"].number({0, 1});
    }
    if (alternatives.empty()) {
        product.routings.push_back(readRouting(item, places));
        if (item["route"].json().size() == 0) item["route"].warning("this product visits nothing");
        return product;
    }
    requireSumOfOne(item["routes"], "shares of the routes", shares);
    if (item["route"].json().size() > 0) {
        item["route"].error("give either one route or several routes with shares, not both");
    }
    return product;
}

std::vector<double> productTrips(const std::vector<Product>& products, const IdIndex& ids, const Reader* overrides) {
    std::vector<double> demands;
    std::vector<double> batches;
    for (const Product& product : products) {
        demands.push_back(product.demand);
        batches.push_back(product.batch);
    }
    const auto apply = [&](std::string_view key, Range range, std::vector<double>& values) {
        for (const auto& [id, value] : (*overrides)[key].members()) {
            if (const auto product = ids.find(id, value)) values[*product] = value.number(range, values[*product]);
        }
    };
    if (overrides) {
        apply("demand", nonNegative, demands);
        apply("batch", batchSizes, batches);
    }
    std::vector<double> trips;
    for (std::size_t index = 0; index < products.size(); ++index) {
        trips.push_back(demands[index] / batches[index]);
    }
    return trips;
}

Traffic trafficOf(std::vector<Flow> flows, const std::vector<Product>& products, const std::vector<double>& trips,
                  const Places& places) {
    for (std::size_t product = 0; product < products.size(); ++product) {
        for (const Routing& routing : products[product].routings) {
            for (std::size_t leg = 1; leg < routing.places.size(); ++leg) {
                Flow& flow = flows.emplace_back(
                    flowBetween(places, routing.places[leg - 1], routing.places[leg], trips[product] * routing.share));
                flow.rate *= products[product].cost;
                flow.transport = products[product].transport;
            }
        }
    }
    return totalled(std::move(flows));
}

DemandCase expectation(const std::vector<DemandCase>& scenarios) {
    DemandCase expected{.productTrips = std::vector<double>(scenarios.front().productTrips.size())};
    std::vector<Flow> flows;
    for (const DemandCase& scenario : scenarios) {
        for (const Flow& flow : scenario.traffic.flows)
            flows.push_back(
                {flow.from, flow.to, flow.rate * scenario.weight, flow.trips * scenario.weight, flow.transport});
        for (std::size_t product = 0; product < expected.productTrips.size(); ++product) {
            expected.productTrips[product] += scenario.weight * scenario.productTrips[product];
        }
    }
    expected.traffic = totalled(std::move(flows));
    return expected;
}

}  // namespace

std::optional<int> Places::find(const Reader& reference) const {
    const auto name = names.find(reference);
    return name && !placeOfName.empty() ? std::optional(placeOfName[*name]) : name;
}

std::vector<std::vector<double>> readSquare(const Reader& rows, std::size_t size) {
    const std::vector<Reader> lines = rows.items(mostPlaces);
    if (lines.size() != size) {
        rows.error(say("expected {}, one for each name, found {}", counted(size, "row"), lines.size()));
        return {};
    }
    std::vector<std::vector<double>> square;
    for (const Reader& line : lines) {
        if (!line.json().isArray() || line.json().size() != size) {
            line.expected(say("a list of {}", counted(size, "number")));
            return {};
        }
        // A reader for each entry would be slow on a large matrix, so one is made only to word a fault.
        std::vector<double>& values = square.emplace_back();
        for (const Json& entry : line.json().items()) {
            if (entry.number(-1) < 0 || entry.number() > Range::largest) {
                static_cast<void>(line.items()[values.size()].number(nonNegative));
                return {};
            }
            values.push_back(entry.number());
        }
    }
    return square;
}

Demand readDemand(const Reader& study, const Places& places, Periods periods) {
    Demand demand;
    std::vector<Flow> common;
    readFlows(study, places, common);
    IdIndex productIds("product");
    std::size_t legs = common.size();
    const bool givesDemands = std::ranges::any_of(study["products"].json().items(),
                                                  [](const Json& product) { return product["demand"].number(0) > 1; });
    for (const Reader& item : study["products"].items(mostProducts)) {
        if (givesDemands && !item["demand"].present())
            item["demand"].warning("other products have a demand and this one has none, so it counts as 1 piece");
        demand.products.push_back(readProduct(item, places, productIds));
        for (const Routing& routing : demand.products.back().routings) legs += routing.places.size();
    }
    const auto readCases = [&](const Reader& list, bool areScenarios) {
        std::vector<DemandCase> cases;
        IdIndex ids(areScenarios ? "scenario" : "period");
        for (const Reader& item : list.items(std::min(mostCases, mostFlowsInAllCases / (legs + 1)))) {
            DemandCase each{
                .id = ids.add(item["id"]),
                .weight = areScenarios ? item["probability"].number({0, 1}) : item["weight"].number(nonNegative, 1),
                .productTrips = productTrips(demand.products, productIds, &item)};
            std::vector<Flow> flows = common;
            readFlows(item, places, flows);
            each.traffic = trafficOf(std::move(flows), demand.products, each.productTrips, places);
            cases.push_back(std::move(each));
        }
        return cases;
    };
    demand.scenarios = readCases(study["scenarios"], true);
    demand.stages = readCases(study["periods"], false);
    demand.hasPeriods = !demand.stages.empty();
    static_cast<void>(study["robustness_margin"].optionalNumber({0, 1000}));

    if (demand.hasPeriods && periods == Periods::Refused) {
        study["periods"].error("only a workshop, or machines on given sites, can be planned over periods");
    } else if (demand.hasPeriods && !demand.scenarios.empty()) {
        study["periods"].error("a study has either scenarios or periods, not both");
    } else if (!demand.scenarios.empty()) {
        double sum = 0;
        std::vector<std::string> names;
        for (const DemandCase& scenario : demand.scenarios) {
            sum += scenario.weight;
            names.push_back(scenario.id);
        }
        requireSumOfOne(study["scenarios"], say("probabilities of {}", listed(names)), sum);
        demand.stages = {expectation(demand.scenarios)};
    } else if (!demand.hasPeriods) {
        std::vector<double> trips = productTrips(demand.products, productIds, nullptr);
        demand.stages = {{.traffic = trafficOf(common, demand.products, trips, places), .productTrips = trips}};
    }
    return demand;
}

std::vector<ProximityRule> readProximity(const Reader& study, const Places& places, bool hasEdges) {
    std::vector<ProximityRule> rules;
    for (const Reader& item : study["proximity"].items(100'000)) {
        const auto first = places.find(item["a"]);
        const auto second = places.find(item["b"]);
        const ProximityRule rule{.first = first.value_or(0),
                                 .second = second.value_or(0),
                                 .least = item["min"].optionalNumber(nonNegative),
                                 .most = item["max"].optionalNumber(nonNegative),
                                 .weight = item["weight"].number(nonNegative, 1),
                                 .hard = item["hard"].flag(false),
                                 .betweenEdges = hasEdges && item["between"].choice<int>({"centres", "edges"}) == 1};
        if (!first || !second) continue;
        const Message pair = say("{} and {}", item.json()["a"].text(), item.json()["b"].text());
        if (*first == *second) {
            item["b"].error(say("{} are the same place; a rule needs two", pair));
        } else if (!item["min"].present() && !item["max"].present()) {
            item["min"].error(say("the rule on {} needs a least distance, a greatest one, or both", pair));
        } else {
            rules.push_back(rule);
        }
        if (rule.least && rule.most && *rule.least > *rule.most) {
            item["max"].warning(say("{} cannot be at least {} and at most {} apart", pair, readable(*rule.least),
                                    readable(*rule.most)));
        }
    }
    return rules;
}

MoveCost readMoveCost(const Reader& thing) {
    return {thing["move_cost"].number(nonNegative, 0), thing["move_cost_per_unit"].number(nonNegative, 0)};
}

MoveLimits readMoveLimits(const Reader& study) {
    return {study["max_moves"].optionalInteger(nonNegative), study["move_budget"].optionalNumber(nonNegative)};
}

Schedule readSchedule(const Reader& study) {
    const Reader annealing = study["annealing"];
    const Schedule usual;
    return {annealing["start"].optionalNumber(positive), annealing["end"].number(positive, usual.end),
            annealing["ratio"].number({0, 0.999999, true}, usual.ratio),
            annealing["level_length"].integer({.least = 1}, usual.levelLength)};
}

void readRoutingData(const Reader& machine) {
    static_cast<void>(machine["capacity"].optionalNumber(positive));
    static_cast<void>(machine["shift"].text(""));
    static_cast<void>(machine["batch_policy"].text(""));
    static_cast<void>(machine["buffer"].flag(false));
}

void warnOfIdleMachines(std::span<const Reader> machines, const Demand& demand) {
    std::vector<bool> visited(machines.size());
    for (const Product& product : demand.products) {
        for (const Routing& routing : product.routings) {
            for (const int place : routing.places) visited[place] = true;
        }
    }
    for (const DemandCase& stage : demand.stages) {
        for (const Flow& flow : stage.traffic.flows) visited[flow.from.place] = visited[flow.to.place] = true;
    }
    for (std::size_t machine = 0; machine < machines.size(); ++machine) {
        if (!visited[machine]) machines[machine]["id"].warning("no product or flow visits this machine");
    }
}

std::vector<Json> stagesOf(const Demand& demand, const Json& solution) {
    if (!demand.hasPeriods) return {solution};
    std::vector<Json> stages;
    for (const DemandCase& period : demand.stages) stages.push_back(solution["periods"][period.id]);
    return stages;
}

Json solutionOfStages(const Demand& demand, const std::vector<Json>& stages) {
    if (!demand.hasPeriods) return stages.front();
    Json::Object periods;
    for (std::size_t stage = 0; stage < stages.size(); ++stage) {
        periods.emplace_back(demand.stages[stage].id, stages[stage]);
    }
    return Json::object({{"periods", std::move(periods)}});
}

std::vector<std::string> periodNamesOf(const Json& study) {
    return idsOf(study["periods"]);
}

}  // namespace shopwright::layout
