#pragma once

#include <span>

#include "core/kinds/agv/solve/legs.h"
#include "core/search/run_control.h"

namespace shopwright::agv {

/// For each set of legs done and each placing of the vehicles still in service: the least driving, empty and loaded,
/// that does the other legs, where each vehicle also pays for what must follow its last one. Machines are ignored.
class FleetTable {
public:
    [[nodiscard]] static bool fits(const Legs& legs);
    /// Nothing if it does not fit, or if the control ends first.
    [[nodiscard]] static std::optional<FleetTable> build(const Legs& legs, const RunControl& control);

    /// A row's number is the sum, over the legs done, of their job's stride.
    [[nodiscard]] int strideOf(int job) const { return jobStrides_[job]; }

    /// The least makespan, whichever vehicles do the rest; 0 if no leg is left.
    template <class Date>
    [[nodiscard]] Time bound(int row, const Date* freeAt, const Date* places) const {
        if (row == lastRow_) return 0;
        const std::int32_t* cells = &cells_[static_cast<std::size_t>(row) * placings_];
        const int vehicles = static_cast<int>(vehicleStrides_.size());
        Time least = never;
        for (unsigned serving = 1; serving < 1U << vehicles; ++serving) {
            Time total = 0;
            Time placing = 0;
            unsigned count = 0;
            for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
                if (!(serving >> vehicle & 1)) continue;
                total += freeAt[vehicle];
                placing += (places[vehicle] + 1) * vehicleStrides_[vehicle];
                ++count;
            }
            if (cells[placing] == impossible) continue;
            total += cells[placing];
            least = std::min(least, count == 1 ? total : count == 2 ? (total + 1) / 2 : dividedUp(total, count));
        }
        return least;
    }

private:
    static constexpr std::int32_t impossible = 1'000'000'000;

    void relax(int row, int nextRow, const Leg& leg, const Shop& shop);

    std::vector<int> jobStrides_;
    std::vector<int> vehicleStrides_;  // a vehicle's digit is 0 once it has retired, otherwise its station + 1
    int placings_ = 1;
    int lastRow_ = 0;
    std::vector<std::int32_t> cells_;
};

}  // namespace shopwright::agv
