#include "core/study/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/base/json_text.h"
#include "core/base/message.h"
#include "core/base/reader.h"

namespace shopwright {
namespace {

Json without(Json object, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) object.erase(key);
    return object;
}

/// A background picture is large and no part of the problem, so a candidate that has the study's does not repeat it.
constexpr std::string_view sharedBackground = "as the study";

Finding readReason(const Reader& reason) {
    Finding finding{.message = verbatim(reason["message"].text(""))};
    for (const Reader& item : reason["items"].items())
        finding.items.push_back({item["sort"].text(), item["id"].text()});
    return finding;
}

Json reasonJson(const Finding& reason) {
    Json json = Json::object({{"message", reason.message.english()}});
    Json items;
    for (const Item& item : reason.items) items.push(Json::object({{"sort", item.sort}, {"id", item.id}}));
    return items.isNull() ? json : json.set("items", items);
}

Candidate readCandidate(const Reader& entry, const Json& studyData, std::size_t number) {
    constexpr Range anyFigure{-1e300, 1e300};
    Candidate candidate{
        .name = entry["name"].text(fmt::format("Candidate {}", number)),
        .method = entry["method"].text("manual"),
        .seed = static_cast<std::uint64_t>(entry["seed"].integer64({0, largestSeed}, 1)),
        .status = entry["status"].choice({"optimal", "feasible", "infeasible", "unknown"}, Status::Feasible),
        .objective = entry["objective"].optionalNumber(anyFigure),
        .bound = entry["bound"].optionalNumber(anyFigure),
        .seconds = entry["seconds"].number(nonNegative, 0),
        .solution = entry["solution"].json(),
        .study = entry["study"].present() ? entry["study"].json() : studyData,
        .extra = without(entry.json(), {"name", "method", "seed", "status", "objective", "bound", "seconds", "reasons",
                                        "solution", "study"})};
    for (const Reader& reason : entry["reasons"].items()) candidate.reasons.push_back(readReason(reason));
    if (candidate.study["background"] == sharedBackground) candidate.study.set("background", studyData["background"]);
    if (candidate.study == studyData) candidate.study = studyData;  // share the memory
    return candidate;
}

Json candidateJson(const Candidate& candidate, const Json& studyData) {
    Json json = Json::object({{"name", candidate.name},
                              {"method", candidate.method},
                              {"seed", candidate.seed},
                              {"status", statusWord(candidate.status)},
                              {"objective", candidate.objective},
                              {"bound", candidate.bound},
                              {"seconds", candidate.seconds}});
    Json reasons;
    for (const Finding& reason : candidate.reasons) reasons.push(reasonJson(reason));
    if (!reasons.isNull()) json.set("reasons", reasons);
    for (const auto& [key, value] : candidate.extra.members()) json.set(key, value);
    Json solvedOn = candidate.study;
    if (!studyData["background"].isNull() && solvedOn["background"] == studyData["background"])
        solvedOn.set("background", sharedBackground);
    return json.set("solution", candidate.solution).set("study", solvedOn);
}

Study readStudy(const Reader& entry, std::size_t number) {
    if (!entry.json().isObject()) entry.expected("a study in braces");
    Study study{.data = without(entry.json(), {"candidates"})};
    if (study.data["name"].isNull()) study.data.set("name", fmt::format("Study {}", number));
    for (const auto& [key, value] : entry.members()) {
        if (key != "candidates") continue;
        for (const Reader& candidate : value.items(5'000)) {
            addCandidate(study, readCandidate(candidate, study.data, study.candidates.size() + 1));
        }
    }
    return study;
}

}  // namespace

Project readProject(const Json& file, Diagnostics& diagnostics) {
    Diagnostics found;
    const Reader root(file, found);
    if (root["format"].json() != "shopwright") {
        root["format"].expected("\"shopwright\", as in every Shopwright project");
    }
    found.throwIfErrors();
    if (const int version = root["version"].integer({.least = 1}); version > newestFormatVersion) {
        root["version"].error(
            say("this project has format version {}, and this Shopwright reads up to "
                "version {}; open it with a newer Shopwright",
                version, newestFormatVersion));
    }
    found.throwIfErrors();

    Project project{.name = root["name"].text(""), .extra = without(file, {"format", "version", "name", "studies"})};
    if (!root["studies"].present()) root["studies"].expected("a list of studies");
    for (const Reader& entry : root["studies"].items(10'000)) {
        project.studies.push_back(readStudy(entry, project.studies.size() + 1));
    }
    root.warnOfUnknownKeys();
    found.throwIfErrors();
    diagnostics.include(found);
    return project;
}

std::string projectText(const Project& project, int version) {
    Json file = Json::object({{"format", "shopwright"}, {"version", version}, {"name", project.name}});
    for (const auto& [key, value] : project.extra.members()) file.set(key, value);
    Json studies = Json::array();
    for (const Study& study : project.studies) {
        Json entry = study.data;
        Json candidates;
        for (const Candidate& candidate : study.candidates) candidates.push(candidateJson(candidate, study.data));
        studies.push(candidates.isNull() ? entry : entry.set("candidates", candidates));
    }
    return prettyText(file.set("studies", studies));
}

std::string unusedName(const std::string& wanted, const std::vector<std::string>& taken) {
    const std::set<std::string_view> known(taken.begin(), taken.end());
    std::string name = wanted;
    for (int number = 2; known.contains(name); ++number) name = fmt::format("{} {}", wanted, number);
    return name;
}

void addCandidate(Study& study, Candidate candidate) {
    if (std::ranges::find(study.candidates, candidate.name, &Candidate::name) != study.candidates.end()) {
        std::vector<std::string> taken;
        for (const Candidate& each : study.candidates) taken.push_back(each.name);
        candidate.name = unusedName(candidate.name, taken);
    }
    study.candidates.push_back(std::move(candidate));
}

const std::string& nameOf(const Json& study) {
    return study["name"].text();
}

const std::string& notesOf(const Json& study) {
    return study["notes"].text();
}

Json withName(Json study, const std::string& name) {
    return study.set("name", name);
}

}  // namespace shopwright
