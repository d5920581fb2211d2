// How a DXF file encodes and formats its words.

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/dxf/records.h"
#include "core/platform/encoding.h"

namespace shopwright::dxf {
namespace {

std::optional<unsigned> wholeNumber(std::string_view digits, int base) {
    unsigned number = 0;
    const auto [last, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
    return error == std::errc() && last == digits.data() + digits.size() ? std::optional(number) : std::nullopt;
}

std::string decodedOrMarked(const std::string& bytes, Encoding encoding) {
    try {
        return decodeText(bytes, encoding);
    } catch (const InputError&) {
        return "?";
    }
}

std::string twoBytes(unsigned unit) {
    return {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
}

/// These take a code off the front, if one stands there, and return its letters. First `\U+00E9` and `\M+18140`.
std::string takeLetterCodes(std::string_view& coded) {
    std::string utf16;
    for (; coded.size() >= 7 && coded.starts_with("\\U+") && wholeNumber(coded.substr(3, 4), 16);
         coded.remove_prefix(7))
        utf16 += twoBytes(*wholeNumber(coded.substr(3, 4), 16));
    if (!utf16.empty()) return decodedOrMarked(utf16, Encoding::Utf16BigEndian);
    if (coded.size() < 8 || !coded.starts_with("\\M+") || coded[3] < '1' || coded[3] > '5' ||
        !wholeNumber(coded.substr(4, 4), 16))
        return {};
    constexpr std::array pages{Encoding::ShiftJis, Encoding::Big5, Encoding::Korean, Encoding::Korean, Encoding::Gbk};
    const std::string_view code = std::exchange(coded, coded.substr(8));
    return decodedOrMarked(twoBytes(*wholeNumber(code.substr(4, 4), 16)),
                           pages.at(static_cast<std::size_t>(code[3] - '1')));
}

/// `%%c`, `%%176` and `^J`.
std::string takeSymbolCode(std::string_view& coded) {
    if (coded.starts_with("^J") || coded.starts_with("^I") || coded.starts_with("^M") || coded.starts_with("^ "))
        return std::exchange(coded, coded.substr(2))[1] == ' ' ? "^" : " ";
    if (coded.size() < 3 || !coded.starts_with("%%")) return {};
    if (const auto number = wholeNumber(coded.substr(2, 3), 10); number && coded.size() >= 5 && *number >= ' ') {
        coded.remove_prefix(5);
        return decodedOrMarked(twoBytes(*number), Encoding::Utf16BigEndian);
    }
    constexpr std::array symbols{"Ø", "°", "±", "%", "", "", ""};
    const std::size_t symbol = std::string_view("cdp%uok").find(lowercase(coded.substr(2, 1)));
    if (symbol == std::string_view::npos) return {};
    coded.remove_prefix(3);
    return symbols.at(symbol);
}

/// The fonts, colours, stacks and breaks of MTEXT.
std::string takeFormatCode(std::string_view& coded) {
    if (coded.starts_with('{') || coded.starts_with('}')) {
        coded.remove_prefix(1);
        return {};
    }
    if (!coded.starts_with('\\') || coded.size() < 2) return {};
    const char code = coded[1];
    const bool hasArgument = std::string_view("AaCcFfHhQqTtWwpS").find(code) != std::string_view::npos;
    const std::size_t end = hasArgument ? std::min(coded.find(';'), coded.size()) : (code & 0x80) != 0 ? 0 : 1;
    std::string words = code == 'S' ? std::string(coded.substr(2, end - 2)) : "";
    coded.remove_prefix(std::min(coded.size(), end + 1));
    std::ranges::replace(words, '#', '/');
    if (const std::size_t stack = words.find('^'); stack != std::string::npos) {
        const std::string upper = words.substr(0, stack);
        const std::string lower(trimmed(words.substr(stack + 1)));
        words = upper + (upper.empty() || lower.empty() ? "" : "/") + lower;
    }
    if (code == 'P' || code == 'N' || code == 'X' || code == '~') return " ";
    return code == '\\' || code == '{' || code == '}' ? std::string(1, code) : words;
}

}  // namespace

std::string plainWords(std::string_view coded, Coding coding) {
    std::string words;
    while (!coded.empty()) {
        const std::size_t before = coded.size();
        if (coded[0] == '\\') words += takeLetterCodes(coded);
        if (coded.size() == before && coding != Coding::Name) words += takeSymbolCode(coded);
        if (coded.size() == before && coding == Coding::Paragraph) words += takeFormatCode(coded);
        if (coded.size() < before) continue;
        words += coded[0];
        coded.remove_prefix(1);
    }
    return std::string(trimmed(words));
}

// Newer files are UTF-8 whatever their header says, and so are those of some programs for older versions.
std::string decodedDrawing(std::string_view bytes) {
    const Encoding detected = detectEncoding(bytes);
    const std::size_t variable = isUnicode(detected) ? std::string_view::npos : bytes.find("$DWGCODEPAGE");
    const auto lines = split(variable == std::string_view::npos ? "" : bytes.substr(variable, 80), '\n');
    const std::string_view page = lines.size() > 2 ? trimmed(lines[2]) : "";
    const auto number = wholeNumber(page.substr(page.find_last_not_of("0123456789") + 1), 10);
    for (const EncodingName& known : encodingNames()) {
        try {
            if (number == static_cast<unsigned>(known.codePage) && !isUnicode(known.encoding))
                return decodeText(bytes, known.encoding);
        } catch (const InputError&) {
            break;  // the header is wrong
        }
    }
    return decodeText(bytes, detected);
}

}  // namespace shopwright::dxf
