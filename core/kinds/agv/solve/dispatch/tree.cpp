#include "core/kinds/agv/solve/bounds/source_bounds.h"
#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/kinds/agv/solve/dispatch/simulation.h"

namespace shopwright::agv {
namespace {

struct TreeNode {
    std::string packed;
    Time now = 0;
    int type = none;  // the child that is being explored
};

double pruningValue(const Legs& legs, const Simulation& state, int lastType, bool addsEstimate) {
    if (!sourceBoundsApply(legs.shop)) return 0;
    FixedStart start{state.lastEntryDate(), lastType};
    for (int type = 0; type < legs.shop.typeCount(); ++type) start.toCome.push_back(state.jobsToCome(type));
    const SourceBounds bounds = sourceBounds(legs, start, WayBack::Shortest);
    return static_cast<double>(bounds.largest()) + (addsEstimate ? bounds.emptyTravel : 0);
}

}  // namespace

TreeReport searchOrderTree(OrderSearch& search, const RunControl& control, bool addsEstimate) {
    const int types = search.legs.shop.typeCount();
    Simulation state(search.legs);
    std::vector<TreeNode> path(1);
    state.pack(path.back().packed);
    TreeReport report;
    while (!path.empty()) {
        TreeNode& node = path.back();
        state.unpack(node.packed, node.now);
        for (++node.type; node.type < types && state.jobsToCome(node.type) == 0;) ++node.type;
        if (node.type == types) {
            path.pop_back();
            continue;
        }
        if (!control.spend()) return report;
        ++report.nodes;
        const Simulation::State reached = state.admit(node.type);
        if (reached == Simulation::State::Finished && state.now() < search.makespan()) {
            std::vector<int> order;
            for (const TreeNode& each : path) order.push_back(each.type);
            search.offer(order, state.now());
        }
        if (reached != Simulation::State::AtBranch ||
            pruningValue(search.legs, state, node.type, addsEstimate) >= static_cast<double>(search.makespan()))
            continue;
        path.push_back({.now = state.now()});
        state.pack(path.back().packed);
    }
    report.finished = true;
    return report;
}

}  // namespace shopwright::agv
