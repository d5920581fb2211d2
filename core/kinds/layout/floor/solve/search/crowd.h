#pragma once

#include <array>

#include "core/kinds/layout/floor/solve/search/box.h"

namespace shopwright::layout::floor {

/// Boxes kept side by side in short integers, so that one is compared with all the others many at a time.
class Crowd {
public:
    explicit Crowd(std::size_t count);

    void set(int index, const Box& box);
    [[nodiscard]] Box box(int index) const {
        const Batch& batch = batches_[index / lanes];
        const int lane = index % lanes;
        return {batch.left[lane], batch.top[lane], batch.right[lane], batch.bottom[lane]};
    }

    /// The area shared with each of the boxes, summed.
    [[nodiscard]] int overlapWith(const Box& box) const;
    /// Appends the boxes that share a square with this one.
    void collectMeeting(const Box& box, std::vector<int>& indices) const;

    static constexpr int lanes = 32;
    struct alignas(64) Batch {
        std::array<std::int16_t, lanes> left, top, right, bottom;
    };

private:
    std::vector<Batch> batches_;
};

[[nodiscard]] inline int sharedArea(const Box& first, const Box& second) {
    const Box shared = first.within(second);
    return std::max(0, shared.width()) * std::max(0, shared.height());
}

}  // namespace shopwright::layout::floor
