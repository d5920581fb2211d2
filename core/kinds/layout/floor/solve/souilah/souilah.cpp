#include "core/kinds/layout/floor/solve/souilah/souilah.h"

#include "core/kinds/layout/floor/solve/search/draft.h"
#include "core/kinds/layout/floor/solve/search/free_zones.h"
#include "core/kinds/layout/floor/solve/souilah/paths.h"
#include "core/kinds/layout/solve/souilah_schedule.h"

namespace shopwright::layout::floor {
namespace {

/// Obstacles are grown by their clearances, so a cell may touch the edge of a free zone.
class ZoneMoves {
public:
    ZoneMoves(const Draft& draft, Random& random)
        : hall_(draft.problem().hall),
          now_(draft.arrangement()),
          random_(random),
          emptyHall_(hall_.grid.bounds().grown(-hall_.floor.wallClearance)) {
        for (const Box& box : hall_.closed) emptyHall_.addObstacle(box);
    }

    /// Leaves the move empty if it does not fit.
    void draw(Move& move) {
        move.clear();
        const int kind = random_.below(4);
        const int cell = random_.pick(hall_.movable);
        const FreeZones zones = zonesWithout(cell);
        const std::optional<Box> surround = zones.surrounding(now_.box(cell));
        if (!surround) return;
        if (kind == 0) {
            swap(cell, *surround, move);
        } else if (kind == 1) {
            relocate(cell, zones, move);
        } else if (kind == 2) {
            slide(cell, *surround, move);
        } else {
            rotate(cell, *surround, move);
        }
    }

private:
    [[nodiscard]] FreeZones zonesWithout(int lifted) const {
        FreeZones zones = emptyHall_;
        for (const int cell : hall_.movable) {
            if (cell != lifted) zones.addObstacle(now_.box(cell).grown(hall_.floor.clearance));
        }
        return zones;
    }

    [[nodiscard]] bool fits(int cell, int facing, const Box& zone) const {
        const Piece& piece = hall_.pieces[cell];
        return piece.allows(facing) && piece.width(facing) <= zone.width() && piece.height(facing) <= zone.height();
    }

    [[nodiscard]] int turned(int cell, int quarters) const {
        const int facing = now_.pose(cell).facing;
        return facing / 4 * 4 + (facing + quarters) % 4;
    }

    /// Turned only if it does not fit as it is.
    [[nodiscard]] std::optional<int> facingFor(int cell, const Box& zone) const {
        for (const int quarters : {0, 1, 3}) {
            if (fits(cell, turned(cell, quarters), zone)) return turned(cell, quarters);
        }
        return std::nullopt;
    }

    void swap(int cell, const Box& surround, Move& move) {
        const int other = random_.pick(hall_.movable);
        const std::optional<Box> others = zonesWithout(other).surrounding(now_.box(other));
        if (other == cell || !others || !facingFor(cell, *others) || !facingFor(other, surround)) return;
        const auto farCorner = [&](int moved, const Box& zone, const Box& awayFrom) {
            const int facing = *facingFor(moved, zone);
            const Piece& piece = hall_.pieces[moved];
            move.add(moved,
                     {zone.left + zone.right <= awayFrom.left + awayFrom.right ? zone.left
                                                                               : zone.right - piece.width(facing),
                      zone.top + zone.bottom <= awayFrom.top + awayFrom.bottom ? zone.top
                                                                               : zone.bottom - piece.height(facing),
                      facing});
        };
        farCorner(cell, *others, surround);
        farCorner(other, surround, *others);
    }

    void relocate(int cell, const FreeZones& zones, Move& move) {
        std::vector<Box> roomy = zones.all();
        std::erase_if(roomy, [&](const Box& zone) { return !facingFor(cell, zone); });
        const Box zone = random_.pick(roomy);
        move.add(cell, {zone.left, zone.top, *facingFor(cell, zone)});
    }

    void slide(int cell, const Box& surround, Move& move) const {
        const Box& box = now_.box(cell);
        const auto across = [](int before, int after) { return after >= before ? after : -before; };
        move.add(cell,
                 {box.left + across(box.left - surround.left, surround.right - box.right),
                  box.top + across(box.top - surround.top, surround.bottom - box.bottom), now_.pose(cell).facing});
    }

    void rotate(int cell, const Box& surround, Move& move) {
        const Piece& piece = hall_.pieces[cell];
        const bool roomToTurn = std::max(piece.w, piece.h) <= std::min(surround.width(), surround.height());
        const int facing = turned(cell, random_.chance(0.5) && roomToTurn ? 1 : 2);
        move.add(cell, {std::min(now_.pose(cell).x, surround.right - piece.width(facing)),
                        std::min(now_.pose(cell).y, surround.bottom - piece.height(facing)), facing});
    }

    const Hall& hall_;
    const Arrangement& now_;
    Random& random_;
    FreeZones emptyHall_;
};

/// Nothing if a flow has no way.
std::optional<double> fullHandling(const Problem& problem, const Arrangement& now, const RunControl& control) {
    const Hall& hall = problem.hall;
    double handling = 0;
    if (!hall.routed) {
        for (const Link& link : problem.links) handling += link.rate * now.estimate(link);
        return handling;
    }
    Grid grid = hall.grid;
    for (const int cell : hall.movable) grid.cover(now.box(cell));
    std::vector<Trip> trips;
    for (const Link& link : problem.links) trips.push_back({now.square(link.firstEnd), now.square(link.secondEnd)});
    const auto measure = prefersStrips(hall.floor.cellCount(), trips.size()) ? lengthsByStrips : lengthsByCornerGraph;
    const TripLengths lengths = measure(grid, trips, control);
    if (!lengths) return std::nullopt;
    for (std::size_t link = 0; link < trips.size(); ++link) handling += problem.links[link].rate * (*lengths)[link];
    return handling;
}

double emptinessOf(const Hall& hall) {
    double cells = 0;
    for (const int cell : hall.movable) cells += static_cast<double>(hall.pieces[cell].w) * hall.pieces[cell].h;
    return (hall.width * hall.height - hall.closedSquaresIn(hall.grid.bounds())) / cells;
}

}  // namespace

void annealAsSouilah(const Problem& problem, const Poses& start, Elite& elite, const Display& display,
                     const RunControl& control) {
    const Hall& hall = problem.hall;
    Draft draft(problem, hall.floor.clearance);
    draft.load(start);
    const Arrangement& now = draft.arrangement();
    const std::optional<double> first = fullHandling(problem, now, control);
    if (!first) return;
    double cost = *first + draft.side().cost();
    double proposed = 0;
    elite.offer({start, cost});

    Random random = control.random();
    ZoneMoves moves(draft, random);
    Move move;
    const auto collides = [&](const Step& step) {
        return std::ranges::any_of(hall.movable,
                                   [&](int other) { return other != step.cell && now.collide(step.cell, other); });
    };
    const auto propose = [&]() -> std::optional<double> {
        moves.draw(move);
        const auto admitted = [&](const Step& step) { return hall.admits(step.cell, step.pose); };
        if (move.size() == 0 || !std::ranges::all_of(move, admitted)) return std::nullopt;
        draft.begin(move);
        const bool legal = draft.breach(draft.sideAfter()) == 0 && std::ranges::none_of(move, collides);
        if (const auto handling = legal ? fullHandling(problem, now, control) : std::nullopt) {
            proposed = *handling + draft.sideAfter().cost();
            return proposed - cost;
        }
        draft.takeBack();
        return std::nullopt;
    };
    const auto keep = [&](double temperature) {
        draft.keep();
        draft.recount();
        cost = proposed;
        if (cost < elite.cost()) elite.offer({now.poses(), cost});
        display.show(now, cost, temperature);
    };
    annealBySchedule(hall.floor.schedule, emptinessOf(hall), {propose, keep, [&] { draft.takeBack(); }}, random,
                     control);
}

}  // namespace shopwright::layout::floor
