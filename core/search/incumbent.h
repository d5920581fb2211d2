#pragma once

#include <atomic>
#include <limits>
#include <mutex>
#include <optional>

#include "core/search/run_control.h"

namespace shopwright {

/// The best solution so far, shared by searches that run side by side. Reports each improvement.
template <class Solution>
class Incumbent {
public:
    explicit Incumbent(RunControl control) : control_(std::move(control)) {}

    /// Infinite until there is a solution. Cheap enough for an inner loop.
    [[nodiscard]] double cost() const { return cost_.load(std::memory_order_relaxed); }

    /// Keeps the solution, and says so, if it is strictly cheaper.
    bool offer(const Solution& solution, double offeredCost) {
        if (offeredCost >= cost()) return false;
        const std::scoped_lock lock(mutex_);
        if (offeredCost >= cost()) return false;
        best_ = solution;
        cost_ = offeredCost;
        control_.reportBest(offeredCost);
        return true;
    }

    [[nodiscard]] std::optional<Solution> best() const {
        const std::scoped_lock lock(mutex_);
        return best_;
    }

private:
    RunControl control_;
    mutable std::mutex mutex_;
    std::optional<Solution> best_;
    std::atomic<double> cost_ = std::numeric_limits<double>::infinity();
};

}  // namespace shopwright
