#pragma once

#include "core/search/run_control.h"

namespace shopwright::staffing {

/// Turns one thread's small steps into units of work, of about a thousand steps each.
class Meter {
public:
    explicit Meter(RunControl control) : control_(std::move(control)), running_(!control_.shouldStop()) {}

    /// False once the run is to stop.
    bool tick(std::int64_t steps) {
        if ((steps_ += steps) - spent_ >= stepsBetweenLooks) {
            running_ = control_.spend((steps_ - spent_) / stepsInAUnit);
            spent_ = steps_;
        }
        return running_;
    }
    [[nodiscard]] std::int64_t steps() const { return steps_; }
    [[nodiscard]] bool running() const { return running_; }

private:
    static constexpr std::int64_t stepsInAUnit = 1000;
    static constexpr std::int64_t stepsBetweenLooks = 50 * stepsInAUnit;
    RunControl control_;
    std::int64_t steps_ = 0;
    std::int64_t spent_ = 0;
    bool running_;
};

}  // namespace shopwright::staffing
