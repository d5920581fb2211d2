#include <climits>
#include <queue>

#include "core/kinds/layout/floor/solve/souilah/paths.h"

namespace shopwright::layout::floor {
namespace {

/// Identical free runs of consecutive rows.
struct Strip {
    Box box;
    std::vector<int> neighbours;

    [[nodiscard]] Square nearestTo(Square square) const {
        return {std::clamp(square.x, box.left, box.right - 1), std::clamp(square.y, box.top, box.bottom - 1)};
    }
};

std::vector<Strip> stripsOf(const Grid& grid) {
    std::vector<Strip> strips;
    std::vector<int> above;
    for (int y = 0; y < grid.bounds().bottom; ++y) {
        std::vector<int> row;
        for (int x = 0; x < grid.bounds().right; ++x) {
            Box run{x, y, x, y + 1};
            while (grid.isFree(grid.indexOf({x, y}))) run.right = ++x;
            if (run.empty()) continue;
            const auto same = std::ranges::find_if(above, [&](int strip) {
                return strips[strip].box.left == run.left && strips[strip].box.right == run.right;
            });
            if (same != above.end()) {
                ++strips[*same].box.bottom;
                row.push_back(*same);
                continue;
            }
            row.push_back(static_cast<int>(strips.size()));
            strips.push_back({run});
            for (const int strip : above) {
                if (!strips[strip].box.meets(run.shifted(0, -1))) continue;
                strips[strip].neighbours.push_back(row.back());
                strips.back().neighbours.push_back(strip);
            }
        }
        above = std::move(row);
    }
    return strips;
}

/// Always to the unused neighbour that is nearest the target in y, then in x. INT_MAX at a dead end.
int greedyWalk(const std::vector<Strip>& strips, int strip, const Trip& trip) {
    std::vector<bool> used(strips.size());
    int length = 0;
    Square at = trip.from;
    while (!strips[strip].box.holds(trip.to)) {
        used[strip] = true;
        const auto remoteness = [&](int other) {
            const Square nearest = strips[other].nearestTo(trip.to);
            return std::tuple(static_cast<bool>(used[other]), std::abs(nearest.y - trip.to.y),
                              std::abs(nearest.x - trip.to.x));
        };
        if (strips[strip].neighbours.empty()) return INT_MAX;
        strip = std::ranges::min(strips[strip].neighbours, {}, remoteness);
        if (used[strip]) return INT_MAX;
        length += manhattan(at, strips[strip].nearestTo(at));
        at = strips[strip].nearestTo(at);
    }
    return length + manhattan(at, trip.to);
}

int shortestOver(const std::vector<Strip>& strips, const Trip& trip) {
    struct Arrival {
        int bound;
        int covered;
        int strip;
        Square at;
        bool operator<(const Arrival& other) const { return bound > other.bound; }
    };
    const auto holdsStart = [&](const Strip& strip) { return strip.box.holds(trip.from); };
    const int start = static_cast<int>(std::ranges::find_if(strips, holdsStart) - strips.begin());
    const int upper = greedyWalk(strips, start, trip);
    std::vector<std::vector<Arrival>> earlier(strips.size());
    std::priority_queue<Arrival> open;
    open.push({manhattan(trip.from, trip.to), 0, start, trip.from});
    while (!open.empty() && open.top().bound < upper) {
        const Arrival arrival = open.top();
        open.pop();
        if (strips[arrival.strip].box.holds(trip.to)) return arrival.bound;
        // The author drops any longer arrival in a strip; that loses shortest ways, as the squares of arrival differ.
        const auto dominates = [&](const Arrival& other) {
            return other.covered + manhattan(other.at, arrival.at) <= arrival.covered;
        };
        if (std::ranges::any_of(earlier[arrival.strip], dominates)) continue;
        earlier[arrival.strip].push_back(arrival);
        for (const int next : strips[arrival.strip].neighbours) {
            const Square at = strips[next].nearestTo(arrival.at);
            const int covered = arrival.covered + manhattan(arrival.at, at);
            open.push({covered + manhattan(at, trip.to), covered, next, at});
        }
    }
    return upper;
}

}  // namespace

TripLengths lengthsByStrips(const Grid& grid, std::span<const Trip> trips, const RunControl& control) {
    const std::vector<Strip> strips = stripsOf(grid);
    std::vector<int> lengths;
    for (const Trip& trip : trips) {
        lengths.push_back(shortestOver(strips, trip));
        if (lengths.back() == INT_MAX || (lengths.size() % 256 == 0 && control.shouldStop())) return std::nullopt;
    }
    return lengths;
}

bool prefersStrips(int cells, std::size_t flows) {
    constexpr std::array<double, 5> densestByFiveCells{1, 0.9, 0.5, 0.35, 0.3};
    if (cells <= 5) return true;
    return cells <= 25 && static_cast<double>(flows) <= densestByFiveCells[(cells - 1) / 5] * cells * (cells - 1);
}

}  // namespace shopwright::layout::floor
