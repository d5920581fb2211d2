#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/base/json.h"
#include "core/base/units.h"

namespace shopwright {

enum class FieldType {
    Text,
    Id,             // names a thing of the field's id space; changing it renames its uses
    Reference,      // an id of the field's id space
    ReferenceList,  // ids, typed with commas
    TextList,
    Integer,
    Number,
    NumberList,
    Duration,  // seconds, typed as 90 or 1:30
    Flag,
    Choice,
};

struct Choice {
    Json value;
    std::string label;
    std::string formerLabel;  // still read, since the workbooks of earlier releases hold it
};

/// A setting of a study or a column of a table, in the designer's words.
struct Field {
    std::string key;  // a path from the study or the row: "clearance", "entry.side"
    std::string label;
    FieldType type = FieldType::Text;
    std::string unit;
    std::string help;             // the tooltip; every field has one
    Json fallback;                // shown greyed while the field is absent: the default, or words such as "no limit"
    std::vector<Choice> choices;  // for Choice
    std::string ids;              // the id space, for Id, Reference and ReferenceList
    bool required = false;        // an imported table must have this column
    bool advanced = false;        // kept out of the way until it is used or asked for
    std::vector<std::string> aliases;  // other headers that an imported column may have
    double scale = 1;                  // how many of `unit` a stored 1 is; texts are in `unit`
    /// Of a field of the plan, whose unit the window may exchange: the metres, or square metres, in one of `unit`.
    std::optional<Unit> planUnit;
};

struct Row {
    Json values;  // an object that the columns' keys point into; it may hold more than they show
    Path place;   // where the row stands in the study, so that a problem can be shown at its field
};

/// A part of a study seen as rows and columns. The one table editor, and every import and export, work through it.
/// Both functions must cope with faulty data, and writing back the rows just read must change nothing.
struct Table {
    std::string name;   // for --table and for sheets: "cells"
    std::string title;  // "Cells"
    std::string help;   // what a row is; shown while the table is empty
    std::vector<Field> columns;
    std::function<std::vector<Row>(const Json& study)> read;
    std::function<Json(const Json& study, const std::vector<Json>& rows)> write;
    Json newRow = Json::object();  // the values of an inserted row; its id is made unique
    bool grouped = false;          // the first column names an owner, and the editor shows one owner's rows at a time
    bool fixedRows = false;        // a matrix: rows follow from other data, and the first column is their name
    bool advanced = false;         // kept out of the way while it is empty
};

/// Things that have ids and are referred to by them.
///
/// A pattern is keys joined by dots, where `*` is every item or member and a last `@` is the keys of an object.
/// A pattern that ends at a list covers the texts in it at any depth: "flows.*.from", "precedence", "travel.*.@".
struct IdSpace {
    std::string name;  // "tank"
    std::vector<std::string> definedAt;
    std::vector<std::string> usedAt;
    /// For uses that patterns cannot describe. `row` is the renamed thing's row, before the change.
    std::function<Json(const Json& study, const Row& row, const std::string& from, const std::string& to)> rename;
};

/// Something to sweep that is not one setting, such as the size of the fleet. Settings can be swept as they are.
struct Lever {
    Field field;
    Json current;
    std::function<Json(const Json& study, const Json& value)> apply;
};

struct Form {
    std::vector<Field> settings;  // without the name and the notes, which every study has
    std::vector<Table> tables;    // a table comes after those that it depends on
    std::vector<IdSpace> idSpaces;
    std::vector<Lever> levers;
};

/// The form with the lengths and areas of the plan shown in metres, or in feet.
[[nodiscard]] Form inPlanUnits(Form form, bool feet);

/// Gives `table` the list of objects at `listKey` as its rows.
[[nodiscard]] Table listTable(Table table, const std::string& listKey);

/// Gives `table` the lists `childKey` of every item of the list `ownerKey`: the steps of all recipes. The first
/// column, whose key the children must not use, holds the owner's id; a row with a new one creates that owner.
[[nodiscard]] Table nestedTable(Table table, const std::string& ownerKey, const std::string& childKey);

/// Gives `table` the matrix `{from: {to: value}}` at `matrixKey`, with a row and a column like `cell` for each id.
[[nodiscard]] Table matrixTable(Table table, const std::string& matrixKey, const std::vector<std::string>& ids,
                                const Field& cell);

/// The columns of a matrix: `from`, then for each id one like `cell` with the key `to[index]`.
[[nodiscard]] std::vector<Field> matrixColumns(const std::vector<std::string>& ids, const Field& cell);

/// The ids of the objects in a list, in order.
[[nodiscard]] std::vector<std::string> idsOf(const Json& list);

}  // namespace shopwright
