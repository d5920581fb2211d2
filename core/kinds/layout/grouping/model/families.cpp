#include "core/kinds/layout/grouping/model/families.h"

#include <algorithm>
#include <map>

namespace shopwright::layout::grouping {

Groups withProductsByVisits(const Plant& plant, Groups groups) {
    for (Group& group : groups) group.products.clear();
    std::vector<int> groupOf(plant.machines.size());
    for (std::size_t group = 0; group < groups.size(); ++group) {
        for (const int machine : groups[group].machines) groupOf[machine] = static_cast<int>(group);
    }
    for (int product = 0; product < plant.productCount() && !groups.empty(); ++product) {
        std::map<int, double> visits;
        for (const Routing& routing : plant.demand.products[product].routings) {
            for (const int machine : routing.places) visits[groupOf[machine]] += routing.share;
        }
        const auto most = std::ranges::max_element(visits, {}, [](const auto& entry) { return entry.second; });
        groups[most == visits.end() ? 0 : most->first].products.push_back(product);
    }
    return groups;
}

}  // namespace shopwright::layout::grouping
