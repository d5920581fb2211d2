#pragma once

#include "core/exchange/import/read/part_reader.h"

namespace shopwright::importing {

/// The two numbers of `6 x 4 m` or `4-6`; a unit at the end holds for both.
[[nodiscard]] std::optional<std::pair<Json, Json>> twoAmounts(const std::string& text,
                                                              std::initializer_list<std::string_view> joints);

/// Reads a part that has a row for each row of its table.
class ListReader {
public:
    explicit ListReader(PartReader& reader)
        : reader_(reader), table_(reader.table()), literal_(reader.filling.choices.literal), rows_(reader.listRows()) {}

    void run();

private:
    void readValues();
    void fillOwnersDown();
    void keepRows(const std::vector<std::size_t>& indices);
    void turnRatingsIntoRules(std::size_t column);
    void leaveOutRowsWithoutArcs();
    void keepTasksApart();

    void completeFootprints();
    void standSideBySide(std::size_t column);
    void unpinUnplaced();

    void applyTolerances();
    std::string recipeName();
    void sortSteps();
    void nameSteps();
    void placeTanks(std::size_t column);

    PartReader& reader_;
    const Table& table_;
    bool literal_;
    std::vector<std::size_t> rows_;
    std::vector<Json> values_;  // of each of the rows
};

}  // namespace shopwright::importing
