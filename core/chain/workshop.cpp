#include "core/chain/workshop.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/message.h"
#include "core/catalog/study_types.h"
#include "core/chain/cells.h"
#include "core/chain/floor_cell.h"
#include "core/chain/vehicles.h"
#include "core/kinds/agv/type.h"
#include "core/kinds/layout/floor/model/edit/derived_demand.h"
#include "core/kinds/layout/floor/model/starter.h"
#include "core/kinds/layout/floor/type.h"
#include "core/study/checked_solve.h"

namespace shopwright::chain {
namespace {

namespace hall = layout::floor;

void solveIfNeeded(Study& study, const RunControl& control) {
    if (presentResult(study) || typeOf(study.data).description().kind != hall::studyType().description().kind) return;
    const double start = control.seconds();
    Candidate answer = solveStudy(typeOf(study.data), study.data, control.silent()).front();
    if (!answer.hasSolution()) {
        throw InputError(say("\"{}\" could not be solved. {}", study.name(),
                             answer.reasons.empty() ? "" : answer.reasons.front().message));
    }
    answer.seconds = std::max(0.0, std::round(1e4 * (answer.seconds - start)) / 1e4);
    answer.name = "Solved";
    addCandidate(study, std::move(answer));
}

std::vector<std::size_t> solvedCells(Project& project, std::size_t grouping, const RunControl& control) {
    solveIfNeeded(project.studies[grouping], control.share(0.4));
    deriveCells(project, grouping);
    const std::vector<std::size_t> cells = cellStudiesOf(project, grouping);
    for (std::size_t done = 0; done < cells.size(); ++done) {
        solveIfNeeded(project.studies[cells[done]], control.share(1.0 / static_cast<double>(cells.size() - done)));
    }
    return cells;
}

/// Reshapes the cells that have a source. Those made from the grouping go if their study has left it.
Json withCells(Json floor, const Project& project, const std::vector<std::size_t>& ofGrouping) {
    std::set<std::size_t> waiting(ofGrouping.begin(), ofGrouping.end());
    const std::vector<hall::CellSource> sources = hall::cellSourcesOf(floor);
    std::size_t cell = 0;
    for (const auto& [origin, grouped] : sources) {
        const auto source = findSource(project, origin);
        const bool ofThis = source && waiting.erase(*source) > 0;
        if (grouped && !ofThis && !ofGrouping.empty()) {
            floor = hall::withoutCell(floor, cell);
            continue;
        }
        if (source && canBeCell(project.studies[*source].data))
            floor = hall::withCellReshaped(floor, cell, contentsOf(project.studies[*source], ofThis));
        ++cell;
    }
    for (const std::size_t study : waiting)
        floor = hall::withCellAdded(floor, project.studies[study].name(), contentsOf(project.studies[study], true));
    return floor;
}

Json withDemand(const Json& floor, const Study& grouping) {
    return hall::withDemandOfGrouping(floor, grouping.data, originOf(grouping));
}

}  // namespace

void deriveWorkshop(Project& project, std::size_t grouping, const RunControl& control) {
    const std::vector<std::size_t> cells = solvedCells(project, grouping, control);
    std::vector<std::string> taken;
    for (const Study& study : project.studies) taken.push_back(study.name());
    const Json empty = withName(hall::blankStudy(), unusedName("Workshop", taken));
    project.studies.push_back(
        {withDemand(hall::withHallAroundCells(withCells(empty, project, cells)), project.studies[grouping])});
}

void refresh(Project& project, std::size_t study, const RunControl& control) {
    const Json data = project.studies[study].data;
    if (findType(data) == &agv::studyType()) {
        if (const auto workshop = originsOf(data).empty() ? std::nullopt : findSource(project, originsOf(data).front()))
            project.studies[study].data = refreshedVehicleStudy(data, project.studies[*workshop], control);
        return;
    }
    const auto grouping = groupingOf(project, data);
    if (findType(data) != &hall::studyType()) {
        if (!grouping) return;
        solveIfNeeded(project.studies[*grouping], control);
        return deriveCells(project, *grouping);
    }
    const std::vector<std::size_t> cells =
        grouping ? solvedCells(project, *grouping, control.share(0.8)) : std::vector<std::size_t>();
    for (const hall::CellSource& cell : hall::cellSourcesOf(data)) {
        const auto source = findSource(project, cell.origin);
        if (source && canBeCell(project.studies[*source].data))
            solveIfNeeded(project.studies[*source], control.share(0.5));
    }
    const Json floor = withCells(data, project, cells);
    project.studies[study].data = grouping ? withDemand(floor, project.studies[*grouping]) : floor;
}

}  // namespace shopwright::chain
