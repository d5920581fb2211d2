#pragma once

#include "core/base/message.h"
#include "core/exchange/import/fit/uses.h"
#include "core/exchange/import/read/faults.h"
#include "core/exchange/import/read/filling.h"

namespace shopwright::importing {

/// Reads the cells of a part as its columns' uses say, and keeps account of what is wrong, assumed and left out.
/// Rows and columns count as in the sheet.
class PartReader {
public:
    PartReader(const Grid& sheet, PartImport& fitted, Filling& study);

    const Grid& grid;
    PartImport& part;
    Filling& filling;

    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] std::vector<std::size_t> columnsOf(std::string_view key) const;
    [[nodiscard]] std::optional<std::size_t> columnOf(std::string_view key) const;
    [[nodiscard]] const Field& fieldOf(std::size_t column) const;
    [[nodiscard]] const std::string& headerOf(std::size_t column) const;
    /// The used columns whose uses are columns of a table, in the table's order.
    [[nodiscard]] std::vector<std::size_t> plainColumns() const;

    /// The rows of a list without its totals, notes and repeated headers, which are named as left out.
    [[nodiscard]] std::vector<std::size_t> listRows();
    /// Settles the units, the decimal mark and the meaning of 1:30, from these rows. Call it before reading values.
    void prepare(const std::vector<std::size_t>& rows);

    /// Null if the cell is empty or at fault.
    [[nodiscard]] Json value(std::size_t row, std::size_t column);
    /// Of a number that is part of a cell.
    [[nodiscard]] Json amount(std::size_t row, std::size_t column, const Json& written);
    /// Empty if the cell is at fault.
    [[nodiscard]] std::string text(std::size_t row, std::size_t column);
    /// The study's own name for what the file calls so. An unknown one is noted, and stays as it is.
    [[nodiscard]] std::string nameIn(const std::string& space, const std::string& written, CellPlace place);
    [[nodiscard]] std::vector<std::string> namesIn(const std::string& space, const std::string& written,
                                                   Names::Listing listing, CellPlace place);
    /// Creates the unknown names, or reports them. Call it before writing.
    void settleNames();

    void misread(CellPlace place, const std::string& cause, const Message& message);
    void note(Message sentence);
    void leaveOutRow(std::size_t row, const std::string& reason);
    /// Moves all that was gathered into the part.
    void finish();

private:
    struct Scale {
        std::optional<Unit> wanted;
        double factor = 1;
        bool given = false;
        bool inHours = false;             // 1:30 is an hour and a half
        bool showsSeconds = false;        // the header says that 1:30:00 is hours, minutes and seconds
        std::optional<std::string> word;  // what follows the numbers of a column that has no unit: `pcs`
    };
    struct Unknown {
        Names names;
        std::vector<CellPlace> places;
    };
    [[nodiscard]] const char* reasonToSkip(std::size_t row, bool afterGap, bool isLast) const;
    [[nodiscard]] Scale scaleOf(std::size_t column);
    [[nodiscard]] double factorBetween(const Unit& from, const Unit& to);
    std::optional<double> periodsInStudys(std::size_t column, const std::string& subject);
    void chooseDecimalMark(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& columns);
    void chooseClock(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& columns);
    [[nodiscard]] std::optional<double> number(std::string_view written, CellPlace place);
    [[nodiscard]] std::optional<double> quantity(std::string_view written, Scale& scale, CellPlace place);
    [[nodiscard]] std::optional<double> factorOfRow(std::size_t row, const Scale& scale);
    [[nodiscard]] Json numbers(std::size_t row, std::size_t column);
    [[nodiscard]] bool isAtFault(std::size_t row, std::size_t column);
    void expected(CellPlace place, const Json& found);
    /// A product or a recipe that many rows name is one, though some spell it otherwise.
    [[nodiscard]] std::string ownerName(const std::string& written);

    Table table_;
    std::vector<Scale> scales_;  // from the part's left
    std::optional<std::size_t> unitColumn_;
    std::optional<char> decimalMark_;
    std::optional<ClockReading> clock_;  // nothing: 1:30 and 0:01:30 are both 90 seconds
    FaultList misreadings_;
    std::map<std::string, std::vector<std::size_t>> rowsLeftOut_;  // by the reason
    std::map<std::string, Unknown> unknown_;                       // by id space
    std::map<std::string, std::string> respelt_;
    Names owners_;
};

/// One for each family of shapes.
void readList(PartReader& reader);
void readRoutes(PartReader& reader);
void readMatrix(PartReader& reader);

/// The values of a distance rule for a letter of a closeness chart; null for U.
[[nodiscard]] Json closenessRule(PartReader& reader, const std::string& first, const std::string& second, char letter);

/// Writes the precedence that a task list's own columns give. `rows` are those of `tasks`.
void readPrecedence(PartReader& reader, const std::vector<std::size_t>& rows, const std::vector<std::string>& tasks);

/// Takes a takt that stands beside a task list as the study's cycle time. `rows` are those of the tasks.
void readTakt(PartReader& reader, const std::vector<std::size_t>& rows);

/// The number in `20` or `Op 20`.
[[nodiscard]] std::optional<double> stepNumber(PartReader& reader, std::size_t row, std::size_t column);

}  // namespace shopwright::importing
