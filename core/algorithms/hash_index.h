#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace shopwright {

/// Finds numbered things, which the caller stores, by their hash: open addressing with linear probing.
class HashIndex {
public:
    static constexpr int vacant = -1;

    /// Never more than half full, as long as it holds no more than `capacity()`.
    explicit HashIndex(std::size_t things = 0) : slots_(std::bit_ceil(2 * things + 2), vacant) {}
    [[nodiscard]] std::size_t capacity() const { return slots_.size() / 2; }

    /// The slot of the thing for which `isWanted(number)` holds, or else the vacant slot where it belongs.
    template <class IsWanted>
    [[nodiscard]] int& slotOf(std::uint64_t hash, IsWanted isWanted) {
        return slots_[probe(hash, isWanted)];
    }
    template <class IsWanted>
    [[nodiscard]] bool holds(std::uint64_t hash, IsWanted isWanted) const {
        return slots_[probe(hash, isWanted)] != vacant;
    }

private:
    template <class IsWanted>
    [[nodiscard]] std::size_t probe(std::uint64_t hash, IsWanted isWanted) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t slot = hash & mask;
        while (slots_[slot] != vacant && !isWanted(slots_[slot])) slot = (slot + 1) & mask;
        return slot;
    }

    std::vector<int> slots_;
};

}  // namespace shopwright
