#pragma once

#include "core/kinds/layout/floor/solve/search/arrangement.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// Turns a search's work in progress into snapshots. For one thread at a time.
class Display {
public:
    Display(const Floor& floor, RunControl control);

    /// The work shown from now on stands for these stages of the plan; until then, for all stages.
    void focus(Plan plan, std::size_t first, std::size_t last);
    void show(const Arrangement& arrangement, double cost, double temperature) const;

private:
    const Floor& floor_;
    RunControl control_;
    Plan plan_;
    std::size_t first_ = 0;
    std::size_t last_;
};

}  // namespace shopwright::layout::floor
