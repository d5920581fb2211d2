#include "core/kinds/hoist/solve/diagnosis.h"

#include <algorithm>
#include <functional>

#include "core/base/wording.h"
#include "core/kinds/hoist/solve/search/exact.h"
#include "core/kinds/hoist/solve/search/workload.h"

namespace shopwright::hoist {
namespace {

struct Limit {
    Finding finding;
    std::function<void(Line&)> lift;
};

std::vector<Item> tankItems(const Line& line, const std::vector<int>& tanks) {
    std::vector<Item> items;
    for (const int tank : tanks) items.push_back({"tank", line.tanks[tank].id});
    return items;
}

Message tankNames(const Line& line, const std::vector<int>& tanks) {
    std::vector<std::string> names;
    for (const int tank : tanks) names.push_back(line.tanks[tank].id);
    return listed(names, Joint::Or);
}

std::vector<Finding> outOfReach(const Workload& work, int move) {
    const Line& line = work.line;
    const Stay& from = work.stays[work.origins[move]];
    const Stay& to = work.stays[work.origins[move] + 1];
    std::vector<int> tanks = from.step->tanks;
    tanks.insert(tanks.end(), to.step->tanks.begin(), to.step->tanks.end());
    std::vector<Finding> findings{{say("No hoist can carry {} from step {} in {} on to step {} in {}.",
                                       line.recipes[work.jobs[from.job].recipe].label(), from.step->id,
                                       tankNames(line, from.step->tanks), to.step->id, tankNames(line, to.step->tanks)),
                                   tankItems(line, tanks)}};
    for (int hoist = 0; hoist < line.hoistCount() && line.hasPositions; ++hoist) {
        std::vector<int> reached;
        for (int tank = 0; tank < std::ssize(line.tanks); ++tank) {
            const HoistRange range = hoistsReaching(line, tank, tank);
            if (range.first <= hoist && hoist <= range.last) reached.push_back(tank);
        }
        std::ranges::sort(reached, {}, [&](int tank) { return line.tanks[tank].position; });
        const std::string& id = line.hoists[hoist].id;
        findings.push_back({reached.empty() ? say("Hoist {} reaches no tank.", id)
                                            : say("Hoist {} reaches from {} to {}.", id, line.tanks[reached.front()].id,
                                                  line.tanks[reached.back()].id),
                            {{"hoist", id}}});
    }
    return findings;
}

void addRecipeLimits(const Line& line, std::size_t index, std::vector<Limit>& limits) {
    const Recipe& recipe = line.recipes[index];
    for (std::size_t place = 0; place < recipe.steps.size(); ++place) {
        const Step& step = recipe.steps[place];
        if (step.max == endless) continue;
        std::vector<Item> items = tankItems(line, step.tanks);
        items.push_back({"recipe", recipe.id});
        limits.push_back({{say("Step {} of {} may last at most {} s in {}.", step.id, recipe.label(),
                               readable(step.max), tankNames(line, step.tanks)),
                           items},
                          [=](Line& relaxed) { relaxed.recipes[index].steps[place].max = endless; }});
    }
}

std::vector<Limit> limitsOf(const Line& line) {
    std::vector<Limit> limits;
    const Workload work(line);
    for (std::size_t pool = 0; pool < line.pools.size(); ++pool) {
        if (line.pools[pool] == unlimited || work.jobsOfPool[pool].empty()) continue;
        const Recipe& recipe = line.recipes[work.jobs[work.jobsOfPool[pool].front()].recipe];
        limits.push_back({{say("The pool of {} has only {}.", recipe.label(), counted(line.pools[pool], "carrier")),
                           {{"recipe", recipe.id}}},
                          [=](Line& relaxed) { relaxed.pools[pool] = unlimited; }});
    }
    for (std::size_t index = 0; index < line.recipes.size(); ++index) {
        if (line.recipes[index].count > 0) addRecipeLimits(line, index, limits);
    }
    for (std::size_t index = 0; index < line.hoists.size(); ++index) {
        const Hoist& hoist = line.hoists[index];
        if (hoist.minPosition == -endless && hoist.maxPosition == endless) continue;
        limits.push_back({{say("Hoist {} has a limited reach, so carriers must pass from one hoist to another, "
                               "{} m apart.",
                               hoist.id, readable(line.safetyDistance)),
                           {{"hoist", hoist.id}}},
                          [=](Line& relaxed) { relaxed.hoists[index] = {}; }});
    }
    if (line.hoistBuffer > 0) {
        limits.push_back({{say("A hoist must have {} s to spare before each move.", readable(line.hoistBuffer))},
                          [](Line& relaxed) { relaxed.hoistBuffer = 0; }});
    }
    if (line.cycleTimeStep) {
        limits.push_back({{say("The cycle time must be a multiple of {} s.", readable(*line.cycleTimeStep, 3))},
                          [](Line& relaxed) { relaxed.cycleTimeStep.reset(); }});
    }
    if (work.handsOver) {
        limits.push_back({{"Each carrier must wait where it was unloaded, and be reloaded there."},
                          [](Line& relaxed) { relaxed.loadUnload = LoadUnload::Separate; }});
    }
    return limits;
}

}  // namespace

std::vector<Finding> whyInfeasible(const Line& line, const RunControl& control) {
    const Workload work(line);
    Choices choices(work);
    if (const auto move = narrowToReach(work, choices)) return outOfReach(work, *move);
    if (!carriersCanReturn(work, choices)) {
        return {{"Carriers are to be reloaded in place, but the recipes of one pool do not unload where they load."}};
    }
    std::vector<Finding> findings{{"No cycle of any length meets these limits together:"}};
    Line relaxed = line;
    const std::vector<Limit> limits = limitsOf(line);
    for (std::size_t index = 0; index < limits.size() && findings.size() < 40; ++index) {
        if (!control.shouldStop()) {
            Line trial = relaxed;
            limits[index].lift(trial);
            const RunControl share = control.share(2.0 / static_cast<double>(limits.size() - index + 1)).silent();
            const Answer answer = shortestCycle(trial, share.limitedTo(100'000), Strategy::AnySchedule);
            if (answer.proved && !answer.schedule) {
                relaxed = std::move(trial);
                continue;
            }
        }
        findings.push_back(limits[index].finding);
    }
    if (findings.size() == 1)
        return {{"The carriers cannot all be routed through the places of the tanks, whatever the soaks."}};
    return findings;
}

}  // namespace shopwright::hoist
