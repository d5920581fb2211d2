#pragma once

#include <algorithm>

#include "core/algorithms/bits.h"

namespace shopwright {

/// Sets of done tasks, stored end to end and found by their hash. Sets are compared in full, never by hash alone.
class StateTable {
public:
    explicit StateTable(std::size_t words) : words_(words), slots_(64, -1) {}

    [[nodiscard]] int size() const { return static_cast<int>(hashes_.size()); }
    [[nodiscard]] const Bits::Word* set(int state) const { return &sets_[state * words_]; }
    [[nodiscard]] std::uint64_t hash(int state) const { return hashes_[state]; }

    [[nodiscard]] bool holds(const Bits::Word* wanted, std::uint64_t hash) const {
        for (std::size_t slot = hash & (slots_.size() - 1); slots_[slot] >= 0;
             slot = (slot + 1) & (slots_.size() - 1)) {
            if (hashes_[slots_[slot]] == hash && std::equal(wanted, wanted + words_, set(slots_[slot]))) return true;
        }
        return false;
    }

    void add(const Bits::Word* added, std::uint64_t hash) {
        sets_.insert(sets_.end(), added, added + words_);
        hashes_.push_back(hash);
        if (2 * hashes_.size() <= slots_.size()) return link(size() - 1);
        slots_.assign(2 * slots_.size(), -1);
        for (int state = 0; state < size(); ++state) link(state);
    }

private:
    void link(int state) {
        std::size_t slot = hashes_[state] & (slots_.size() - 1);
        while (slots_[slot] >= 0) slot = (slot + 1) & (slots_.size() - 1);
        slots_[slot] = state;
    }

    std::size_t words_;
    std::vector<Bits::Word> sets_;
    std::vector<std::uint64_t> hashes_;
    std::vector<int> slots_;
};

}  // namespace shopwright
