#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

/// Rectangular cells in a gridded hall. All lengths are in squares; (0, 0) is top left and y grows downwards.
namespace shopwright::layout::floor {

struct Square {
    int x = 0;
    int y = 0;
    friend auto operator<=>(const Square&, const Square&) = default;
};

struct Rect {
    int x = 0;
    int y = 0;
    int w = 0;
    int h = 0;
    friend bool operator==(const Rect&, const Rect&) = default;
};

/// (x, y) is the top left square of the placed rectangle. A cell is mirrored first, then turned clockwise.
struct Placement {
    int x = 0;
    int y = 0;
    int rotation = 0;  // 0, 90, 180 or 270
    bool mirror = false;
    friend bool operator==(const Placement&, const Placement&) = default;
};

enum class Side { Top, Right, Bottom, Left };

/// At rotation 0. The offset counts from the left or the top end of the side.
struct Port {
    std::string id;
    Side side = Side::Left;
    int offset = 0;
};
inline constexpr int entryPort = 0;
inline constexpr int exitPort = 1;

struct Cell {
    std::string id;
    int w = 1;
    int h = 1;
    std::vector<Port> ports;  // the entry, the exit, then any others
    std::vector<int> rotations;
    bool canMirror = false;
    std::optional<Rect> region;
    std::optional<Placement> at;
    bool fixed = false;
    MoveCost moveCost;
};

enum class ZoneType { Blocked, Aisle, Column };

struct Zone {
    std::string id;
    Rect rect;
    ZoneType type = ZoneType::Blocked;
    int clearance = 0;
};

struct Door {
    std::string id;
    Square square;
};

enum class Metric { Routed, Manhattan, Euclidean };
enum class Measure { Ports, Centres };

/// Its places are the cells, then the doors.
struct Floor {
    int width = 1;
    int height = 1;
    double unit = 1;  // metres to a square
    int clearance = 1;
    int wallClearance = 1;
    Metric metric = Metric::Routed;
    Measure measure = Measure::Ports;
    std::vector<Zone> zones;
    std::vector<Door> doors;
    std::vector<Cell> cells;
    Demand demand;
    std::vector<ProximityRule> proximity;
    MoveLimits moveLimits;
    Schedule schedule;

    [[nodiscard]] int cellCount() const { return static_cast<int>(cells.size()); }
    [[nodiscard]] bool isDoor(int place) const { return place >= cellCount(); }
    [[nodiscard]] const std::string& idOf(int place) const {
        return isDoor(place) ? doors[place - cellCount()].id : cells[place].id;
    }
    [[nodiscard]] Item itemOf(int place) const { return {"place", idOf(place)}; }
};

/// A placement for each cell; none while the cell waits in the tray.
using Layout = std::vector<std::optional<Placement>>;
/// A layout for each of `Demand::stages`.
using Plan = std::vector<Layout>;

}  // namespace shopwright::layout::floor
