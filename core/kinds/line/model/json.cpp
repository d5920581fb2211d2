#include "core/kinds/line/model/json.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "core/algorithms/graphs.h"
#include "core/base/json_text.h"
#include "core/base/wording.h"
#include "core/kinds/line/model/part/plan.h"

namespace shopwright::line {
namespace {

constexpr std::size_t mostConstraints = 500'000;
constexpr Range feedRange{.least = 1e-9};

HeadSet readHeads(const Reader& list, const IdIndex& types) {
    const HeadSet all = (1U << std::max(1, types.size())) - 1;
    if (!list.present()) return all;
    if (types.size() == 0) {
        list.error("the machine has no head types; name them in its settings, or clear this");
        return all;
    }
    HeadSet heads = 0;
    for (const Reader& name : list.requiredItems(mostHeadTypes)) {
        const auto type = types.find(name);
        if (!type) continue;
        if (heads >> *type & 1) name.error(say("head type \"{}\" is named twice", types.ids()[*type]));
        heads |= 1U << *type;
    }
    return heads;
}

Operation readOperation(const Reader& item, IdIndex& ids, const IdIndex& types) {
    Operation operation{.id = ids.add(item["id"])};
    const Reader stroke = item["stroke"];
    if (item["time"].present()) {
        operation.time = item["time"].number(nonNegative);
        for (const char* key : {"stroke", "feed_min", "feed_max"}) {
            if (item[key].present()) item[key].error("give either a fixed time, or a stroke with its feeds, not both");
        }
    } else if (!stroke.present()) {
        item.allow({"feed_min", "feed_max"});
        stroke.error("give a stroke and a highest feed, or a fixed time");
    } else {
        operation.stroke = stroke.number(positive);
        operation.feedMax = item["feed_max"].number(feedRange);
        const bool known = item["feed_max"].json().number() > 0;
        operation.feedMin =
            item["feed_min"].number({.least = 0, .most = known ? operation.feedMax : Range::largest}, 0);
    }
    operation.heads = readHeads(item["heads"], types);

    item.allow({"face", "feature", "phase", "tool", "diameter", "feed_per_turn", "x", "y"});
    const Json& labels = item.json();
    operation.name = labels["name"].text();
    operation.face = labels["face"].text();
    operation.feature = labels["feature"].text();
    operation.phase = labels["phase"].text();
    operation.tool = labels["tool"].text();
    const auto measure = [&](std::string_view key, double least) {
        const auto value = labels[key].optionalNumber();
        return value && *value >= least && *value <= 1e9 ? value : std::nullopt;
    };
    operation.diameter = measure("diameter", 1e-6);
    operation.feedPerTurn = measure("feed_per_turn", 1e-6);
    operation.x = measure("x", -1e9);
    operation.y = measure("y", -1e9);
    return operation;
}

/// Reads the five lists of constraints, typed or generated, into one study.
class ConstraintReader {
public:
    ConstraintReader(LineStudy& study, const IdIndex& ids) : study_(study), ids_(ids) {}

    void read(std::string_view list, const Reader& entry, const std::string& origin) {
        named_.clear();
        if (list == "precedence") {
            readPrecedence(entry, origin);
        } else if (list.starts_with("same")) {
            (list == "same_block" ? study_.sameBlock : study_.sameStation).push_back({readSet(entry), origin});
        } else {
            (list == "not_same_block" ? study_.notSameBlock : study_.notSameStation)
                .push_back({readGroups(entry), origin});
        }
    }

private:
    void addTo(std::vector<int>& set, const Reader& reference, const Message& whenRepeated) {
        const auto operation = ids_.find(reference);
        if (!operation) return;
        if (named_.insert(*operation).second) {
            set.push_back(*operation);
        } else {
            reference.error(say("operation \"{}\" {}", ids_.ids()[*operation], whenRepeated));
        }
    }

    std::vector<int> readSet(const Reader& list, const Message& whenRepeated = "is named twice in this rule") {
        std::vector<int> set;
        for (const Reader& reference : list.requiredItems(mostOperations)) addTo(set, reference, whenRepeated);
        return set;
    }

    std::vector<int> readSide(const Reader& side) {
        const Message& whenRepeated = "is named twice in this rule, and cannot come before itself";
        if (side.json().isArray()) return readSet(side, whenRepeated);
        std::vector<int> one;
        addTo(one, side, whenRepeated);
        return one;
    }

    void readPrecedence(const Reader& entry, const std::string& origin) {
        Precedence& rule = study_.precedence.emplace_back();
        if (!entry.json().isArray() || entry.json().size() < 2 || entry.json().size() > 3) {
            entry.expected("the earlier operations, the later ones and, if need be, how much later");
            return;
        }
        const std::vector<Reader> parts = entry.items();
        rule = {readSide(parts[0]), readSide(parts[1]), Gap::None, origin};
        if (parts.size() == 3 && parts[2].present()) {
            rule.gap =
                parts[2].choice<int>({"later_block", "later_station"}) == 0 ? Gap::LaterBlock : Gap::LaterStation;
        }
    }

    std::vector<std::vector<int>> readGroups(const Reader& entry) {
        if (!entry.json().isObject()) {
            if (entry.json().isArray() && entry.json().size() == 1) entry.expected("at least two operations");
            return {readSet(entry)};
        }
        std::vector<std::vector<int>> groups;
        for (const Reader& group : entry["groups"].requiredItems(mostOperations)) groups.push_back(readSet(group));
        if (groups.size() == 1) entry["groups"].expected("at least two groups");
        return groups;
    }

    LineStudy& study_;
    const IdIndex& ids_;
    std::set<int> named_;
};

/// A shortest cycle through the first node that lies on one; empty when there is none.
std::vector<int> cycleIn(const Adjacency& next) {
    const auto components = strongComponents(next);
    const auto cyclic = std::ranges::find_if(components, [](const auto& nodes) { return nodes.size() > 1; });
    if (cyclic == components.end()) return {};
    const int start = cyclic->front();
    std::vector<int> cameFrom(next.size(), -1);
    for (std::deque<int> queue{start}; cameFrom[start] < 0; queue.pop_front()) {
        for (const int node : next[queue.front()]) {
            if (cameFrom[node] >= 0) continue;
            cameFrom[node] = queue.front();
            queue.push_back(node);
        }
    }
    std::vector<int> cycle{start};
    do {
        cycle.push_back(cameFrom[cycle.back()]);
    } while (cycle.back() != start);
    std::ranges::reverse(cycle);
    return cycle;
}

/// The typed rules come first in the study's list.
void reportCycle(const LineStudy& study, const Reader& typed) {
    // Each rule is a node between its two sides, so that lists need not be expanded into pairs.
    const int count = static_cast<int>(study.operations.size());
    Adjacency next(count);
    for (const Precedence& rule : study.precedence) {
        for (const int earlier : rule.earlier) next[earlier].push_back(static_cast<int>(next.size()));
        next.push_back(rule.later);
    }
    std::vector<std::string> names;
    std::optional<std::size_t> lastTyped;
    for (const int node : cycleIn(next)) {
        if (node < count) {
            names.push_back(study.operations[node].id);
        } else if (const std::size_t rule = node - count; rule < typed.json().size()) {
            lastTyped = std::max(rule, lastTyped.value_or(0));
        }
    }
    if (names.empty()) return;
    (lastTyped ? typed.items()[*lastTyped] : typed)
        .error(say("the precedence runs in a cycle: {}", joined(names, " → ")));
}

/// The trade rules behind the entries that were written out from the part, by list and entry.
std::map<std::string, std::string> writtenOrigins(const Json& study) {
    std::map<std::string, std::string> origins;
    for (const Json& rule : study["part"]["written"].items()) {
        origins[rule["list"].text() + compactText(rule["entry"])] = rule["rule"].text();
    }
    return origins;
}

}  // namespace

LineStudy readStudy(const Reader& study) {
    LineStudy result{.rules = readMachineRules(study), .timeUnit = study["time_unit"].text("min")};
    IdIndex ids("operation");
    IdIndex types("head type");
    for (const std::string& type : result.rules.headTypes) types.add(type);

    study.allow({"part", "operations"});
    Plan plan;
    Diagnostics ofPlan;
    if (followsPart(study.json())) {
        const std::size_t errorsBefore = study.diagnostics().errorCount();
        plan = planPart(study["part"], result.rules);
        if (unitsPerHour(result.timeUnit) != 60) study["time_unit"].expected("\"min\", the unit of a part's times");
        if (study.diagnostics().errorCount() > errorsBefore) return result;
        for (const Json& item : plan.operations) {
            result.operations.push_back(readOperation(Reader(item, ofPlan), ids, types));
        }
    } else {
        for (const Reader& item : study["operations"].requiredItems(mostOperations)) {
            result.operations.push_back(readOperation(item, ids, types));
        }
    }

    ConstraintReader constraints(result, ids);
    const auto origins = writtenOrigins(study.json());
    for (const std::string_view list : constraintLists) {
        for (const Reader& entry : study[list].items(mostConstraints)) {
            const auto origin =
                origins.empty() ? origins.end() : origins.find(std::string(list) + compactText(entry.json()));
            constraints.read(list, entry, origin == origins.end() ? "" : origin->second);
        }
    }
    for (const PlannedRule& rule : plan.rules) constraints.read(rule.list, Reader(rule.entry, ofPlan), rule.origin);
    if (ofPlan.hasErrors()) {
        study["part"].error(say("an operation planned for the part is out of range: {}", ofPlan.all().front().text()));
    }
    reportCycle(result, study["precedence"]);
    return result;
}

LineStudy studyOf(const Json& study) {
    return readOrThrow(study, readStudy);
}

}  // namespace shopwright::line
