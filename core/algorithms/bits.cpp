#include "core/algorithms/bits.h"

#include <array>

#include "core/algorithms/hashing.h"

namespace shopwright {
namespace {

/// Swaps ever smaller quarters of a 64 x 64 tile (Warren, Hacker's Delight, 2002).
void transposeTile(std::array<Bits::Word, 64>& tile) {
    Bits::Word mask = 0x00000000FFFFFFFFULL;
    for (int half = 32; half > 0; half >>= 1, mask ^= mask << half) {
        for (int row = 0; row < 64; row = (row + half + 1) & ~half) {
            const Bits::Word changed = ((tile[row] >> half) ^ tile[row + half]) & mask;
            tile[row] ^= changed << half;
            tile[row + half] ^= changed;
        }
    }
}

Relation rowsOfParts(const Relation& relation, const std::vector<std::vector<int>>& parts) {
    Relation rows;
    rows.reserve(parts.size());
    for (const std::vector<int>& part : parts) {
        rows.push_back(relation[part.front()]);
        for (std::size_t index = 1; index < part.size(); ++index) rows.back() |= relation[part[index]];
    }
    return rows;
}

}  // namespace

std::size_t BitsHash::operator()(const Bits& bits) const {
    std::uint64_t hash = 0;
    for (const Bits::Word word : bits.words()) hash = mixBits(hash + word + 1);
    return hash;
}

Relation transposed(const Relation& rows, int columns) {
    const int count = static_cast<int>(rows.size());
    Relation result(columns, Bits(count));
    std::array<Bits::Word, 64> tile{};
    for (int top = 0; top < count; top += 64) {
        for (int left = 0; left < columns; left += 64) {
            for (int row = 0; row < 64; ++row) tile[row] = top + row < count ? rows[top + row].words()[left / 64] : 0;
            transposeTile(tile);
            for (int row = 0; row < 64 && left + row < columns; ++row) result[left + row].words()[top / 64] = tile[row];
        }
    }
    return result;
}

void symmetrise(Relation& relation) {
    const Relation mirror = transposed(relation, static_cast<int>(relation.size()));
    for (std::size_t row = 0; row < relation.size(); ++row) relation[row] |= mirror[row];
}

Relation betweenParts(const Relation& relation, const std::vector<std::vector<int>>& parts) {
    return rowsOfParts(transposed(rowsOfParts(relation, parts), static_cast<int>(relation.size())), parts);
}

std::vector<Bits> componentsNotApart(const Relation& apart, Bits among) {
    std::vector<Bits> components;
    for (const int start : among) {
        Bits component(static_cast<int>(apart.size()), {start});
        among.remove(start);
        for (std::vector<int> stack{start}; !stack.empty();) {
            const Bits reached = among - apart[stack.back()];
            stack.pop_back();
            for (const int task : reached) stack.push_back(task);
            among -= reached;
            component |= reached;
        }
        components.push_back(std::move(component));
    }
    return components;
}

}  // namespace shopwright
