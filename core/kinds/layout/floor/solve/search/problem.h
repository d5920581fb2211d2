#pragma once

#include "core/kinds/layout/floor/solve/search/hall.h"

namespace shopwright::layout::floor {

/// The flows both ways between two ends. Even at a rate of 0 it needs a way.
struct Link {
    int firstEnd = 0;
    int secondEnd = 0;
    int firstPiece = 0;
    int secondPiece = 0;
    double rate = 0;

    [[nodiscard]] int otherPiece(int piece) const { return firstPiece + secondPiece - piece; }
};

struct Rule {
    int first = 0;
    int second = 0;
    double least = 0;
    double most = 0;
    double price = 0;  // for each square by which a soft rule is missed
    bool hard = false;
    bool betweenEdges = false;
    bool straightLine = false;
};

/// A layout from which moves are counted. A cell without a pose in it moves for nothing.
using Anchor = std::vector<std::optional<Pose>>;

/// The search for one layout that serves a run of stages.
struct Problem {
    /// For the stages from `first` up to, but not including, `last`, with moves counted from the cells' `at`.
    Problem(const Hall& within, std::size_t first, std::size_t last);

    const Hall& hall;
    std::vector<Link> links;
    std::vector<Rule> rules;
    std::vector<std::vector<int>> linksOf;  // by piece, heaviest first
    std::vector<std::vector<int>> rulesOf;
    std::vector<Anchor> anchors;  // none if moving is free and unlimited; two between the layouts of other periods
    MoveLimits limits;
    double costScale = 1;  // about the cost of moving a typical cell by its own size

    [[nodiscard]] double moveCost(int cell, const Pose& from, const Pose& to) const {
        if (from == to) return 0;
        const Piece& piece = hall.pieces[cell];
        const MoveCost& cost = hall.floor.cells[cell].moveCost;
        return cost.fixed + cost.perUnit * piece.boxAt(from).centreDistance(piece.boxAt(to));
    }
};

/// The cells' `at`.
[[nodiscard]] Anchor presentPoses(const Floor& floor);
/// Nothing unless every cell has a pose.
[[nodiscard]] std::optional<Poses> completed(const Anchor& anchor);

}  // namespace shopwright::layout::floor
