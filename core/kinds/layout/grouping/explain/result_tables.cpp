
#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/explain/explain.h"

namespace shopwright::layout::grouping {
namespace {

/// Heaviest first.
std::vector<Flow> flowsBetweenGroups(const Plant& plant, const Membership& membership) {
    std::vector<Flow> flows = plant.traffic().flows;
    std::erase_if(flows, [&](const Flow& flow) {
        return membership.ofMachine[flow.from.place] == membership.ofMachine[flow.to.place];
    });
    std::ranges::stable_sort(flows, std::greater(), &Flow::rate);
    return flows;
}

void explainExceptions(const Plant& plant, const Membership& membership, std::vector<Finding>& findings) {
    std::vector<int> strangers(plant.machines.size());
    for (int product = 0; product < plant.productCount(); ++product) {
        for (const int machine : plant.visits[product])
            strangers[machine] += membership.ofMachine[machine] != membership.ofProduct[product] ? 1 : 0;
    }
    for (int named = 0; named < 2 && !strangers.empty(); ++named) {
        const auto busiest = std::ranges::max_element(strangers);
        if (*busiest == 0) return;
        const Item machine = plant.itemOf(static_cast<int>(busiest - strangers.begin()));
        findings.push_back({say("{} also serves {} of other cells; a second one would remove such exceptions.",
                                machine.id, counted(std::exchange(*busiest, 0), "product")),
                            {machine}});
    }
}

}  // namespace

std::vector<Finding> explain(const Plant& plant, const Groups& groups) {
    const Membership membership = membershipOf(plant, groups);
    const std::vector<Flow> crossing = flowsBetweenGroups(plant, membership);
    std::vector<Finding> findings;
    if (crossing.empty()) findings.push_back({"No trip leaves its cell: the cells are independent."});
    double between = 0;
    for (const Flow& flow : crossing) between += flow.trips;
    for (std::size_t rank = 0;
         plant.objective == Objective::Traffic && rank < std::min<std::size_t>(2, crossing.size()); ++rank) {
        const Flow& flow = crossing[rank];
        const auto sizeAt = [&](Terminal end) {
            return membership.ofMachine[end.place] == noGroup
                       ? 0
                       : std::ssize(groups[membership.ofMachine[end.place]].machines);
        };
        const bool tooLarge = plant.mostInGroup && sizeAt(flow.from) + sizeAt(flow.to) > *plant.mostInGroup;
        findings.push_back(
            {say("{} to {} makes {} of the trips between cells{}.", plant.machines[flow.from.place],
                 plant.machines[flow.to.place], percent(flow.trips, between),
                 tooLarge ? say("; joining their cells would pass the limit of {} machines", *plant.mostInGroup) : ""),
             {plant.itemOf(flow.from.place), plant.itemOf(flow.to.place)}});
    }
    explainExceptions(plant, membership, findings);
    for (const Pair& pair : plant.pairs) {
        if (findings.size() >= 10 ||
            (membership.ofMachine[pair.first] == membership.ofMachine[pair.second]) == pair.together)
            continue;
        findings.push_back({say("{} and {} should be {}, but are not.", plant.machines[pair.first],
                                plant.machines[pair.second], pair.together ? "together" : "apart"),
                            {plant.itemOf(pair.first), plant.itemOf(pair.second)}});
    }
    return findings;
}

std::vector<ResultTable> resultTables(const Plant& plant, const Groups& groups) {
    const Membership membership = membershipOf(plant, groups);
    ResultTable cells{"Cells", {"Cell", "Size", "Machines", "Products"}};
    for (const Group& group : groups) {
        std::vector<std::string> machines;
        std::vector<std::string> products;
        for (const int machine : group.machines) machines.push_back(plant.machines[machine]);
        for (const int product : group.products) products.push_back(plant.productItem(product).id);
        cells.rows.push_back(
            {{cells.rows.size() + 1, machines.size(), joined(machines, ", "), joined(products, ", ")}});
    }
    ResultTable exceptions{"Exceptions", {"Product", "Its cell", "Machine", "That machine's cell"}};
    for (int product = 0; product < plant.productCount(); ++product) {
        for (const int machine : plant.visits[product]) {
            if (membership.ofMachine[machine] == membership.ofProduct[product]) continue;
            exceptions.rows.push_back({{plant.productItem(product).id, membership.ofProduct[product] + 1,
                                        plant.machines[machine], membership.ofMachine[machine] + 1},
                                       plant.productItem(product)});
        }
    }
    ResultTable trips{"Trips between cells", {"From", "Its cell", "To", "That machine's cell", "Trips"}};
    for (const Flow& flow : flowsBetweenGroups(plant, membership)) {
        trips.rows.push_back({{plant.machines[flow.from.place], membership.ofMachine[flow.from.place] + 1,
                               plant.machines[flow.to.place], membership.ofMachine[flow.to.place] + 1, flow.trips},
                              plant.itemOf(flow.from.place)});
    }
    std::vector<ResultTable> tables{cells, exceptions, trips};
    std::erase_if(tables, [](const ResultTable& table) { return table.rows.empty(); });
    return tables;
}

}  // namespace shopwright::layout::grouping
