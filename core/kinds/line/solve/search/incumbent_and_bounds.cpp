#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

#include <cmath>
#include <numeric>

namespace shopwright::line {
namespace {

/// Costs that differ by less than this share are equal.
constexpr double costTolerance = 1e-12;

}  // namespace

IncumbentAndBounds::IncumbentAndBounds(const Problem& problem, const RunControl& control, Goal goal)
    : problem_(problem),
      control_(control.share(1)),
      goal_(goal),
      fewestBlocks_(std::min(problem.rules.maxStations, problem.size()) + 1),
      toBeat_(std::nextafter(goal.ceiling * (1 + costTolerance), unbounded)) {
    std::iota(fewestBlocks_.begin(), fewestBlocks_.end(), 0);
    while (fewestBlocks_.size() > 1 && problem.capacity(fewestBlocks_.back()) < 0) fewestBlocks_.pop_back();
    update();
}

bool IncumbentAndBounds::isOpen(int stations) const {
    const int blocks = fewestBlocks_[stations];
    return !closed_ && blocks <= problem_.mostBlocksOn(stations) && improves(problem_.cost(stations, blocks));
}

int IncumbentAndBounds::mostBlocks(int stations) const {
    const std::scoped_lock lock(mutex_);
    if (std::cmp_greater_equal(stations, fewestBlocks_.size()) || !isOpen(stations)) return 0;
    int blocks = fewestBlocks_[stations];
    while (blocks < problem_.mostBlocksOn(stations) && improves(problem_.cost(stations, blocks + 1))) ++blocks;
    return blocks;
}

std::vector<int> IncumbentAndBounds::openCounts() const {
    const std::scoped_lock lock(mutex_);
    std::vector<int> counts;
    for (int stations = 1; std::cmp_less(stations, fewestBlocks_.size()); ++stations) {
        if (isOpen(stations)) counts.push_back(stations);
    }
    return counts;
}

std::optional<Line> IncumbentAndBounds::best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
}

Answer IncumbentAndBounds::answer() const {
    const std::scoped_lock lock(mutex_);
    return {best_, bound_, closed_};
}

bool IncumbentAndBounds::offer(const Line& line) {
    const double cost = problem_.cost(line);
    const std::scoped_lock lock(mutex_);
    if (!improves(cost) || std::cmp_greater(line.size(), problem_.rules.maxStations)) return false;
    best_ = tidied(line);
    toBeat_ = cost * (1 - costTolerance);
    control_.reportBest(cost);
    update();
    return true;
}

void IncumbentAndBounds::require(int stations, int blocks, double cost) {
    const std::scoped_lock lock(mutex_);
    const MachineRules& rules = problem_.rules;
    for (int count = 1; std::cmp_less(count, fewestBlocks_.size()); ++count) {
        const double missing = cost * (1 - 1e3 * costTolerance) - rules.stationCost * count;
        const double forCost =
            missing <= 0 ? 0 : (rules.blockCost > 0 ? std::ceil(missing / rules.blockCost) : noLimit);
        const int fewest = count < stations ? noLimit : static_cast<int>(std::min<double>(forCost, noLimit));
        fewestBlocks_[count] = std::max({fewestBlocks_[count], blocks, fewest});
    }
    update();
}

void IncumbentAndBounds::ruleOut(int leastStations, int mostStations, int blocks) {
    const std::scoped_lock lock(mutex_);
    for (int count = leastStations; count <= mostStations && std::cmp_less(count, fewestBlocks_.size()); ++count) {
        fewestBlocks_[count] = std::max(fewestBlocks_[count], blocks + 1);
    }
    update();
}

void IncumbentAndBounds::close() {
    const std::scoped_lock lock(mutex_);
    closed_ = true;
    update();
}

void IncumbentAndBounds::update() {
    double cheapestOpen = unbounded;
    for (int stations = 1; std::cmp_less(stations, fewestBlocks_.size()); ++stations) {
        if (isOpen(stations)) cheapestOpen = std::min(cheapestOpen, problem_.cost(stations, fewestBlocks_[stations]));
    }
    closed_ = cheapestOpen == unbounded;
    bound_ = std::min(cheapestOpen, best_ ? problem_.cost(*best_) : goal_.ceiling);
    if (bound_ < unbounded) control_.reportBound(bound_);
    if (closed_ || (goal_.anyWillDo && best_)) {
        settled_ = true;
        control_.finish();
    }
}

}  // namespace shopwright::line
