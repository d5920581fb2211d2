#include "core/kinds/layout/floor/check/vehicle_router.h"

#include <algorithm>
#include <array>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {
namespace {

/// In this order, so that the opposite of a heading is its neighbour.
constexpr std::array<Direction, 4> compass{Direction::East, Direction::West, Direction::North, Direction::South};

using Marks = std::vector<std::uint8_t>;

template <class Paint>
void forSquaresOf(const Floor& floor, const Rect& rect, Paint paint) {
    const Rect inHall = commonPart(rect, {0, 0, floor.width, floor.height});
    for (int y = inHall.y; y < inHall.y + inHall.h; ++y) {
        for (int x = inHall.x; x < inHall.x + inHall.w; ++x) paint(y * floor.width + x);
    }
}

/// Marks each square that is the top left of `side` by `side` marked ones.
Marks whereAllAre(const Floor& floor, const Marks& marks, int side) {
    Marks corners(marks.size());
    std::vector<int> rowsBelow(floor.width);
    for (int y = floor.height - 1; y >= 0; --y) {
        for (int x = floor.width - 1, run = 0; x >= 0; --x) {
            run = marks[y * floor.width + x] ? run + 1 : 0;
            rowsBelow[x] = run >= side ? rowsBelow[x] + 1 : 0;
            corners[y * floor.width + x] = rowsBelow[x] >= side;
        }
    }
    return corners;
}

}  // namespace

VehicleRouter::VehicleRouter(const Floor& floor, const Layout& layout, int side, bool keepToAisles)
    : width_(floor.width), height_(floor.height), side_(side) {
    const std::size_t size = static_cast<std::size_t>(width_) * height_;
    Marks open(size, keepToAisles ? 0 : 1);
    Marks inAisle(size);
    std::vector<Direction> directions(size, Direction::Both);
    const auto addAisle = [&](const Rect& rect, Direction direction) {
        forSquaresOf(floor, rect, [&](int index) {
            directions[index] = inAisle[index] ? Direction::Both : direction;
            inAisle[index] = open[index] = 1;
        });
    };
    const auto close = [&](const Rect& rect) { forSquaresOf(floor, rect, [&](int index) { open[index] = 0; }); };
    for (const Rect& aisle : layout.aisles) addAisle(aisle, Direction::Both);
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Aisle) addAisle(zone.rect, zone.direction);
    }
    for (const Zone& zone : floor.zones) {
        if (zone.stopsVehicles()) close(zone.rect);
    }
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (layout[cell]) close(footprint(floor.cells[cell], *layout[cell]));
    }
    stands_ = whereAllAre(floor, open, side);

    exits_.resize(size);
    for (int heading = 0; heading < 4; ++heading) {
        const Direction opposite = compass.at(heading ^ 1);
        Marks allowed = stands_;
        if (std::ranges::count(floor.zones, opposite, &Zone::direction) > 0) {
            for (std::size_t index = 0; index < size; ++index)
                allowed[index] = open[index] && directions[index] != opposite;
            allowed = whereAllAre(floor, allowed, side);
        }
        for (int index = 0; std::cmp_less(index, size); ++index) {
            if (!allowed[index]) continue;
            const int next = index + stepOf(heading);
            const bool inHall =
                next >= 0 && std::cmp_less(next, size) && (heading >= 2 || next / width_ == index / width_);
            if (inHall && allowed[next]) exits_[index] |= 1U << heading;
        }
    }
    distances_.assign(size, -1);
}

int VehicleRouter::stepOf(int heading) const {
    return std::array{1, -1, -width_, width_}[heading];
}

std::vector<VehicleRouter::Stand> VehicleRouter::standsOver(Square square) const {
    std::vector<Stand> stands;
    for (int y = std::max(0, square.y - side_ + 1); y <= std::min(square.y, height_ - 1); ++y) {
        for (int x = std::max(0, square.x - side_ + 1); x <= std::min(square.x, width_ - 1); ++x) {
            const int halves = std::abs(2 * (x - square.x) + side_ - 1) + std::abs(2 * (y - square.y) + side_ - 1);
            if (stands_[y * width_ + x]) stands.push_back({y * width_ + x, halves / 2});
        }
    }
    return stands;
}

bool VehicleRouter::standsAnywhere() const {
    return std::ranges::count(stands_, 1) > 0;
}

bool VehicleRouter::serves(Square square) const {
    return !standsOver(square).empty();
}

void VehicleRouter::startFrom(Square square) {
    start_ = square;
    for (const int index : reached_) distances_[index] = -1;
    reached_.clear();
    const auto reach = [this](int index, int distance) {
        if (distances_[index] >= 0) return;
        distances_[index] = distance;
        reached_.push_back(index);
    };
    const std::vector<Stand> starts = standsOver(square);
    std::size_t head = 0;
    for (int distance = 0; distance < side_ || head < reached_.size(); ++distance) {
        for (std::size_t start = 0; distance < side_ && start < starts.size(); ++start) {
            if (starts[start].offset == distance) reach(starts[start].index, distance);
        }
        for (const std::size_t end = reached_.size(); head < end; ++head) {
            const int index = reached_[head];
            for (int heading = 0; heading < 4; ++heading) {
                if (exits_[index] >> heading & 1U) reach(index + stepOf(heading), distance + 1);
            }
        }
    }
}

std::optional<VehicleRouter::Stand> VehicleRouter::nearestStand(Square square) const {
    std::vector<Stand> stands = standsOver(square);
    std::erase_if(stands, [this](const Stand& stand) { return distances_[stand.index] < 0; });
    if (stands.empty()) return std::nullopt;
    return std::ranges::min(stands, {}, [this](const Stand& stand) {
        return std::pair(distances_[stand.index] + stand.offset, stand.offset);
    });
}

std::optional<int> VehicleRouter::distanceTo(Square square) const {
    const auto stand = nearestStand(square);
    return stand ? std::optional(distances_[stand->index] + stand->offset) : std::nullopt;
}

std::vector<Point> VehicleRouter::wayTo(Square square) const {
    const auto last = nearestStand(square);
    if (!last) return {};
    std::vector<Point> way{{square.x + 0.5, square.y + 0.5}};
    const auto middleOf = [this](int index) {
        const int row = index / width_;
        return Point{index % width_ + side_ / 2.0, row + side_ / 2.0};
    };
    const auto cameBy = [this](int index, int heading) {
        const int before = index - stepOf(heading);
        return before >= 0 && before < std::ssize(exits_) && (exits_[before] >> heading & 1U) &&
               distances_[before] >= 0 && distances_[before] == distances_[index] - 1;
    };
    // Backwards, in runs that are each as long as they can be, which leaves few turns.
    for (int at = last->index;;) {
        way.push_back(middleOf(at));
        int farthest = at;
        for (int heading = 0; heading < 4; ++heading) {
            int runStart = at;
            while (cameBy(runStart, heading)) runStart -= stepOf(heading);
            if (distances_[runStart] < distances_[farthest]) farthest = runStart;
        }
        if (farthest == at) break;
        at = farthest;
    }
    way.push_back({start_.x + 0.5, start_.y + 0.5});
    std::ranges::reverse(way);
    return way;
}

bool hasVehicleRules(const Floor& floor) {
    const auto isOneWay = [](const Zone& zone) { return zone.direction != Direction::Both; };
    return floor.metric == Metric::Routed &&
           (!floor.transports.empty() || floor.keepToAisles || std::ranges::any_of(floor.zones, isOneWay));
}

}  // namespace shopwright::layout::floor
