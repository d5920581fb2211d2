#include "core/kinds/layout/floor/model/edit/derived_cells.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/kinds/layout/floor/model/metres.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::layout::floor {
namespace {

int squaresFor(double metres, double unit) {
    return static_cast<int>(std::clamp(std::ceil(metres / unit - 1e-9), 1.0, 100'000.0));
}

Json insideBox(const std::string& id, double x, double y, double w, double h) {
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    return Json::object({{"id", id}, {"x", rounded(x)}, {"y", rounded(y)}, {"w", rounded(w)}, {"h", rounded(h)}});
}

Json shapedAsLine(Json cell, const std::vector<std::string>& parts) {
    const double depth = cell["h"].number();
    Json inside = Json::array();
    for (const std::string& part : parts) {
        const double pitch = cell["w"].number() / static_cast<double>(parts.size());
        inside.push(insideBox(part, pitch * (static_cast<double>(inside.size()) + 0.1), 0.3 * depth, 0.8 * pitch,
                              0.55 * depth));
    }
    return cell.set("inside", inside);
}

Json shapedInSquares(Json cell, const CellContents& contents, double unit) {
    const auto& [origin, grouped] = contents.source;
    cell.set("source", grouped ? Json(origin).set("grouped", true) : origin);
    const std::optional<Size>& size = contents.size;
    if (size) cell.set("w", squaresFor(size->w, unit)).set("h", squaresFor(size->h, unit));
    if (!contents.outline) return shapedAsLine(cell, contents.names);

    const CellOutline& outline = *contents.outline;
    const int w = squaresFor(outline.w, unit);
    const int h = squaresFor(outline.h, unit);
    // The room gained by rounding up is shared between both sides.
    const auto column = [&](double x) { return (x - outline.left - outline.w / 2) / unit + w / 2.0; };
    const auto row = [&](double y) { return (y - outline.top - outline.h / 2) / unit + h / 2.0; };
    const auto port = [&](const OutlinePort& at) {
        const bool level = at.side == Side::Top || at.side == Side::Bottom;
        return Json::object(
            {{"side", std::array{"top", "right", "bottom", "left"}[static_cast<int>(at.side)]},
             {"offset", std::clamp(std::floor(level ? column(at.x) : row(at.y)), 0.0, (level ? w : h) - 1.0)}});
    };
    const std::vector<std::string>& ids = contents.names;
    Json inside = Json::array();
    for (const MachineBox& box : contents.machines) {
        inside.push(insideBox(ids[inside.size()], column(box.centreX - box.w / 2), row(box.centreY - box.h / 2),
                              box.w / unit, box.h / unit));
    }
    cell.set("w", w).set("h", h).set("entry", port(outline.entry)).set("exit", port(outline.exit));
    return cell.set("machines", ids).set("inside", inside);
}

Json shapedAs(const Json& cell, const CellContents& contents, const Json& floor) {
    const double unit = floor["unit"].number(1);
    if (!isInMetres(floor)) return shapedInSquares(cell, contents, unit);
    const auto scaled = [](const Json& one, double factor) {
        return withLengthsScaled(Json::object({{"cells", Json::array({one})}}), factor)["cells"][std::size_t{0}];
    };
    return scaled(shapedInSquares(scaled(cell, 1 / unit), contents, unit), unit);
}

}  // namespace

std::vector<CellSource> cellSourcesOf(const Json& floor) {
    std::vector<CellSource> sources;
    for (const Json& cell : floor["cells"].items())
        sources.push_back({cell["source"], cell["source"]["grouped"].flag()});
    return sources;
}

Json withCellReshaped(Json floor, std::size_t cell, const CellContents& contents) {
    const Json before = floor["cells"][cell];
    Json shaped = shapedAs(before, contents, floor);
    if (!contents.source.grouped && before.has("machines")) shaped.set("machines", before["machines"]);
    return floor.setAt(Path() / "cells" / cell, shaped);
}

Json withoutCell(Json floor, std::size_t cell) {
    return floor.eraseAt(Path() / "cells" / cell);
}

std::vector<std::string> namesOnFloor(const Json& floor) {
    std::vector<std::string> names = idsOf(floor["doors"]);
    for (const Json& cell : floor["cells"].items()) {
        names.push_back(cell["id"].text());
        for (const Json& machine : cell["machines"].items()) names.push_back(machine.text());
    }
    return names;
}

Json withCellAdded(Json floor, const std::string& name, const CellContents& contents) {
    std::vector<std::string> taken = namesOnFloor(floor);
    Json cell = shapedAs(Json::object({{"id", ""}}), contents, floor);
    if (floor["keep_to_aisles"].flag()) cell.set("access", "any_side");
    // Routes can name a machine only while the floor has no other of that name.
    Json::Array machines = cell["machines"].items();
    std::erase_if(machines, [&](const Json& machine) { return std::ranges::count(taken, machine.text()) > 0; });
    for (const Json& machine : machines) taken.push_back(machine.text());
    if (cell.has("machines")) cell.set("machines", machines);
    cell.set("id", unusedName(name.empty() ? "Cell" : name, taken));
    return floor.set("cells", Json(floor["cells"]).push(cell));
}

}  // namespace shopwright::layout::floor
