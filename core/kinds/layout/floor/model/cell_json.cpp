#include "core/kinds/layout/floor/model/cell_json.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::floor {
namespace {

/// Emptying the columns of a table leaves an empty object behind.
bool isGiven(const Reader& part) {
    return part.present() && part.json() != Json::object();
}

void readCellSize(const Reader& item, const Lengths& lengths, Cell& cell) {
    const auto area = item["area"].optionalNumber({0, 1e9, true});
    cell.mostAspect = item["max_aspect"].number({1, 100}, cell.mostAspect);
    if (area && !(item["w"].present() && item["h"].present())) {
        if (item["w"].present() || item["h"].present())
            item["area"].warning("with only one side given, the area alone is used");
        cell.area = std::min(1e10, lengths.squares(lengths.squares(*area)));
        const double across = std::max(1, roundedUp(std::sqrt(*cell.area)));
        const double down = std::max({1, roundedUp(*cell.area / across), roundedUp(across / cell.mostAspect)});
        cell.trueSize = {across, down};
    } else {
        cell.trueSize = {lengths.size(item["w"]), lengths.size(item["h"])};
    }
    cell.w = std::max(1, roundedUp(cell.trueSize.w));
    cell.h = std::max(1, roundedUp(cell.trueSize.h));
}

Port readPort(const Reader& item, const Floor& floor, const Cell& cell, std::string id, Side usualSide) {
    const Side side = readSide(item["side"], usualSide);
    const bool level = side == Side::Top || side == Side::Bottom;
    const int length = level ? cell.w : cell.h;
    if (!item["offset"].present()) return {std::move(id), side, (length - 1) / 2};
    const double offset = Lengths(floor).read(item["offset"], {0, floor.inMetres ? length : length - 1.0});
    return {std::move(id), side, std::clamp(roundedDown(offset), 0, length - 1)};
}

void readPorts(const Reader& item, const Floor& floor, Cell& cell) {
    cell.anySide = item["access"].choice<int>({"ports", "any_side"}) == 1 || cell.area;
    cell.ports = {readPort(item["entry"], floor, cell, "entry", Side::Left),
                  readPort(item["exit"], floor, cell, "exit", Side::Right)};
    IdIndex ids("port of this cell");
    for (const Port& port : cell.ports) ids.add(port.id);
    for (const Reader& port : item["ports"].items(62))
        cell.ports.push_back(readPort(port, floor, cell, ids.add(port["id"]), Side::Top));
}

void readRotations(const Reader& item, Cell& cell) {
    if (item["rotations"].present()) {
        for (const Reader& rotation : item["rotations"].requiredItems(100))
            cell.rotations.push_back(readRotation(rotation));
    }
    if (cell.rotations.empty() || cell.area) cell.rotations = {0, 90, 180, 270};
    std::ranges::sort(cell.rotations);
    cell.rotations.erase(std::ranges::unique(cell.rotations).begin(), cell.rotations.end());
    cell.canMirror = item["can_mirror"].flag(false);
}

std::optional<int> bayNamed(const Floor& floor, const Reader& name) {
    IdIndex bays("bay");
    std::vector<int> zones;
    for (int zone = 0; zone < std::ssize(floor.zones); ++zone) {
        if (floor.zones[zone].type != ZoneType::Bay || bays.lookUp(floor.zones[zone].id)) continue;
        bays.add(floor.zones[zone].id);
        zones.push_back(zone);
    }
    const auto found = bays.find(name);
    return found ? std::optional(zones[*found]) : std::nullopt;
}

void readRegions(const Reader& item, const Floor& floor, Cell& cell) {
    if (item["region"].json().isText()) {
        if (const auto bay = bayNamed(floor, item["region"])) cell.region = squaresInside(floor.zones[*bay].trueExtent);
    } else if (isGiven(item["region"])) {
        cell.region = squaresInside(Lengths(floor).extent(item["region"]));
    }
    for (const Reader& name : item["outside"].items(1000)) {
        if (const auto bay = bayNamed(floor, name)) cell.outside.push_back(*bay);
    }
    cell.aroundColumns = item["around_columns"].flag(true);
}

}  // namespace

Cell readCell(const Reader& item, const Floor& floor, IdIndex& names) {
    const Lengths lengths(floor);
    Cell cell{.id = names.add(item["id"])};
    readCellSize(item, lengths, cell);
    readPorts(item, floor, cell);
    readRotations(item, cell);
    readRegions(item, floor, cell);
    if (isGiven(item["today"])) cell.today = readPlacement(item["today"], floor, cell);
    if (isGiven(item["at"])) cell.at = readPlacement(item["at"], floor, cell);
    cell.fixed = item["fixed"].flag(false);
    if (cell.fixed && !cell.at) {
        item["fixed"].error("a pinned cell needs a position (\"at\")");
        cell.fixed = false;
    }
    cell.moveCost = readMoveCost(item);
    cell.moveCost.perUnit *= floor.costOfSquare();
    readRoutingData(item);
    item.allow({"inside", "source"});
    return cell;
}

int readRotation(const Reader& rotation) {
    if (!rotation.present()) return 0;
    for (const int degrees : {0, 90, 180, 270}) {
        if (rotation.json() == degrees) return degrees;
    }
    rotation.expected("0, 90, 180 or 270");
    return 0;
}

Side readSide(const Reader& side, Side fallback) {
    return side.choice<Side>({"top", "right", "bottom", "left"}, fallback);
}

const char* sideWord(Side side) {
    return std::array{"top", "right", "bottom", "left"}.at(static_cast<std::size_t>(side));
}

}  // namespace shopwright::layout::floor
