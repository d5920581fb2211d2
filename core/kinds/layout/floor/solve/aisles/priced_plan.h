#pragma once

#include <cmath>

#include "core/kinds/layout/floor/solve/aisles/network.h"

namespace shopwright::layout::floor::aisle_search {

/// A new stance for one place. `aisle` is that of its first stop; its other stops take the nearest.
struct Step {
    int place = 0;
    Stance stance;
    int aisle = noAisle;
};
/// Each place at most once.
using CellMove = std::vector<Step>;

/// A docking with its running cost, and with its fault: the squares by which it breaks the rules.
class PricedPlan {
public:
    PricedPlan(const Site& site, const Docking& docking);

    [[nodiscard]] const Docking& docking() const { return docking_; }
    [[nodiscard]] const Box& boxOfPlace(int place) const { return boxes_[place]; }
    [[nodiscard]] const Box& boxOfAisle(int aisle) const { return lanes_[aisle].box; }
    /// With no fault, what the plan costs if vehicles keep to the aisles' middle lines and turn only at links.
    [[nodiscard]] double cost() const { return costOf(tally_, site_->aislePrice); }
    [[nodiscard]] int fault() const { return faultOf(tally_); }
    /// What the annealing minimises.
    [[nodiscard]] double score(double faultPrice) const { return scoreOf(tally_, faultPrice); }
    [[nodiscard]] Layout layout() const;

    /// How many times over the aisles' faults count: a gap to a stop, or an obstacle in an aisle.
    void setFirmness(int firmness) {
        if (std::exchange(firmness_, firmness) != firmness) reprice();
    }
    /// To be changed through `edit`, and then priced as that plan is.
    void copyDecisionsOf(const PricedPlan& plan) {
        docking_ = plan.docking_;
        firmness_ = plan.firmness_;
    }

    /// Makes the move if it adds at most `limit` to the score. The aisles and their links stay.
    bool attempt(const CellMove& move, double limit, double faultPrice);
    /// For changing aisles: the docking to change, after which `reprice` must be called.
    [[nodiscard]] Docking& edit() { return docking_; }
    /// Works everything out afresh. False, leaving the plan unusable, once its score is known to pass `ceiling`.
    bool reprice(double ceiling = HUGE_VAL, double faultPrice = 0);

private:
    struct Tally {
        double running = 0;  // trips and soft rules
        double moving = 0;
        int moves = 0;
        int aisleSquares = 0;
        int misplaced = 0;  // against the hall, the hard rules and the stops' aisles
        int overlap = 0;    // between movable cells, and of those with laid aisles
        int excused = 0;    // the part of that which the real plant has
    };
    struct Lane {
        Box box = BoxSet::nowhere;
        int fault = 0;
        int squares = 0;
    };
    template <class Value>
    using Undo = std::vector<std::pair<int, Value>>;

    [[nodiscard]] double costOf(const Tally& tally, double aislePrice) const;
    [[nodiscard]] int faultOf(const Tally& tally) const;
    [[nodiscard]] double scoreOf(const Tally& tally, double faultPrice) const;
    [[nodiscard]] float lengthOf(const Trip& trip) const;
    [[nodiscard]] double missedBy(const ProximityRule& rule) const;
    [[nodiscard]] Lane laneOf(int aisle, Span extent) const;
    [[nodiscard]] Span extentOf(int aisle) const;
    void countTrip(int trip, float length, int sign, Tally& tally) const;
    void countRule(int rule, double missed, int sign, Tally& tally) const;
    [[nodiscard]] int excusedOverlap() const;
    void countMove(int place, int sign, Tally& tally) const;

    /// The stages of `attempt`, cheapest first.
    void moveStops(const CellMove& move, Tally& tally);
    void priceTrips(const CellMove& move, Tally& tally);
    void fitLanes(Tally& tally);
    [[nodiscard]] bool placeBoxes(const CellMove& move, Tally& tally, double ceiling, double faultPrice);
    void undo(bool boxesMoved);

    const Site* site_;
    Docking docking_;
    int firmness_ = 1;
    Network network_;
    Tally tally_;
    std::vector<Box> boxes_;
    std::vector<int> placeFaults_;
    std::vector<Access> accesses_;
    std::vector<float> lengths_;
    std::vector<double> missed_;
    std::vector<Lane> lanes_;
    BoxSet cellBoxes_;
    BoxSet laneBoxes_;

    Undo<Stance> oldStances_;
    Undo<Access> oldAccesses_;
    Undo<float> oldLengths_;
    Undo<double> oldMissed_;
    Undo<Lane> oldLanes_;
    Undo<int> oldFaults_;
};

}  // namespace shopwright::layout::floor::aisle_search
