
#include <cmath>

#include "core/base/message.h"
#include "core/kinds/hoist/model/json.h"

namespace shopwright::hoist {
namespace {

template <class Thing>
IdIndex indexOf(const std::string& noun, const std::vector<Thing>& things) {
    IdIndex ids(noun);
    for (const Thing& thing : things) ids.add(thing.id);
    return ids;
}

Schedule readSchedule(const Line& line, const Reader& solution) {
    const IdIndex recipeIds = indexOf("recipe", line.recipes);
    const IdIndex tankIds = indexOf("tank", line.tanks);
    const IdIndex hoistIds = indexOf("hoist", line.hoists);
    Schedule schedule{.cycleTime = solution["cycle_time"].number({.least = 2 * tolerance})};
    for (const Reader& item : solution["jobs"].requiredItems(5000)) {
        const auto recipe = recipeIds.find(item["recipe"]);
        if (!recipe) continue;
        const std::vector<Step>& steps = line.recipes[*recipe].steps;
        const std::vector<Reader> visits = item["visits"].items(steps.size());
        if (visits.size() != steps.size()) {
            item["visits"].error(say("expected one visit for each of the recipe's {} steps", steps.size()));
            continue;
        }
        Job& job = schedule.jobs.emplace_back(Job{.recipe = *recipe});
        for (std::size_t index = 0; index < steps.size(); ++index) {
            const Reader& visit = visits[index];
            if (visit["step"].json() != steps[index].id) visit["step"].expected(say("\"{}\"", steps[index].id));
            const bool namesHoist = index + 1 < steps.size() && (line.hoists.size() > 1 || visit["hoist"].present());
            job.visits.push_back({.tank = tankIds.find(visit["tank"]).value_or(0),
                                  .enter = visit["enter"].number(anyNumber),
                                  .leave = visit["leave"].number(anyNumber),
                                  .hoist = namesHoist ? hoistIds.find(visit["hoist"]).value_or(0) : 0});
        }
    }
    return schedule;
}

}  // namespace

Schedule scheduleOf(const Line& line, const Json& solution) {
    return readOrThrow(solution, [&](const Reader& reader) { return readSchedule(line, reader); });
}

double tidy(double seconds) {
    const double rounded = std::round(seconds * 1e6) / 1e6;
    return (std::abs(rounded - seconds) < 1e-9 ? rounded : seconds) + 0.0;  // adding 0 turns -0 into 0
}

Json toJson(const Line& line, const Schedule& schedule) {
    Json jobs = Json::array();
    for (const Job& job : schedule.jobs) {
        const Recipe& recipe = line.recipes[job.recipe];
        Json visits = Json::array();
        for (std::size_t step = 0; step < job.visits.size(); ++step) {
            const Visit& visit = job.visits[step];
            Json entry = Json::object({{"step", recipe.steps[step].id},
                                       {"tank", line.tanks[visit.tank].id},
                                       {"enter", tidy(visit.enter)},
                                       {"leave", tidy(visit.leave)}});
            if (step + 1 < job.visits.size()) entry.set("hoist", line.hoists[visit.hoist].id);
            visits.push(std::move(entry));
        }
        jobs.push(Json::object({{"recipe", recipe.id}, {"visits", std::move(visits)}}));
    }
    return Json::object({{"cycle_time", tidy(schedule.cycleTime)}, {"jobs", std::move(jobs)}});
}

Json toJson(const Line& line, const Sequence& sequence) {
    Json entries = Json::array();
    for (const SequenceEntry& entry : sequence) {
        const Recipe& recipe = line.recipes[entry.recipe];
        entries.push(Json::object({{"recipe", recipe.id},
                                   {"job", entry.job + 1},
                                   {"to_step", recipe.steps[entry.toStep].id},
                                   {"tank", line.tanks[entry.tank].id}}));
    }
    return entries;
}

}  // namespace shopwright::hoist
