#include "core/chain/origin.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "core/base/json_text.h"
#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"

namespace shopwright::chain {
namespace {

/// FNV-1a, which unlike `std::hash` is the same everywhere.
std::string stampOf(const Study& source) {
    const Candidate* result = presentResult(source);
    const Json data = Json(source.data).erase("name").erase("notes").erase("derived_from");
    std::uint64_t hash = 0xCBF29CE484222325ULL;
    for (const char letter : compactText(data) + compactText(result ? result->solution : Json())) {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3ULL;
    }
    return fmt::format("{:016x}", hash);
}

}  // namespace

const Candidate* presentResult(const Study& study) {
    const StudyType* type = findType(study.data);
    for (const Candidate& candidate : study.candidates | std::views::reverse) {
        if (type && candidate.hasSolution() && !isOutOfDate(*type, candidate, study.data)) return &candidate;
    }
    return nullptr;
}

Json originOf(const Study& source) {
    return Json::object({{"study", source.name()}, {"stamp", stampOf(source)}});
}

std::optional<std::size_t> findSource(const Project& project, const Json& origin) {
    if (!origin.isObject()) return std::nullopt;
    const std::vector<Study>& studies = project.studies;
    auto found = std::ranges::find(studies, origin["study"].text(), &Study::name);
    if (found == studies.end()) found = std::ranges::find(studies, origin["stamp"].text(), stampOf);
    return found == studies.end() ? std::nullopt : std::optional<std::size_t>(found - studies.begin());
}

std::vector<std::string> changedSources(const Project& project, const Json& study) {
    std::vector<Json> origins = study["derived_from"].items();
    for (const Json& cell : study["cells"].items()) origins.push_back(cell["source"]);
    std::vector<std::string> names;
    for (const Json& origin : origins) {
        const auto source = findSource(project, origin);
        if (source && origin["stamp"] != stampOf(project.studies[*source]))
            names.push_back(project.studies[*source].name());
    }
    return names;
}

std::optional<std::size_t> groupingOf(const Project& project, const Json& study) {
    for (const Json& origin : study["derived_from"].items()) {
        const auto source = findSource(project, origin);
        if (source && project.studies[*source].data["model"] == "grouping") return source;
    }
    return std::nullopt;
}

}  // namespace shopwright::chain
