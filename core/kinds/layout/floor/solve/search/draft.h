#pragma once

#include <span>

#include "core/kinds/layout/floor/solve/search/arrangement.h"
#include "core/kinds/layout/floor/solve/search/box_set.h"

namespace shopwright::layout::floor {

struct Step {
    int cell = 0;
    Pose pose;
};

/// New poses, each within its cell's range, for a few different movable cells.
class Move {
public:
    static constexpr int mostSteps = 24;

    void clear() { count_ = 0; }
    void add(int cell, const Pose& pose) { steps_[count_++] = {cell, pose}; }
    [[nodiscard]] int size() const { return count_; }
    [[nodiscard]] bool moves(int cell) const {
        return std::any_of(begin(), end(), [&](const Step& step) { return step.cell == cell; });
    }
    [[nodiscard]] Step& operator[](int index) { return steps_[index]; }
    [[nodiscard]] const Step& operator[](int index) const { return steps_[index]; }
    [[nodiscard]] const Step* begin() const { return steps_.data(); }
    [[nodiscard]] const Step* end() const { return steps_.data() + count_; }

private:
    std::array<Step, mostSteps> steps_;
    int count_ = 0;
};

/// The costs and faults of rules and of moves.
struct SideCosts {
    double penalty = 0;
    double hardMissed = 0;  // squares
    int hardBroken = 0;
    MoveTally tally;

    [[nodiscard]] double cost() const { return penalty + tally.cost; }
};

/// A layout under change, and what both stages of the annealing need to try a move on it: `begin`, then either
/// `keep` or `takeBack`.
class Draft {
public:
    /// `spacing` is kept between movable cells.
    Draft(const Problem& problem, int spacing);

    void load(const Poses& poses);
    /// Works the side costs out afresh, which sheds rounding errors.
    void recount();

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Arrangement& arrangement() const { return arrangement_; }
    /// Of each movable cell's claim. It changes on `keep`, not on `begin`.
    [[nodiscard]] const BoxSet& claims() const { return claims_; }
    [[nodiscard]] int spacing() const { return spacing_; }
    /// A cell with the spacing to its right and below it. The claims of two cells must not overlap.
    [[nodiscard]] Box claim(const Box& box) const {
        return {box.left, box.top, box.right + spacing_, box.bottom + spacing_};
    }
    [[nodiscard]] Box claim(const Step& step) const { return claim(problem_.hall.pieces[step.cell].boxAt(step.pose)); }

    [[nodiscard]] const SideCosts& side() const { return side_; }
    [[nodiscard]] const SideCosts& sideAfter() const { return sideAfter_; }
    /// Broken hard rules and limits on moves, as an equivalent area of overlap; 0 if there are none.
    [[nodiscard]] double breach(const SideCosts& side) const {
        const double size = problem_.hall.cellSize;
        const double excess = problem_.limits.any() ? side.tally.excess(problem_.limits) : 0;
        return (side.hardBroken > 0 ? size * (side.hardMissed + 0.5 * side.hardBroken) : 0) +
               0.5 * size * size * excess;
    }

    /// The overlap that the moved cells would have with all cells. It may give up once that is above `enough`.
    [[nodiscard]] int overlapAfter(const Move& move, double enough) const {
        int area = 0;
        for (int index = 0; index < move.size() && area <= enough; ++index) {
            const Box box = claim(move[index]);
            area += claims_.overlapWith(box);
            for (const Step& other : move) area -= sharedArea(box, claims_.box(other.cell));
            for (int other = 0; other < index; ++other) area += sharedArea(box, claim(move[other]));
        }
        return area;
    }

    void begin(const Move& move) {
        undo_.clear();
        for (const Step& step : move) {
            undo_.add(step.cell, arrangement_.pose(step.cell));
            arrangement_.put(step.cell, step.pose);
            moving_[step.cell] = 1;
        }
        sideAfter_ = side_;
        for (int index = 0; index < move.size(); ++index) {
            const int cell = move[index].cell;
            if (!problem_.rulesOf[cell].empty() || !problem_.anchors.empty()) priceSide(cell, undo_[index].pose);
        }
    }
    /// The poses before the move that has begun.
    [[nodiscard]] const Move& before() const { return undo_; }
    [[nodiscard]] bool isMoving(int piece) const { return moving_[piece] != 0; }
    /// For taking a link or a rule between two moving cells only once.
    [[nodiscard]] bool leavesTo(int cell, int partner) const { return partner < cell && isMoving(partner); }

    void keep();
    void takeBack() {
        for (const Step& step : undo_) {
            arrangement_.put(step.cell, step.pose);
            moving_[step.cell] = 0;
        }
    }

private:
    void priceSide(int cell, const Pose& from);

    const Problem& problem_;
    int spacing_;
    Arrangement arrangement_;
    BoxSet claims_;
    std::vector<double> missed_;  // by rule
    SideCosts side_;
    SideCosts sideAfter_;
    Move undo_;
    std::vector<int> moving_;
};

}  // namespace shopwright::layout::floor
