#pragma once

#include "core/kinds/layout/floor/solve/aisles/priced_plan.h"
#include "core/search/random.h"

namespace shopwright::layout::floor::aisle_search {

/// The side of a cell that faces an aisle from beyond its band (`far`) or from before it.
[[nodiscard]] inline Side sideFacing(bool level, bool far) {
    return level ? (far ? Side::Top : Side::Bottom) : (far ? Side::Left : Side::Right);
}

/// The cell with its first stop on `port`, facing `side`; nothing if it cannot face that way. Its shape is any, or
/// with `like` the one whose size is nearest to that box's.
[[nodiscard]] std::optional<Stance> stanceAt(const Site& site, int cell, Square port, Side side, Random& random,
                                             const Box* like = nullptr);
/// The cell beside the aisle, with its first stop at that position along it.
[[nodiscard]] std::optional<Stance> stanceBeside(const Site& site, int cell, const Aisle& aisle, int position, bool far,
                                                 Random& random);
/// The same stance shifted, in a shape that may leave its home.
[[nodiscard]] Stance shiftedStance(const Site& site, int cell, const Stance& stance, Square by, Random& random);

/// Draws moves that leave the aisles as they are. A docked cell always lands with its port on an aisle, and its
/// row makes room for it.
class CellMoves {
public:
    CellMoves(const Site& site, Random& random);
    /// Empty if the move that was drawn cannot be made. Good until the next call.
    [[nodiscard]] const CellMove& draw(const PricedPlan& plan);

private:
    void slide(int cell);
    void slideWithRow(int cell);
    void reshape(int cell);
    void crossAisle(int cell);
    void dockBesidePartner(int cell);
    void dockAnywhere(int cell);
    void dockAtEnd(int cell);
    void swapWithAny(int cell);
    void swapWithNear(int cell);
    void swapInRow(int cell);
    void sendHome(int cell);
    void changeAisle(int cell);
    void moveLoose(int cell);
    void redockFixed();

    void put(int cell, const Stance& stance, int aisle);
    void swap(int cell, int other);
    void dock(int cell, int aisle, int position, bool far);
    /// Lists, in order, the other cells on the same side of the same aisle and between the same crossings, and
    /// returns the room between those.
    Span findRow(int cell);
    void makeRoom(int cell);
    void closeGap(int cell);
    void shiftAlong(int cell, bool level, int by);

    [[nodiscard]] const Stance& stanceOf(int cell) const;
    [[nodiscard]] int aisleOf(int cell) const;
    [[nodiscard]] Box boxNow(int cell) const { return boxOf(site_, cell, stanceOf(cell)); }
    [[nodiscard]] const Stop& firstStop(int cell) const { return site_.stops[site_.places[cell].stops.front()]; }
    [[nodiscard]] const Aisle& aisleAt(int index) const { return plan_->docking().aisles[index]; }
    [[nodiscard]] int anyAisleFor(int cell);
    [[nodiscard]] int partnerStop(int cell);
    [[nodiscard]] int shortStep();

    struct RowMember {
        int cell;
        Span span;
    };

    const Site& site_;
    Random& random_;
    const PricedPlan* plan_ = nullptr;
    CellMove move_;
    std::vector<int> stepOf_;  // by place: its index in the move, or -1
    std::vector<RowMember> row_;
    std::vector<void (CellMoves::*)(int)> lottery_;  // each move as often as its weight
};

}  // namespace shopwright::layout::floor::aisle_search
