#pragma once

#include "core/base/message.h"
#include "core/kinds/layout/floor/check/aisles.h"

namespace shopwright::layout::floor {

struct BrokenRule {
    Finding finding;
    std::optional<Rect> where;  // the squares at fault; none for a cell that is not placed, or a move limit
    std::optional<std::pair<Rect, Rect>> between;  // the two sides of a rule of distance
};

struct Cost {
    double handling = 0;  // of all trips
    double driving = 0;   // the part of that which depends on their length
    double aisles = 0;
    double penalty = 0;
    double moving = 0;  // once
    double paybackPeriods = 1;
    /// What is really spent in each period.
    [[nodiscard]] double running() const { return handling + aisles; }
    [[nodiscard]] double total() const { return running() + penalty + moving / paybackPeriods; }
};

struct TransportUse {
    double trips = 0;
    double metres = 0;  // loaded and empty
    double drivingHours = 0;
    double handlingHours = 0;
    double cost = 0;
    [[nodiscard]] double hours() const { return drivingHours + handlingHours; }
};

struct MeasuredTrip {
    double there = 0;  // squares
    double back = 0;   // 0 without transports
    double cost = 0;   // of all the flow's trips
};

/// What the checker finds in one layout, which may be illegal or incomplete. Flows and rules of cells that are not
/// placed are left out of the cost. A flow with no legal way counts at its way across the free floor, or failing
/// that at its Manhattan distance.
struct Survey {
    Cost cost;  // for one unit of the stage's weight
    int moves = 0;
    int unplaced = 0;
    bool hasLostTrips = false;                       // some flow has no legal way
    std::vector<std::optional<MeasuredTrip>> trips;  // for each flow of the stage whose ends are placed
    std::vector<TransportUse> transports;
    double rulePrice = 1;            // of missing a soft rule of weight 1 by one square
    std::vector<BrokenRule> broken;  // the first few hundred

    [[nodiscard]] bool isFull() const { return broken.size() >= 300; }
    void report(Message message, std::vector<Item> items, std::optional<Rect> where) {
        if (!isFull()) broken.push_back({{std::move(message), std::move(items)}, where});
    }
};

/// The parts of a survey.
void surveyCells(const Floor& floor, const Layout& layout, const Aisles& freeFloor, Survey& survey);
void surveyAisles(const Floor& floor, const Layout& layout, Survey& survey);
void surveyFlows(const Floor& floor, const Layout& layout, const Traffic& traffic, Aisles& freeFloor, Survey& survey);

/// Where two rectangles overlap, or on an axis on which they do not, the squares between them.
[[nodiscard]] Rect meeting(const Rect& first, const Rect& second);

}  // namespace shopwright::layout::floor
