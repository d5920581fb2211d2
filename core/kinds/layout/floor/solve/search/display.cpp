#include "core/kinds/layout/floor/solve/search/display.h"

#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {

Display::Display(const Floor& floor, RunControl control)
    : floor_(floor), control_(std::move(control)), plan_(floor.demand.stages.size()), last_(plan_.size()) {}

void Display::focus(Plan plan, std::size_t first, std::size_t last) {
    plan_ = std::move(plan);
    first_ = first;
    last_ = last;
}

void Display::show(const Arrangement& arrangement, double cost, double temperature) const {
    if (!control_.wantsSnapshot()) return;
    Plan plan = plan_;
    for (std::size_t stage = first_; stage < last_; ++stage) plan[stage] = layoutOf(arrangement.poses());
    const double rate = static_cast<double>(control_.workDone()) / std::max(1e-6, control_.seconds());
    control_.reportSnapshot({planJson(floor_, plan),
                             last_ - first_ == plan.size() ? std::optional(cost) : std::nullopt,
                             {{"Moves a second", std::round(rate)}, {"Temperature", temperature}}});
}

}  // namespace shopwright::layout::floor
