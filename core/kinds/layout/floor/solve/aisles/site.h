#pragma once

#include "core/kinds/layout/floor/solve/aisles/boxes.h"

namespace shopwright::layout::floor::aisle_search {

/// One way in which a cell can stand: turned, shaped, and with its ports on certain sides.
struct Shape {
    int w = 1;
    int h = 1;
    Placement placement;        // at (0, 0)
    std::vector<Square> ports;  // from its top left square
    std::vector<Side> sides;
    bool fitsHome = false;  // at the cell's home it has not moved
    bool onlyAtHome = false;
};

/// A cell or a door.
struct Place {
    std::vector<Shape> shapes;
    std::vector<std::array<std::vector<int>, 4>> facing;  // by port and side: the shapes that may stand anywhere
    std::vector<int> stops;                               // those that need an aisle first
    std::vector<int> rules;
    Box range;  // that it must lie in
    std::optional<Square> home;
    std::optional<Point> homeCentre;  // set even where it cannot stand at home
    bool homeIsToday = false;
    bool homeIsClear = false;  // as today, it overlaps no zone or pinned cell there, though it may touch them
    bool movable = false;
    bool docked = false;  // its first stop needs an aisle
};

/// A port or a door at which trips start or end.
struct Stop {
    int place = 0;
    int port = 0;
    int vehicle = 0;  // the widest that calls; 0 if it needs no aisle
    Box room;         // of a door: how far the floor is free along each axis
    std::vector<int> trips;
};

struct Trip {
    int from = 0;
    int to = 0;
    int fleet = 0;   // in `Site::vehicles`, or `overhead`
    float rate = 0;  // money for each square
};
inline constexpr int overhead = -1;

/// A straight aisle. The ends of one that the search lays follow from its stops and links.
struct Aisle {
    bool used = false;
    bool level = false;
    Span band;                // across it
    Span extent;              // along it; only of a given aisle
    int way = 0;              // 1 or -1 if it is one-way, up or down its axis
    std::uint64_t links = 0;  // a bit for each aisle that it joins
};
inline constexpr int mostAisles = 64;

/// Two cells that stand nearer than the clearance today, and may stay so.
struct CloseNeighbours {
    int first = 0;
    int second = 0;
    int penetration = 0;
};

/// All that the search knows of a workshop over a run of its periods. The floor must outlive it.
struct Site {
    /// Moves are counted from `homes`.
    Site(const Floor& studied, std::size_t first, std::size_t last, const std::vector<std::optional<Placement>>& homes);

    const Floor& floor;
    Box hall;
    int clearance = 0;
    std::vector<Place> places;
    std::vector<int> movable;
    std::vector<CloseNeighbours> closeNeighbours;
    std::vector<Stop> stops;
    std::vector<int> fixedStops;  // of doors and pinned cells, needing an aisle
    std::vector<Trip> trips;
    std::vector<int> vehicles;  // their different widths
    std::vector<Aisle> given;
    int aisleWidth = 1;
    int aislesToLay = 0;
    bool showsAisles = true;  // false where vehicles go anywhere, and the aisles only keep ways open
    bool countsMoves = false;

    double fixedCost = 0;   // of picking up and setting down
    double aislePrice = 0;  // for each square
    double rulePrice = 0;
    double pull = 1;      // what a typical cell's trips cost for each square
    double cellSize = 1;  // of a typical cell

    /// By how many squares a movable cell stands where it may not, whatever the other movable cells do.
    [[nodiscard]] int faultOf(int cell, const Shape& shape, const Box& box) const;
    [[nodiscard]] int faultOfAisle(const Box& box, bool level) const;
    [[nodiscard]] int squaresInGivenAisles(const Box& box) const { return inGivenAisles_.countIn(box); }
    /// How far an aisle in this band could run, either way from `around`.
    [[nodiscard]] Span freeRun(bool level, Span band, int around) const;

private:
    void mapObstacles();
    void findCloseNeighbours();
    void addCell(const Cell& cell, const std::optional<Placement>& home);
    void addDoor(const Door& door);
    void addTrips(std::size_t first, std::size_t last);
    void addGivenAisles();
    void addGivenAisle(const Zone& zone, bool level);
    void measureScales();

    BoxSet closedBoxes_;  // to movable cells
    SquareCounter closed_;
    BoxSet blockedBoxes_;  // to vehicles
    SquareCounter blocked_;
    BoxSet columnBoxes_;
    SquareCounter columns_;
    SquareCounter inGivenAisles_;
    std::array<BoxSet, 2> oneWayBoxes_;  // upright, and level
};

}  // namespace shopwright::layout::floor::aisle_search
