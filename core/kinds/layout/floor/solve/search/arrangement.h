#pragma once

#include <cmath>

#include "core/kinds/layout/floor/solve/search/problem.h"

namespace shopwright::layout::floor {

/// The moves made from a problem's anchors, or a change in them.
struct MoveTally {
    double cost = 0;
    std::array<int, 2> counts{};  // by anchor

    void add(const Problem& problem, int cell, const Pose& pose, int sign) {
        for (std::size_t anchor = 0; anchor < problem.anchors.size(); ++anchor) {
            const std::optional<Pose>& home = problem.anchors[anchor][cell];
            if (!home || *home == pose) continue;
            cost += sign * problem.moveCost(cell, *home, pose);
            counts[anchor] += sign;
        }
    }

    /// Roughly in moves; 0 within the limits.
    [[nodiscard]] double excess(const MoveLimits& limits) const {
        double over = 0;
        for (const int count : counts) over += std::max(0, count - limits.mostMoves.value_or(count));
        if (limits.budget && cost > *limits.budget + 0.5 * ruleTolerance * std::max(1.0, *limits.budget)) {
            over += 0.3 + (cost - *limits.budget) / cost * (counts[0] + counts[1]);
        }
        return over;
    }
};

/// Where every piece and every end is, whether or not that is legal. Pinned pieces start in place.
class Arrangement {
public:
    explicit Arrangement(const Problem& problem);

    [[nodiscard]] const Pose& pose(int piece) const { return poses_[piece]; }
    [[nodiscard]] const Box& box(int piece) const { return boxes_[piece]; }
    [[nodiscard]] Square square(int end) const { return ends_[end].square; }
    [[nodiscard]] Poses poses() const { return {poses_.begin(), poses_.begin() + hall_.floor.cellCount()}; }

    /// The piece must be inside the hall.
    void put(int piece, const Pose& pose) {
        const Piece& shape = hall_.pieces[piece];
        poses_[piece] = pose;
        boxes_[piece] = shape.boxAt(pose);
        for (int index = shape.firstEnd; index < shape.firstEnd + shape.endCount; ++index) {
            End& end = ends_[index];
            end.square = hall_.endAt(index, pose);
            if (!hall_.routed) continue;
            const Shadow& shadow = shadows_[index][pose.facing];
            end.shadow = {shadow.box.shifted(pose.x, pose.y), shadow.level};
            end.patch = hall_.walls.patchOf(end.square);
        }
    }

    /// The link's length for a gantry. For vehicles it is never more than the routed length: it counts the detour
    /// round the link's own two cells, or round the hall's long walls.
    [[nodiscard]] double estimate(const Link& link) const {
        if (hall_.routed) return routedEstimate(link);
        const Square first = ends_[link.firstEnd].square;
        const Square second = ends_[link.secondEnd].square;
        if (!straight_) return manhattan(first, second) * unzoom_;
        const double across = first.x - second.x;
        const double down = first.y - second.y;
        return std::sqrt(across * across + down * down) * unzoom_;
    }

    [[nodiscard]] int routedEstimate(const Link& link) const {
        const End& first = ends_[link.firstEnd];
        const End& second = ends_[link.secondEnd];
        const int direct = manhattan(first.square, second.square) +
                           std::max(first.detourTo(second.square), second.detourTo(first.square));
        if (!hall_.walls.hides(first.patch, second.patch)) return direct;
        return std::max(direct,
                        hall_.walls.distanceRound(hall_.grid.indexOf(first.square), hall_.grid.indexOf(second.square)));
    }

    /// The squares by which the rule is missed.
    [[nodiscard]] double missed(const Rule& rule) const {
        const Box& first = boxes_[rule.first];
        const Box& second = boxes_[rule.second];
        const double distance = first.distanceTo(second, rule.betweenEdges, rule.straightLine);
        const double by = std::max(0.0, rule.least - distance) + std::max(0.0, distance - rule.most);
        return rule.hard && by <= ruleTolerance ? 0 : by;
    }

    /// Whether two cells are too near, or one covers a port of the other.
    [[nodiscard]] bool collide(int first, int second) const {
        const int clearance = hall_.floor.clearance;
        if (!boxes_[first].grown(std::max(clearance, 1)).meets(boxes_[second])) return false;
        return clearance > 0 || boxes_[first].meets(boxes_[second]) || coversPort(first, second) ||
               coversPort(second, first);
    }

private:
    /// The squares straight behind the cell, seen from a port.
    struct Shadow {
        Box box;
        bool level = false;  // the port is on the top or the bottom side
    };

    struct End {
        Shadow shadow;
        Square square;
        int patch = 0;

        [[nodiscard]] int detourTo(Square other) const {
            const Box& box = shadow.box;
            if (!box.holds(other)) return 0;
            const auto round = [](int own, int others, int low, int high) {
                return 2 * std::min(std::min(own, others) - low + 1, high - std::max(own, others));
            };
            return shadow.level ? round(square.x, other.x, box.left, box.right)
                                : round(square.y, other.y, box.top, box.bottom);
        }
    };

    [[nodiscard]] bool coversPort(int cover, int owner) const;

    const Hall& hall_;
    bool straight_;
    double unzoom_;
    std::vector<Pose> poses_;
    std::vector<Box> boxes_;
    std::vector<End> ends_;
    std::vector<std::array<Shadow, facingCount>> shadows_;  // from the top left square, by end and facing
};

}  // namespace shopwright::layout::floor
