#pragma once

#include <algorithm>

#include "core/algorithms/bits.h"
#include "core/algorithms/hash_index.h"

namespace shopwright {

/// Sets of done tasks, stored end to end and found by their hash. Sets are compared in full, never by hash alone.
class StateTable {
public:
    explicit StateTable(std::size_t words) : words_(words), index_(31) {}

    [[nodiscard]] int size() const { return static_cast<int>(hashes_.size()); }
    [[nodiscard]] const Bits::Word* set(int state) const { return &sets_[state * words_]; }
    [[nodiscard]] std::uint64_t hash(int state) const { return hashes_[state]; }

    [[nodiscard]] bool holds(const Bits::Word* wanted, std::uint64_t hash) const {
        return index_.holds(
            hash, [&](int state) { return hashes_[state] == hash && std::equal(wanted, wanted + words_, set(state)); });
    }

    void add(const Bits::Word* added, std::uint64_t hash) {
        sets_.insert(sets_.end(), added, added + words_);
        hashes_.push_back(hash);
        if (hashes_.size() <= index_.capacity()) return link(size() - 1);
        index_ = HashIndex(hashes_.size());
        for (int state = 0; state < size(); ++state) link(state);
    }

private:
    void link(int state) {
        index_.slotOf(hashes_[state], [](int) { return false; }) = state;
    }

    std::size_t words_;
    std::vector<Bits::Word> sets_;
    std::vector<std::uint64_t> hashes_;
    HashIndex index_;
};

}  // namespace shopwright
