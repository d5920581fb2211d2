#pragma once

#include <map>
#include <optional>

#include "core/exchange/tables/reshape.h"
#include "core/study/study_type.h"

namespace shopwright {

/// What the user has decided; all else is detected.
struct ImportChoices {
    std::optional<char> decimalMark;
    std::optional<char> likelyDecimalMark;                      // where no number settles it
    std::optional<std::size_t> firstDataRow;                    // the header is the row above, if there is one
    std::map<std::size_t, std::optional<std::size_t>> columns;  // a column of the file to one of the table, or to none
};

struct ImportFault {
    std::optional<std::size_t> row;  // of the reshaped grid
    std::optional<std::size_t> column;
    std::string message;  // names the row of the file
};

/// How a grid reads as one table of a study.
struct TableImport {
    Reshaped source;
    std::size_t firstDataRow = 0;
    std::vector<std::optional<std::size_t>> columns;  // for each of the grid's, the table's
    std::size_t rowCount = 0;
    std::vector<ImportFault> misreadings;  // the grid cannot be read; `study` is then null
    std::vector<ImportFault> faults;       // it reads, but these rows are at fault in the study
    Diagnostics faultsElsewhere;           // errors of the study outside the table
    Json study;

    /// Throws `InputError` with the misreadings and faults, if there are any.
    void throwIfFaulty() const;
};

/// Replaces a table's rows by the grid's. A row whose id was there before keeps the data that the grid has no
/// column for. Without a `type`, the result is not validated.
[[nodiscard]] TableImport importTable(const Json& study, const Table& table, const Grid& grid,
                                      const ImportChoices& choices, const StudyType* type);

}  // namespace shopwright
