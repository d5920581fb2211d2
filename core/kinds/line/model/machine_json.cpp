
#include <algorithm>
#include <bit>

#include "core/base/wording.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {
namespace {

constexpr Range atLeastOne{.least = 1};

/// The field, reported as an error if it is given for a machine that has no such thing.
Reader fieldOnlyIf(const Reader& study, std::string_view key, bool belongs, const char* owner) {
    Reader field = study[key];
    if (!belongs && field.present()) field.error(say("this applies only to {}; clear it", owner));
    return field;
}

double readCycleTime(const Reader& study) {
    const Reader demand = study["demand"];
    const Reader cycle = study["cycle_time"];
    const auto parts = demand["parts_per_year"].optionalNumber({.least = 1});
    const double hours = demand["hours_per_year"].number({.least = 0, .most = 8784, .excludesLeast = true}, 3840);
    const double efficiency = demand["efficiency"].number({.least = 0, .most = 1, .excludesLeast = true}, 0.85);
    if (!parts) return cycle.number(positive);
    if (cycle.present()) {
        cycle.warning("the cycle time is given, so the yearly demand is not used; clear one of the two");
        return cycle.number(positive);
    }
    const auto perHour = unitsPerHour(study["time_unit"].text("min"));
    if (!perHour) study["time_unit"].expected(R"("s", "min" or "h", to turn the yearly demand into a cycle time)");
    return hours * perHour.value_or(60) * efficiency / *parts;
}

IdIndex readHeadTypes(const Reader& study, Machine machine) {
    IdIndex types("head type");
    const Reader given = study["head_types"];
    for (const Reader& type : given.items(mostHeadTypes)) types.add(type);
    if (!given.present() && machine != Machine::Transfer) {
        const bool rotary = machine == Machine::RotaryTable;
        types.add(std::string(rotary ? "vertical" : "left"));
        types.add(std::string(rotary ? "horizontal" : "right"));
    }
    return types;
}

std::vector<HeadSet> readConflicts(const Reader& list, const IdIndex& types) {
    std::vector<HeadSet> conflicts;
    for (const Reader& entry : list.items(1000)) {
        HeadSet& conflict = conflicts.emplace_back(0);
        if (types.size() == 0) {
            entry.error("the machine has no head types that could conflict");
            continue;
        }
        for (const Reader& name : entry.requiredItems(mostHeadTypes)) {
            const auto type = types.find(name);
            if (!type) continue;
            if (conflict >> *type & 1) name.error(say("head type \"{}\" is named twice", types.ids()[*type]));
            conflict |= 1U << *type;
        }
    }
    return conflicts;
}

void readLastStation(const Reader& study, const IdIndex& types, MachineRules& rules) {
    const Reader blocks = fieldOnlyIf(study, "max_blocks_last_station", rules.mobile(), "a mobile table");
    const Reader conflicts = fieldOnlyIf(study, "last_station_head_conflicts", rules.mobile(), "a mobile table");
    rules.maxBlocksLast = rules.maxBlocks;
    rules.lastHeadConflicts = rules.headConflicts;
    if (!rules.mobile()) return;
    rules.maxBlocksLast = blocks.integer({.least = static_cast<double>(rules.maxBlocks)}, std::max(3, rules.maxBlocks));
    rules.lastHeadConflicts = readConflicts(conflicts, types);
    const std::vector<Reader> entries = conflicts.items(1000);
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const HeadSet last = rules.lastHeadConflicts[index];
        const auto within = [&](HeadSet other) { return (other & ~last) == 0; };
        if (last != 0 && std::popcount(last) <= rules.maxBlocks && std::ranges::none_of(rules.headConflicts, within)) {
            entries[index].error(
                "the last station may not be stricter than the others: these head types may share any other station");
        }
    }
}

}  // namespace

std::optional<double> unitsPerHour(std::string_view unit) {
    const std::string word = lowercase(trimmed(unit));
    if (word == "s" || word == "sec" || word == "second" || word == "seconds") return 3600;
    if (word == "min" || word == "minute" || word == "minutes") return 60;
    if (word == "h" || word == "hour" || word == "hours") return 1;
    return std::nullopt;
}

MachineRules readMachineRules(const Reader& study) {
    MachineRules rules;
    rules.machine = study["machine"].choice<Machine>({"transfer", "rotary_table", "mobile_table"});
    const bool table = rules.machine != Machine::Transfer;
    rules.activation = study["activation"].choice({"sequential", "parallel", "mixed"},
                                                  table ? Activation::Parallel : Activation::Sequential);
    if (table && rules.activation != Activation::Parallel) {
        study["activation"].expected("\"parallel\", as the heads of a table's station all cut at once");
        rules.activation = Activation::Parallel;
    }
    rules.cycleTime = readCycleTime(study);
    rules.stationTime = study["station_time"].number(nonNegative, 0);
    rules.blockTime = study["block_time"].number(nonNegative, 0);
    rules.tableTime = fieldOnlyIf(study, "table_time", rules.mobile(), "a mobile table").number(nonNegative, 0);
    rules.stationCost = study["station_cost"].number(nonNegative, 1);
    rules.blockCost = study["block_cost"].number(nonNegative, 0);
    rules.maxStations = study["max_stations"].integer(atLeastOne, noLimit);
    rules.maxBlocks = study["max_blocks_per_station"].integer(atLeastOne, table ? 2 : noLimit);
    rules.maxSpindles = study["max_operations_per_block"].integer(atLeastOne, noLimit);

    const bool mixed = rules.activation == Activation::Mixed;
    const char* const owner = "a transfer line with mixed activation";
    rules.maxParallelBlocks = fieldOnlyIf(study, "max_parallel_blocks", mixed, owner).integer(atLeastOne, 2);
    rules.maxSteps = fieldOnlyIf(study, "max_steps", mixed, owner).integer(atLeastOne, noLimit);
    if (!mixed) {
        rules.maxParallelBlocks = rules.sequential() ? 1 : noLimit;
        rules.maxSteps = rules.sequential() ? noLimit : 1;
    }

    const IdIndex types = readHeadTypes(study, rules.machine);
    rules.headTypes = types.ids();
    rules.headConflicts = readConflicts(study["head_conflicts"], types);
    readLastStation(study, types, rules);
    return rules;
}

}  // namespace shopwright::line
