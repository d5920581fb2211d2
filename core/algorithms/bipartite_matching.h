#pragma once

#include <span>
#include <utility>
#include <vector>

namespace shopwright {

/// Pairs rows with columns, and grows along augmenting paths (Kuhn 1955). The searches call it in their inner loops,
/// on partial matchings and with no graph built.
class BipartiteMatching {
public:
    static constexpr int none = -1;

    explicit BipartiteMatching(int size) : columnOf_(size, none), rowOf_(size, none) {}

    [[nodiscard]] const std::vector<int>& columnsOfRows() const { return columnOf_; }
    [[nodiscard]] bool isTaken(int column) const { return rowOf_[column] != none; }
    void pair(int row, int column) {
        columnOf_[row] = column;
        rowOf_[column] = row;
    }

    /// Gives the row one of `columns`, tried in that order, for which `allows(row, column)` holds; other rows give way
    /// if need be. If it fails, `rowsReached` are more than the columns open to them (Hall 1935).
    template <class Allows>
    [[nodiscard]] bool augment(int row, std::span<const int> columns, Allows allows) {
        rowsReached_.assign(1, row);
        claimedBy_.assign(rowOf_.size(), none);
        for (std::size_t head = 0; head < rowsReached_.size(); ++head) {
            for (int column : columns) {
                if (claimedBy_[column] != none || !allows(rowsReached_[head], column)) continue;
                claimedBy_[column] = rowsReached_[head];
                if (isTaken(column)) {
                    rowsReached_.push_back(rowOf_[column]);
                    continue;
                }
                while (column != none) {
                    rowOf_[column] = claimedBy_[column];
                    column = std::exchange(columnOf_[claimedBy_[column]], column);
                }
                return true;
            }
        }
        return false;
    }
    [[nodiscard]] const std::vector<int>& rowsReached() const { return rowsReached_; }

private:
    std::vector<int> columnOf_;
    std::vector<int> rowOf_;
    std::vector<int> rowsReached_;
    std::vector<int> claimedBy_;  // by column
};

}  // namespace shopwright
