#include "core/exchange/tables/headers.h"

#include <algorithm>
#include <set>

#include "core/base/units.h"
#include "core/base/wording.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright {
namespace {

constexpr std::size_t longestHeader = 200;

std::size_t bracketStart(std::string_view header) {
    return header.ends_with(')') || header.ends_with(']') ? header.find_last_of("([") : std::string_view::npos;
}

std::string nounOf(std::vector<std::string> words) {
    std::erase_if(words, [](const std::string& word) { return means(word, "filler"); });
    std::string noun = joined(words, "");
    for (const std::string_view ending : {"nummer", "nr", "name", "bezeichnung"}) {
        if (noun.size() > ending.size() + 2 && noun.ends_with(ending)) noun.resize(noun.size() - ending.size());
    }
    return noun;
}

/// Takes a unit off the end of the words: `time_min`, `Area sq ft`, `Zeit in s`, `Time min/pc`.
std::string takeUnit(std::vector<std::string>& words) {
    std::size_t end = words.size();
    if (end > 2 && means(words[end - 1], "piece")) end -= means(words[end - 2], "per") ? 2 : 1;
    for (const auto& [count, joint] : {std::pair<std::size_t, const char*>{2, " "}, {2, "/"}, {2, ""}, {1, ""}}) {
        if (end <= count) continue;
        const std::string unit = count == 1 ? words[end - 1] : words[end - 2] + joint + words[end - 1];
        const bool perPeriod = count == 1 && means(words[end - 2], "per");
        if (!unitNamed(unit) || perPeriod || (count == 2 && *joint == 0 && words[end - 1] != "2")) continue;
        words.resize(end - count);
        if (words.size() > 1 && (words.back() == "in" || words.back() == "en")) words.pop_back();
        return unit;
    }
    return {};
}

}  // namespace

std::string folded(std::string_view text) {
    // By the second byte of the letters from U+00C0 on, which is the same for both cases but for one bit.
    constexpr std::string_view plain = "aaaaaaaceeeeiiiidnooooo-ouuuuyts";
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view pair = text.substr(at, 2);
        if (pair == "\u00A0") {
            result += ' ';
        } else if (pair == "ß") {
            result += "ss";
        } else if (pair.size() == 2 && pair[0] == '\xC3') {
            result += plain[static_cast<std::size_t>(pair[1] & 0x1F)];
        } else if (pair != "\u0300" && pair != "\u0301" && pair != "\u0302" && pair != "\u0308" && pair != "\u0327") {
            result += text[at] >= 'A' && text[at] <= 'Z' ? static_cast<char>(text[at] - 'A' + 'a') : text[at];
            continue;
        }
        ++at;
    }
    return result;
}

std::vector<std::string> wordsOf(std::string_view text) {
    const auto isSmall = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
    std::string spaced;
    for (text = cutToBytes(text, longestHeader); !text.empty(); text.remove_prefix(1)) {
        if (text.starts_with("’")) {
            text.remove_prefix(2);
            spaced += ' ';
        } else if (text.starts_with("°") || text.starts_with("º")) {  // as in N°
            text.remove_prefix(1);
            spaced += "o ";
        } else {
            if (text[0] >= 'A' && text[0] <= 'Z' && !spaced.empty() && isSmall(spaced.back())) spaced += ' ';
            spaced += text[0];
        }
    }
    std::vector<std::string> words;
    char last = ' ';
    for (const char letter : folded(spaced)) {
        const bool counts = isSmall(letter) || isDigit(letter) || (letter & 0x80) != 0;
        if (counts && (last == ' ' || isDigit(last) != isDigit(letter))) words.emplace_back();
        if (counts) words.back() += letter;
        last = counts ? letter : ' ';
    }
    return words;
}

std::string bareHeader(std::string_view header) {
    return joined(wordsOf(header.substr(0, bracketStart(header))), "");
}

Header headerOf(std::string_view text) {
    text = trimmed(text);
    Header header{.text = std::string(text)};
    while (text.ends_with('*') || text.ends_with(':')) text = trimmed(text.substr(0, text.size() - 1));
    if (const std::size_t start = bracketStart(text); start != std::string_view::npos) {
        header.unit = trimmed(text.substr(start + 1, text.size() - start - 2));
        header.bracketed = true;
        text = text.substr(0, start);
    }
    header.words = text == "#" ? std::vector<std::string>{"no"} : wordsOf(text);
    header.whole = joined(header.words, "");
    if (!header.bracketed) header.unit = unitNamed(text) ? std::string(text) : takeUnit(header.words);
    header.bare = joined(header.words, "");
    header.noun = nounOf(header.words);
    if (const std::size_t slash = text.rfind('/'); slash != std::string_view::npos)
        header.tail = nounOf(wordsOf(text.substr(slash + 1)));
    return header;
}

std::vector<Header> headersOf(const Grid& grid, std::size_t row, CellRange range) {
    std::vector<Header> headers;
    std::set<std::string> withMaximum;
    for (std::size_t column = range.left; column < range.right; ++column) {
        const Header& header = headers.emplace_back(headerOf(cellText(grid.at(row, column))));
        if (header.whole.ends_with("max")) withMaximum.insert(header.whole.substr(0, header.whole.size() - 3));
        if (folded(header.unit) == "max") withMaximum.insert(header.bare);
    }
    // Beside `Soak (max)`, the end of `Soak (min)` is no unit.
    for (Header& header : headers) {
        const std::string word = folded(header.unit);
        if ((word != "min" && word != "max") || !withMaximum.contains(header.bare)) continue;
        header.words.push_back(word);
        header.noun = header.whole = header.bare += word;
        header.unit.clear();
        header.bracketed = false;
    }
    return headers;
}

}  // namespace shopwright
