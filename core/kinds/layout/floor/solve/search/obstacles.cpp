#include "core/kinds/layout/floor/solve/search/obstacles.h"

#include <numeric>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/solve/search/arrangement.h"
#include "core/kinds/layout/solve/rule_conflicts.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::size_t mostObstacles = 10;

/// Calls `visit` with each pose at which the hall admits the cell, until it returns false. Says whether all were seen.
template <class Visit>
bool visitPoses(const Hall& hall, int cell, const RunControl& control, Visit visit) {
    int unclocked = 0;
    for (const int facing : hall.pieces[cell].facings) {
        const Box corners = hall.pieces[cell].corners(facing);
        for (int y = corners.top; y < corners.bottom; ++y) {
            for (int x = corners.left; x < corners.right; ++x) {
                if (hall.admits(cell, {x, y, facing}) && !visit(Pose{x, y, facing})) return false;
                if (++unclocked % 50'000 == 0 && control.shouldStop()) return false;
            }
        }
    }
    return true;
}

std::vector<Finding> cellsWithoutRoom(const Hall& hall, const RunControl& control) {
    std::vector<Finding> findings;
    const Floor& floor = hall.floor;
    for (const int index : hall.movable) {
        const bool worthScanning =
            hall.pieces[index].facings.empty() || hall.grid.size() < 40'000 || !control.shouldStop();
        if (!worthScanning || !visitPoses(hall, index, control, [](const Pose&) { return false; })) continue;
        const Cell& cell = floor.cells[index];
        const char* cause = !hall.pieces[index].facings.empty()
                                ? "wherever it goes it meets a zone, a door or a pinned cell, or has a port blocked"
                            : cell.region ? "its region, less the clearance from the walls, is too small for it"
                                          : "the hall, less the clearance from the walls, is too small for it";
        findings.push_back({say("{} ({}) fits nowhere, even with no other cell in the way: {}.", cell.id,
                                sizeInMetresOrFeet(cell.w * floor.unit, cell.h * floor.unit), cause),
                            {floor.itemOf(index)}});
        if (findings.size() == mostObstacles) break;
    }
    return findings;
}

/// Each cell, with the clearance to its right and below it, needs squares of its own.
std::vector<Finding> lackOfArea(const Hall& hall) {
    const Floor& floor = hall.floor;
    const Box room = hall.grid.bounds().grown(-floor.wallClearance);
    if (hall.movable.empty()) return {};
    for (const int aisle : {0, floor.clearance}) {
        double needed = 0;
        for (const int cell : hall.movable) {
            needed += static_cast<double>(hall.pieces[cell].w + aisle) * (hall.pieces[cell].h + aisle);
        }
        double usable = 0;
        for (int y = room.top; y < room.bottom + aisle; ++y) {
            for (int x = room.left; x < room.right + aisle; ++x) {
                const Box owners = Box{x - aisle, y - aisle, x + 1, y + 1}.within(room);
                usable += hall.closedSquaresIn(owners) < owners.area() ? 1 : 0;
            }
        }
        if (needed <= usable) continue;
        const double squareMetres = floor.unit * floor.unit;
        return {{say("The cells to be placed need {}{}, more than the {} that the hall has for them.",
                     areaInMetresOrFeet(needed * squareMetres), aisle > 0 ? " with the aisles between them" : "",
                     areaInMetresOrFeet(usable * squareMetres))}};
    }
    return {};
}

/// Ends that flows join must all lie in one connected region of the hall. Starting from doors and pinned cells, it
/// narrows down which region that is, until some cell cannot have its ports where they are needed.
class RegionNeeds {
public:
    explicit RegionNeeds(const Problem& problem)
        : hall_(problem.hall),
          regions_(hall_.grid.regions()),
          leader_(hall_.endOffsets.size()),
          needs_(leader_.size()) {
        std::iota(leader_.begin(), leader_.end(), 0);
        for (const Link& link : problem.links) leader_[leaderOf(link.firstEnd)] = leaderOf(link.secondEnd);
    }

    std::vector<Finding> conflicts(const RunControl& control) {
        if (std::ranges::max(regions_) <= 1) return {};
        for (int place = 0; std::cmp_less(place, hall_.pieces.size()); ++place) {
            const Piece& piece = hall_.pieces[place];
            for (int end = piece.firstEnd; piece.pinned && end < piece.firstEnd + piece.endCount; ++end) {
                const Need own{regionAt(end, *piece.pinned), place};
                const Need& need = needs_[leaderOf(end)];
                if (need.region != 0 && need.region != own.region) return {noWay({need.anchor, place}, std::nullopt)};
                needs_[leaderOf(end)] = own;
            }
        }
        for (bool narrowed = true; std::exchange(narrowed, false);) {
            for (const int cell : hall_.movable) {
                if (control.shouldStop()) return {};
                if (auto finding = narrow(cell, narrowed, control)) return {*finding};
            }
        }
        return {};
    }

private:
    struct Need {
        int region = 0;  // 0 while it is open
        int anchor = 0;  // the door or pinned cell from which it follows
    };

    int leaderOf(int end) {
        while (leader_[end] != end) end = leader_[end] = leader_[leader_[end]];
        return end;
    }

    [[nodiscard]] int regionAt(int end, const Pose& pose) const {
        return regions_[hall_.grid.indexOf(hall_.endAt(end, pose))];
    }

    std::optional<Finding> narrow(int cell, bool& narrowed, const RunControl& control) {
        constexpr int several = -1;
        const Piece& piece = hall_.pieces[cell];
        std::vector<Need*> needs;
        std::set<int> anchors;
        for (int port = 0; port < piece.endCount; ++port) {
            needs.push_back(&needs_[leaderOf(piece.firstEnd + port)]);
            if (needs.back()->region != 0) anchors.insert(needs.back()->anchor);
        }
        if (anchors.empty()) return std::nullopt;
        std::vector<int> seen(piece.endCount, 0);
        const bool sawAll = visitPoses(hall_, cell, control, [&](const Pose& pose) {
            for (int port = 0; port < piece.endCount; ++port) {
                if (needs[port]->region != 0 && needs[port]->region != regionAt(piece.firstEnd + port, pose))
                    return true;
            }
            bool undecided = false;
            for (int port = 0; port < piece.endCount; ++port) {
                const int region = regionAt(piece.firstEnd + port, pose);
                seen[port] = seen[port] == 0 || seen[port] == region ? region : several;
                undecided = undecided || (needs[port]->region == 0 && seen[port] != several);
            }
            return undecided;
        });
        if (!sawAll) return std::nullopt;
        if (seen[0] == 0) return noWay(anchors, cell);
        for (int port = 0; port < piece.endCount; ++port) {
            if (needs[port]->region != 0 || seen[port] == several) continue;
            *needs[port] = {seen[port], *anchors.begin()};
            narrowed = true;
        }
        return std::nullopt;
    }

    [[nodiscard]] Finding noWay(const std::set<int>& anchors, std::optional<int> cell) const {
        Finding finding;
        std::vector<std::string> names;
        for (const int place : anchors) {
            finding.items.push_back(hall_.floor.itemOf(place));
            names.push_back((hall_.floor.isDoor(place) ? "the door " : "the pinned cell ") + hall_.floor.idOf(place));
        }
        if (!cell) {
            finding.message = say("There is no way between {}, although flows join them.", listed(names));
            return finding;
        }
        finding.items.push_back(hall_.floor.itemOf(*cell));
        finding.message = say("Wherever {} stands, there is no way between it and {}{}, which its flows need.",
                              hall_.floor.idOf(*cell), names.size() == 2 ? "both " : "", listed(names));
        return finding;
    }

    const Hall& hall_;
    std::vector<int> regions_;
    std::vector<int> leader_;
    std::vector<Need> needs_;
};

DistanceRange possibleDistance(const Hall& hall, const ProximityRule& rule) {
    const Piece& first = hall.pieces[rule.first];
    const Piece& second = hall.pieces[rule.second];
    const auto extremes = [](const Piece& piece) {
        if (piece.pinned) return std::vector{piece.boxAt(*piece.pinned)};
        std::vector<Box> boxes;
        for (const int facing : piece.facings) {
            const Box corners = piece.corners(facing);
            for (const int x : {corners.left, corners.right - 1}) {
                for (const int y : {corners.top, corners.bottom - 1}) boxes.push_back(piece.boxAt({x, y, facing}));
            }
        }
        return boxes;
    };
    DistanceRange range;
    for (const Box& one : extremes(first)) {
        for (const Box& other : extremes(second)) {
            range.most = std::max(range.most, rule.betweenEdges ? one.edgeDistance(other) : one.centreDistance(other));
        }
    }
    if (hall.floor.isDoor(rule.first) && hall.floor.isDoor(rule.second)) return range;
    const bool keptApart =
        !hall.floor.isDoor(rule.first) && !hall.floor.isDoor(rule.second) && !(first.pinned && second.pinned);
    range.least = (keptApart ? hall.floor.clearance : 0) +
                  (rule.betweenEdges ? 0 : 0.5 * (std::min(first.w, first.h) + std::min(second.w, second.h)));
    return range;
}

std::vector<Finding> forcedMoves(const Hall& hall) {
    const Floor& floor = hall.floor;
    Finding finding;
    std::vector<std::string> names;
    double cost = 0;
    for (const int index : hall.movable) {
        const Cell& cell = floor.cells[index];
        if (!cell.at || hall.admits(index, poseOf(*cell.at))) continue;
        names.push_back(cell.id);
        finding.items.push_back(floor.itemOf(index));
        cost += cell.moveCost.fixed;
    }
    const MoveLimits& limits = floor.moveLimits;
    if (limits.mostMoves && std::cmp_greater(names.size(), *limits.mostMoves)) {
        finding.message =
            say("{} cannot stay in place, but the limit is {}.", listed(names), counted(*limits.mostMoves, "move"));
    } else if (limits.budget && cost > *limits.budget * (1 + 1e-6) + 1e-6) {
        finding.message = say("{} cannot stay in place; moving costs at least {}, but the budget is {}.", listed(names),
                              readable(cost), readable(*limits.budget));
    }
    return finding.message.empty() ? std::vector<Finding>() : std::vector{finding};
}

}  // namespace

std::vector<Finding> findObstacles(const Problem& problem, const RunControl& control) {
    const Hall& hall = problem.hall;
    const Floor& floor = hall.floor;
    std::vector<Finding> findings = cellsWithoutRoom(hall, control);
    if (findings.empty()) findings = lackOfArea(hall);
    if (findings.empty()) {
        findings =
            ruleConflicts(floor.proximity, {.itemOf = [&](int place) { return floor.itemOf(place); },
                                            .possible = [&](const auto& rule) { return possibleDistance(hall, rule); },
                                            .metres = floor.unit});
    }
    if (findings.empty()) findings = forcedMoves(hall);
    if (findings.empty() && hall.routed) findings = RegionNeeds(problem).conflicts(control);
    return findings;
}

}  // namespace shopwright::layout::floor
