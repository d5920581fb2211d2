#pragma once

#include <map>
#include <optional>

#include "core/base/message.h"
#include "core/exchange/tables/grid.h"
#include "core/study/study_type.h"

namespace shopwright {

/// The ways in which people lay out a table.
enum class Shape {
    List,             // a row for each row of the table
    StepRows,         // routes, with a row for each step
    StepColumns,      // routes, with a column for each step
    StepTimes,        // the times of such steps, as a matrix of their own
    PartsByMachines,  // routes, with a column for each machine
    MachinesByParts,  // the same, turned
    Matrix,           // from-to, or a closeness chart
    Pairs,            // a matrix, with a row for each entry
};

struct ShapeName {
    Shape shape;
    const char* word;  // of --shape
    const char* title;
};
[[nodiscard]] const std::vector<ShapeName>& shapeNames();
[[nodiscard]] std::vector<Shape> shapesOf(const Table& table);

/// What `1:30` and `1:30:00` mean.
enum class ClockReading { MinutesAndSeconds, HoursAndMinutes };

struct ColumnChoice {
    std::optional<std::string> use;   // its key, label or any of its names; empty leaves the column out
    std::optional<std::string> unit;  // empty takes the numbers as they stand
};

/// What the user has decided about one part of a file.
struct PartChoices {
    std::optional<std::string> table;  // empty leaves the part out
    std::optional<Shape> shape;
    std::optional<CellRange> range;
    std::optional<std::size_t> firstDataRow;      // the header is the row above, if that is in the range
    std::map<std::size_t, ColumnChoice> columns;  // by the column of the sheet
};

/// What the user has decided; all else is detected.
struct ImportChoices {
    std::optional<char> decimalMark;
    std::optional<char> likelyDecimalMark;  // where no number settles it
    std::optional<ClockReading> clock;
    std::optional<bool> createNames;  // by default, only those of a sort that the study has none of
    std::optional<bool> feet;         // if given, plan lengths without a unit are metres or feet, as in the window
    std::string fileName;             // names the recipe of a file that does not
    std::string likelyTable;          // wins a close contest
    std::string sheet;                // only this one
    PartChoices everyPart;            // with a table or a range, only one part is read
    std::map<std::string, ColumnChoice> headers;    // by a column's header or its letters
    std::map<std::size_t, PartChoices> parts;       // by `PartImport::id`
    std::map<std::string, PartChoices> remembered;  // by `PartImport::signature`; columns count from the part's left
    bool literal = false;  // a sheet that Shopwright wrote: one table, in which no name or order is second-guessed
};

/// Something that a column can be used as.
struct Use {
    Field field;
    bool several = false;   // many columns may have it
    bool decisive = false;  // the answer depends on it, so a column that might be it is never just left out
};

struct ImportColumn {
    std::string header;
    std::optional<std::size_t> use;
    std::string unit;  // as the file or the user gives it
    bool chosen = false;
};

struct CellPlace {
    std::size_t row = 0;
    std::optional<std::size_t> column;
};

/// One cause, however many cells it concerns.
struct ImportFault {
    Message message;  // names the row and the column of the file
    std::vector<CellPlace> places;
};

struct LeftOut {
    Message sentence;
    std::vector<CellRange> ranges;
};

/// How a block of cells reads as a table of the study. Each of its cells is used, or lies in `leftOut`.
struct PartImport {
    std::size_t id = 0;
    std::size_t sheet = 0;
    CellRange range;
    Message place;          // `sheet "Plan", A1:D9`; empty if it is the whole file
    std::string signature;  // the same for the same headers
    std::string table;      // empty if the part is left out
    std::string tableTitle;
    Shape shape = Shape::List;
    std::optional<std::size_t> headerRow;
    std::size_t firstDataRow = 0;
    std::vector<Use> uses;
    std::vector<ImportColumn> columns;  // from the range's left
    double fit = 0;                     // how much speaks for this reading
    bool complete = false;              // it has every column that it needs
    bool hasClockTimes = false;
    std::size_t rowCount = 0;
    std::vector<Message> notes;  // what was assumed or converted
    std::vector<LeftOut> leftOut;
    std::vector<ImportFault> misreadings;  // it cannot be read
    std::vector<ImportFault> faults;       // it reads, but these rows are at fault in the study

    /// `"Yearly volume" as Demand, "Routing" as Route`
    [[nodiscard]] Message columnsText() const;
};

struct Import {
    std::vector<PartImport> parts;      // in the order of the file
    std::vector<Message> toMend;        // errors of the study outside what was imported
    std::vector<std::string> newNames;  // those that the study lacked, whether created or not
    bool createdNames = false;
    Json study;  // null if a part cannot be read, or none is used

    [[nodiscard]] bool hasFaults() const;
    /// Throws `InputError` with the misreadings, or else the faults, if there are any.
    void throwIfFaulty() const;
};

/// Cuts the sheets into parts, matches each to a table of the study, and replaces that table's rows. A row whose name
/// was there before keeps the data that the file has no column for. Throws `InputError` only for a choice that names
/// nothing.
[[nodiscard]] Import importSheets(const StudyType& type, const Json& study, const std::vector<Grid>& sheets,
                                  const ImportChoices& choices);

/// How well the sheets suit a study, without reading them through; 0 if not at all.
[[nodiscard]] double fitOfSheets(const StudyType& type, const Json& study, const std::vector<Grid>& sheets);

}  // namespace shopwright
