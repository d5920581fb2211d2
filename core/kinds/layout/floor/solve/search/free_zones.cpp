#include "core/kinds/layout/floor/solve/search/free_zones.h"

#include <tuple>

namespace shopwright::layout::floor {

FreeZones::FreeZones(const Box& room) {
    if (!room.empty()) zones_.push_back(room);
}

void FreeZones::addObstacle(const Box& obstacle) {
    std::vector<Box> pieces;
    std::vector<Box> touching;  // a piece borders on the obstacle, so only these can hold it
    std::erase_if(zones_, [&](const Box& zone) {
        if (!zone.meets(obstacle)) {
            if (zone.meets(obstacle.grown(1))) touching.push_back(zone);
            return false;
        }
        for (const Box& piece : {Box{zone.left, zone.top, obstacle.left, zone.bottom},
                                 Box{obstacle.right, zone.top, zone.right, zone.bottom},
                                 Box{zone.left, zone.top, zone.right, obstacle.top},
                                 Box{zone.left, obstacle.bottom, zone.right, zone.bottom}}) {
            if (!piece.empty()) pieces.push_back(piece);
        }
        return true;
    });
    std::ranges::stable_sort(pieces, std::greater(), &Box::area);
    for (const Box& piece : pieces) {
        if (std::ranges::any_of(touching, [&](const Box& zone) { return zone.holds(piece); })) continue;
        touching.push_back(piece);
        zones_.push_back(piece);
    }
}

std::optional<Box> FreeZones::surrounding(const Box& box) const {
    const auto rank = [](const Box& zone) { return std::tuple(-zone.area(), zone.top, zone.left); };
    std::optional<Box> largest;
    for (const Box& zone : zones_) {
        if (zone.holds(box) && (!largest || rank(zone) < rank(*largest))) largest = zone;
    }
    return largest;
}

}  // namespace shopwright::layout::floor
