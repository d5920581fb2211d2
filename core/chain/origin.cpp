#include "core/chain/origin.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "core/base/json_text.h"
#include "core/catalog/study_types.h"
#include "core/kinds/layout/floor/model/edit/derived_cells.h"
#include "core/kinds/layout/grouping/type.h"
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
    std::vector<Json> origins = originsOf(study);
    for (const layout::floor::CellSource& source : layout::floor::cellSourcesOf(study))
        origins.push_back(source.origin);
    std::vector<std::string> names;
    for (const Json& origin : origins) {
        const auto source = findSource(project, origin);
        if (source && origin["stamp"] != stampOf(project.studies[*source]))
            names.push_back(project.studies[*source].name());
    }
    return names;
}

std::optional<std::size_t> groupingOf(const Project& project, const Json& study) {
    for (const Json& origin : originsOf(study)) {
        const auto source = findSource(project, origin);
        if (source && findType(project.studies[*source].data) == &layout::grouping::studyType()) return source;
    }
    return std::nullopt;
}

const Json::Array& originsOf(const Json& study) {
    return study["derived_from"].items();
}

Json withOrigins(Json study, const Json::Array& origins) {
    return origins.empty() ? study.erase("derived_from") : study.set("derived_from", origins);
}

}  // namespace shopwright::chain
