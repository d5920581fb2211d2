#pragma once

#include <atomic>
#include <limits>
#include <mutex>

#include "core/kinds/layout/floor/solve/search/hall.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// A legal layout and its true cost.
struct Scored {
    Poses poses;
    double cost = 0;
};

/// The best layouts found that really differ from one another, shared by searches that run side by side.
class Elite {
public:
    Elite(const Hall& hall, const RunControl& control);

    /// Keeps the layout unless a similar one is as cheap. Reports a new best.
    void offer(const Scored& offered);
    /// Infinite until there is a layout. Cheap enough for an inner loop.
    [[nodiscard]] double cost() const { return cost_.load(std::memory_order_relaxed); }
    /// The layout of that rank, or else the last; nothing if there is none.
    [[nodiscard]] std::optional<Scored> ranked(std::size_t rank) const;
    [[nodiscard]] std::vector<Scored> all() const;

private:
    [[nodiscard]] bool areAlike(const Poses& first, const Poses& second) const;

    const Hall& hall_;
    RunControl control_;
    std::size_t capacity_;
    mutable std::mutex mutex_;
    std::vector<Scored> layouts_;  // best first
    std::atomic<double> cost_ = std::numeric_limits<double>::infinity();
};

}  // namespace shopwright::layout::floor
