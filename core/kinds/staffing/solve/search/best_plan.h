#pragma once

#include "core/kinds/staffing/solve/costing.h"
#include "core/search/incumbent.h"

namespace shopwright::staffing {

/// The cheapest plan so far, at its true peak crew and first supply.
class BestPlan {
public:
    BestPlan(const Line& line, const RunControl& control) : line_(line), incumbent_(control) {}

    /// Takes a plan whose operations are legal, sets its deliveries, and returns it priced.
    PricedPlan offer(Plan plan) {
        deliverPromptly(line_, plan);
        PricedPlan price = priced(line_, std::move(plan));
        incumbent_.offer(price, price.costs.total());
        return price;
    }

    [[nodiscard]] bool exists() const { return std::isfinite(cost()); }
    [[nodiscard]] double cost() const { return incumbent_.cost(); }
    /// What costs this much or more is no gain, rounding aside.
    [[nodiscard]] double cutoff() const {
        const double best = cost();
        return std::isfinite(best) ? best - 1e-9 * std::max(1.0, std::abs(best)) : best;
    }
    [[nodiscard]] PricedPlan get() const { return incumbent_.best().value(); }

private:
    const Line& line_;
    Incumbent<PricedPlan> incumbent_;
};

}  // namespace shopwright::staffing
