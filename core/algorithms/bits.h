#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace shopwright {

/// A set of small numbers. Sets that are combined have the same capacity.
class Bits {
public:
    using Word = std::uint64_t;

    Bits() = default;
    explicit Bits(int capacity) : words_((capacity + 63) / 64) {}
    Bits(int capacity, const std::vector<int>& members) : Bits(capacity) {
        for (const int member : members) add(member);
    }
    [[nodiscard]] static Bits all(int capacity) {
        Bits bits(capacity);
        for (Word& word : bits.words_) word = ~Word{0};
        if (capacity % 64 != 0) bits.words_.back() >>= 64 - capacity % 64;
        return bits;
    }

    [[nodiscard]] bool has(int member) const { return (words_[member >> 6] >> (member & 63) & 1) != 0; }
    void add(int member) { words_[member >> 6] |= Word{1} << (member & 63); }
    void remove(int member) { words_[member >> 6] &= ~(Word{1} << (member & 63)); }

    [[nodiscard]] bool empty() const { return next(0) < 0; }
    [[nodiscard]] int count() const { return countCommon(*this); }
    [[nodiscard]] int countCommon(const Bits& other) const {
        int total = 0;
        for (std::size_t at = 0; at < words_.size(); ++at) total += std::popcount(words_[at] & other.words_[at]);
        return total;
    }
    [[nodiscard]] bool meets(const Bits& other) const {
        for (std::size_t at = 0; at < words_.size(); ++at) {
            if ((words_[at] & other.words_[at]) != 0) return true;
        }
        return false;
    }
    /// Whether every member that is also in `among` is in `other`.
    [[nodiscard]] bool within(const Bits& other, const Bits& among) const {
        for (std::size_t at = 0; at < words_.size(); ++at) {
            if ((words_[at] & among.words_[at] & ~other.words_[at]) != 0) return false;
        }
        return true;
    }

    /// The first member from `from` on, or -1.
    [[nodiscard]] int next(int from) const {
        std::size_t at = from >> 6;
        if (at >= words_.size()) return -1;
        Word word = words_[at] & (~Word{0} << (from & 63));
        while (word == 0) {
            if (++at == words_.size()) return -1;
            word = words_[at];
        }
        return static_cast<int>(at * 64) + std::countr_zero(word);
    }
    /// The greatest member, or -1.
    [[nodiscard]] int last() const {
        for (std::size_t at = words_.size(); at-- > 0;) {
            if (words_[at] != 0) return static_cast<int>(at * 64) + 63 - std::countl_zero(words_[at]);
        }
        return -1;
    }
    [[nodiscard]] std::vector<int> list() const {
        std::vector<int> members;
        for (const int member : *this) members.push_back(member);
        return members;
    }

    Bits& operator|=(const Bits& other) {
        for (std::size_t at = 0; at < words_.size(); ++at) words_[at] |= other.words_[at];
        return *this;
    }
    Bits& operator&=(const Bits& other) {
        for (std::size_t at = 0; at < words_.size(); ++at) words_[at] &= other.words_[at];
        return *this;
    }
    Bits& operator-=(const Bits& other) {
        for (std::size_t at = 0; at < words_.size(); ++at) words_[at] &= ~other.words_[at];
        return *this;
    }
    friend Bits operator|(Bits left, const Bits& right) { return std::move(left |= right); }
    friend Bits operator&(Bits left, const Bits& right) { return std::move(left &= right); }
    friend Bits operator-(Bits left, const Bits& right) { return std::move(left -= right); }
    friend bool operator==(const Bits&, const Bits&) = default;

    /// Sees changes that are made ahead of it.
    struct Iterator {
        const Bits* bits;
        int member;
        int operator*() const { return member; }
        void operator++() { member = bits->next(member + 1); }
        bool operator!=(const Iterator& other) const { return member != other.member; }
    };
    [[nodiscard]] Iterator begin() const { return {this, next(0)}; }
    [[nodiscard]] Iterator end() const { return {this, -1}; }

    [[nodiscard]] const std::vector<Word>& words() const { return words_; }
    [[nodiscard]] std::vector<Word>& words() { return words_; }

private:
    std::vector<Word> words_;
};

struct BitsHash {
    std::size_t operator()(const Bits& bits) const;
};

/// A relation between tasks, a row for each.
using Relation = std::vector<Bits>;

[[nodiscard]] Relation transposed(const Relation& rows, int columns);
void symmetrise(Relation& relation);
/// Relates two parts when any of their members are related. The result is transposed.
[[nodiscard]] Relation betweenParts(const Relation& relation, const std::vector<std::vector<int>>& parts);
/// The connected components, within `among`, of the pairs that `apart` does not hold.
[[nodiscard]] std::vector<Bits> componentsNotApart(const Relation& apart, Bits among);

}  // namespace shopwright
