#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/study/form.h"
#include "core/study/outcome.h"

namespace shopwright {

/// The ids that are defined in an id space, in order.
[[nodiscard]] std::vector<std::string> idsIn(const Json& study, const Form& form, const std::string& space);

/// The study with every use of `from` in that id space changed to `to`.
[[nodiscard]] Json withUsesRenamed(Json study, const IdSpace& space, const std::string& from, const std::string& to);

/// Sets a field of a study or of a row. Null removes it, and the objects that this leaves empty.
[[nodiscard]] Json withField(Json owner, const Field& field, const Json& value);

[[nodiscard]] std::vector<Json> rowValues(const Table& table, const Json& study);

struct CellEdit {
    std::size_t row = 0;
    std::size_t column = 0;
    Json value;
};

/// Applies edits to `rows` and writes them to the study. A changed id is renamed wherever it is used.
[[nodiscard]] Json withCells(const Json& study, const Form& form, const Table& table, std::vector<Json> rows,
                             const std::vector<CellEdit>& edits);

/// `values` with each of its ids changed, if need be, so that it is not among `taken`, to which it is added.
[[nodiscard]] Json withUnusedId(const Table& table, Json values, std::vector<std::string>& taken);

/// The column that names the table's rows, if it has one.
[[nodiscard]] std::optional<std::size_t> idColumn(const Table& table);
[[nodiscard]] std::optional<Item> itemOfRow(const Table& table, const Json& values);

/// The column whose field holds `place`, which must lie in `row`.
[[nodiscard]] std::optional<std::size_t> columnAt(const Table& table, const Row& row, const Path& place);

/// The name and the notes, then the form's own settings.
[[nodiscard]] std::vector<Field> allSettings(const Form& form);

/// Throws `InputError`, listing the tables, if there is none of that name or title.
[[nodiscard]] const Table& tableNamed(const Form& form, const std::string& name);

}  // namespace shopwright
