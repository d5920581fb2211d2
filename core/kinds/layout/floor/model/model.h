#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

/// Rectangular cells in a gridded hall. All lengths are in squares, whatever the study was written in; (0, 0) is top
/// left and y grows downwards.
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

/// From the hall's top left corner: the middle of square (0, 0) is (0.5, 0.5).
struct Point {
    double x = 0;
    double y = 0;
};

/// A true size, which need not be whole squares.
struct Size {
    double w = 0;
    double h = 0;
};

/// A true rectangle.
struct Extent {
    double x = 0;
    double y = 0;
    double w = 0;
    double h = 0;
};

/// A length this close to a grid line lies on it.
inline constexpr double gridTolerance = 1e-9;

enum class Side { Top, Right, Bottom, Left };

/// (x, y) is the top left square of the placed rectangle. A cell is mirrored first, then turned clockwise.
struct Placement {
    int x = 0;
    int y = 0;
    int rotation = 0;  // 0, 90, 180 or 270
    bool mirror = false;
    std::optional<Side> side;   // of the one port of a cell that is served from any side, as seen on the plan
    std::optional<Size> shape;  // of a cell that is known by its area, as seen on the plan
    Point inset;                // from that square's corner to the cell's, where it stands off the grid
};
[[nodiscard]] bool operator==(const Placement& first, const Placement& second);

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
    Size trueSize;
    bool anySide = false;        // then all its ports are one
    std::optional<double> area;  // then `w` and `h` are only the shape that it has until another is chosen
    double mostAspect = 2;
    bool aroundColumns = true;
    std::vector<int> outside;          // bays, in `Floor::zones`
    std::optional<Placement> today;    // where it stands in the real plant
    std::optional<Rect> todaySquares;  // what it takes while it stands there, if not every square that it touches
};

enum class ZoneType { Blocked, Aisle, Column, Bay };
enum class Direction { Both, East, West, North, South };

struct Zone {
    std::string id;
    Rect rect;
    ZoneType type = ZoneType::Blocked;
    int clearance = 0;
    Direction direction = Direction::Both;
    Extent trueExtent;
    bool implied = false;  // a door's apron, or what lies outside the outline; these follow the study's own zones

    [[nodiscard]] bool stopsVehicles() const { return type == ZoneType::Blocked || type == ZoneType::Column; }
    [[nodiscard]] bool keepsCellsOut() const { return type == ZoneType::Blocked || type == ZoneType::Aisle; }
};

struct Door {
    std::string id;
    Square square;
    Point truePoint;
    double width = 0;  // 0 for a door without an apron
    Direction facing = Direction::South;
};

struct Transport {
    std::string id;
    double speed = 1;  // metres a second
    double costPerHour = 0;
    int width = 1;
    double handlingSeconds = 0;  // for each trip
    double emptyShare = 1;
    double hours = 1760;  // that one vehicle works in a period
    bool overhead = false;
    bool isRounded = false;  // its true width is less than `width`
};

/// The straight aisles that the search may lay.
struct NewAisles {
    int width = 1;
    int most = 0;
    double costPerSquareMetre = 0;
    bool reachDoors = false;  // every door that the first vehicle fits through must be joined to its aisles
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
    double paybackPeriods = 1;  // over which the cost of moving is spread
    Schedule schedule;
    bool inMetres = false;  // how the study and its solutions are written
    Size trueSize;
    std::vector<Point> outline;  // empty for a rectangle
    std::vector<Transport> transports;
    bool keepToAisles = false;
    std::optional<NewAisles> newAisles;
    std::vector<Rect> laidAisles;  // those that go with the cells' `at`
    std::vector<Rect> todayAisles;
    std::string currency;
    std::string period = "year";

    /// Without transports, what one trip over one square adds to the cost.
    [[nodiscard]] double costOfSquare() const { return inMetres ? unit : 1; }
    [[nodiscard]] int cellCount() const { return static_cast<int>(cells.size()); }
    [[nodiscard]] bool isDoor(int place) const { return place >= cellCount(); }
    [[nodiscard]] const std::string& idOf(int place) const {
        return isDoor(place) ? doors[place - cellCount()].id : cells[place].id;
    }
    [[nodiscard]] Item itemOf(int place) const { return {"place", idOf(place)}; }
};

struct Layout {
    std::vector<std::optional<Placement>> placements;  // for each cell; none while it waits in the tray
    std::vector<Rect> aisles;                          // besides those among the zones

    [[nodiscard]] std::optional<Placement>& operator[](std::size_t cell) { return placements[cell]; }
    [[nodiscard]] const std::optional<Placement>& operator[](std::size_t cell) const { return placements[cell]; }
    friend bool operator==(const Layout&, const Layout&) = default;
};

/// A layout for each of `Demand::stages`.
using Plan = std::vector<Layout>;

}  // namespace shopwright::layout::floor
