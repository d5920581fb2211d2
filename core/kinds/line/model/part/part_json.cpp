#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/base/wording.h"
#include "core/kinds/line/model/part/part.h"

namespace shopwright::line {
namespace {

constexpr Range dimension{.least = 0.001, .most = 1e6};
constexpr Range distance{.least = 0, .most = 1e6};
constexpr double millOverWidth = 1.25;
constexpr double drillPointOverDiameter = 0.3;

double thousandths(double value) {
    return std::round(value * 1000) / 1000;
}

struct Dimensions {
    double diameter = 0;  // of a plane: that of its mill
    double depth = 0;     // of a plane: its length
    double pitch = 0;
    bool through = false;
};

Dimensions readDimensions(const Reader& item, FeatureType type) {
    item.allow({"length", "width", "diameter", "depth", "pitch", "through", "levels"});
    if (type == FeatureType::Plane) {
        return {millOverWidth * item["width"].number(dimension), item["length"].number(dimension)};
    }
    return {item["diameter"].number(dimension), item["depth"].number(dimension),
            type == FeatureType::ThreadedHole ? item["pitch"].number(dimension) : 0, item["through"].flag(false)};
}

FeatureOperation cutWith(const ProcessStep& step, const Dimensions& size, const Library& library, double approach) {
    const bool tap = step.tool == "tap";
    FeatureOperation operation{.tool = step.tool, .phase = step.phase};
    // Every tool before the tap works at the thread's core diameter.
    operation.diameter = thousandths(size.diameter - step.undersize - (tap ? 0 : size.pitch));
    double stroke = size.depth + approach;
    if (tap) stroke *= 2;
    if (step.tool == "mill") stroke += operation.diameter;
    if (step.tool == "drill" && size.through) stroke += drillPointOverDiameter * operation.diameter;
    operation.stroke = thousandths(stroke);
    if (operation.diameter <= 0) return operation;

    const CuttingData& data = library.cutting.at(step.tool);
    operation.feedPerTurn = tap ? size.pitch : data.feed[1];
    operation.feedMin =
        thousandths((tap ? size.pitch : data.feed[0]) * spindleSpeedFor(data.speed[0], operation.diameter));
    operation.feedMax = thousandths(operation.feedPerTurn * spindleSpeedFor(data.speed[1], operation.diameter));
    return operation;
}

const Process* chooseProcess(const Reader& item, FeatureType type, const Dimensions& size, const Library& library) {
    const int grade = item["grade"].integer({.least = 0, .most = 18}, 12);
    const std::string wanted = item["process"].text("");
    std::vector<std::string> names;
    for (const Process& process : library.processes) {
        if (process.feature != type) continue;
        names.push_back(process.id);
        const bool suits = grade >= process.finestGrade && size.diameter >= process.leastDiameter &&
                           size.diameter <= process.mostDiameter;
        if (wanted.empty() ? suits : process.id == wanted) return &process;
    }
    if (wanted.empty() || names.empty()) {
        item["process"].error(say("no process in the library suits this feature at grade IT{}", grade));
    } else {
        item["process"].expected(say("a process for this type of feature: {}", listed(names, Joint::Or)));
    }
    return nullptr;
}

std::vector<FeatureOperation> operationsFor(const Reader& item, const Feature& feature, const Library& library,
                                            double approach) {
    const std::size_t errorsBefore = item.diagnostics().errorCount();
    const Dimensions size = readDimensions(item, feature.type);
    std::vector<FeatureOperation> counterbores;
    if (feature.type != FeatureType::Plane) {
        for (const Reader& level : item["levels"].items(20)) {
            const Dimensions levelSize{level["diameter"].number(dimension), level["depth"].number(dimension)};
            counterbores.push_back(cutWith({"counterbore"}, levelSize, library, approach));
        }
    }
    const Process* process = chooseProcess(item, feature.type, size, library);
    if (!process || item.diagnostics().errorCount() > errorsBefore) return {};

    std::vector<FeatureOperation> operations;
    for (const ProcessStep& step : process->steps) {
        operations.push_back(cutWith(step, size, library, approach));
        if (operations.back().diameter <= 0) {
            item["diameter"].error(
                say("this is too small for process \"{}\": it leaves no diameter for the {}", process->id, step.tool));
        }
    }
    if (operations.empty()) return {};
    const auto drill = std::ranges::find(operations, "drill", &FeatureOperation::tool);
    operations.insert((drill == operations.end() ? operations.begin() : drill) + 1, counterbores.begin(),
                      counterbores.end());
    for (std::size_t index = 0; index < operations.size(); ++index) {
        operations[index].id = fmt::format("{}.{}", feature.id, index + 1);
    }
    return operations;
}

TradeRules readTradeRules(const Reader& given) {
    TradeRules rules;
    rules.phaseOrder = given["phase_order"].choice<PhaseOrder>({"feature", "face", "part"});
    rules.partCanTurn = given["part_can_turn"].flag(rules.partCanTurn);
    rules.steppedTools = given["stepped_tools"].flag(rules.steppedTools);
    rules.minSpindleDistance = given["min_spindle_distance"].number(distance, rules.minSpindleDistance);
    rules.maxHeadSpan = given["max_head_span"].number(distance, rules.maxHeadSpan);
    rules.sameBlockTolerance = given["same_block_tolerance"].number(distance, rules.sameBlockTolerance);
    rules.sameStationTolerance = given["same_station_tolerance"].number(distance, rules.sameStationTolerance);
    rules.approach = given["approach"].number(distance, rules.approach);
    return rules;
}

/// The indices of the things that a list names, each only once.
std::vector<int> readNamed(const Reader& list, const IdIndex& ids) {
    std::vector<int> named;
    for (const Reader& reference : list.requiredItems(mostOperations)) {
        const auto index = ids.find(reference);
        if (!index) continue;
        if (std::ranges::count(named, *index) > 0) reference.error("this is named twice");
        named.push_back(*index);
    }
    return named;
}

}  // namespace

double spindleSpeedFor(double cuttingSpeed, double diameter) {
    return 1000 * cuttingSpeed / (std::numbers::pi * diameter);
}

Part readPart(const Reader& given, const MachineRules& machine) {
    given.allow({"material", "written"});
    Part part{.rules = readTradeRules(given["rules"])};
    const Library library = readLibrary(given);

    IdIndex types("head type");
    for (const std::string& type : machine.headTypes) types.add(type);
    IdIndex faces("face");
    for (const Reader& item : given["faces"].requiredItems(100)) {
        Face& face = part.faces.emplace_back(Face{faces.add(item["id"])});
        if (!item["heads"].present()) continue;
        if (types.size() == 0) {
            item["heads"].error("the machine has no head types; name them in its settings, or clear this");
            continue;
        }
        for (const int type : readNamed(item["heads"], types)) face.heads.push_back(types.ids()[type]);
    }

    IdIndex features("feature");
    std::size_t operationCount = 0;
    for (const Reader& item : given["features"].requiredItems(mostOperations)) {
        Feature feature{features.add(item["id"]), readFeatureType(item["type"]), faces.find(item["face"]).value_or(0),
                        item["x"].optionalNumber({-1e6, 1e6}), item["y"].optionalNumber({-1e6, 1e6})};
        feature.operations = operationsFor(item, feature, library, part.rules.approach);
        operationCount += feature.operations.size();
        part.features.push_back(std::move(feature));
    }
    if (operationCount > mostOperations) {
        given["features"].error(
            say("these need {} operations, and at most {} are allowed", operationCount, mostOperations));
    }
    for (const Reader& item : given["tolerances"].items(mostOperations)) {
        part.tolerances.push_back({readNamed(item["features"], features), item["value"].number(distance)});
    }
    return part;
}

}  // namespace shopwright::line
