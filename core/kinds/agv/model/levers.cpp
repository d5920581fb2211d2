#include "core/kinds/agv/model/levers.h"

#include <algorithm>
#include <map>

#include "core/base/message.h"
#include "core/kinds/agv/model/json.h"

namespace shopwright::agv {
namespace {

bool isMachineOf(const Json& study, const Json& station) {
    return station["id"] != study["entry"] && station["id"] != study["exit"];
}

Json withBuffers(Json study, const Json& size) {
    Json::Array stations = study["stations"].items();
    for (Json& station : stations) {
        for (const char* key : {"input_buffer", "output_buffer"})
            size.isNull() || !isMachineOf(study, station) ? station.erase(key) : station.set(key, size);
    }
    return study.set("stations", std::move(stations));
}

Json withFleet(Json study, const Json& size) {
    const int count = size.integer();
    if (size != count || count < 1 || count > mostVehicles)
        throw InputError(
            say("the number of vehicles must be a whole number from 1 to {}", std::to_string(mostVehicles)));
    Json::Array fleet = study["vehicles"].items();
    for (int number = 1; std::ssize(fleet) < count; ++number) {
        const std::string id = "V" + std::to_string(number);
        if (!study["vehicles"].indexOfId(id)) fleet.push_back(Json::object({{"id", id}}));
    }
    fleet.resize(count);
    return study.set("vehicles", std::move(fleet));
}

Json withRule(Json study, const Json& rule) {
    return rule == "free" ? asFreeSchedule(study) : study.set("control", "dispatch").set("rule", rule);
}

}  // namespace

std::vector<shopwright::Choice> ruleChoices() {
    return {{"fifo", "First come"}, {"stt", "Nearest job"}, {"spt", "Shortest operation"}, {"moqs", "Longest queue"}};
}

Json asFreeSchedule(Json study) {
    return withBuffers(std::move(study), {})
        .set("control", "free")
        .erase("rule")
        .erase("when_full")
        .erase("analysis_prefix");
}

Json fittingOrder(const Json& study) {
    std::map<std::string, int> left;
    for (const Json& type : study["job_types"].items()) left[type["id"].text()] = type["count"].integer(1);
    Json::Array order;
    const auto take = [&](const Json& id) {
        int& count = left[id.text()];
        if (count <= 0 || order.size() >= mostJobs) return false;
        --count;
        order.push_back(id);
        return true;
    };
    for (const Json& id : study["order"].items()) take(id);
    for (const Json& type : study["job_types"].items()) {
        while (take(type["id"])) continue;
    }
    return order;
}

std::vector<Lever> leversOf(const Json& study) {
    const bool isFree = study["control"] == "free";
    std::vector<shopwright::Choice> rules = ruleChoices();
    rules.push_back({"free", "Every trip planned", "Free schedule"});
    std::vector<Lever> levers{
        {{"vehicles", "Number of vehicles", FieldType::Integer, "", "Added vehicles start at the entry."},
         std::max<std::size_t>(1, study["vehicles"].size()),
         withFleet},
        {{"job_limit", "Job limit", FieldType::Integer, "", "The most jobs in the system at once: the pallets."},
         study["job_limit"],
         [](Json data, const Json& limit) { return data.set("job_limit", limit); }},
        {{"rule",
          "Dispatch rule",
          FieldType::Choice,
          "",
          "Planning every trip is the best that any rule could do.",
          {},
          rules},
         isFree ? "free" : study["rule"].textOr("fifo"),
         withRule}};
    if (isFree) return levers;
    const Json::Array& stations = study["stations"].items();
    const auto machine = std::ranges::find_if(stations, [&](const Json& each) { return isMachineOf(study, each); });
    levers.push_back({{"buffers", "Buffer size", FieldType::Integer, "", "The places before and after every machine."},
                      machine == stations.end() ? Json() : (*machine)["input_buffer"],
                      withBuffers});
    return levers;
}

bool isFreeSchedule(const Json& study) {
    return study["control"] == "free";
}

bool hasBufferSizes(const Json& study) {
    return asFreeSchedule(study)["stations"] != study["stations"];
}

bool orderIsOff(const Json& study) {
    return study["order"].isArray() && study["order"] != fittingOrder(study);
}

Json withOrderFitted(Json study) {
    return study.set("order", fittingOrder(study));
}

Json withOrderOf(Json study, const Json& solution) {
    if (solution["order"].isNull()) throw InputError("The result that is shown has no entry order.");
    return study.set("order", solution["order"]);
}

}  // namespace shopwright::agv
