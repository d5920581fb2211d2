#include "core/kinds/line/solve/packing/pattern_bound.h"

#include <ClpSimplex.hpp>
#include <numeric>
#include <span>

namespace shopwright::line {
namespace {

/// Weights are whole numbers, so that the bound does not rest on the simplex method's arithmetic.
constexpr int weightScale = 1 << 20;

/// Finds the heaviest load by branch and bound, on a knapsack table that ignores the conflicts.
class HeaviestLoad {
public:
    HeaviestLoad(const TickTimes& ticks, const std::vector<Ticks>& weights) : ticks_(ticks), weights_(weights) {
        const int count = static_cast<int>(weights.size());
        for (int task = 0; task < count; ++task) {
            if (weights[task] > 0) tasks_.push_back(task);
        }
        std::ranges::stable_sort(tasks_, std::greater(), [&](int task) { return weights[task]; });
        const std::size_t row = ticks.capacity + 1;
        best_.assign((tasks_.size() + 1) * row, 0);
        for (std::size_t index = tasks_.size(); index-- > 0;) {
            const int* without = &best_[(index + 1) * row];
            int* with = &best_[index * row];
            const std::size_t time = ticks.times[tasks_[index]];
            const int weight = static_cast<int>(weights[tasks_[index]]);
            std::copy_n(without, time, with);
            for (std::size_t room = time; room < row; ++room)
                with[room] = std::max(without[room], without[room - time] + weight);
        }
        // The heaviest load for each first task: many columns a round make few rounds.
        for (std::size_t first = 0; first < tasks_.size(); ++first) {
            record_ = weightScale + weightScale / 10'000;
            heaviest = std::max(heaviest, record_);
            found_.clear();
            take(first, ticks.capacity, 0);
            if (!found_.empty()) loads.push_back(found_);
            heaviest = std::max(heaviest, record_);
        }
    }

    [[nodiscard]] bool exact() const { return steps_ <= mostSteps; }

    TaskSets loads;      // that weigh more than a station
    Ticks heaviest = 1;  // no load weighs more

private:
    static constexpr std::int64_t mostSteps = 300'000;

    void take(std::size_t index, Ticks room, Ticks weight) {
        const int task = tasks_[index];
        room -= ticks_.times[task];
        weight += weights_[task];
        if (room < 0 || std::ranges::any_of(load_, [&](int other) { return ticks_.conflicts[task].has(other); }))
            return;
        load_.push_back(task);
        if (weight > record_) {
            record_ = weight;
            found_ = load_;
        }
        for (++index; weight + best_[index * (ticks_.capacity + 1) + room] > record_ && ++steps_ <= mostSteps;
             ++index) {
            take(index, room, weight);
        }
        load_.pop_back();
    }

    const TickTimes& ticks_;
    const std::vector<Ticks>& weights_;
    std::vector<int> tasks_;
    std::vector<int> best_;  // by first task and room
    std::vector<int> load_;
    std::vector<int> found_;
    Ticks record_ = 0;
    std::int64_t steps_ = 0;
};

}  // namespace

std::optional<Measure> patternMeasure(const TickTimes& ticks, const RunControl& control) {
    const int count = static_cast<int>(ticks.times.size());
    const Ticks total = std::accumulate(ticks.times.begin(), ticks.times.end(), Ticks{0});
    // With many tasks to a station, packing is easy and this bound is no better than their total time.
    if (ticks.conflicts.empty() || ticks.capacity > 1'000'000 / count || total < count * ticks.capacity / 4)
        return std::nullopt;

    ClpSimplex program;
    program.setLogLevel(0);
    program.resize(count, 0);
    TaskSets loads;
    for (int task = 0; task < count; ++task) {
        program.setRowBounds(task, 1, COIN_DBL_MAX);
        loads.push_back({task});
    }
    std::optional<Measure> best;
    double bestBound = 0;
    const std::vector<double> ones(count, 1);
    while (!loads.empty() && control.spend(count / 4)) {
        for (const std::vector<int>& load : loads) {
            program.addColumn(static_cast<int>(load.size()), load.data(), ones.data(), 0, COIN_DBL_MAX, 1);
        }
        program.primal();
        Measure measure;
        for (const double price : std::span(program.dualRowSolution(), count)) {
            measure.weights.push_back(static_cast<Ticks>(std::clamp(price, 0.0, 1.0) * weightScale));
        }
        HeaviestLoad pricing(ticks, measure.weights);
        if (!pricing.exact()) break;
        measure.full = pricing.heaviest;
        const double bound =
            std::accumulate(measure.weights.begin(), measure.weights.end(), 0.0) / static_cast<double>(measure.full);
        loads = std::move(pricing.loads);
        if (bound <= bestBound) continue;
        bestBound = bound;
        best = std::move(measure);
    }
    return best;
}

}  // namespace shopwright::line
