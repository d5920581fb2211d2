#include "core/kinds/layout/model/whole_numbers.h"

#include <charconv>

namespace shopwright::layout {

std::optional<std::vector<std::int64_t>> wholeNumbersOf(std::string_view text) {
    constexpr std::string_view separators = " \t\r\n,";
    std::vector<std::int64_t> numbers;
    for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
        const std::size_t end = std::min(text.size(), text.find_first_of(separators, at));
        const auto [last, fault] = std::from_chars(text.data() + at, text.data() + end, numbers.emplace_back());
        if (fault != std::errc() || last != text.data() + end) return std::nullopt;
        at = text.find_first_not_of(separators, end);
    }
    return numbers;
}

}  // namespace shopwright::layout
