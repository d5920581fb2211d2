#include "core/kinds/layout/floor/solve/search/router.h"

#include <array>

namespace shopwright::layout::floor {
namespace {

constexpr std::array<Square, 4> compass{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

}  // namespace

Router::Router(const Grid& grid) : grid_(grid), marks_(grid.size()), level_(256), nextLevel_(256) {}

bool Router::find(Square from, Square to, int cap, Way& way) {
    stamp_ += 4;
    if (stamp_ == 0) {
        std::ranges::fill(marks_, 0);
        stamp_ = 4;
    }
    const std::uint16_t stamp = stamp_;
    const int stride = grid_.stride();
    const int target = grid_.indexOf(to);
    std::uint16_t* const marks = marks_.data();
    Box visited = Box::of(from);
    way.searched = {};
    way.exists = false;
    level_[0] = {static_cast<std::int16_t>(from.x), static_cast<std::int16_t>(from.y), 4 * grid_.indexOf(from)};
    std::size_t waiting = 1;
    for (way.length = manhattan(from, to); way.length <= cap && waiting > 0; way.length += 2) {
        std::size_t postponed = 0;
        while (waiting > 0) {
            const Visit visit = level_[--waiting];
            const int index = visit.entry >> 2;
            if (marks[index] >= stamp) continue;
            marks[index] = static_cast<std::uint16_t>(stamp + (visit.entry & 3));
            if (index == target) {
                trace(from, to, way);
                return way.exists = true;
            }
            ++effort_;
            visited = visited.joined(Box::of(Square{visit.x, visit.y}));
            if (std::max(waiting, postponed) + 4 > level_.size()) {
                level_.resize(2 * level_.size());
                nextLevel_.resize(level_.size());
            }
            const auto step = [&](int heading, int offset, bool nearer) {
                const bool open = grid_.isFree(index + offset) & (marks[index + offset] < stamp);
                level_[waiting] = nextLevel_[postponed] = {static_cast<std::int16_t>(visit.x + compass[heading].x),
                                                           static_cast<std::int16_t>(visit.y + compass[heading].y),
                                                           4 * (index + offset) + heading};
                waiting += open & nearer;
                postponed += open & !nearer;
            };
            step(2, stride, visit.y < to.y);
            step(3, -stride, visit.y > to.y);
            step(0, 1, visit.x < to.x);
            step(1, -1, visit.x > to.x);
        }
        way.searched = visited.grown(1);
        std::swap(level_, nextLevel_);
        waiting = postponed;
    }
    return false;
}

void Router::trace(Square from, Square to, Way& way) const {
    way.legs.clear();
    way.span = Box::of(to);
    for (Square at = to; at != from;) {
        const Square end = at;
        const int heading = marks_[grid_.indexOf(at)] & 3;
        do {
            at = {at.x - compass[heading].x, at.y - compass[heading].y};
        } while (at != from && (marks_[grid_.indexOf(at)] & 3) == heading);
        way.legs.push_back(Box::of(end).joined(Box::of(at)));
        way.span = way.span.joined(Box::of(at));
    }
}

}  // namespace shopwright::layout::floor
