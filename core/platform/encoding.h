#pragma once

#include <span>
#include <string>
#include <string_view>

namespace shopwright {

enum class Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
    Windows1252,
    Dos850,
    Dos437,
    MacRoman,
    Windows1250,
    Latin2,
    Dos852,
    Windows1251,
    Dos866,
    Koi8,
    Windows1253,
    Windows1254,
    Windows1255,
    Windows1256,
    Windows1257,
    Windows874,
    ShiftJis,
    Gbk,
    Korean,
    Big5
};

struct EncodingName {
    Encoding encoding;
    const char* name;  // in lower case, the word of --encoding
    const char* script;
    const char* systemName;
    int codePage;
};
[[nodiscard]] std::span<const EncodingName> encodingNames();
[[nodiscard]] std::string_view nameOf(Encoding encoding);

/// Any other encoding can only be guessed from the text.
[[nodiscard]] inline bool isUnicode(Encoding encoding) {
    return encoding <= Encoding::Utf16BigEndian;
}

/// The byte-order mark if there is one; else UTF-16 if every other byte is zero, UTF-8 if valid, or the code page
/// that gives the likeliest words.
[[nodiscard]] Encoding detectEncoding(std::string_view bytes);
/// UTF-8 without a byte-order mark, every line ending in `\n`. Throws `InputError` if the bytes do not fit.
[[nodiscard]] std::string decodeText(std::string_view bytes, Encoding encoding);
[[nodiscard]] std::string decodeText(std::string_view bytes);

}  // namespace shopwright
