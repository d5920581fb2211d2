#pragma once

#include <fmt/format.h>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/numbers.h"

namespace shopwright {

/// How a reader wants messages put. As it is made, it gives English with metres.
struct Language {
    /// The translation of a pattern, for that count where it has plural forms; nothing if there is none.
    std::function<std::optional<std::string>(const std::string& pattern, std::optional<std::size_t> count)> translate;
    NumberMarks marks;
    bool feet = false;  // for the lengths and areas of a plan
};

/// Words for the user, kept as an English pattern with its arguments until it is known who reads them.
///
/// Each `{}` of a pattern takes the next argument; a translation may reorder them as `{0}`, `{1}`.
class Message {
public:
    struct Content {
        enum class Sort { Verbatim, Pattern, Number, Length, Area };
        Sort sort = Sort::Verbatim;
        std::string text;
        std::vector<Message> arguments;
        std::optional<std::size_t> count;  // unless it is 1, English uses `plural` for `text`
        std::string plural;
        double number = 0;  // lengths and areas in metres
        int decimals = 0;
        bool withUnit = true;
    };

    Message() = default;
    /// Fixed English words. Data, such as a name, go through `verbatim`.
    Message(const char* words);
    explicit Message(Content content);

    [[nodiscard]] std::string in(const Language& language) const;
    /// For files and the command line.
    [[nodiscard]] std::string english() const { return in({}); }
    [[nodiscard]] bool empty() const { return !content_; }

    Message& operator+=(const Message& more);
    friend Message operator+(Message first, const Message& second) { return first += second; }
    /// By the English, so that a saved sentence equals the message that it was.
    friend bool operator==(const Message& first, const Message& second) { return first.english() == second.english(); }

private:
    std::shared_ptr<const Content> content_;
};

/// Text that is shown as it is in every language.
[[nodiscard]] Message verbatim(std::string_view text);
/// English words that are held as a string, such as the label of a field.
[[nodiscard]] Message term(const std::string& words);

/// A pattern whose placeholders are counted while compiling.
template <std::size_t Arguments>
struct Pattern {
    consteval Pattern(const char* english) : text(english) {
        std::size_t found = 0;
        for (const char* at = english; *at != 0; ++at) found += at[0] == '{' && at[1] == '}';
        if (found != Arguments) throw std::logic_error("a pattern needs a placeholder for each argument");
    }
    const char* text;
};

/// Strings are data, literals are words, and numbers are written plainly.
template <class Argument>
[[nodiscard]] Message asMessage(const Argument& argument) {
    if constexpr (std::convertible_to<Argument, Message>) {
        return argument;
    } else if constexpr (std::convertible_to<Argument, std::string_view>) {
        return verbatim(argument);
    } else if constexpr (std::floating_point<Argument>) {
        return Message({.sort = Message::Content::Sort::Number, .number = argument, .decimals = 9});
    } else {
        return verbatim(std::to_string(argument));
    }
}

/// `say("{} is not placed.", id)`
template <class... Arguments>
[[nodiscard]] Message say(Pattern<sizeof...(Arguments)> pattern, const Arguments&... arguments) {
    return Message(
        {.sort = Message::Content::Sort::Pattern, .text = pattern.text, .arguments = {asMessage(arguments)...}});
}

/// The same for words that depend on a count. Other languages may have other forms than these two.
template <class... Arguments>
[[nodiscard]] Message sayByCount(std::size_t count, Pattern<sizeof...(Arguments)> one,
                                 Pattern<sizeof...(Arguments)> many, const Arguments&... arguments) {
    return Message({.sort = Message::Content::Sort::Pattern,
                    .text = one.text,
                    .arguments = {asMessage(arguments)...},
                    .count = count,
                    .plural = many.text});
}

}  // namespace shopwright

template <>
struct fmt::formatter<shopwright::Message> : fmt::formatter<std::string_view> {
    auto format(const shopwright::Message& message, fmt::format_context& context) const {
        return fmt::formatter<std::string_view>::format(message.english(), context);
    }
};
