#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

/// Cyclic hoist scheduling. Times are in seconds, positions in metres.
namespace shopwright::hoist {

inline constexpr double endless = std::numeric_limits<double>::infinity();
/// The capacity of a tank, or the size of a pool, that has no limit.
inline constexpr int unlimited = std::numeric_limits<int>::max();
/// Two times, or positions, this close are equal.
inline constexpr double tolerance = 1e-4;

struct Tank {
    std::string id;
    std::string name;
    double position = 0;  // with a travel table, its place in the list
    int capacity = 1;
};

struct Step {
    std::string id;
    std::string name;
    std::vector<int> tanks;
    double min = 0;
    double max = endless;
    double drip = 0;
    std::optional<double> moveTime;  // measured, of the whole move out of this step
};

struct Recipe {
    std::string id;
    std::string name;
    int count = 1;
    int pool = 0;
    std::vector<Step> steps;  // loading first, unloading last

    [[nodiscard]] const std::string& label() const { return name.empty() ? id : name; }
};

struct Hoist {
    std::string id;
    double minPosition = -endless;
    double maxPosition = endless;
};

/// A line of a given hoist programme: the move that brings a job into a step.
struct SequenceEntry {
    int recipe = 0;
    int job = 0;  // within the recipe, from 0
    int toStep = 1;
    int tank = 0;
    int extraCycles = 0;
    friend bool operator==(const SequenceEntry&, const SequenceEntry&) = default;
};
using Sequence = std::vector<SequenceEntry>;

struct RobustnessRequest {
    std::vector<double> speedFactors = everyTwentieth();
    bool namesSpeeds = false;  // those are the study's own
    double windowFactor = 0.5;
    std::optional<double> threshold;
    bool aroundBreakdown = false;  // in place of the factors given, even steps down to just past the breakdown

    [[nodiscard]] static std::vector<double> everyTwentieth();
};

enum class LoadUnload { Separate, Associated };
enum class Rules { Plant, Benchmark };

struct Line {
    std::vector<Tank> tanks;
    std::vector<Recipe> recipes;
    std::vector<Hoist> hoists;
    std::vector<int> pools;  // the carriers of each; the first is the common pool
    bool hasPositions = true;
    std::vector<double> travelTimes;  // empty trips, a row for each tank
    double speed = 1;
    double loadedSpeed = 1;
    double liftTime = 0;
    double lowerTime = 0;
    double safetyDistance = 0;
    double hoistBuffer = 0;
    std::optional<double> cycleTimeStep;
    LoadUnload loadUnload = LoadUnload::Separate;
    Rules rules = Rules::Plant;
    Sequence sequence;
    std::optional<RobustnessRequest> robustness;

    [[nodiscard]] int hoistCount() const { return static_cast<int>(hoists.size()); }
    [[nodiscard]] double travel(int from, int to) const { return travelTimes[from * tanks.size() + to]; }
    /// From the start of lifting out of `step` to the end of lowering.
    [[nodiscard]] double moveTime(const Step& step, int from, int to) const {
        return step.moveTime ? *step.moveTime
                             : liftTime + step.drip + travel(from, to) * (speed / loadedSpeed) + lowerTime;
    }
};

/// Times follow the job, and recur a whole number of cycles earlier and later.
struct Visit {
    int tank = 0;
    double enter = 0;
    double leave = 0;
    int hoist = 0;  // lifts the carrier out; meaningless for the last visit
};

struct Job {
    int recipe = 0;
    std::vector<Visit> visits;  // one for each step
};

struct Schedule {
    double cycleTime = 0;
    std::vector<Job> jobs;
};

/// `time` modulo the cycle, in [0, cycleTime).
[[nodiscard]] double phaseOf(double time, double cycleTime);

}  // namespace shopwright::hoist
