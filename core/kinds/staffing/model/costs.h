#pragma once

#include <array>
#include <string_view>

namespace shopwright::staffing {

struct Costs {
    double supply = 0;
    double workInProgress = 0;
    double finishedStock = 0;
    double lateness = 0;
    double labour = 0;
    double idle = 0;
    double disruption = 0;

    [[nodiscard]] double total() const {
        return supply + workInProgress + finishedStock + lateness + labour + idle + disruption;
    }
};

struct CostTerm {
    std::string_view key;  // in a solution
    std::string_view label;
    double Costs::* amount;
};

inline constexpr std::array<CostTerm, 7> costTerms{{{"supply", "Material waiting", &Costs::supply},
                                                    {"work_in_progress", "Work in progress", &Costs::workInProgress},
                                                    {"finished_stock", "Finished stock", &Costs::finishedStock},
                                                    {"lateness", "Lateness", &Costs::lateness},
                                                    {"labour", "Labour", &Costs::labour},
                                                    {"idle", "Idle crew", &Costs::idle},
                                                    {"disruption", "Changes of pace", &Costs::disruption}}};

}  // namespace shopwright::staffing
