#include "core/kinds/line/model/machine_types.h"

#include <algorithm>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {
namespace {

using Names = std::vector<std::string>;
using TypeOfSide = std::map<std::string, std::string>;

void addOnce(Names& names, const std::string& name) {
    if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(name);
}

bool isOnTop(const std::string& side) {
    return lowercase(side) == "top" || lowercase(side) == "vertical";
}

bool headsAreRestricted(const LineStudy& study) {
    const HeadSet all = (1U << study.rules.headTypes.size()) - 1;
    return all != 0 && std::ranges::any_of(study.operations, [&](const Operation& each) { return each.heads != all; });
}

TypeOfSide rotaryTypes(const Names& sides) {
    TypeOfSide types;
    const bool hasTop = std::ranges::any_of(sides, isOnTop);
    for (const std::string& side : sides) {
        types[side] =
            (hasTop ? isOnTop(side) : side == sides.front() && side != "horizontal") ? "vertical" : "horizontal";
    }
    return types;
}

TypeOfSide mobileTypes(const Names& sides) {
    Names free{"left", "right", "top", "front"};
    if (sides.size() > free.size()) {
        throw InputError(say("A mobile table reaches at most four sides of a part, and this one has {}: {}.",
                             sides.size(), listed(sides)));
    }
    TypeOfSide types;
    for (const std::string& side : sides) {
        const std::string own = isOnTop(side) ? "top" : lowercase(side);
        if (own != "front" && std::erase(free, own) > 0) types[side] = own;
    }
    for (const std::string& side : sides) {
        if (types.try_emplace(side, free.empty() ? "" : free.front()).second) free.erase(free.begin());
    }
    return types;
}

/// Gives each operation or face of the list the head types of its sides.
Json retyped(const Json& list, const TypeOfSide& types, bool byHeads, std::string_view faceKey) {
    Json::Array items = list.items();
    for (Json& item : items) {
        const Json sides = byHeads ? item["heads"] : Json::array({item[faceKey]});
        Names heads;
        for (const Json& side : sides.items()) {
            if (types.contains(side.text())) addOnce(heads, types.at(side.text()));
        }
        heads.empty() ? item.erase("heads") : item.set("heads", heads);
    }
    return items;
}

/// Operations of different sides still cannot share a head when both sides get the same type.
void keepSidesApart(Json& result, const LineStudy& study, const TypeOfSide& types) {
    std::map<HeadSet, Names> byHeads;
    for (const Operation& operation : study.operations) byHeads[operation.heads].push_back(operation.id);
    const auto newTypes = [&](HeadSet heads) {
        Names names;
        for (std::size_t type = 0; type < study.rules.headTypes.size(); ++type) {
            if (heads >> type & 1) names.push_back(types.at(study.rules.headTypes[type]));
        }
        return names;
    };
    for (auto one = byHeads.begin(); one != byHeads.end(); ++one) {
        for (auto other = byHeads.begin(); other != one; ++other) {
            if ((one->first & other->first) != 0) continue;
            const Names ofOne = newTypes(one->first);
            if (std::ranges::find_first_of(ofOne, newTypes(other->first)) == ofOne.end()) continue;
            const Json rule = Json::object({{"groups", std::vector{other->second, one->second}}});
            result.set("not_same_block", Json(result["not_same_block"]).push(rule));
        }
    }
}

}  // namespace

Json onMachine(const Json& data, Machine machine) {
    const LineStudy study = studyOf(data);
    if (study.rules.machine == machine) return data;
    Json result = data;
    for (const char* key :
         {"activation", "table_time", "max_blocks_per_station", "max_blocks_last_station", "max_parallel_blocks",
          "max_steps", "head_types", "head_conflicts", "last_station_head_conflicts"}) {
        result.erase(key);
    }
    if (machine == Machine::Transfer) {
        if (!study.rules.headTypes.empty()) result.set("head_types", study.rules.headTypes);
        return result.set("machine", "transfer");
    }

    const bool byHeads = headsAreRestricted(study);
    Names sides = byHeads ? study.rules.headTypes : Names();
    for (const Operation& operation : study.operations) addOnce(sides, byHeads ? "" : operation.face);
    const bool rotary = machine == Machine::RotaryTable;
    const TypeOfSide types = rotary ? rotaryTypes(sides) : mobileTypes(sides);
    result.set("machine", rotary ? "rotary_table" : "mobile_table");
    if (!rotary) {
        Names used{"left", "right"};
        for (const auto& [side, type] : types) addOnce(used, type);
        result.set("head_types", used);
        if (std::ranges::count(used, "front") > 0) result.set("head_conflicts", Json::array({Json::array({"front"})}));
    }
    if (data["operations"].isArray()) result.set("operations", retyped(data["operations"], types, byHeads, "face"));
    if (data["part"]["faces"].isArray())
        result.setAt(Path() / "part" / "faces", retyped(data["part"]["faces"], types, byHeads, "id"));
    if (byHeads && data["operations"].size() > 0) keepSidesApart(result, study, types);
    return result;
}

Json cycleTimeOf(const Json& study) {
    Diagnostics diagnostics;
    const MachineRules rules = readMachineRules(Reader(study, diagnostics));
    return diagnostics.hasErrors() ? Json() : Json(rules.cycleTime);
}

Json withCycleTime(Json study, const Json& cycleTime) {
    return study.erase("demand").set("cycle_time", cycleTime);
}

}  // namespace shopwright::line
