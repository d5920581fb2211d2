#include "core/chain/floor_cell.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/rows/check/check.h"
#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/model/positions.h"
#include "core/study/form.h"

namespace shopwright::chain {
namespace {

using layout::floor::Side;

bool isLine(const Json& study) {
    return study["kind"] == "hoist" || study["kind"] == "line";
}

int squaresFor(double metres, double unit) {
    return static_cast<int>(std::clamp(std::ceil(metres / unit - 1e-9), 1.0, 100'000.0));
}

Json insideBox(const std::string& id, double x, double y, double w, double h) {
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    return Json::object({{"id", id}, {"x", rounded(x)}, {"y", rounded(y)}, {"w", rounded(w)}, {"h", rounded(h)}});
}

/// The tanks along the track, or the stations of the present result.
std::vector<std::string> partsOfLine(const Study& source) {
    if (source.data["kind"] == "hoist") {
        Json::Array tanks = source.data["tanks"].items();
        std::ranges::stable_sort(tanks, {}, [](const Json& tank) { return tank["position"].number(); });
        return idsOf(tanks);
    }
    const Candidate* result = presentResult(source);
    std::vector<std::string> stations;
    while (result && stations.size() < result->solution["stations"].size())
        stations.push_back(std::to_string(stations.size() + 1));
    return stations;
}

Json shapedAsLine(Json cell, const Study& source) {
    const std::vector<std::string> parts = partsOfLine(source);
    const double depth = cell["h"].number();
    Json inside = Json::array();
    for (const std::string& part : parts) {
        const double pitch = cell["w"].number() / static_cast<double>(parts.size());
        inside.push(insideBox(part, pitch * (static_cast<double>(inside.size()) + 0.1), 0.3 * depth, 0.8 * pitch,
                              0.55 * depth));
    }
    return cell.set("inside", inside);
}

std::pair<std::vector<layout::MachineBox>, layout::CellOutline> arrangementOf(const Study& source) {
    const Candidate* result = presentResult(source);
    if (!result)
        throw InputError(fmt::format("\"{}\" has no result for its present data; solve it first", source.name()));
    if (source.data["model"] == "rows") {
        const layout::rows::Cell cell = layout::rows::cellOf(source.data);
        const auto boxes = layout::rows::machineBoxes(cell, layout::rows::rowsOf(cell, result->solution));
        return {boxes, outlineOf(boxes, cell.demand, cell.outline)};
    }
    const layout::sites::Shop shop = layout::sites::shopOf(source.data);
    const layout::sites::Assignment assignment = layout::sites::planOf(shop, result->solution).front();
    if (std::ranges::count(assignment, layout::sites::noSite) > 0) {
        throw InputError(fmt::format("the result of \"{}\" leaves a machine without a site", source.name()));
    }
    const auto boxes = layout::sites::machineBoxes(shop, assignment);
    return {boxes, outlineOf(boxes, shop.demand, shop.outline)};
}

Json shapedInSquares(Json cell, const Study& source, double unit, std::optional<Size> size) {
    cell.set("source", originOf(source));
    if (size) cell.set("w", squaresFor(size->w, unit)).set("h", squaresFor(size->h, unit));
    if (isLine(source.data)) return shapedAsLine(cell, source);

    const auto [boxes, outline] = arrangementOf(source);
    const int w = squaresFor(outline.w, unit);
    const int h = squaresFor(outline.h, unit);
    // The room gained by rounding up is shared between both sides.
    const auto column = [&](double x) { return (x - outline.left - outline.w / 2) / unit + w / 2.0; };
    const auto row = [&](double y) { return (y - outline.top - outline.h / 2) / unit + h / 2.0; };
    const auto port = [&](const layout::OutlinePort& at) {
        const bool level = at.side == Side::Top || at.side == Side::Bottom;
        return Json::object(
            {{"side", std::array{"top", "right", "bottom", "left"}[static_cast<int>(at.side)]},
             {"offset", std::clamp(std::floor(level ? column(at.x) : row(at.y)), 0.0, (level ? w : h) - 1.0)}});
    };
    const std::vector<std::string> ids = idsOf(source.data["machines"]);
    Json inside = Json::array();
    for (const layout::MachineBox& box : boxes) {
        inside.push(insideBox(ids[inside.size()], column(box.centreX - box.w / 2), row(box.centreY - box.h / 2),
                              box.w / unit, box.h / unit));
    }
    cell.set("w", w).set("h", h).set("entry", port(outline.entry)).set("exit", port(outline.exit));
    return cell.set("machines", ids).set("inside", inside);
}

}  // namespace

bool canBeCell(const Json& study) {
    return isLine(study) || study["model"] == "rows" || study["model"] == "sites";
}

std::optional<Size> sizeToAsk(const Study& source) {
    constexpr double tankPitch = 1.5;
    constexpr double stationPitch = 3;
    if (!isLine(source.data)) return std::nullopt;
    const auto parts = static_cast<double>(partsOfLine(source).size());
    if (source.data["kind"] == "line" || parts == 0) return Size{stationPitch * (parts > 0 ? parts : 4), 5};
    const auto [first, last] = std::ranges::minmax(source.data["tanks"].items(), {},
                                                   [](const Json& tank) { return tank["position"].number(); });
    const double track = last["position"].number() - first["position"].number();
    return Size{std::ceil(track > 0 ? track + 2 * tankPitch : parts * tankPitch), 4};
}

Json shapedAs(const Json& cell, const Study& source, const Json& floor, std::optional<Size> size) {
    const double unit = floor["unit"].number(1);
    if (!layout::floor::isInMetres(floor)) return shapedInSquares(cell, source, unit, size);
    const auto scaled = [](const Json& one, double factor) {
        return layout::floor::withLengthsScaled(Json::object({{"cells", Json::array({one})}}),
                                                factor)["cells"][std::size_t{0}];
    };
    return scaled(shapedInSquares(scaled(cell, 1 / unit), source, unit, size), unit);
}

std::vector<std::string> namesOnFloor(const Json& floor) {
    std::vector<std::string> names = idsOf(floor["doors"]);
    for (const Json& cell : floor["cells"].items()) {
        names.push_back(cell["id"].text());
        for (const Json& machine : cell["machines"].items()) names.push_back(machine.text());
    }
    return names;
}

Json withStudyAsCell(Json floor, const Study& source, std::optional<Size> size) {
    std::vector<std::string> taken = namesOnFloor(floor);
    Json cell = shapedAs(Json::object({{"id", ""}}), source, floor, size);
    if (floor["keep_to_aisles"].flag()) cell.set("access", "any_side");
    // Routes can name a machine only while the floor has no other of that name.
    Json::Array machines = cell["machines"].items();
    std::erase_if(machines, [&](const Json& machine) { return std::ranges::count(taken, machine.text()) > 0; });
    for (const Json& machine : machines) taken.push_back(machine.text());
    if (cell.has("machines")) cell.set("machines", machines);
    cell.set("id", unusedName(source.name().empty() ? "Cell" : source.name(), taken));
    return floor.set("cells", Json(floor["cells"]).push(cell));
}

}  // namespace shopwright::chain
