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

}  // namespace

std::string readable(double number, int decimals) {
    if (!std::isfinite(number)) return number > 0 ? "unlimited" : "none";
    std::string text = fmt::format("{:.{}f}", std::abs(number), decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') text.pop_back();
    }
    for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) text.insert(end - 3, ",");
    return number < 0 && text != "0" ? "-" + text : text;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
    const std::string many = plural.empty() ? std::string(singular) + 's' : std::string(plural);
    return fmt::format("{} {}", readable(static_cast<double>(count)), count == 1 ? singular : many);
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

std::string listed(const std::vector<std::string>& names, std::string_view lastJoint) {
    constexpr std::size_t mostNamed = 12;
    if (names.size() < 2) return joined(names, "");
    const std::size_t leading = std::min(names.size(), mostNamed) - 1;
    const std::string last = names.size() > mostNamed ? fmt::format("{} more", names.size() - leading) : names.back();
    const auto end = names.begin() + static_cast<std::ptrdiff_t>(leading);
    return fmt::format("{} {} {}", fmt::join(names.begin(), end, ", "), lastJoint, last);
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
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
    return nearest ? fmt::format("; did you mean \"{}\"?", *nearest) : std::string();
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

std::string percent(double part, double whole) {
    return readable(whole > 0 ? 100 * part / whole : 0, 0) + " %";
}

}  // namespace shopwright
