#pragma once

#include "core/kinds/layout/floor/solve/aisles/docking.h"

namespace shopwright::layout::floor::aisle_search {

/// How a stop meets its aisle. Positions are those of the vehicle's middle.
struct Access {
    int aisle = noAisle;
    int gap = 0;
    Span window;  // along the aisle: what a vehicle covers while it serves the stop
    float along = 0;
    float aside = 0;                 // from the aisle's middle line to the stop, with its sign
    float setBack = 0;               // along the aisle, where a wall or the cell keeps the vehicle short of the stop
    std::array<int, 2> junctions{};  // the last before it and the first after it
    std::array<float, 2> leaving{};  // to each of those
    std::array<float, 2> arriving{};
    float x = 0;  // of the stop itself, for what travels overhead
    float y = 0;
};

/// Distances along the aisles' middle lines: an offset on each of two aisles, and a table between the junctions.
/// They do not depend on the cells, so moving a cell prices only its own trips.
class Network {
public:
    void rebuild(const Site& site, const std::vector<Aisle>& aisles);

    [[nodiscard]] Access accessOf(const Site& site, const std::vector<Aisle>& aisles, int stop, const Stance& stance,
                                  int aisle) const;
    /// `far()` or more if there is no way.
    [[nodiscard]] float distance(const Access& from, const Access& to, const std::vector<Aisle>& aisles, int fleet,
                                 int vehicle) const {
        if (from.aisle == to.aisle && from.aisle != noAisle) {
            const Aisle& aisle = aisles[from.aisle];
            const float run = to.along - from.along;
            if (run * static_cast<float>(aisle.way) >= 0) {
                // In an aisle wider than itself the vehicle keeps to the side.
                const float play = 0.5F * static_cast<float>(aisle.band.length() - vehicle);
                const float start = std::clamp(from.aside, -play, play);
                const float end = std::clamp(to.aside, -play, play);
                // The middle of a vehicle of even width is never abreast of a square's.
                return std::max(std::abs(run), vehicle % 2 == 0 ? 1.0F : 0.0F) + from.setBack + to.setBack +
                       std::abs(from.aside - start) + std::abs(start - end) + std::abs(end - to.aside);
            }
        }
        const float* table = &tables_[static_cast<std::size_t>(fleet) * stride_ * stride_];
        const auto via = [&](int first) {
            const float* row = table + static_cast<std::size_t>(from.junctions[first]) * stride_;
            return from.leaving[first] +
                   std::min(row[to.junctions[0]] + to.arriving[0], row[to.junctions[1]] + to.arriving[1]);
        };
        return std::min(via(0), via(1));
    }
    [[nodiscard]] float far() const { return far_; }

private:
    struct Crossing {
        float position = 0;
        int junction = 0;
    };
    void addJunction(const std::vector<Aisle>& aisles, int first, int second);

    std::vector<std::vector<Crossing>> crossings_;  // of each aisle, in order
    std::vector<float> detours_;                    // of each junction: half the sidestep between two aisles in line
    std::vector<float> tables_;                     // one for each fleet; junction 0 stands for none
    std::size_t stride_ = 0;
    float far_ = 0;
};

}  // namespace shopwright::layout::floor::aisle_search
