#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

namespace shopwright::layout {

/// Where a flow starts or ends. A place is a cell, a door or a machine; only cells have more than port 0.
struct Terminal {
    int place = 0;
    int port = 0;
    friend auto operator<=>(const Terminal&, const Terminal&) = default;
};

struct Flow {
    Terminal from;
    Terminal to;
    double rate = 0;  // the trips, each counted at its product's cost
    double trips = 0;
    int transport = 0;
};

/// One positive total for each ordered pair of terminals of different places and each transport, sorted by those.
struct Traffic {
    std::vector<Flow> flows;
    double heaviest = 1;  // the largest rate, which prices soft rules
};

struct Routing {
    std::vector<int> places;
    double share = 1;
    std::vector<double> times;  // for one piece at each place; empty if not given
};

struct Product {
    std::string id;
    std::vector<Routing> routings;  // the main one first
    double demand = 1;
    double batch = 1;
    double cost = 1;
    int transport = 0;
};

/// A scenario or a period.
struct DemandCase {
    std::string id;
    double weight = 1;  // probability, or duration
    Traffic traffic;
    std::vector<double> productTrips;  // on each leg of its route
};

struct Demand {
    std::vector<Product> products;
    std::vector<DemandCase> scenarios;
    /// One for each layout of a solution: the periods, or else a single one with the scenarios' expected traffic.
    std::vector<DemandCase> stages;
    bool hasPeriods = false;
};

struct ProximityRule {
    int first = 0;
    int second = 0;
    std::optional<double> least;
    std::optional<double> most;
    double weight = 1;
    bool hard = false;
    bool betweenEdges = false;
    bool straightLine = false;  // and not along the axes
};

/// A hard rule, or the move budget, holds if it is broken by no more than this.
inline constexpr double ruleTolerance = 1e-9;

struct MoveCost {
    double fixed = 0;
    double perUnit = 0;
    [[nodiscard]] bool any() const { return fixed > 0 || perUnit > 0; }
};

struct MoveLimits {
    std::optional<int> mostMoves;  // at one change of layout
    std::optional<double> budget;  // over all changes
    [[nodiscard]] bool any() const { return mostMoves || budget; }
};

/// The cooling schedule of Souilah (1994).
struct Schedule {
    std::optional<double> start;  // automatic if absent
    double end = 0.1;
    double ratio = 0.95;
    int levelLength = 15;
};

}  // namespace shopwright::layout
