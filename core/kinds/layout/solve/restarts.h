#pragma once

#include "core/base/message.h"
#include "core/kinds/layout/model/demand.h"
#include "core/search/annealing.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

/// What the annealers of sites, rows and groups share.
namespace shopwright::layout {

/// One point of a schedule.
struct AnnealingLevel {
    double temperature = 1;
    double breachPrice = 1;  // of one broken hard rule; it rises as the run cools
};

struct AnnealingSchedule {
    GeometricSchedule temperature;
    GeometricSchedule breachPrice;
};

/// From the mean size of a random move's change of cost. The price of breaches differs from run to run: low lets a
/// search cross them, high finds a legal solution where few exist.
[[nodiscard]] inline AnnealingSchedule scheduleFor(double typicalChange, GeometricSchedule relativeTemperature,
                                                   Random& random) {
    const double scale = typicalChange > 0 ? typicalChange : 1;
    const double price = scale * random.logUniform(0.1, 10);
    return {{scale * relativeTemperature.start, scale * relativeTemperature.end}, {price, 100 * price}};
}

/// One run, in which `batch(level)` makes some moves and gives the work done.
template <class Batch>
void coolDown(const AnnealingSchedule& schedule, double work, const RunControl& control, Batch batch) {
    runAnnealing(work, control, [&](double progress) {
        return batch(AnnealingLevel{schedule.temperature.at(progress), schedule.breachPrice.at(progress)});
    });
}

/// The work of the runs of one thread: short at first, for an early answer, then longer up to a limit.
class RunLengths {
public:
    RunLengths(double first, double longest) : next_(first), longest_(longest) {}
    double next() { return std::min(longest_, (next_ *= 2) / 2); }

private:
    double next_;
    double longest_;
};

[[nodiscard]] inline bool meetsBound(double cost, double bound) {
    return cost <= bound + 1e-12 * std::abs(bound);
}

/// The searches' own measure of a rule: the distance by which it is missed, 0 if a hard one is within tolerance.
[[nodiscard]] inline double shortfall(const ProximityRule& rule, double distance) {
    const double missed = (rule.least && distance < *rule.least ? *rule.least - distance : 0) +
                          (rule.most && distance > *rule.most ? distance - *rule.most : 0);
    return rule.hard && missed <= ruleTolerance ? 0 : missed;
}

/// A cost, and how far its solution is from legal: roughly the number of hard rules that it breaks.
struct Score {
    double cost = 0;
    double breach = 0;

    Score& operator+=(const Score& other) { return *this = {cost + other.cost, breach + other.breach}; }
    Score& operator-=(const Score& other) { return *this = {cost - other.cost, breach - other.breach}; }
    [[nodiscard]] double priced(double breachPrice) const { return cost + breachPrice * breach; }
    /// Any breach is at least a quarter, so rounding errors cannot hide one or make one up.
    [[nodiscard]] bool isLegal() const { return breach < 0.125; }
};

/// `usualDistance` scales how much further a badly missed hard rule is from legal than a narrowly missed one.
[[nodiscard]] inline Score scoreOfRule(const ProximityRule& rule, double distance, double softPrice,
                                       double usualDistance) {
    const double missed = shortfall(rule, distance);
    if (!rule.hard) return {rule.weight * softPrice * missed};
    return {0, missed > 0 ? 0.5 + std::min(1e3, missed / usualDistance) : 0};
}

/// Shows work in progress if someone is watching; `working()` gives it in the form of a solution.
template <class Working>
void showProgress(const RunControl& control, double cost, std::optional<double> temperature, Working working) {
    if (!control.wantsSnapshot()) return;
    const double rate = static_cast<double>(control.workDone()) / std::max(1e-6, control.seconds());
    Snapshot snapshot{working(), cost, {{"Moves a second", std::round(rate)}}};
    if (temperature) snapshot.figures.push_back({"Temperature", *temperature});
    control.reportSnapshot(std::move(snapshot));
}

/// The answer of a search that may have proved its best solution optimal, or that there is none.
[[nodiscard]] Outcome concluded(Json solution, double cost, double bound, bool proved, const Message& demands);

}  // namespace shopwright::layout
