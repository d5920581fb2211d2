#pragma once

#include <string>
#include <string_view>

namespace shopwright {

enum class Encoding { Utf8, Utf16LittleEndian, Utf16BigEndian, Windows1252, Dos850, MacRoman };

/// The byte-order mark if there is one; else UTF-16 if every other byte is zero, UTF-8 if valid, or Windows-1252.
[[nodiscard]] Encoding detectEncoding(std::string_view bytes);
/// UTF-8 without a byte-order mark, every line ending in `\n`. Throws `InputError` if the bytes do not fit.
[[nodiscard]] std::string decodeText(std::string_view bytes, Encoding encoding);
[[nodiscard]] std::string decodeText(std::string_view bytes);

}  // namespace shopwright
