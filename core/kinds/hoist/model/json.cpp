#include "core/kinds/hoist/model/json.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/hoist/model/move_faults.h"

namespace shopwright::hoist {
namespace {

constexpr std::size_t mostTanks = 1000;
constexpr std::size_t mostTanksInTable = 400;
constexpr std::size_t mostTanksOfStep = 100;
constexpr std::size_t mostSteps = 1000;
constexpr int mostMoves = 5000;
constexpr int mostMovesOfSeveralHoists = 1500;
constexpr Range duration{.least = 0, .most = 1e7};
constexpr Range metres{.least = -1e5, .most = 1e5};
constexpr Range metresASecond{.least = 1e-4, .most = 100};
constexpr Range places{.least = 1, .most = 1e6};

void readTanks(const Reader& study, Line& line, IdIndex& ids) {
    for (const Reader& item : study["tanks"].requiredItems(line.hasPositions ? mostTanks : mostTanksInTable)) {
        Tank tank{.id = ids.add(item["id"]), .name = item["name"].text("")};
        if (line.hasPositions) {
            tank.position = item["position"].number(metres);
        } else {
            static_cast<void>(item["position"].optionalNumber(metres));
            tank.position = static_cast<double>(line.tanks.size());
        }
        tank.capacity = item["capacity"].integer(places, item.json().has("capacity") ? unlimited : 1);
        line.tanks.push_back(std::move(tank));
    }
}

void readTravelTable(const Reader& table, Line& line, const IdIndex& ids) {
    const std::size_t size = line.tanks.size();
    std::vector<std::optional<double>> given(size * size);
    for (const auto& [fromId, row] : table.members()) {
        const auto from = ids.find(fromId, row);
        for (const auto& [toId, entry] : row.members()) {
            const auto to = ids.find(toId, entry);
            const auto seconds = entry.optionalNumber(duration);
            if (from && to) given[*from * size + *to] = seconds;
        }
    }
    for (std::size_t from = 0; from < size; ++from) {
        std::vector<std::string> missing;
        for (std::size_t to = 0; to < size; ++to) {
            const auto seconds = given[from * size + to] ? given[from * size + to] : given[to * size + from];
            if (!seconds && from < to) missing.push_back(line.tanks[to].id);
            line.travelTimes.push_back(from == to ? 0 : seconds.value_or(0));
        }
        if (missing.empty()) continue;
        table.diagnostics().error(
            table.place() / line.tanks[from].id / missing.front(),
            say("there is no travel time between {} and {}", line.tanks[from].id, listed(missing, Joint::Or)));
    }
}

void readTravel(const Reader& study, Line& line, const IdIndex& ids) {
    if (!line.hasPositions) {
        static_cast<void>(study["speed"].optionalNumber(metresASecond));
        static_cast<void>(study["loaded_speed"].optionalNumber(metresASecond));
        readTravelTable(study["travel_times"], line, ids);
        return;
    }
    const std::size_t errorsBefore = study.diagnostics().errorCount();
    line.speed = study["speed"].number(metresASecond);
    line.loadedSpeed = study["loaded_speed"].number(metresASecond, line.speed);
    if (study.diagnostics().errorCount() > errorsBefore) return;
    if (line.loadedSpeed > line.speed) {
        study["loaded_speed"].expected(say("at most the speed when empty, {} m/s", readable(line.speed, 4)));
    }
    for (const Tank& from : line.tanks) {
        for (const Tank& to : line.tanks)
            line.travelTimes.push_back(std::abs(from.position - to.position) / line.speed);
    }
}

void readHoists(const Reader& study, Line& line) {
    IdIndex ids("hoist");
    for (const Reader& item : study["hoists"].items(100)) {
        const Hoist hoist{.id = ids.add(item["id"]),
                          .minPosition = item["min_position"].number(metres, -endless),
                          .maxPosition = item["max_position"].number(metres, endless)};
        line.hoists.push_back(hoist);
    }
    if (line.hoists.empty()) line.hoists.push_back({.id = "H1"});
    line.safetyDistance = study["safety_distance"].number({.least = 0, .most = metres.most}, 0);
    if (line.hoists.size() == 1 || line.rules != Rules::Plant) return;
    if (!line.hasPositions) {
        study["hoists"].error("several hoists need tank positions, not a travel table, to be kept from colliding");
    } else if (line.safetyDistance <= 0) {
        study["safety_distance"].expected("a distance above 0, since several hoists share the track");
    }
}

Step readStep(const Reader& item, IdIndex& stepIds, const IdIndex& tankIds) {
    Step step{.id = stepIds.add(item["id"]),
              .name = item["name"].text(""),
              .min = item["min"].number(duration, 0),
              .max = item["max"].number(nonNegative, endless),
              .drip = item["drip"].number(duration, 0),
              .moveTime = item["move_time"].optionalNumber(duration)};
    if (!item["tanks"].present() || item["tanks"].json() == Json::array()) item["tanks"].error("the step needs a tank");
    for (const Reader& reference : item["tanks"].items(mostTanksOfStep)) {
        const auto tank = tankIds.find(reference);
        if (tank && std::ranges::find(step.tanks, *tank) == step.tanks.end()) step.tanks.push_back(*tank);
    }
    if (step.max < step.min)
        item["max"].error(
            say("expected at least the shortest soak, {} s, found {} s", readable(step.min), readable(step.max)));
    return step;
}

void readRecipes(const Reader& study, Line& line, const IdIndex& tankIds) {
    IdIndex ids("recipe");
    line.pools = {study["carriers"].integer(places, unlimited)};
    std::int64_t jobs = 0;
    std::int64_t moves = 0;
    for (const Reader& item : study["recipes"].requiredItems(1000)) {
        Recipe recipe{.id = ids.add(item["id"]),
                      .name = item["name"].text(""),
                      .count = item["count"].integer({.least = 0, .most = mostMoves}, 1)};
        if (const auto carriers = item["carriers"].optionalInteger(places)) {
            recipe.pool = static_cast<int>(line.pools.size());
            line.pools.push_back(*carriers);
        }
        IdIndex stepIds("step");
        for (const Reader& step : item["steps"].items(mostSteps)) {
            recipe.steps.push_back(readStep(step, stepIds, tankIds));
        }
        if (recipe.steps.size() < 2) item["steps"].error("a recipe needs at least two steps: loading and unloading");
        jobs += recipe.count;
        moves += recipe.count * (std::ssize(recipe.steps) - 1);
        line.recipes.push_back(std::move(recipe));
    }
    if (jobs == 0 && !line.recipes.empty()) {
        study["recipes"].items().front()["count"].error("no recipe has a carrier in the cycle; set a count above 0");
    }
    const int most = line.hoists.size() == 1 ? mostMoves : mostMovesOfSeveralHoists;
    if (moves > most) study["recipes"].error(say("the cycle has {} moves; the limit is {}", moves, most));
}

void readSequence(const Reader& list, Line& line, const IdIndex& tankIds) {
    if (!list.present()) return;
    IdIndex recipeIds("recipe");
    std::vector<IdIndex> stepIds;
    for (const Recipe& recipe : line.recipes) {
        recipeIds.add(recipe.id);
        stepIds.emplace_back("step");
        for (const Step& step : recipe.steps) stepIds.back().add(step.id);
    }
    for (const Reader& item : list.items(mostMoves)) {
        item.allow({"to_step"});
        const auto recipe = recipeIds.find(item["recipe"]);
        line.sequence.push_back({.recipe = recipe.value_or(0),
                                 .job = item["job"].integer({.least = 1, .most = mostMoves}, 1) - 1,
                                 .toStep = recipe ? stepIds[*recipe].find(item["to_step"]).value_or(1) : 1,
                                 .tank = tankIds.find(item["tank"]).value_or(0),
                                 .extraCycles = item["extra_cycles"].integer({.least = 0, .most = 10'000}, 0)});
    }
}

RobustnessRequest readRobustness(const Reader& item) {
    RobustnessRequest request;
    request.namesSpeeds = item["speed_factors"].present();
    if (request.namesSpeeds) request.speedFactors.clear();
    for (const Reader& factor : item["speed_factors"].items(200)) {
        request.speedFactors.push_back(factor.number({.least = 1e-3, .most = 100}));
    }
    request.windowFactor = item["window_factor"].number({.least = 0, .most = 100}, request.windowFactor);
    request.threshold = item["threshold"].optionalNumber(anyNumber);
    return request;
}

/// Reports what the public benchmark's rules cannot express, and clears the settings that they replace.
void adoptBenchmarkRules(const Reader& study, Line& line) {
    int jobs = 0;
    bool offersChoice = false;
    for (const Recipe& recipe : line.recipes) {
        jobs += recipe.count;
        for (const Step& step : recipe.steps) offersChoice = offersChoice || step.tanks.size() > 1;
    }
    if (jobs != 1 || offersChoice || line.hasPositions) {
        study["rules"].error("the benchmark's rules need a travel table, one carrier a cycle and one tank a step");
    }
    line.hoistBuffer = 0;
    line.loadUnload = LoadUnload::Separate;
}

}  // namespace

Line readLine(const Reader& study) {
    Line line;
    IdIndex tankIds("tank");
    line.rules = study["rules"].choice<Rules>({"plant", "wallace_yorke_smith"});
    line.loadUnload = study["load_unload"].choice<LoadUnload>({"separate", "associated"});
    line.hasPositions = !study["travel_times"].present();
    line.liftTime = study["lift_time"].number(duration, 0);
    line.lowerTime = study["lower_time"].number(duration, 0);
    line.hoistBuffer = study["hoist_buffer"].number(duration, 0);
    line.cycleTimeStep = study["cycle_time_step"].optionalNumber({.least = 1e-3, .most = duration.most});
    study.allow({"speed", "loaded_speed"});
    readTanks(study, line, tankIds);
    readTravel(study, line, tankIds);
    readHoists(study, line);
    readRecipes(study, line, tankIds);
    readSequence(study["sequence"], line, tankIds);
    if (study["robustness"].present()) line.robustness = readRobustness(study["robustness"]);
    if (study.diagnostics().hasErrors()) return line;
    if (line.rules == Rules::Benchmark) adoptBenchmarkRules(study, line);
    reportMoveFaults(study, line);
    return line;
}

Line lineOf(const Json& study) {
    return readOrThrow(study, readLine);
}

}  // namespace shopwright::hoist
