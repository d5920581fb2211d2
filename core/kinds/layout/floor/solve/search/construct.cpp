#include "core/kinds/layout/floor/solve/search/construct.h"

#include "core/kinds/layout/floor/solve/search/arrangement.h"
#include "core/kinds/layout/floor/solve/search/free_zones.h"

namespace shopwright::layout::floor {
namespace {

/// One attempt. `spacing` is kept between cells; it may be more than the clearance, to leave ways open.
class Builder {
public:
    Builder(const Problem& problem, FreeZones zones, int spacing)
        : problem_(problem),
          hall_(problem.hall),
          spacing_(spacing),
          zones_(std::move(zones)),
          grid_(hall_.grid),
          arrangement_(problem) {
        for (const Piece& piece : hall_.pieces) placed_.push_back(piece.pinned.has_value());
    }

    [[nodiscard]] bool isPlaced(int cell) const { return placed_[cell]; }
    [[nodiscard]] Poses poses() const { return arrangement_.poses(); }

    bool placeInSmallestZone(int cell, const RunControl& control) {
        const Piece& piece = hall_.pieces[cell];
        std::vector<Box> zones = zones_.all();
        std::erase_if(zones, [&](const Box& zone) { return zone.area() < std::int64_t{piece.w} * piece.h; });
        std::ranges::sort(zones, {},
                          [](const Box& zone) { return std::tuple(zone.area(), zone.top, zone.left, zone.right); });
        // Top left corners first; then the other corners; then one square in from each, which frees the ports.
        for (int corner = 0; corner < 8; ++corner) {
            for (const Box& zone : zones) {
                const Box room = zone.within(piece.range).grown(-(corner / 4));
                for (const int facing : piece.facings) {
                    const Pose pose{corner % 2 == 0 ? room.left : room.right - piece.width(facing),
                                    corner % 4 < 2 ? room.top : room.bottom - piece.height(facing), facing};
                    if (room.holds(piece.boxAt(pose)) && place(cell, pose)) return true;
                }
                if (std::exchange(flooded_, false) && control.shouldStop()) return false;
            }
        }
        return false;
    }

    bool placeNearPartners(int cell, const RunControl& control) {
        constexpr std::size_t zonesTried = 30;
        const Piece& piece = hall_.pieces[cell];
        const Square target = middleOfPartners(cell);
        std::vector<std::pair<int, Pose>> options;
        for (const Box& zone : zones_.all()) {
            const Box room = zone.within(piece.range);
            for (const int facing : piece.facings) {
                const Square size{piece.width(facing), piece.height(facing)};
                if (room.width() < size.x || room.height() < size.y) continue;
                const Pose pose{std::clamp(target.x - size.x / 2, room.left, room.right - size.x),
                                std::clamp(target.y - size.y / 2, room.top, room.bottom - size.y), facing};
                options.emplace_back(manhattan({pose.x + size.x / 2, pose.y + size.y / 2}, target), pose);
            }
        }
        const auto tried =
            options.begin() + static_cast<std::ptrdiff_t>(std::min(options.size(), zonesTried * piece.facings.size()));
        std::ranges::partial_sort(options, tried, {}, [](const auto& option) {
            return std::tuple(option.first, option.second.x, option.second.y, option.second.facing);
        });
        for (auto option = options.begin(); option != tried; ++option) {
            if (place(cell, option->second)) return true;
            if (std::exchange(flooded_, false) && control.shouldStop()) return false;
        }
        return placeInSmallestZone(cell, control);
    }

    bool place(int cell, const Pose& pose) {
        if (!hall_.admits(cell, pose)) return false;
        arrangement_.put(cell, pose);
        for (const int index : problem_.rulesOf[cell]) {
            const Rule& rule = problem_.rules[index];
            if (rule.hard && placed_[rule.first + rule.second - cell] && arrangement_.missed(rule) > 0) return false;
        }
        for (const int other : hall_.movable) {
            if (placed_[other] && arrangement_.collide(cell, other)) return false;
        }
        const Box box = arrangement_.box(cell);
        grid_.cover(box);
        placed_[cell] = true;
        if (hall_.routed && !keepsWaysOpen(cell)) {
            grid_.uncover(box);
            placed_[cell] = false;
            return false;
        }
        zones_.addObstacle(box.grown(spacing_));
        return true;
    }

private:
    /// Of the placed cells that it trades with, by their rates; the hall's corner if there are none.
    [[nodiscard]] Square middleOfPartners(int cell) const {
        Point sum;
        double rates = 0;
        for (const int index : problem_.linksOf[cell]) {
            const Link& link = problem_.links[index];
            if (!placed_[link.otherPiece(cell)] || hall_.floor.isDoor(link.otherPiece(cell))) continue;
            const Box& box = arrangement_.box(link.otherPiece(cell));
            sum = {sum.x + link.rate * (box.left + box.right) / 2, sum.y + link.rate * (box.top + box.bottom) / 2};
            rates += link.rate;
        }
        return rates > 0 ? Square{static_cast<int>(sum.x / rates), static_cast<int>(sum.y / rates)} : Square{};
    }

    /// A cell cannot cut the free squares in two if those next to it are joined to each other close by.
    [[nodiscard]] bool mayCut(const Box& box) const {
        constexpr int margin = 3;
        const Box window = box.grown(margin);
        Grid near(window.width(), window.height());
        for (int y = window.top; y < window.bottom; ++y) {
            for (int x = window.left; x < window.right; ++x) {
                if (!grid_.isFree({x, y})) near.block(Box::of(Square{x - window.left, y - window.top}));
            }
        }
        const std::vector<int> regions = near.regions();
        const Box ring = near.bounds().grown(1 - margin);
        int only = 0;
        for (int y = ring.top; y < ring.bottom; ++y) {
            for (int x = ring.left; x < ring.right; ++x) {
                const int region = regions[near.indexOf({x, y})];
                if (region != 0 && only != 0 && region != only) return true;
                only = std::max(only, region);
            }
        }
        return false;
    }

    bool keepsWaysOpen(int cell) {
        const bool cuts = mayCut(arrangement_.box(cell));
        if (!cuts && regions_.empty()) regions_ = hall_.grid.regions();
        std::vector<int> fresh;
        if (cuts) fresh = grid_.regions();
        flooded_ = cuts;
        const std::vector<int>& regions = cuts ? fresh : regions_;
        const auto regionOf = [&](int end) { return regions[grid_.indexOf(arrangement_.square(end))]; };
        std::vector<int> sizes;
        for (const int region : fresh) {
            if (std::cmp_greater_equal(region, sizes.size())) sizes.resize(region + 1);
            ++sizes[region];
        }
        for (const Link& link : problem_.links) {
            if (placed_[link.firstPiece] && placed_[link.secondPiece]) {
                if (regionOf(link.firstEnd) != regionOf(link.secondEnd)) return false;
            } else if (cuts && placed_[link.firstPiece] != placed_[link.secondPiece]) {
                const bool firstWaits = placed_[link.firstPiece];
                const Piece& partner = hall_.pieces[firstWaits ? link.secondPiece : link.firstPiece];
                if (sizes[regionOf(firstWaits ? link.firstEnd : link.secondEnd)] <= partner.w * partner.h) return false;
            }
        }
        if (cuts) regions_ = std::move(fresh);
        return true;
    }

    const Problem& problem_;
    const Hall& hall_;
    int spacing_;
    FreeZones zones_;
    Grid grid_;
    Arrangement arrangement_;
    std::vector<bool> placed_;
    std::vector<int> regions_;
    bool flooded_ = false;  // the last trial took long enough to look at the clock
};

bool isWithinLimits(const Problem& problem, const Poses& poses) {
    MoveTally tally;
    for (const int cell : problem.hall.movable) tally.add(problem, cell, poses[cell], 1);
    return tally.excess(problem.limits) == 0;
}

/// Nothing if the run ends first.
std::optional<FreeZones> zonesOfEmptyHall(const Hall& hall, const RunControl& control) {
    FreeZones zones(hall.grid.bounds().grown(-hall.floor.wallClearance));
    for (const Box& box : hall.closed) {
        zones.addObstacle(box);
        if (!isSmall(hall) && control.shouldStop()) return std::nullopt;
    }
    return zones;
}

}  // namespace

bool isSmall(const Hall& hall) {
    return hall.pieces.size() <= 100 && hall.grid.size() <= 40'000;
}

std::optional<Poses> constructAlongFlows(const Problem& problem, const RunControl& control) {
    const Hall& hall = problem.hall;
    const auto zones = zonesOfEmptyHall(hall, control);
    if (!zones) return std::nullopt;
    Builder builder(problem, *zones, std::max(hall.floor.clearance, hall.routed ? 1 : 0));
    std::vector<double> trade(hall.pieces.size());  // with the cells placed so far
    for (std::vector<int> waiting = hall.movable; !waiting.empty();) {
        const auto next = std::ranges::max_element(waiting, {}, [&](int cell) { return trade[cell]; });
        if (!control.spend() || !builder.placeNearPartners(*next, control)) return std::nullopt;
        for (const int link : problem.linksOf[*next])
            trade[problem.links[link].otherPiece(*next)] += problem.links[link].rate;
        waiting.erase(next);
    }
    return builder.poses();
}

std::optional<Poses> construct(const Problem& problem, const RunControl& control, int attempts) {
    const Hall& hall = problem.hall;
    const RunControl unhurried({.timeLimit = std::nullopt, .threads = 1});
    const auto zones = zonesOfEmptyHall(hall, control);
    if (!zones) return std::nullopt;
    Random random = control.random();
    std::vector<double> urgency(hall.pieces.size());
    for (const int cell : hall.movable) urgency[cell] = static_cast<double>(hall.pieces[cell].w) * hall.pieces[cell].h;

    for (int attempt = 0; attempt < attempts; ++attempt) {
        // A small study gets its first layout however short the time is.
        const RunControl& clock = isSmall(hall) && attempt == 0 ? unhurried : control;
        const bool keepsAisles = hall.routed && attempt % 2 == 0;
        Builder builder(problem, *zones, std::max(hall.floor.clearance, keepsAisles ? 1 : 0));
        std::vector<int> order = hall.movable;
        std::ranges::stable_sort(order, std::greater(), [&](int cell) { return urgency[cell]; });
        for (const int cell : order) {
            if (clock.shouldStop()) return std::nullopt;
            if (problem.limits.any() && problem.anchors[0][cell]) builder.place(cell, *problem.anchors[0][cell]);
        }
        const auto stuck = std::ranges::find_if(order, [&](int cell) {
            return !builder.isPlaced(cell) && !(clock.spend() && builder.placeInSmallestZone(cell, clock));
        });
        if (stuck == order.end() && isWithinLimits(problem, builder.poses())) return builder.poses();
        if (stuck != order.end()) urgency[*stuck] *= 2;
        double largest = 0;
        for (const int cell : order) largest = std::max(largest, urgency[cell] *= random.uniform(0.8, 1.25));
        for (const int cell : order) urgency[cell] = std::max(1e-6, urgency[cell] / largest);
        if (!control.spend()) break;
    }
    return std::nullopt;
}

}  // namespace shopwright::layout::floor
