#pragma once

#include "core/kinds/layout/floor/solve/aisles/priced_plan.h"
#include "core/search/random.h"

namespace shopwright::layout::floor::aisle_search {

/// Draws changes of the aisles, which take their cells along.
class AisleMoves {
public:
    AisleMoves(const Site& site, Random& random);

    /// Changes `changed`, a copy of the plan's docking. False if the move that was drawn cannot be made.
    [[nodiscard]] bool draw(const PricedPlan& plan, Docking& changed);
    /// A spine with ribs, an aisle to each door and pinned cell while some are left, and cells docked at random.
    [[nodiscard]] Docking randomStart();

private:
    bool shift();
    bool stretch();
    bool toggleLink();
    bool layBranch();
    bool layCrossing();
    bool layToFixedStop();
    bool drop();
    bool moveBranch();
    bool mirrorRow();
    bool mirrorAll();

    [[nodiscard]] int anyAisle(bool laidOnly);
    [[nodiscard]] int crossingAisle(int aisle);
    /// The slot taken, or `noAisle` if there is none or the band is outside the hall.
    int lay(bool level, int start);
    /// Of a few bands that cross the aisle within `span`, the one that can run farthest.
    [[nodiscard]] int clearBand(const Aisle& crossed, Span span);
    bool layTo(int stop);
    bool dockOn(int cell, int aisle, Span span);
    void shiftCell(int cell, Square by);
    bool shiftWithCells(int aisle, Square by);
    void mirrorCell(int cell, bool inX, int twiceAxis);
    [[nodiscard]] int aisleOfCell(int cell) const;
    [[nodiscard]] int anyStep();
    [[nodiscard]] bool isLaid(int aisle) const { return aisle >= std::ssize(site_.given); }
    void settle();

    const Site& site_;
    Random& random_;
    const PricedPlan* plan_ = nullptr;
    Docking* docking_ = nullptr;
    std::vector<bool (AisleMoves::*)()> lottery_;  // each move as often as its weight
};

}  // namespace shopwright::layout::floor::aisle_search
