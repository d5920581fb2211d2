#pragma once

#include <cstdint>

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The ways of one vehicle through one layout, legal or not, by breadth-first search over every place where its
/// square of `side` by `side` can stand. For the checker and the window.
class VehicleRouter {
public:
    VehicleRouter(const Floor& floor, const Layout& layout, int side, bool keepToAisles);

    [[nodiscard]] bool standsAnywhere() const;
    /// Whether it can stand over that square.
    [[nodiscard]] bool serves(Square square) const;

    void startFrom(Square square);
    /// From the middle of the start's square to the middle of this one; nothing if there is no way.
    [[nodiscard]] std::optional<int> distanceTo(Square square) const;
    /// The ends and corners of such a way, along the vehicle's middle; empty if there is none.
    [[nodiscard]] std::vector<Point> wayTo(Square square) const;

private:
    struct Stand {
        int index = 0;   // of its top left square
        int offset = 0;  // from its middle to the middle of the square that it serves
    };
    [[nodiscard]] std::vector<Stand> standsOver(Square square) const;
    [[nodiscard]] std::optional<Stand> nearestStand(Square square) const;
    [[nodiscard]] int stepOf(int heading) const;

    int width_;
    int height_;
    int side_;
    std::vector<std::uint8_t> stands_;
    std::vector<std::uint8_t> exits_;  // a bit for each heading in which it may leave
    Square start_;
    std::vector<int> distances_;  // negative where the last search did not come
    std::vector<int> reached_;
};

/// Whether flows are routed by `VehicleRouter`, and not as one square that may go wherever the floor is free.
[[nodiscard]] bool hasVehicleRules(const Floor& floor);

}  // namespace shopwright::layout::floor
