#pragma once

#include <optional>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/study/form.h"
#include "core/study/outcome.h"

namespace shopwright {

/// A place of a study as its form shows it: a setting, or a table with perhaps a row and a column.
struct Location {
    const Field* setting = nullptr;
    const Table* table = nullptr;
    std::optional<std::size_t> row;
    std::optional<std::size_t> column;
};

/// Finds places and items in a form, which must outlive it and its locations.
class Locator {
public:
    Locator(const Form& form, const Json& study);

    [[nodiscard]] Location find(const Path& place) const;
    [[nodiscard]] Location find(const Item& item) const;
    [[nodiscard]] const std::vector<Row>& rowsOf(const Table& table) const;
    /// `Cells, row 4, Width`; the path, in words, if the form does not show it.
    [[nodiscard]] Message describe(const Path& place) const;
    /// The place and the message.
    [[nodiscard]] Message describe(const Diagnostic& fault) const;

private:
    const Form& form_;
    std::vector<std::vector<Row>> rows_;
};

/// Whether the user has entered anything: a matrix has its rows even while it is blank.
[[nodiscard]] bool holdsData(const Table& table, const std::vector<Row>& rows);

/// The error with its places named as the form names them, and not by their keys.
[[nodiscard]] InputError inFormsWords(const InputError& error, const Form& form, const Json& study);

}  // namespace shopwright
