#include "core/base/wording.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {

Line readLine(const LineStudy& study, const Json& solution) {
    IdIndex ids("operation");
    for (const Operation& operation : study.operations) ids.add(operation.id);
    IdIndex types("head type");
    for (const std::string& type : study.rules.headTypes) types.add(type);

    return readOrThrow(solution, [&](const Reader& reader) {
        Line line;
        for (const Reader& stationItem : reader["stations"].requiredItems(2 * mostOperations)) {
            Station& station = line.emplace_back();
            for (const Reader& item : stationItem["blocks"].items(2 * mostOperations)) {
                Block& block = station.emplace_back();
                for (const Reader& id : item["operations"].items(2 * mostOperations)) {
                    if (const auto operation = ids.find(id)) block.operations.push_back(*operation);
                }
                if (types.size() > 0) block.head = item["head"].present() ? types.find(item["head"]).value_or(-1) : -1;
                if (study.rules.sequential()) block.step = static_cast<int>(station.size());
                if (study.rules.activation == Activation::Mixed) block.step = item["step"].integer({.least = 1});
            }
        }
        return line;
    });
}

Json writeLine(const LineStudy& study, const Line& line) {
    Json stations = Json::array();
    for (const Station& station : line) {
        Json blocks = Json::array();
        for (const Block& block : station) {
            Json ids = Json::array();
            for (const int operation : block.operations) ids.push(study.operations[operation].id);
            Json item = Json::object({{"operations", ids}});
            if (!study.rules.headTypes.empty() && block.head >= 0) item.set("head", study.rules.headTypes[block.head]);
            if (study.rules.activation == Activation::Mixed) item.set("step", block.step);
            blocks.push(item);
        }
        stations.push(Json::object({{"blocks", blocks}}));
    }
    return Json::object({{"stations", stations}});
}

Finding findingAbout(const LineStudy& study, Message message, const std::vector<int>& operations) {
    Finding finding{std::move(message)};
    for (const int operation : operations) finding.items.push_back({"operation", study.operations[operation].id});
    return finding;
}

Message namesOf(const LineStudy& study, const std::vector<int>& operations) {
    std::vector<std::string> names;
    for (const int operation : operations) names.push_back(study.operations[operation].id);
    return listed(names);
}

Message timeText(const LineStudy& study, double time) {
    return readable(time, 4) + (study.timeUnit.empty() ? "" : say(" {}", study.timeUnit));
}

}  // namespace shopwright::line
