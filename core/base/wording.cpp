#include "core/base/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shopwright {
namespace {

/// Levenshtein (1966).
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

using Sort = Message::Content::Sort;

Message lengthWithoutUnit(double metres) {
    return Message({.sort = Sort::Length, .number = metres, .decimals = 2, .withUnit = false});
}

template <class Part>
Message listOf(const std::vector<Part>& parts, Joint joint) {
    constexpr std::size_t mostNamed = 12;
    if (parts.size() < 2) return parts.empty() ? Message() : asMessage(parts.front());
    std::vector<Message> leading;
    while (leading.size() + 1 < std::min(parts.size(), mostNamed)) leading.push_back(asMessage(parts[leading.size()]));
    const Message last =
        parts.size() > mostNamed ? say("{} more", parts.size() - leading.size()) : asMessage(parts.back());
    return joint == Joint::And ? say("{} and {}", joined(leading, ", "), last)
                               : say("{} or {}", joined(leading, ", "), last);
}

}  // namespace

Message readable(double number, int decimals) {
    if (!std::isfinite(number)) return number > 0 ? "unlimited" : "none";
    return Message({.sort = Sort::Number, .number = number, .decimals = decimals});
}

Message inMetresOrFeet(double metres, int decimals) {
    return Message({.sort = Sort::Length, .number = metres, .decimals = decimals});
}

Message sizeInMetresOrFeet(double width, double depth) {
    return say("{} by {}", lengthWithoutUnit(width), inMetresOrFeet(depth));
}

Message pointInMetresOrFeet(double x, double y) {
    return say("({}, {})", lengthWithoutUnit(x), lengthWithoutUnit(y));
}

Message areaInMetresOrFeet(double squareMetres, int decimals) {
    return Message({.sort = Sort::Area, .number = squareMetres, .decimals = decimals});
}

Message counted(std::size_t count, std::string_view singular, std::string_view plural) {
    return Message({.sort = Sort::Pattern,
                    .text = "{} " + std::string(singular),
                    .arguments = {readable(static_cast<double>(count))},
                    .count = count,
                    .plural = "{} " + (plural.empty() ? std::string(singular) + 's' : std::string(plural))});
}

Message listed(const std::vector<Message>& parts, Joint last) {
    return listOf(parts, last);
}

Message listed(const std::vector<std::string>& names, Joint last) {
    return listOf(names, last);
}

Message joined(const std::vector<Message>& parts, std::string_view separator) {
    if (parts.empty()) return {};
    return Message({.sort = Sort::Pattern,
                    .text = joined(std::vector<std::string>(parts.size(), "{}"), separator),
                    .arguments = parts});
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

Message suggestion(std::string_view word, const std::vector<std::string>& known) {
    constexpr std::size_t longestWord = 64;
    if (word.size() > longestWord) return {};
    const std::string wanted = lowercase(word);
    const std::string* nearest = nullptr;
    std::size_t least = std::max<std::size_t>(2, word.size() / 2) + 1;
    for (const std::string& each : known) {
        if (each.size() > longestWord) continue;
        const std::size_t distance = editDistance(wanted, lowercase(each));
        if (distance < least && distance < std::max(each.size(), word.size())) {
            least = distance;
            nearest = &each;
        }
    }
    if (!nearest) {
        // Many keys are short for a word: "w" for "width".
        const auto abbreviates = [&](const std::string& each) { return !each.empty() && wanted.starts_with(each); };
        if (const auto found = std::ranges::find_if(known, abbreviates); found != known.end()) nearest = &*found;
    }
    return nearest ? say("; did you mean \"{}\"?", *nearest) : Message();
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    constexpr std::string_view noBreakSpace = "\u00A0";
    for (;;) {
        text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
        text = text.substr(0, text.find_last_not_of(blanks) + 1);
        if (text.starts_with(noBreakSpace)) {
            text.remove_prefix(noBreakSpace.size());
        } else if (text.ends_with(noBreakSpace)) {
            text.remove_suffix(noBreakSpace.size());
        } else {
            return text;
        }
    }
}

std::string_view cutToBytes(std::string_view text, std::size_t bytes) {
    while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80) --bytes;
    return text.substr(0, bytes);
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::size_t end = std::min(text.find(separator, begin), text.size());
        parts.push_back(text.substr(begin, end - begin));
        begin = end + 1;
    }
    return parts;
}

Message percent(double part, double whole) {
    return say("{} %", readable(whole > 0 ? 100 * part / whole : 0, 0));
}

}  // namespace shopwright
