#pragma once

#include <utility>

#include "core/kinds/layout/floor/solve/search/grid.h"

namespace shopwright::layout::floor {

struct Way {
    int length = 0;
    bool exists = false;
    std::vector<Box> legs;  // its straight runs
    Box span;               // of the legs
    Box searched;           // a shorter way, or a first one, can open only if a square in here is freed
};

/// Shortest ways by the method of Hadlock (1977): a step towards the target keeps the bound on the length and goes
/// on this level's stack, a step away adds 2 and goes on the next level's. A clear way costs about its own length.
class Router {
public:
    explicit Router(const Grid& grid);

    /// Both ends must be free. False if there is no way of at most `cap` steps.
    bool find(Square from, Square to, int cap, Way& way);
    /// The squares visited since the last call.
    [[nodiscard]] std::int64_t takeEffort() { return std::exchange(effort_, 0); }

private:
    struct Visit {
        std::int16_t x;
        std::int16_t y;
        int entry;  // the grid's index times 4, plus the heading by which the square was entered
    };

    void trace(Square from, Square to, Way& way) const;

    const Grid& grid_;
    std::vector<std::uint16_t> marks_;  // the search's stamp plus that heading
    std::uint16_t stamp_ = 0;
    std::vector<Visit> level_;
    std::vector<Visit> nextLevel_;
    std::int64_t effort_ = 0;
};

}  // namespace shopwright::layout::floor
