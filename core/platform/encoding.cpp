#include "core/platform/encoding.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/base/diagnostics.h"

namespace shopwright {
namespace {

const char* iconvName(Encoding encoding) {
    constexpr std::array names{"UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252", "IBM850", "MACINTOSH"};
    return names.at(static_cast<std::size_t>(encoding));
}

struct Conversion {
    std::string text;  // up to the first byte that does not fit
    bool whole = false;
};

Conversion convert(std::string_view bytes, Encoding encoding) {
    iconv_t converter = iconv_open("UTF-8", iconvName(encoding));
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw InputError(fmt::format("this system cannot read text in {}", iconvName(encoding)));
    }
    std::string text(bytes.size() * (encoding == Encoding::Utf8 ? 1 : 3), '\0');
    char* input = const_cast<char*>(bytes.data());
    char* output = text.data();
    std::size_t inputLeft = bytes.size();
    std::size_t outputLeft = text.size();
    if (inputLeft > 0) iconv(converter, &input, &inputLeft, &output, &outputLeft);
    iconv_close(converter);
    text.resize(text.size() - outputLeft);
    return {std::move(text), inputLeft == 0};
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] != '\r') {
            text[kept++] = text[index];
        } else if (index + 1 == text.size() || text[index + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

}  // namespace

Encoding detectEncoding(std::string_view bytes) {
    if (bytes.starts_with(utf8Mark)) return Encoding::Utf8;
    if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16LittleEndian;
    if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16BigEndian;
    const std::string_view sample = bytes.substr(0, 400);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t index = 0; index < sample.size(); ++index) zeros.at(index % 2) += sample[index] == '\0';
    if (zeros[1] > sample.size() / 4) return Encoding::Utf16LittleEndian;
    if (zeros[0] > sample.size() / 4) return Encoding::Utf16BigEndian;
    return convert(bytes, Encoding::Utf8).whole ? Encoding::Utf8 : Encoding::Windows1252;
}

std::string decodeText(std::string_view bytes, Encoding encoding) {
    auto [text, whole] = convert(bytes, encoding);
    if (!whole) {
        throw InputError(fmt::format("line {}: this is not text in {}; save the file as UTF-8",
                                     std::ranges::count(text, '\n') + 1, iconvName(encoding)));
    }
    while (text.starts_with(utf8Mark)) text.erase(0, utf8Mark.size());
    unifyLineEnds(text);
    return std::move(text);
}

std::string decodeText(std::string_view bytes) {
    return decodeText(bytes, detectEncoding(bytes));
}

}  // namespace shopwright
