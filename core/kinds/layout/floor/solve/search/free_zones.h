#pragma once

#include "core/kinds/layout/floor/solve/search/box.h"

namespace shopwright::layout::floor {

/// The maximal empty rectangles among obstacles: the free zones of Souilah (1994). They overlap one another.
class FreeZones {
public:
    explicit FreeZones(const Box& room);

    void addObstacle(const Box& obstacle);
    [[nodiscard]] const std::vector<Box>& all() const { return zones_; }
    /// The largest one that holds the box; among equals the topmost, then the leftmost.
    [[nodiscard]] std::optional<Box> surrounding(const Box& box) const;

private:
    std::vector<Box> zones_;
};

}  // namespace shopwright::layout::floor
