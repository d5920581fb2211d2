#include "core/kinds/layout/floor/solve/search/arranger.h"

namespace shopwright::layout::floor {
namespace {

constexpr int areaOfBlockedPort = 4;

}  // namespace

Arranger::Arranger(const Problem& problem, Access access)
    : problem_(problem),
      hall_(problem.hall),
      draft_(problem, std::max(hall_.floor.clearance, access == Access::AllSides ? 1 : 0)),
      access_(access),
      portsCanBeCovered_(draft_.spacing() == 0 && hall_.hasPorts),
      lengths_(problem.links.size()),
      overlaps_(hall_.pieces.size()),
      trespasses_(hall_.pieces.size()),
      newLengths_(problem.links.size()) {}

void Arranger::load(const Poses& poses) {
    draft_.load(poses);
    handling_ = 0;
    for (std::size_t link = 0; link < lengths_.size(); ++link) {
        lengths_[link] = draft_.arrangement().estimate(problem_.links[link]);
        handling_ += problem_.links[link].rate * lengths_[link];
    }
    std::int64_t inPairs = 0;
    faults_ = 0;
    for (const int cell : hall_.movable) {
        const Box claim = draft_.claims().box(cell);
        inPairs += overlaps_[cell] = draft_.claims().overlapWith(claim) - sharedArea(claim, claim);
        faults_ += trespasses_[cell] = trespass(cell, poses[cell]);
        Move alone;
        alone.add(cell, poses[cell]);
        if (portsCanBeCovered_) inPairs += portClashes(alone);
    }
    faults_ += inPairs / 2;
}

int Arranger::trespass(int cell, const Pose& pose) const {
    return hall_.closedSquaresIn(hall_.pieces[cell].boxAt(pose)) + areaOfBlockedPort * hall_.blockedPorts(cell, pose);
}

Box Arranger::keptFree(int end, const Step& owner) const {
    const Box port = Box::of(hall_.endAt(end, owner.pose));
    if (access_ == Access::Ports) return port;
    const Box ring = hall_.pieces[owner.cell].boxAt(owner.pose).grown(1);
    return port.top == ring.top || port.bottom == ring.bottom ? Box{ring.left, port.top, ring.right, port.bottom}
                                                              : Box{port.left, ring.top, port.right, ring.bottom};
}

/// The ports that these cells would cover, and of theirs that would be covered, as an area.
int Arranger::portClashes(const Move& move) {
    const auto clashes = [&](const Step& first, const Step& second) {
        int count = 0;
        for (const auto& [owner, cover] : {std::pair(first, second), std::pair(second, first)}) {
            const Piece& piece = hall_.pieces[owner.cell];
            const Box box = hall_.pieces[cover.cell].boxAt(cover.pose);
            for (int end = piece.firstEnd; end < piece.firstEnd + piece.endCount; ++end) {
                count += sharedArea(box, keptFree(end, owner)) * (access_ == Access::Ports ? areaOfBlockedPort : 1);
            }
        }
        return count;
    };
    int area = 0;
    for (int index = 0; index < move.size(); ++index) {
        found_.clear();
        draft_.claims().collectMeeting(draft_.claim(move[index]).grown(1), found_);
        for (const int other : found_) {
            if (!move.moves(other)) area += clashes(move[index], {other, draft_.arrangement().pose(other)});
        }
        for (int other = 0; other < index; ++other) area += clashes(move[index], move[other]);
    }
    return area;
}

int Arranger::faultsBefore(const Move& move) const {
    int faults = 0;
    for (int index = 0; index < move.size(); ++index) {
        const int cell = move[index].cell;
        faults += overlaps_[cell] + trespasses_[cell];
        for (int other = 0; other < index && overlaps_[cell] > 0; ++other) {
            faults -= sharedArea(draft_.claims().box(cell), draft_.claims().box(move[other].cell));
        }
    }
    return faults;
}

bool Arranger::attempt(const Move& move, double limit, double faultPrice) {
    // The faults are the cheaper half to work out, and most moves add more of them than any saving could pay for.
    const Arrangement& now = draft_.arrangement();
    int faults = -faultsBefore(move);
    double mostSaved = draft_.side().cost() + faultPrice * draft_.breach(draft_.side());
    for (const Step& step : move) {
        faults += trespass(step.cell, step.pose);
        for (const int link : problem_.linksOf[step.cell]) mostSaved += problem_.links[link].rate * lengths_[link];
    }
    const double affordable = (limit + mostSaved) / faultPrice;
    faults += draft_.overlapAfter(move, affordable - faults);
    if (faults > affordable) return false;

    draft_.begin(move);
    double handling = 0;
    newLengthCount_ = 0;
    for (const Step& step : move) {
        for (const int index : problem_.linksOf[step.cell]) {
            const Link& link = problem_.links[index];
            if (move.size() > 1 && draft_.leavesTo(step.cell, link.otherPiece(step.cell))) continue;
            const double length = now.estimate(link);
            handling += link.rate * (length - lengths_[index]);
            newLengths_[newLengthCount_++] = {index, length};
        }
    }
    const double change = handling + draft_.sideAfter().cost() - draft_.side().cost() +
                          faultPrice * (draft_.breach(draft_.sideAfter()) - draft_.breach(draft_.side()));
    if (portsCanBeCovered_) {
        faults -= portClashes(draft_.before());
        if (change + faultPrice * faults <= limit) faults += portClashes(move);
    }
    if (change + faultPrice * faults > limit) {
        draft_.takeBack();
        return false;
    }
    handling_ += handling;
    faults_ += faults;
    keep(move);
    return true;
}

/// Adds the cell's overlaps to those of the cells that stay, or takes them off, and notes its own.
void Arranger::shareOverlap(int cell, int sign) {
    const Box claim = draft_.claims().box(cell);
    found_.clear();
    draft_.claims().collectMeeting(claim, found_);
    overlaps_[cell] = 0;
    for (const int other : found_) {
        if (other == cell) continue;
        const int area = sharedArea(claim, draft_.claims().box(other));
        overlaps_[cell] += area;
        if (!draft_.before().moves(other)) overlaps_[other] += sign * area;
    }
}

void Arranger::keep(const Move& move) {
    for (std::size_t index = 0; index < newLengthCount_; ++index) {
        lengths_[newLengths_[index].link] = newLengths_[index].length;
    }
    for (const Step& step : move) {
        if (overlaps_[step.cell] > 0) shareOverlap(step.cell, -1);
    }
    draft_.keep();
    for (const Step& step : move) {
        shareOverlap(step.cell, 1);
        trespasses_[step.cell] = trespass(step.cell, step.pose);
    }
}

std::vector<int> Arranger::cellsAtFault() const {
    std::vector<int> cells;
    for (const int cell : hall_.movable) {
        const bool breaksRule = std::ranges::any_of(problem_.rulesOf[cell], [&](int rule) {
            return problem_.rules[rule].hard && draft_.arrangement().missed(problem_.rules[rule]) > 0;
        });
        if (overlaps_[cell] + trespasses_[cell] > 0 || breaksRule) cells.push_back(cell);
    }
    return cells;
}

}  // namespace shopwright::layout::floor
