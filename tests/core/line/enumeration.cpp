#include "tests/core/line/enumeration.h"

#include "core/kinds/line/check/check.h"
#include "core/kinds/line/check/timing.h"
#include "core/search/random.h"

namespace shopwright::line {
namespace {

/// Every way to add an operation to a station: in a block, in a new block of a step, or in a new step.
std::vector<Station> extensionsOf(const Station& station, int operation, const MachineRules& rules) {
    std::vector<Station> found;
    for (std::size_t block = 0; block < station.size(); ++block)
        found.emplace_back(station)[block].operations.push_back(operation);
    const int steps = station.empty() ? 0 : std::ranges::max(station, {}, &Block::step).step;
    for (int head = 0; head < std::max<int>(1, static_cast<int>(rules.headTypes.size())); ++head) {
        for (int step = 1; step <= steps + 1; ++step) {
            if (step <= steps && !rules.sequential()) found.emplace_back(station).push_back({{operation}, head, step});
            if (steps > 0 && rules.activation == Activation::Parallel) continue;
            for (Block& block : found.emplace_back(station)) block.step += block.step >= step;
            found.back().push_back({{operation}, head, step});
        }
    }
    return found;
}

struct Alike {
    Station station;
    std::int64_t count = 0;
};
/// By set of operations, then by number of blocks and, on a mobile table, time.
using StationsBySet = std::vector<std::map<std::pair<int, double>, Alike>>;

StationsBySet legalStations(const LineStudy& study) {
    const int count = static_cast<int>(study.operations.size());
    std::vector<std::vector<Station>> stations(1U << count);
    StationsBySet grouped(stations.size());
    stations[0] = {{}};
    for (unsigned set = 1; set < stations.size(); ++set) {
        const int added = std::bit_width(set) - 1;
        for (const Station& smaller : stations[set ^ (1U << added)]) {
            for (const Station& station : extensionsOf(smaller, added, study.rules)) {
                // Unless the set is complete, the one violation is that the others are missing.
                if (check(study, {station}).violations.size() > (set + 1 == stations.size() ? 0U : 1U)) continue;
                stations[set].push_back(station);
                const double time = study.rules.mobile() ? timingOf(study, {station}).stations[0].time : 0;
                Alike& alike = grouped[set][{static_cast<int>(station.size()), time}];
                alike = {station, alike.count + 1};
            }
        }
    }
    return grouped;
}

class Enumerator {
public:
    explicit Enumerator(const LineStudy& study) : study_(study), lastStations_(legalStations(study)) {
        LineStudy ordinary = study;
        ordinary.rules.maxBlocksLast = study.rules.maxBlocks;
        ordinary.rules.lastHeadConflicts = study.rules.headConflicts;
        stations_ = study.rules.mobile() ? legalStations(ordinary) : lastStations_;
        extend(static_cast<unsigned>(stations_.size()) - 1, 0, 1);
    }

    Enumerated result;

private:
    [[nodiscard]] bool canLeave(unsigned open) const {
        const auto isOpen = [&](int operation) { return (open >> operation & 1) != 0; };
        const auto split = [&](const Inclusion& rule) {
            return std::ranges::any_of(rule.operations, isOpen) && !std::ranges::all_of(rule.operations, isOpen);
        };
        const auto early = [&](const Precedence& rule) {
            return std::ranges::any_of(rule.earlier, isOpen) && !std::ranges::all_of(rule.later, isOpen);
        };
        return std::ranges::none_of(study_.sameBlock, split) && std::ranges::none_of(study_.sameStation, split) &&
               std::ranges::none_of(study_.precedence, early);
    }

    void extend(unsigned open, double cost, std::int64_t ways) {
        if (result.cost && cost > *result.cost + 1e-9) return;
        if (open == 0 && check(study_, line_).legal()) {
            if (!result.cost || cost < *result.cost - 1e-9) result = {cost, 0, line_};
            result.optima += ways;
        }
        if (std::cmp_greater_equal(line_.size(), study_.rules.maxStations)) return;
        for (unsigned set = open; set != 0; set = (set - 1) & open) {
            if (!canLeave(open ^ set)) continue;
            for (const auto& [key, alike] : (set == open ? lastStations_ : stations_)[set]) {
                line_.push_back(alike.station);
                extend(open ^ set, cost + study_.rules.stationCost + study_.rules.blockCost * key.first,
                       ways * alike.count);
                line_.pop_back();
            }
        }
    }

    const LineStudy& study_;
    StationsBySet lastStations_;
    StationsBySet stations_;
    Line line_;
};

Json someOperations(int count, int wanted, Random& random) {
    std::vector<std::string> ids;
    for (int operation = 0; operation < count; ++operation) ids.push_back(std::to_string(operation));
    random.shuffle(ids);
    ids.resize(std::min(count, wanted));
    return ids;
}

Json wildPrecedence(int count, int arcs, bool strict, Random& random) {
    const Json order = someOperations(count, count, random);
    Json list = Json::array();
    for (; arcs > 0 && count > 1; --arcs) {
        const std::size_t later = random.between(1, count - 1);
        Json arc = Json::array({order[random.below(later)], order[later]});
        if (strict && random.chance(0.3)) arc.push(random.chance(0.7) ? "later_block" : "later_station");
        list.push(arc);
    }
    return list;
}

Json wildMachine(int variant, int count, Random& random) {
    Json study = Json::object({{"kind", "line"}, {"name", "Wild"}});
    study.set("machine", std::array{"transfer", "transfer", "transfer", "rotary_table", "mobile_table"}[variant]);
    if (variant < 3) study.set("activation", std::array{"sequential", "parallel", "mixed"}[variant]);
    study.set("cycle_time", variant == 4 ? random.between(8, 8 + 3 * count) / 4.0 : random.between(6, 12) / 4.0);
    study.set("station_time", random.below(2) * 0.1).set("block_time", random.below(3) * 0.05);
    study.set("station_cost", random.pick(std::array{10, 10, 10, 1, 0}))
        .set("block_cost", random.pick(std::array{2, 2, 7, 0}));
    if (random.chance(0.4)) study.set("max_stations", random.between(1, 2 + count / 3));
    if (random.chance(0.8)) study.set("max_blocks_per_station", random.between(1, 3));
    if (random.chance(0.25)) study.set("max_operations_per_block", random.between(1, 3));
    if (variant == 2) study.set("max_parallel_blocks", random.between(1, 3)).set("max_steps", random.between(1, 3));
    if (variant == 4) study.set("table_time", 0.2);
    if (variant < 3 && random.chance(0.6)) return study;
    const bool three = variant != 0 && variant != 2 && random.chance(0.5);
    study.set("head_types", three ? Json::array({"a", "b", "c"}) : Json::array({"a", "b"}));
    if (random.chance(0.4)) {
        study.set("head_conflicts", Json::array({random.chance(0.4) ? Json::array({"b"}) : Json::array({"a", "b"})}));
        if (variant == 4 && random.chance(0.4))
            study.set("last_station_head_conflicts", Json::array({Json::array({"a", "b"})}));
    }
    return study;
}

}  // namespace

Enumerated enumerateLines(const LineStudy& study) {
    return Enumerator(study).result;
}

Json wildStudy(int count, std::uint64_t seed) {
    Random random(seed);
    Json study = wildMachine(static_cast<int>(seed % 5), count, random);
    Json operations;
    for (int index = 0; index < count; ++index) {
        Json item = Json::object({{"id", std::to_string(index)}});
        if (index > 0 && random.chance(0.25)) {
            operations.push(Json(random.pick(operations.items())).set("id", item["id"]));
            continue;
        }
        if (random.chance(0.25)) {
            item.set("time", random.below(6) * 0.25);
        } else {
            const int feed = random.pick(std::array{40, 60, 80, 160});
            item.set("stroke", feed * random.between(1, 5) / 4)
                .set("feed_max", feed)
                .set("feed_min", random.chance(0.3) ? feed / 2 : 0);
        }
        if (study.has("head_types") && random.chance(0.5)) {
            const Json type = random.pick(study["head_types"].items());
            item.set("heads", type != Json("a") && random.chance(0.3) ? Json::array({"a", type}) : Json::array({type}));
        }
        operations.push(item);
    }
    study.set("operations", operations).set("precedence", wildPrecedence(count, random.below(count + 3), true, random));
    for (const auto& [list, most] : {std::pair("same_block", 1),
                                     {"same_station", 2},
                                     {"not_same_block", count},
                                     {"not_same_station", 1 + count / 3}}) {
        Json sets = Json::array();
        for (int left = count > 1 && random.chance(0.55) ? random.between(1, most) : 0; left > 0; --left) {
            sets.push(someOperations(count, random.chance(0.25) ? 3 : 2, random));
        }
        study.set(list, sets);
    }
    return study;
}

Json wildBalancing(int count, std::uint64_t seed) {
    Random random(seed);
    const double unit = std::array{1.0, 0.1, 1 / 3.0}[seed % 3];
    const int cycle = random.between(6, 30);
    const int shortest = random.chance(0.5) ? 0 : cycle / 4;
    const int longest = random.between(cycle / 2, cycle);
    Json operations;
    for (int index = 0; index < count; ++index) {
        operations.push(
            Json::object({{"id", std::to_string(index)}, {"time", unit * random.between(shortest, longest)}}));
    }
    return Json::object({{"kind", "line"},
                         {"name", "Wild"},
                         {"cycle_time", unit * cycle},
                         {"max_operations_per_block", 1},
                         {"operations", operations},
                         {"precedence", wildPrecedence(count, random.below(3 * count), false, random)}});
}

std::uint64_t seedCount(int usual) {
    const char* factor = std::getenv("SHOPWRIGHT_THOROUGH");
    return static_cast<std::uint64_t>(usual) * (factor ? std::stoi(factor) : 1);
}

}  // namespace shopwright::line
