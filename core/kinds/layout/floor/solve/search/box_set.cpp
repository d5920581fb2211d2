#include "core/kinds/layout/floor/solve/search/box_set.h"

#include <bit>
#include <cstring>
#include <span>

#include "core/platform/vectorised.h"

namespace shopwright::layout::floor {
namespace {

using Short = std::int16_t;

inline Short sharedLength(Short low, Short high, int otherLow, int otherHigh) {
    const auto length =
        static_cast<Short>(std::min(high, static_cast<Short>(otherHigh)) - std::max(low, static_cast<Short>(otherLow)));
    return std::max(length, Short{0});
}

SHOPWRIGHT_VECTORISED int overlapOf(std::span<const BoxSet::Batch> batches, Box box) {
    int area = 0;
    for (const BoxSet::Batch& batch : batches) {
        for (int lane = 0; lane < BoxSet::lanes; ++lane) {
            area += sharedLength(batch.left[lane], batch.right[lane], box.left, box.right) *
                    sharedLength(batch.top[lane], batch.bottom[lane], box.top, box.bottom);
        }
    }
    return area;
}

SHOPWRIGHT_VECTORISED void collect(std::span<const BoxSet::Batch> batches, Box box, std::vector<int>& indices) {
    static_assert(std::endian::native == std::endian::little);
    constexpr int lanesInWord = 8;
    for (std::size_t index = 0; index < batches.size(); ++index) {
        const BoxSet::Batch& batch = batches[index];
        std::array<std::uint8_t, BoxSet::lanes> meets;
        for (int lane = 0; lane < BoxSet::lanes; ++lane) {
            meets[lane] = std::min(sharedLength(batch.left[lane], batch.right[lane], box.left, box.right),
                                   sharedLength(batch.top[lane], batch.bottom[lane], box.top, box.bottom)) > 0;
        }
        for (int first = 0; first < BoxSet::lanes; first += lanesInWord) {
            std::uint64_t word = 0;
            std::memcpy(&word, &meets[first], sizeof word);
            for (; word != 0; word &= word - 1) {
                indices.push_back(static_cast<int>(index) * BoxSet::lanes + first + std::countr_zero(word) / 8);
            }
        }
    }
}

}  // namespace

BoxSet::BoxSet(std::size_t count) : batches_((count + lanes - 1) / lanes) {
    for (std::size_t index = 0; index < batches_.size() * lanes; ++index) remove(index);
}

BoxSet::BoxSet(const std::vector<Box>& boxes) : BoxSet(boxes.size()) {
    for (std::size_t index = 0; index < boxes.size(); ++index) set(index, boxes[index]);
}

SHOPWRIGHT_VECTORISED int BoxSet::penetration(const Batch* batches, std::size_t count, const Box& box) {
    const auto narrow = [](int value) { return static_cast<Short>(value); };
    const Short left = narrow(box.left);
    const Short top = narrow(box.top);
    const Short right = narrow(box.right);
    const Short bottom = narrow(box.bottom);
    int sum = 0;
    for (const Batch* batch = batches; batch != batches + count; ++batch) {
        for (int lane = 0; lane < lanes; ++lane) {
            const Short inX = std::min(narrow(right - batch->left[lane]), narrow(batch->right[lane] - left));
            const Short inY = std::min(narrow(bottom - batch->top[lane]), narrow(batch->bottom[lane] - top));
            sum += std::max(std::min(inX, inY), narrow(0));
        }
    }
    return sum;
}

int BoxSet::overlapWith(const Box& box) const {
    return overlapOf(batches_, box);
}

void BoxSet::collectMeeting(const Box& box, std::vector<int>& indices) const {
    collect(batches_, box, indices);
}

}  // namespace shopwright::layout::floor
