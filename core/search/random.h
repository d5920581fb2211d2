#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/algorithms/hashing.h"

namespace shopwright {

/// xoshiro256** (Blackman and Vigna 2018). The standard distributions differ between libraries; these do not.
class Random {
public:
    /// Searches that share a seed take different streams.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0) {
        std::uint64_t counter = mixBits(seed) + 0xD1B54A32D192ED03ULL * stream;
        for (std::uint64_t& word : state_) word = mixBits(counter += 0x9E3779B97F4A7C15ULL);
    }

    std::uint64_t bits() {
        const std::uint64_t result = std::rotl(state_[1] * 5, 7) * 9;
        const std::uint64_t shifted = state_[1] << 17;
        state_[2] ^= state_[0];
        state_[3] ^= state_[1];
        state_[1] ^= state_[2];
        state_[0] ^= state_[3];
        state_[2] ^= shifted;
        state_[3] = std::rotl(state_[3], 45);
        return result;
    }

    /// From 0 to `count` - 1, for a count below 2^32.
    template <class Count>
    Count below(Count count) {
        return static_cast<Count>(((bits() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
    }
    /// Both ends included.
    int between(int least, int most) { return least + below(most - least + 1); }
    /// In [0, 1).
    double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
    double uniform(double least, double most) { return least + (most - least) * uniform(); }
    /// Even in the logarithm; both ends are positive.
    double logUniform(double least, double most) { return least * std::pow(most / least, uniform()); }
    bool chance(double probability) { return uniform() < probability; }

    template <class List>
    decltype(auto) pick(const List& list) {
        return list[below(list.size())];
    }

    template <class List>
    void shuffle(List& list) {
        for (std::size_t left = list.size(); left > 1; --left) std::swap(list[left - 1], list[below(left)]);
    }

private:
    std::array<std::uint64_t, 4> state_{};
};

}  // namespace shopwright
