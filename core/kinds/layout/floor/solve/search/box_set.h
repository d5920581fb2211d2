#pragma once

#include <array>

#include "core/kinds/layout/floor/solve/search/box.h"

namespace shopwright::layout::floor {

/// Boxes kept side by side in short integers, so that one is compared with all the others many at a time.
/// Coordinates must fit 14 bits.
class BoxSet {
public:
    static constexpr Box nowhere{-14'000, -14'000, -14'000, -14'000};

    /// So many boxes, each `nowhere`.
    explicit BoxSet(std::size_t count = 0);
    explicit BoxSet(const std::vector<Box>& boxes);

    void set(std::size_t index, const Box& box) {
        Batch& batch = batches_[index / lanes];
        batch.left[index % lanes] = static_cast<std::int16_t>(box.left);
        batch.top[index % lanes] = static_cast<std::int16_t>(box.top);
        batch.right[index % lanes] = static_cast<std::int16_t>(box.right);
        batch.bottom[index % lanes] = static_cast<std::int16_t>(box.bottom);
    }
    void remove(std::size_t index) { set(index, nowhere); }
    [[nodiscard]] Box box(int index) const {
        const Batch& batch = batches_[index / lanes];
        const int lane = index % lanes;
        return {batch.left[lane], batch.top[lane], batch.right[lane], batch.bottom[lane]};
    }

    /// The area shared with each of the boxes, summed.
    [[nodiscard]] int overlapWith(const Box& box) const;
    /// The sum, over the boxes, of the shortest shift that would part each from this one.
    [[nodiscard]] int penetration(const Box& box) const { return penetration(batches_.data(), batches_.size(), box); }
    /// Appends the boxes that share a square with this one.
    void collectMeeting(const Box& box, std::vector<int>& indices) const;

    static constexpr int lanes = 32;
    struct alignas(64) Batch {
        std::array<std::int16_t, lanes> left, top, right, bottom;
    };

private:
    static int penetration(const Batch* batches, std::size_t count, const Box& box);

    std::vector<Batch> batches_;
};

[[nodiscard]] inline int sharedArea(const Box& first, const Box& second) {
    const Box shared = first.within(second);
    return std::max(0, shared.width()) * std::max(0, shared.height());
}

}  // namespace shopwright::layout::floor
