#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shopwright {

/// For people: `21,368` or `1,807.4`, with at most `decimals` decimals and no trailing zeros.
[[nodiscard]] std::string readable(double number, int decimals = 2);
/// A part of a whole, as `12 %`.
[[nodiscard]] std::string percent(double part, double whole);
/// `1 cell`, `3 cells`. The plural is the singular and an `s` unless given.
[[nodiscard]] std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});
/// `A, B and C`; a long list ends in `and 12 more`.
[[nodiscard]] std::string listed(const std::vector<std::string>& names, std::string_view lastJoint = "and");
[[nodiscard]] std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// `; did you mean "width"?` when one of the known words is close, otherwise nothing.
[[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string>& known);
[[nodiscard]] std::string_view trimmed(std::string_view text);
/// At most `bytes` of UTF-8 text, never half a letter.
[[nodiscard]] std::string_view cutToBytes(std::string_view text, std::size_t bytes);
/// Changes ASCII letters only.
[[nodiscard]] std::string lowercase(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace shopwright
