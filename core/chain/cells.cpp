#include "core/chain/cells.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/base/message.h"
#include "core/catalog/study_types.h"
#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/model/cell_study.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/rows/type.h"
#include "core/kinds/layout/sites/type.h"
#include "core/study/form.h"

namespace shopwright::chain {
namespace {

using layout::grouping::Group;
using layout::grouping::Plant;

/// For each group, the existing study that shares most machines with it; each study serves one group at most.
std::vector<std::optional<std::size_t>> matchStudies(const Project& project, const std::vector<std::size_t>& studies,
                                                     const Plant& plant, const std::vector<Group>& groups) {
    std::vector<std::tuple<std::ptrdiff_t, std::size_t, std::size_t>> overlaps;
    for (const std::size_t study : studies) {
        const std::vector<std::string> ids = layout::grouping::machineNamesOf(project.studies[study].data);
        const std::set<std::string> own(ids.begin(), ids.end());
        for (std::size_t group = 0; group < groups.size(); ++group) {
            const auto shared = std::ranges::count_if(
                groups[group].machines, [&](int machine) { return own.contains(plant.machines[machine]); });
            if (shared > 0) overlaps.emplace_back(-shared, group, study);
        }
    }
    std::ranges::sort(overlaps);
    std::vector<std::optional<std::size_t>> matches(groups.size());
    for (const auto& [shared, group, study] : overlaps) {
        if (!matches[group] && std::ranges::count(matches, std::optional(study)) == 0) matches[group] = study;
    }
    return matches;
}

}  // namespace

bool arrangesMachines(const Json& study) {
    return findType(study) == &layout::rows::studyType() || findType(study) == &layout::sites::studyType();
}

std::vector<std::size_t> cellStudiesOf(const Project& project, std::size_t grouping) {
    std::vector<std::size_t> cells;
    for (std::size_t index = 0; index < project.studies.size(); ++index) {
        const Json& data = project.studies[index].data;
        if (arrangesMachines(data) && groupingOf(project, data) == grouping) cells.push_back(index);
    }
    return cells;
}

void deriveCells(Project& project, std::size_t grouping) {
    const Study source = project.studies[grouping];
    const Plant plant = layout::grouping::plantOf(source.data);
    const Candidate* result = presentResult(source);
    if (!result) throw InputError(say("\"{}\" has no result for its present data; solve it first", source.name()));
    std::vector<Group> groups = layout::grouping::groupsOf(plant, result->solution);
    std::erase_if(groups, [](const Group& group) { return group.machines.empty(); });
    const std::vector<std::size_t> existing = cellStudiesOf(project, grouping);
    const auto matches = matchStudies(project, existing, plant, groups);
    for (const std::size_t study : existing) project.studies[study].data = withOrigins(project.studies[study].data, {});
    std::vector<std::string> taken = plant.machines;
    for (const Study& study : project.studies) taken.push_back(study.name());
    const Json origin = originOf(source);
    for (std::size_t index = 0; index < groups.size(); ++index) {
        if (!matches[index]) {
            taken.push_back(unusedName(fmt::format("Cell {}", index + 1), taken));
            project.studies.push_back({layout::grouping::emptyCellStudy(taken.back())});
        }
        Json& study = project.studies[matches[index].value_or(project.studies.size() - 1)].data;
        study = withOrigins(layout::grouping::withGroup(study, source.data, groups[index]), {origin});
    }
}

}  // namespace shopwright::chain
