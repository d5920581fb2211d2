#include "core/kinds/layout/floor/solve/search/crowd.h"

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

SHOPWRIGHT_VECTORISED int overlapOf(std::span<const Crowd::Batch> batches, Box box) {
    int area = 0;
    for (const Crowd::Batch& batch : batches) {
        for (int lane = 0; lane < Crowd::lanes; ++lane) {
            area += sharedLength(batch.left[lane], batch.right[lane], box.left, box.right) *
                    sharedLength(batch.top[lane], batch.bottom[lane], box.top, box.bottom);
        }
    }
    return area;
}

SHOPWRIGHT_VECTORISED void collect(std::span<const Crowd::Batch> batches, Box box, std::vector<int>& indices) {
    static_assert(std::endian::native == std::endian::little);
    constexpr int lanesInWord = 8;
    for (std::size_t index = 0; index < batches.size(); ++index) {
        const Crowd::Batch& batch = batches[index];
        std::array<std::uint8_t, Crowd::lanes> meets;
        for (int lane = 0; lane < Crowd::lanes; ++lane) {
            meets[lane] = std::min(sharedLength(batch.left[lane], batch.right[lane], box.left, box.right),
                                   sharedLength(batch.top[lane], batch.bottom[lane], box.top, box.bottom)) > 0;
        }
        for (int first = 0; first < Crowd::lanes; first += lanesInWord) {
            std::uint64_t word = 0;
            std::memcpy(&word, &meets[first], sizeof word);
            for (; word != 0; word &= word - 1) {
                indices.push_back(static_cast<int>(index) * Crowd::lanes + first + std::countr_zero(word) / 8);
            }
        }
    }
}

}  // namespace

Crowd::Crowd(std::size_t count) : batches_((count + lanes - 1) / lanes, Batch{}) {}

void Crowd::set(int index, const Box& box) {
    Batch& batch = batches_[index / lanes];
    const int lane = index % lanes;
    batch.left[lane] = static_cast<Short>(box.left);
    batch.top[lane] = static_cast<Short>(box.top);
    batch.right[lane] = static_cast<Short>(box.right);
    batch.bottom[lane] = static_cast<Short>(box.bottom);
}

int Crowd::overlapWith(const Box& box) const {
    return overlapOf(batches_, box);
}

void Crowd::collectMeeting(const Box& box, std::vector<int>& indices) const {
    collect(batches_, box, indices);
}

}  // namespace shopwright::layout::floor
