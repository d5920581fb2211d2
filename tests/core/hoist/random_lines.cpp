#include "tests/core/hoist/random_lines.h"

#include <fmt/format.h>

#include "core/catalog/study_types.h"
#include "core/kinds/hoist/check/check.h"
#include "core/search/random.h"

namespace shopwright::hoist {
namespace {

std::string randomTankId(int index) {
    return fmt::format("T{}", index);
}

Json randomSteps(Random& random, int moves, int tanks, bool returns, bool offersChoice) {
    Json steps;
    const int scale = std::max(1, tanks / 3);
    for (int index = 0; index <= moves; ++index) {
        const int tank = index == 0 || (index == moves && returns) ? 0 : random.between(1, tanks - 1);
        Json allowed = Json::array({randomTankId(tank)});
        if (offersChoice && random.chance(0.2)) allowed.push(randomTankId(random.below(tanks)));
        const int shortest = random.chance(0.25) ? 0 : random.between(1, random.chance(0.25) ? 16 : 6) * scale;
        Json step = Json::object(
            {{"id", fmt::format("s{}", index)}, {"tanks", allowed}, {"min", shortest}, {"drip", random.below(5) / 4}});
        if (random.chance(0.7)) step.set("max", shortest + random.below(4 * scale * scale));
        steps.push(step);
    }
    return steps;
}

Json draftStudy(Random& random, int moves) {
    const bool benchmark = random.chance(0.12);
    const bool associated = random.chance(0.35);
    const int tankCount = random.between(3, moves + 1);
    const int hoistCount = random.chance(0.5) ? 1 : random.between(2, 3);
    Json study = Json::object({{"kind", "hoist"},
                               {"speed", 1},
                               {"lift_time", random.below(2)},
                               {"lower_time", random.below(2)},
                               {"safety_distance", random.between(1, 2)},
                               {"hoist_buffer", random.below(6) / 5},
                               {"cycle_time_step", random.chance(0.15) ? 3 : 1},
                               {"load_unload", associated ? "associated" : "separate"}});
    Json tanks;
    Json table;
    for (int index = 0; index < tankCount; ++index) {
        const Json capacity = random.chance(0.65) ? Json(1) : random.chance(0.7) ? Json(random.between(2, 3)) : Json();
        tanks.push(Json::object({{"id", randomTankId(index)},
                                 {"position", (index + random.below(2)) % tankCount},
                                 {"capacity", capacity}}));
        for (int other = 0; other < tankCount; ++other)
            table.setAt(Path() / randomTankId(index) / randomTankId(other), random.between(1, 2));
    }
    Json hoists;
    for (int index = 0; index < hoistCount; ++index) {
        Json hoist = Json::object({{"id", fmt::format("H{}", index)}});
        if (index > 0 && random.chance(0.3)) hoist.set("min_position", random.below(tankCount));
        if (index + 1 < hoistCount && random.chance(0.3)) hoist.set("max_position", random.between(1, tankCount));
        hoists.push(hoist);
    }
    Json recipes;
    for (int left = moves; left > 0;) {
        const int length = benchmark || random.chance(0.3) ? left : random.between(1, left);
        const int count = benchmark ? 1 : random.between(1, left / length);
        Json recipe = Json::object(
            {{"id", fmt::format("R{}", left)},
             {"count", count},
             {"steps", randomSteps(random, length, tankCount, random.chance(associated ? 0.97 : 0.3), !benchmark)}});
        if (random.chance(0.2)) recipe.set("carriers", random.between(1, 3));
        recipes.push(recipe);
        left -= length * count;
    }
    if (random.chance(0.3)) study.set("carriers", random.between(1, 4));
    if (benchmark || (hoistCount == 1 && random.chance(0.25))) study.set("travel_times", table);
    if (benchmark) study.set("rules", "wallace_yorke_smith");
    return study.set("tanks", tanks).set("hoists", hoists).set("recipes", recipes);
}

class Enumeration {
public:
    Enumeration(const Line& line, int cycleTime, std::int64_t& budget)
        : line_(line), cycle_(cycleTime), budget_(budget) {
        schedule_.cycleTime = cycleTime;
        for (int recipe = 0; recipe < std::ssize(line.recipes); ++recipe) {
            schedule_.jobs.insert(schedule_.jobs.end(), line.recipes[recipe].count,
                                  {recipe, std::vector<Visit>(line.recipes[recipe].steps.size())});
        }
    }

    bool findsSchedule(std::size_t job = 0, std::size_t index = 0) {
        if (--budget_ < 0) return false;
        if (job == schedule_.jobs.size()) {
            budget_ -= 10;
            return brokenRules(line_, schedule_).empty();
        }
        std::vector<Visit>& visits = schedule_.jobs[job].visits;
        if (index == visits.size()) return findsSchedule(job + 1, 0);
        const std::vector<Step>& steps = line_.recipes[schedule_.jobs[job].recipe].steps;
        const bool isLast = index + 1 == steps.size();
        const bool idleStation = (index == 0 || isLast) && line_.loadUnload == LoadUnload::Separate;
        const double longest = std::min(steps[index].max, steps[index].min + (idleStation ? 0 : cycle_));
        for (const int tank : steps[index].tanks) {
            if (index > 0 && tank == visits[index - 1].tank) continue;
            const double arrival =
                index == 0 ? 0
                           : visits[index - 1].leave + line_.moveTime(steps[index - 1], visits[index - 1].tank, tank);
            if (index > 0) busy_.push_back({visits[index - 1].hoist, visits[index - 1].leave, arrival});
            const int entries = index == 0 && job > 0 ? cycle_ : index == 0 || hoistIsFree() ? 1 : 0;
            for (int entry = 0; entry < entries; ++entry) {
                for (double soak = steps[index].min; soak <= longest; ++soak) {
                    for (int hoist = 0; hoist < (isLast ? 1 : line_.hoistCount()); ++hoist) {
                        const double enter = index == 0 ? entry - soak : arrival;
                        visits[index] = {tank, enter, enter + soak, hoist};
                        if (findsSchedule(job, index + 1)) return true;
                    }
                }
            }
            if (index > 0) busy_.pop_back();
        }
        return false;
    }

private:
    struct Busy {
        int hoist;
        double start;
        double end;
    };

    /// The only short cut: a hoist carries one carrier at a time.
    [[nodiscard]] bool hoistIsFree() const {
        const Busy& latest = busy_.back();
        return std::none_of(busy_.begin(), busy_.end() - 1, [&](const Busy& other) {
            const double lag = phaseOf(latest.start - other.start, cycle_);
            return other.hoist == latest.hoist &&
                   (lag < other.end - other.start || lag + latest.end - latest.start > cycle_);
        });
    }

    const Line& line_;
    int cycle_;
    std::int64_t& budget_;
    Schedule schedule_;
    std::vector<Busy> busy_;
};

}  // namespace

Json randomStudy(std::uint64_t seed, int moves) {
    Random random(seed, moves);
    for (;;) {
        Json study = draftStudy(random, moves);
        if (!validateStudy(study).hasErrors()) return study;
    }
}

std::optional<double> shortestByEnumeration(const Line& line, int longest, std::int64_t budget) {
    const int step = static_cast<int>(line.cycleTimeStep.value());
    for (int cycleTime = step; cycleTime <= longest; cycleTime += step) {
        if (Enumeration(line, cycleTime, budget).findsSchedule()) return cycleTime;
        if (budget < 0) return {};
    }
    return endless;
}

}  // namespace shopwright::hoist
