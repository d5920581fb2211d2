#include "core/kinds/line/model/part/plan.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/json_text.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/part/part.h"

namespace shopwright::line {
namespace {

using Ids = std::vector<std::string>;

/// The trade rules, after chapter 7 of Guschinskaya (2007).
class Planner {
public:
    Planner(const Part& part, const MachineRules& machine) : part_(part), machine_(machine) {}

    Plan plan() && {
        for (const Feature& feature : part_.features) {
            for (const FeatureOperation& operation : feature.operations) addOperation(feature, operation);
        }
        orderProcesses();
        if (part_.rules.phaseOrder == PhaseOrder::Part) orderPhases(std::nullopt);
        for (int face = 0; std::cmp_less(face, part_.faces.size()); ++face) {
            orderPlaneBeforeHoles(face);
            if (part_.rules.phaseOrder == PhaseOrder::Face) orderPhases(face);
        }
        separatePhasesAndMills();
        separateFaces();
        for (std::size_t feature = 0; feature < part_.features.size(); ++feature) separateBySpacing(feature);
        if (!part_.rules.steppedTools) separateToolsOfFeatures();
        keepTolerances();
        return std::move(plan_);
    }

private:
    template <class Wanted>
    [[nodiscard]] Ids operationsWhere(Wanted wanted) const {
        Ids ids;
        for (const Feature& feature : part_.features) {
            for (const FeatureOperation& operation : feature.operations) {
                if (wanted(feature, operation)) ids.push_back(operation.id);
            }
        }
        return ids;
    }

    void addOperation(const Feature& feature, const FeatureOperation& operation) {
        const Face& face = part_.faces[feature.face];
        Json item = Json::object({{"id", operation.id},
                                  {"stroke", operation.stroke},
                                  {"feed_min", operation.feedMin},
                                  {"feed_max", operation.feedMax},
                                  {"face", face.id},
                                  {"feature", feature.id},
                                  {"phase", phaseWords[operation.phase]},
                                  {"tool", operation.tool},
                                  {"diameter", operation.diameter},
                                  {"feed_per_turn", operation.feedPerTurn}});
        if (!face.heads.empty()) item.set("heads", face.heads);
        if (feature.x) item.set("x", *feature.x);
        if (feature.y) item.set("y", *feature.y);
        plan_.operations.push_back(item);
    }

    void order(const Ids& earlier, const Ids& later, const char* origin) {
        const auto side = [](const Ids& ids) { return ids.size() == 1 ? Json(ids.front()) : Json(ids); };
        if (earlier.empty() || later.empty()) return;
        plan_.rules.push_back({"precedence", Json::array({side(earlier), side(later)}), origin});
    }

    void separate(const char* list, std::vector<Ids> groups, const char* origin) {
        std::erase_if(groups, [](const Ids& group) { return group.empty(); });
        if (groups.size() >= 2) plan_.rules.push_back({list, Json::object({{"groups", groups}}), origin});
    }

    void orderProcesses() {
        for (const Feature& feature : part_.features) {
            for (std::size_t next = 1; next < feature.operations.size(); ++next) {
                order({feature.operations[next - 1].id}, {feature.operations[next].id}, "order of the process");
            }
        }
    }

    void orderPlaneBeforeHoles(int face) {
        Ids planes;
        Ids holes;
        for (const Feature& feature : part_.features) {
            if (feature.face != face) continue;
            (feature.type == FeatureType::Plane ? planes : holes).push_back(feature.operations.front().id);
        }
        order(planes, holes, "a plane before its holes");
    }

    void orderPhases(std::optional<int> face) {
        Ids earlier;
        for (int phase = 0; std::cmp_less(phase, phaseWords.size()); ++phase) {
            const Ids now = operationsWhere([&](const Feature& feature, const FeatureOperation& operation) {
                return operation.phase == phase && feature.face == face.value_or(feature.face);
            });
            order(earlier, now, "order of the phases");
            if (!now.empty()) earlier = now;
        }
    }

    void separatePhasesAndMills() {
        std::vector<Ids> phases(phaseWords.size());
        std::vector<Ids> mills(1);  // the first group is all that is not a mill
        for (const Feature& feature : part_.features) {
            for (const FeatureOperation& operation : feature.operations) {
                phases[operation.phase].push_back(operation.id);
                (operation.tool == "mill" ? mills.emplace_back() : mills.front()).push_back(operation.id);
            }
        }
        separate("not_same_block", phases, "one phase to a head");
        separate("not_same_block", mills, "a mill has its own head");
    }

    void separateFaces() {
        std::vector<Ids> faces(part_.faces.size());
        for (const Feature& feature : part_.features) {
            for (const FeatureOperation& operation : feature.operations) faces[feature.face].push_back(operation.id);
        }
        separate("not_same_block", faces, "one face to a head");
        if (machine_.sequential() && !part_.rules.partCanTurn) {
            separate("not_same_station", faces, "the part cannot turn on a station");
        }
    }

    /// Against the holes that come after it in the list, so that each pair is named once.
    void separateBySpacing(std::size_t index) {
        const Feature& hole = part_.features[index];
        const auto located = [](const Feature& each) { return each.type != FeatureType::Plane && each.x && each.y; };
        if (!located(hole)) return;
        Ids own;
        Ids near;
        Ids far;
        for (const FeatureOperation& operation : hole.operations) own.push_back(operation.id);
        for (std::size_t next = index + 1; next < part_.features.size(); ++next) {
            const Feature& other = part_.features[next];
            if (other.face != hole.face || !located(other)) continue;
            const double apart = std::hypot(*hole.x - *other.x, *hole.y - *other.y);
            const bool close = apart < part_.rules.minSpindleDistance - 1e-9;
            if (!close && apart <= part_.rules.maxHeadSpan + 1e-9) continue;
            for (const FeatureOperation& operation : other.operations) (close ? near : far).push_back(operation.id);
        }
        separate("not_same_block", {own, near}, "spindles too close together");
        separate("not_same_block", {own, far}, "holes too far apart for one head");
    }

    void separateToolsOfFeatures() {
        for (const Feature& feature : part_.features) {
            std::vector<Ids> each;
            for (const FeatureOperation& operation : feature.operations) each.push_back({operation.id});
            separate("not_same_block", each, "no stepped tools");
        }
    }

    void keepTolerances() {
        for (const PositionTolerance& tolerance : part_.tolerances) {
            Ids last;
            for (const int feature : tolerance.features) last.push_back(part_.features[feature].operations.back().id);
            if (last.size() < 2) continue;
            if (tolerance.value <= part_.rules.sameBlockTolerance) {
                plan_.rules.push_back({"same_block", last, "tight position tolerance"});
            } else if (tolerance.value <= part_.rules.sameStationTolerance) {
                plan_.rules.push_back({"same_station", last, "position tolerance"});
            }
        }
    }

    const Part& part_;
    const MachineRules& machine_;
    Plan plan_;
};

}  // namespace

bool followsPart(const Json& study) {
    const Json& operations = study["operations"];
    return !study["part"].isNull() && (operations.isNull() || operations == Json::array());
}

Plan planPart(const Reader& given, const MachineRules& machine) {
    const std::size_t errorsBefore = given.diagnostics().errorCount();
    const Part part = readPart(given, machine);
    const auto unplanned = [](const Feature& feature) { return feature.operations.empty(); };
    if (given.diagnostics().errorCount() > errorsBefore || std::ranges::any_of(part.features, unplanned)) return {};
    return Planner(part, machine).plan();
}

Json withPlanWritten(const Json& study) {
    if (!followsPart(study)) return study;
    const Plan plan =
        readOrThrow(study, [](const Reader& reader) { return planPart(reader["part"], readMachineRules(reader)); });
    Json written = study;
    written.set("operations", plan.operations);
    Json record = Json::array();
    for (const std::string_view list : constraintLists) {
        Json entries = study[list];
        for (const PlannedRule& rule : plan.rules) {
            if (rule.list != list) continue;
            entries.push(rule.entry);
            record.push(Json::object({{"list", rule.list}, {"entry", rule.entry}, {"rule", rule.origin}}));
        }
        if (!entries.isNull()) written.set(list, entries);
    }
    return written.setAt(Path() / "part" / "written", record);
}

Json withoutWrittenPlan(Json study) {
    std::multiset<std::string> written;
    for (const Json& rule : study["part"]["written"].items()) {
        written.insert(rule["list"].text() + compactText(rule["entry"]));
    }
    for (const std::string_view list : constraintLists) {
        Json typed;
        for (const Json& entry : study[list].items()) {
            if (written.extract(std::string(list) + compactText(entry)).empty()) typed.push(entry);
        }
        typed.isNull() ? study.erase(list) : study.set(list, typed);
    }
    return study.erase("operations").eraseAt(Path() / "part" / "written");
}

}  // namespace shopwright::line
