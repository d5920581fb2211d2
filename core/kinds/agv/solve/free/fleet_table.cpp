#include "core/kinds/agv/solve/free/fleet_table.h"

#include <algorithm>
#include <cmath>

namespace shopwright::agv {

bool FleetTable::fits(const Legs& legs) {
    const Shop& shop = legs.shop;
    double cells = std::pow(shop.stationCount() + 1, shop.vehicleCount());
    if (shop.vehicleCount() > 5 || cells > 1e5) return false;
    const Time longestEmpty = std::ranges::max(shop.emptyTimes);
    Time mostDriving = 0;
    for (const int type : shop.typeOfJob) {
        const int count = shop.legCount(shop.types[type]);
        cells *= count + 1;
        mostDriving += (1 + shop.vehicleCount()) * legs.lengthOf(type) + count * longestEmpty;
    }
    return cells <= 2e7 && mostDriving < impossible;
}

void FleetTable::relax(int row, int nextRow, const Leg& leg, const Shop& shop) {
    std::int32_t* cells = &cells_[static_cast<std::size_t>(row) * placings_];
    const std::int32_t* after = &cells_[static_cast<std::size_t>(nextRow) * placings_];
    const int digits = shop.stationCount() + 1;
    for (const int stride : vehicleStrides_) {
        for (int high = 0; high < placings_; high += stride * digits) {
            for (int others = high; others < high + stride; ++others) {
                const Time rest = leg.duration + std::min<Time>(after[others + (leg.to + 1) * stride],
                                                                after[others] + leg.work + leg.tail);
                for (int place = 0; place + 1 < digits; ++place) {
                    std::int32_t& cell = cells[others + (place + 1) * stride];
                    cell = static_cast<std::int32_t>(std::min<Time>(cell, shop.empty(place, leg.from) + rest));
                }
            }
        }
    }
}

std::optional<FleetTable> FleetTable::build(const Legs& legs, const RunControl& control) {
    if (!fits(legs)) return std::nullopt;
    const Shop& shop = legs.shop;
    FleetTable table;
    int rows = 1;
    for (int job = 0; job < shop.jobCount(); ++job)
        table.jobStrides_.push_back(std::exchange(rows, rows * (shop.legCount(shop.typeOf(job)) + 1)));
    for (int vehicle = 0; vehicle < shop.vehicleCount(); ++vehicle)
        table.vehicleStrides_.push_back(std::exchange(table.placings_, table.placings_ * (shop.stationCount() + 1)));
    table.lastRow_ = rows - 1;
    table.cells_.assign(static_cast<std::size_t>(rows) * table.placings_, impossible);
    table.cells_[static_cast<std::size_t>(table.lastRow_) * table.placings_] = 0;
    const int rowsBetweenLooks = 1 + 10'000 / table.placings_;
    for (int row = table.lastRow_ - 1; row >= 0; --row) {
        if (row % rowsBetweenLooks == 0 && !control.spend()) return std::nullopt;
        for (int job = 0; job < shop.jobCount(); ++job) {
            const int count = shop.legCount(shop.typeOf(job));
            const int done = row / table.strideOf(job) % (count + 1);
            if (done < count) table.relax(row, row + table.strideOf(job), legs[legs.firstOfJob(job) + done], shop);
        }
    }
    return table;
}

}  // namespace shopwright::agv
