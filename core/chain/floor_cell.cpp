#include "core/chain/floor_cell.h"

#include <algorithm>
#include <cmath>

#include "core/base/message.h"
#include "core/catalog/study_types.h"
#include "core/chain/cells.h"
#include "core/chain/origin.h"
#include "core/kinds/hoist/model/tank_edits.h"
#include "core/kinds/hoist/type.h"
#include "core/kinds/layout/grouping/model/cell_study.h"
#include "core/kinds/layout/rows/check/check.h"
#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/rows/type.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/model/positions.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/type.h"

namespace shopwright::chain {
namespace {

bool isHoistLine(const Json& study) {
    return findType(study) == &hoist::studyType();
}

bool isLine(const Json& study) {
    return isHoistLine(study) || findType(study) == &line::studyType();
}

std::vector<hoist::TankPlace> tanksAlongTrack(const Json& study) {
    std::vector<hoist::TankPlace> tanks = hoist::tankPlacesOf(study);
    std::ranges::stable_sort(tanks, {}, [](const hoist::TankPlace& tank) { return tank.position.value_or(0); });
    return tanks;
}

/// The tanks along the track, or the stations of the present result.
std::vector<std::string> partsOfLine(const Study& source) {
    std::vector<std::string> parts;
    if (isHoistLine(source.data)) {
        for (const hoist::TankPlace& tank : tanksAlongTrack(source.data)) parts.push_back(tank.id);
    } else if (const Candidate* result = presentResult(source)) {
        const std::size_t stations = line::readLine(line::studyOf(result->study), result->solution).size();
        while (parts.size() < stations) parts.push_back(std::to_string(parts.size() + 1));
    }
    return parts;
}

std::pair<std::vector<layout::MachineBox>, layout::CellOutline> arrangementOf(const Study& source) {
    const Candidate* result = presentResult(source);
    if (!result) throw InputError(say("\"{}\" has no result for its present data; solve it first", source.name()));
    if (findType(source.data) == &layout::rows::studyType()) {
        const layout::rows::Cell cell = layout::rows::cellOf(source.data);
        const auto boxes = layout::rows::machineBoxes(cell, layout::rows::rowsOf(cell, result->solution));
        return {boxes, outlineOf(boxes, cell.demand, cell.outline)};
    }
    const layout::sites::Shop shop = layout::sites::shopOf(source.data);
    const layout::sites::Assignment assignment = layout::sites::planOf(shop, result->solution).front();
    if (std::ranges::count(assignment, layout::sites::noSite) > 0) {
        throw InputError(say("the result of \"{}\" leaves a machine without a site", source.name()));
    }
    const auto boxes = layout::sites::machineBoxes(shop, assignment);
    return {boxes, outlineOf(boxes, shop.demand, shop.outline)};
}

}  // namespace

bool canBeCell(const Json& study) {
    return isLine(study) || arrangesMachines(study);
}

std::optional<Size> sizeToAsk(const Study& source) {
    constexpr double tankPitch = 1.5;
    constexpr double stationPitch = 3;
    if (!isLine(source.data)) return std::nullopt;
    const auto parts = static_cast<double>(partsOfLine(source).size());
    if (!isHoistLine(source.data) || parts == 0) return Size{stationPitch * (parts > 0 ? parts : 4), 5};
    const std::vector<hoist::TankPlace> tanks = tanksAlongTrack(source.data);
    const double track = tanks.back().position.value_or(0) - tanks.front().position.value_or(0);
    return Size{std::ceil(track > 0 ? track + 2 * tankPitch : parts * tankPitch), 4};
}

layout::floor::CellContents contentsOf(const Study& source, bool grouped) {
    const layout::floor::CellSource origin{originOf(source), grouped};
    if (isLine(source.data)) return {origin, partsOfLine(source)};
    const auto [machines, outline] = arrangementOf(source);
    return {origin, layout::grouping::machineNamesOf(source.data), machines, outline};
}

Json withStudyAsCell(const Json& floor, const Study& source, std::optional<Size> size) {
    layout::floor::CellContents contents = contentsOf(source, false);
    contents.size = size;
    return layout::floor::withCellAdded(floor, source.name(), contents);
}

}  // namespace shopwright::chain
