#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/base/message.h"

namespace shopwright {

/// `21,368` or `1,807.4`, with at most `decimals` decimals and no trailing zeros.
[[nodiscard]] Message readable(double number, int decimals = 2);
/// Lengths and areas of a plan, which a reader may want in feet: `8.5 m`, `8.5 by 4 m`, `(8.5, 4)`, `120 m²`.
[[nodiscard]] Message inMetresOrFeet(double metres, int decimals = 2);
[[nodiscard]] Message sizeInMetresOrFeet(double width, double depth);
[[nodiscard]] Message pointInMetresOrFeet(double x, double y);
[[nodiscard]] Message areaInMetresOrFeet(double squareMetres, int decimals = 2);
/// A part of a whole, as `12 %`.
[[nodiscard]] Message percent(double part, double whole);
/// `1 cell`, `3 cells`. The plural is the singular and an `s` unless given.
[[nodiscard]] Message counted(std::size_t count, std::string_view singular, std::string_view plural = {});
enum class Joint { And, Or };
/// `A, B and C`; a long list ends in `and 12 more`.
[[nodiscard]] Message listed(const std::vector<Message>& parts, Joint last = Joint::And);
[[nodiscard]] Message listed(const std::vector<std::string>& names, Joint last = Joint::And);
[[nodiscard]] Message joined(const std::vector<Message>& parts, std::string_view separator);
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// `; did you mean "width"?` when one of the known words is close, otherwise nothing.
[[nodiscard]] Message suggestion(std::string_view word, const std::vector<std::string>& known);
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// At most `bytes` of UTF-8 text, never half a letter.
[[nodiscard]] std::string_view cutToBytes(std::string_view text, std::size_t bytes);
/// Changes ASCII letters only.
[[nodiscard]] std::string lowercase(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace shopwright
