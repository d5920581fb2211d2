#include "core/kinds/layout/sites/model/positions.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

#include "core/search/random.h"

namespace shopwright::layout::sites {
namespace {

/// Moves each site in turn to where its distances, both ways, would have it (stress majorisation, de Leeuw 1977).
void placeByDistances(const Shop& shop, std::vector<MachineBox>& boxes) {
    const int count = shop.siteCount();
    const auto apart = [&](int first, int second) {
        return (shop.distances[first][second] + shop.distances[second][first]) / 2;
    };
    const auto farthestFrom = [&](int site) {
        return std::ranges::max(std::views::iota(0, count), {}, [&](int other) { return apart(site, other); });
    };
    const int west = farthestFrom(0);
    const int east = farthestFrom(west);
    const int north = std::ranges::max(std::views::iota(0, count), {},
                                       [&](int site) { return std::min(apart(site, west), apart(site, east)); });
    Random random(1);
    for (int site = 0; site < count; ++site) {
        boxes[site] = {apart(site, west) - apart(site, east) + 1e-3 * random.uniform(),
                       apart(site, north) + 1e-3 * random.uniform()};
    }
    for (int round = std::clamp(1'000'000 / (count * count), 2, 60); round > 0 && count > 1; --round) {
        for (int site = 0; site < count; ++site) {
            MachineBox sum;
            for (int other = 0; other < count; ++other) {
                if (other == site) continue;
                const double across = boxes[site].centreX - boxes[other].centreX;
                const double down = boxes[site].centreY - boxes[other].centreY;
                const double stretch = apart(site, other) / std::max(1e-12, std::sqrt(across * across + down * down));
                sum.centreX += boxes[other].centreX + stretch * across;
                sum.centreY += boxes[other].centreY + stretch * down;
            }
            boxes[site] = {sum.centreX / (count - 1), sum.centreY / (count - 1)};
        }
    }
}

/// Distances alone may put sites on top of each other, so each goes to the nearest free point of a lattice.
void spreadOnLattice(std::vector<MachineBox>& boxes) {
    const auto [left, right] = std::ranges::minmax(boxes, {}, &MachineBox::centreX);
    const auto [top, bottom] = std::ranges::minmax(boxes, {}, &MachineBox::centreY);
    const double extent = std::max({right.centreX - left.centreX, bottom.centreY - top.centreY, 1e-9});
    const double pitch = extent / std::ceil(1.5 * std::sqrt(static_cast<double>(boxes.size())));
    std::set<std::pair<int, int>> taken;
    for (MachineBox& box : boxes) {
        const double x = (box.centreX - left.centreX) / pitch;
        const double y = (box.centreY - top.centreY) / pitch;
        std::optional<std::pair<int, int>> nearest;
        const auto astray = [&](std::pair<int, int> point) { return std::hypot(point.first - x, point.second - y); };
        for (int reach = 1; !nearest; reach *= 2) {
            for (int column = static_cast<int>(x) - reach; column <= x + reach; ++column) {
                for (int row = static_cast<int>(y) - reach; row <= y + reach; ++row) {
                    if (!taken.contains({column, row}) && (!nearest || astray({column, row}) < astray(*nearest)))
                        nearest = {column, row};
                }
            }
        }
        taken.insert(*nearest);
        box = {nearest->first * pitch, nearest->second * pitch};
    }
}

}  // namespace

std::vector<MachineBox> siteBoxes(const Shop& shop) {
    std::vector<MachineBox> boxes;
    for (const Site& site : shop.sites) boxes.push_back({site.x, site.y});
    if (!shop.hasCoordinates && !boxes.empty()) {
        placeByDistances(shop, boxes);
        spreadOnLattice(boxes);
    }
    double nearest = HUGE_VAL;
    for (std::size_t first = 0; first < boxes.size(); ++first) {
        for (std::size_t second = 0; second < first; ++second) {
            const double apart = std::max(std::abs(boxes[first].centreX - boxes[second].centreX),
                                          std::abs(boxes[first].centreY - boxes[second].centreY));
            if (apart > 0) nearest = std::min(nearest, apart);
        }
    }
    for (MachineBox& box : boxes) box.w = box.h = std::isfinite(nearest) ? 0.66 * nearest : 1;
    return boxes;
}

std::vector<MachineBox> machineBoxes(const Shop& shop, const Assignment& assignment) {
    const std::vector<MachineBox> sites = siteBoxes(shop);
    std::vector<MachineBox> boxes;
    for (int machine = 0; machine < shop.machineCount(); ++machine) {
        const MachineBox& site = sites[assignment[machine]];
        boxes.push_back({site.centreX, site.centreY, shop.machines[machine].w.value_or(site.w),
                         shop.machines[machine].h.value_or(site.h)});
    }
    return boxes;
}

}  // namespace shopwright::layout::sites
