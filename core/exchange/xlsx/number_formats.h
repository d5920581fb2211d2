#pragma once

#include <string>
#include <string_view>

#include "core/base/json.h"

namespace shopwright::xlsx {

/// What a cell's number format says of the meaning of its number.
struct NumberFormat {
    enum class Sort { Plain, Padded, Percent, Date, HoursMinutes, Clock, TimeOfDay, Elapsed };
    Sort sort = Sort::Plain;
    std::size_t digits = 0;  // of Padded
    std::string unit;        // of Plain, as in 0.0" m"
};

[[nodiscard]] NumberFormat formatOfCode(std::string_view code);
[[nodiscard]] NumberFormat builtInFormat(int id);

/// The number, or the text that the user sees where that means something else.
[[nodiscard]] Json asShown(double value, const NumberFormat& format, bool datesFrom1904);
/// The same for a date or a time that is stored as ISO 8601 text.
[[nodiscard]] Json isoAsShown(std::string_view stored, const NumberFormat& format);

}  // namespace shopwright::xlsx
