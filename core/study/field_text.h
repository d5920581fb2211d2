#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/message.h"
#include "core/study/form.h"

namespace shopwright {

/// A field's value as a user would type it. `parseField` reads it back to the same value.
[[nodiscard]] std::string fieldText(const Field& field, const Json& value, char decimalMark);

/// Null for an empty text, which leaves the field to its default; nothing if the text does not fit the field.
[[nodiscard]] std::optional<Json> parseField(const Field& field, std::string_view text, char decimalMark);

/// What `parseField` takes, to finish the sentence "expected ...".
[[nodiscard]] Message expectedText(const Field& field);

/// `Width (m)`
[[nodiscard]] std::string headerText(const Field& field);

[[nodiscard]] bool isNumeric(const Field& field);

/// The entries of a typed list, which are parted by commas, semicolons or arrows and may be quoted.
[[nodiscard]] std::vector<std::string> splitList(std::string_view text);

}  // namespace shopwright
