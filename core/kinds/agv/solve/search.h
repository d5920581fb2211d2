#pragma once

#include "core/kinds/agv/solve/legs.h"
#include "core/search/incumbent.h"

namespace shopwright::agv {

/// What the searches of one solve share: the best plan, and the greatest proved bound.
template <class Plan>
class Search {
public:
    Search(const Legs& shopLegs, const RunControl& control) : legs(shopLegs), control_(control), incumbent_(control) {}

    const Legs& legs;

    /// `never` until there is a plan.
    [[nodiscard]] Time makespan() const {
        return std::isfinite(incumbent_.cost()) ? static_cast<Time>(incumbent_.cost()) : never;
    }
    [[nodiscard]] std::optional<Plan> best() const { return incumbent_.best(); }
    /// `never` once it is proved that there is no plan.
    [[nodiscard]] Time bound() const { return bound_; }
    [[nodiscard]] bool proved() const { return bound() >= makespan(); }

    void offer(const Plan& plan, Time planMakespan) {
        if (incumbent_.offer(plan, static_cast<double>(planMakespan)) && proved()) control_.finish();
    }
    /// No plan that beats the best one ends before `date`. Only one thread may call it.
    void raiseBound(Time date) {
        bound_ = std::max(bound(), std::min(date, makespan()));
        if (bound() != never) control_.reportBound(static_cast<double>(bound()));
        if (proved()) control_.finish();
    }

private:
    RunControl control_;
    Incumbent<Plan> incumbent_;
    std::atomic<Time> bound_ = 0;
};

/// The most that the layers of an exact search may hold, in bytes.
inline constexpr std::size_t searchMemory = 1'000'000'000;

}  // namespace shopwright::agv
