#include "core/kinds/layout/floor/solve/search/move_maker.h"

#include <climits>

namespace shopwright::layout::floor {
namespace {

/// One of the eight symmetries of a square, about a centre given in half squares.
struct Symmetry {
    bool flipsX;
    bool flipsY;
    bool transposes;
    Square centre;

    [[nodiscard]] Box of(const Box& box) const {
        Square offset{box.left + box.right - centre.x, box.top + box.bottom - centre.y};
        Square size{box.width(), box.height()};
        if (transposes) {
            std::swap(offset.x, offset.y);
            std::swap(size.x, size.y);
        }
        const int left = (centre.x + (flipsX ? -offset.x : offset.x) - size.x) >> 1;
        const int top = (centre.y + (flipsY ? -offset.y : offset.y) - size.y) >> 1;
        return {left, top, left + size.x, top + size.y};
    }
};

}  // namespace

MoveMaker::MoveMaker(const Draft& draft, Random& random, const MoveMix& mix, std::vector<int> active)
    : draft_(draft),
      problem_(draft.problem()),
      hall_(problem_.hall),
      now_(draft.arrangement()),
      random_(random),
      active_(std::move(active)),
      isActive_(hall_.pieces.size()) {
    for (const int cell : active_) isActive_[cell] = 1;
    int kind = 0;
    for (const int share : {mix.nudge, mix.displace, mix.turn, mix.dock, mix.jump, mix.swap, mix.swapNear, mix.push,
                            mix.shiftGroup, mix.turnGroup}) {
        kinds_.insert(kinds_.end(), share, static_cast<Kind>(kind++));
    }
    if (!problem_.anchors.empty()) kinds_.insert(kinds_.end(), 10, Kind::Jump);
}

bool MoveMaker::draw(Move& move, int radius) {
    return drawFor(random_.pick(active_), move, radius);
}

bool MoveMaker::drawFor(int cell, Move& move, int radius) {
    move.clear();
    Pose pose = now_.pose(cell);
    switch (random_.pick(kinds_)) {
    case Kind::Nudge: {
        const Square nudge = anyNudge();
        pose = {pose.x + nudge.x, pose.y + nudge.y, pose.facing};
        break;
    }
    case Kind::Displace:
        pose = {pose.x + random_.between(-radius, radius), pose.y + random_.between(-radius, radius),
                random_.below(3) == 0 ? anyFacing(cell) : pose.facing};
        break;
    case Kind::Turn: pose = over(cell, anyFacing(cell), now_.box(cell)); break;
    case Kind::Jump: pose = jump(cell); break;
    case Kind::Dock: return dock(cell, move);
    case Kind::Swap: return swap(cell, random_.pick(active_), move);
    case Kind::SwapNear: return swap(cell, anyNeighbour(cell), move);
    case Kind::Push: return push(cell, move);
    case Kind::ShiftGroup: return shiftGroup(cell, move);
    case Kind::TurnGroup: return turnGroup(cell, move);
    }
    pose = inRange(cell, pose);
    if (pose == now_.pose(cell)) return false;
    move.add(cell, pose);
    if (problem_.limits.any()) sendOneHome(move);
    return true;
}

Square MoveMaker::anyNudge() {
    static constexpr std::array<int, 8> lengths{1, 1, 1, 1, 1, 2, 2, 3};
    const int bits = random_.below(32);
    const int length = (bits & 8) != 0 ? lengths[bits & 7] : -lengths[bits & 7];
    return (bits & 16) != 0 ? Square{length, 0} : Square{0, length};
}

Pose MoveMaker::inRange(int cell, Pose pose) const {
    const Box corners = hall_.pieces[cell].corners(pose.facing);
    return {std::max(corners.left, std::min(pose.x, corners.right - 1)),
            std::max(corners.top, std::min(pose.y, corners.bottom - 1)), pose.facing};
}

/// On each axis, lines the cell up with the start, the middle or the end of the box.
Pose MoveMaker::over(int cell, int facing, const Box& box) {
    const Piece& piece = hall_.pieces[cell];
    const int choice = random_.below(9);
    return inRange(cell, {box.left + (box.width() - piece.width(facing)) * (choice % 3) / 2,
                          box.top + (box.height() - piece.height(facing)) * (choice / 3) / 2, facing});
}

bool MoveMaker::dock(int cell, Move& move) {
    const std::vector<int>& links = problem_.linksOf[cell];
    if (links.empty()) return false;
    const Link& link = problem_.links[links[std::min(random_.below(links.size()), random_.below(links.size()))]];
    const bool isFirst = link.firstPiece == cell;
    const int facing = anyFacing(cell);
    const Square own = hall_.endOffsets[isFirst ? link.firstEnd : link.secondEnd][facing];
    const Square target = now_.square(isFirst ? link.secondEnd : link.firstEnd);
    const int reach = draft_.spacing() + 1 + random_.below(4) + (hall_.hasPorts ? 0 : static_cast<int>(hall_.cellSize));
    const Pose pose{(target.x - own.x) / hall_.zoom + random_.between(-reach, reach),
                    (target.y - own.y) / hall_.zoom + random_.between(-reach, reach), facing};
    // Step out of the partner by the shortest way, so that the two at least do not overlap.
    const Box box = hall_.pieces[cell].boxAt(pose);
    const int partner = link.otherPiece(cell);
    const Box kept = now_.box(partner).grown(hall_.floor.isDoor(partner) ? 0 : draft_.spacing());
    Square out;
    if (box.meets(kept)) {
        const auto shorter = [](int forwards, int backwards) { return forwards < -backwards ? forwards : backwards; };
        out = {shorter(kept.right - box.left, kept.left - box.right),
               shorter(kept.bottom - box.top, kept.top - box.bottom)};
        (std::abs(out.x) < std::abs(out.y) ? out.y : out.x) = 0;
    }
    move.add(cell, inRange(cell, {pose.x + out.x, pose.y + out.y, facing}));
    if (problem_.limits.any()) sendOneHome(move);
    return true;
}

Pose MoveMaker::jump(int cell) {
    const Piece& piece = hall_.pieces[cell];
    if (!problem_.anchors.empty() && random_.below(4) != 0) {
        const std::optional<Pose>& home = random_.pick(problem_.anchors)[cell];
        if (home && piece.allows(home->facing)) return *home;
    }
    return {random_.between(piece.range.left, piece.range.right), random_.between(piece.range.top, piece.range.bottom),
            anyFacing(cell)};
}

bool MoveMaker::swap(int cell, int other, Move& move) {
    if (other == cell || !isActive_[other]) return false;
    move.add(cell, over(cell, anyFacing(cell), now_.box(other)));
    move.add(other, over(other, anyFacing(other), now_.box(cell)));
    return true;
}

int MoveMaker::anyNeighbour(int cell) {
    found_.clear();
    draft_.crowd().collectMeeting(draft_.claim(now_.box(cell)).grown(static_cast<int>(hall_.cellSize / 2) + 1), found_);
    return random_.pick(found_);
}

bool MoveMaker::push(int cell, Move& move) {
    const Square nudge = anyNudge();
    const auto shove = [&](int pushed) {
        const Pose& from = now_.pose(pushed);
        const Pose to{from.x + nudge.x, from.y + nudge.y, from.facing};
        if (move.size() == Move::mostSteps || !isActive_[pushed] || inRange(pushed, to) != to) return false;
        move.add(pushed, to);
        return true;
    };
    if (!shove(cell)) return false;
    for (int index = 0; index < move.size(); ++index) {
        const Box from = draft_.crowd().box(move[index].cell);
        const Box to = from.shifted(nudge.x, nudge.y);
        found_.clear();
        draft_.crowd().collectMeeting(to, found_);
        for (const int other : found_) {
            const Box box = draft_.crowd().box(other);
            if (sharedArea(to, box) > sharedArea(from, box) && !move.moves(other) && !shove(other)) return false;
        }
    }
    return move.size() > 1;
}

/// Grows a group along short links, the heavier the likelier, as in the cluster moves of Wolff (1989).
void MoveMaker::gatherGroup(int cell, Move& move) {
    const int most = 2 + std::min(random_.below(10), random_.below(10));
    const double reach = hall_.cellSize * hall_.zoom;
    const double usualRate = random_.uniform(0.1, 0.6) * problem_.costScale / hall_.cellSize;
    move.add(cell, now_.pose(cell));
    for (int index = 0; index < move.size(); ++index) {
        const int member = move[index].cell;
        for (const int linkIndex : problem_.linksOf[member]) {
            if (move.size() == most) return;
            const Link& link = problem_.links[linkIndex];
            const int other = link.otherPiece(member);
            if (!isActive_[other] || manhattan(now_.square(link.firstEnd), now_.square(link.secondEnd)) > reach) {
                continue;
            }
            if (random_.uniform() * usualRate < link.rate && !move.moves(other)) move.add(other, now_.pose(other));
        }
    }
}

bool MoveMaker::shiftGroup(int cell, Move& move) {
    gatherGroup(cell, move);
    Square shift = anyNudge();
    if (random_.below(3) == 0) {
        const int reach = static_cast<int>(hall_.cellSize);
        shift = {random_.between(-reach, reach), random_.between(-reach, reach)};
    }
    for (int index = 0; index < move.size(); ++index) {
        Step& step = move[index];
        step.pose = inRange(step.cell, {step.pose.x + shift.x, step.pose.y + shift.y, step.pose.facing});
    }
    return move.size() > 1;
}

bool MoveMaker::turnGroup(int cell, Move& move) {
    gatherGroup(cell, move);
    if (move.size() < 2) return false;
    Box all = now_.box(cell);
    for (const Step& step : move) all = all.joined(now_.box(step.cell));
    const int choice = 1 + std::min(random_.below(7), random_.below(7));
    const Symmetry symmetry{
        (choice & 1) != 0, (choice & 2) != 0, (choice & 4) != 0, {all.left + all.right, all.top + all.bottom}};
    for (int index = 0; index < move.size(); ++index) {
        Step& step = move[index];
        const Piece& piece = hall_.pieces[step.cell];
        const Box image = symmetry.of(now_.box(step.cell));
        // A cell that may not be mirrored takes the facing that brings its ports nearest to their images.
        int least = INT_MAX;
        for (const int facing : piece.facings) {
            const Pose pose{image.left, image.top, facing};
            if (piece.width(facing) != image.width()) continue;
            int astray = 0;
            for (int end = piece.firstEnd; hall_.hasPorts && end < piece.firstEnd + piece.endCount; ++end) {
                const Box port = symmetry.of(Box::of(now_.square(end)));
                astray += manhattan({port.left, port.top}, hall_.endAt(end, pose));
            }
            if (astray >= least) continue;
            least = astray;
            step.pose = inRange(step.cell, pose);
        }
        if (least == INT_MAX) return false;
    }
    return true;
}

/// At a limit on moves, a cell can leave its place only if another returns to its own.
void MoveMaker::sendOneHome(Move& move) {
    constexpr int tries = 8;
    const Anchor& anchor = random_.pick(problem_.anchors);
    if (anchor[move[0].cell] != now_.pose(move[0].cell) || random_.below(2) == 0) return;
    for (int attempt = 0; attempt < tries; ++attempt) {
        const int other = random_.pick(active_);
        const std::optional<Pose>& home = anchor[other];
        if (!home || *home == now_.pose(other) || other == move[0].cell || !hall_.pieces[other].allows(home->facing))
            continue;
        move.add(other, inRange(other, *home));
        return;
    }
}

}  // namespace shopwright::layout::floor
