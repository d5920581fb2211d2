#pragma once

#include <cstdint>

namespace shopwright {

/// The finaliser of SplitMix64 (Steele, Lea and Flood 2014); also a good hash of a word.
constexpr std::uint64_t mixBits(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9ULL;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBULL;
    return word ^ (word >> 31);
}

}  // namespace shopwright
