#include "core/base/message.h"

#include <cmath>

#include "core/base/units.h"

namespace shopwright {
namespace {

using Sort = Message::Content::Sort;

std::string filled(std::string_view pattern, const std::vector<Message>& arguments, const Language& language) {
    std::string text;
    std::size_t next = 0;
    while (!pattern.empty()) {
        const bool isNumbered =
            pattern.size() > 2 && pattern[0] == '{' && pattern[1] >= '0' && pattern[1] <= '9' && pattern[2] == '}';
        const std::size_t index = isNumbered ? pattern[1] - '0' : pattern.starts_with("{}") ? next++ : arguments.size();
        const bool isFilled = index < arguments.size();
        text += isFilled ? arguments[index].in(language) : std::string(1, pattern[0]);
        pattern.remove_prefix(!isFilled ? 1 : isNumbered ? 3 : 2);
    }
    return text;
}

std::string worded(const Message::Content& content, const Language& language) {
    const auto translation = language.translate ? language.translate(content.text, content.count) : std::nullopt;
    return filled(translation.value_or(content.count.value_or(1) == 1 ? content.text : content.plural),
                  content.arguments, language);
}

std::string measured(const Message::Content& content, const Language& language) {
    const bool isArea = content.sort == Sort::Area;
    const double unit = language.feet ? std::pow(metresInFoot, isArea ? 2 : 1) : 1;
    const std::string number = groupedText(
        content.number / unit, language.feet ? std::min(content.decimals, 1) : content.decimals, language.marks);
    return !content.withUnit ? number : number + (language.feet ? " ft" : " m") + (isArea ? "²" : "");
}

}  // namespace

Message::Message(const char* words) {
    if (*words != 0) content_ = std::make_shared<Content>(Content{.sort = Sort::Pattern, .text = words});
}

Message::Message(Content content) : content_(std::make_shared<Content>(std::move(content))) {}

std::string Message::in(const Language& language) const {
    if (!content_) return {};
    switch (content_->sort) {
    case Sort::Verbatim: return content_->text;
    case Sort::Pattern: return worded(*content_, language);
    case Sort::Number: return groupedText(content_->number, content_->decimals, language.marks);
    case Sort::Length:
    case Sort::Area: break;
    }
    return measured(*content_, language);
}

Message& Message::operator+=(const Message& more) {
    return *this = empty() ? more : more.empty() ? *this : say("{}{}", *this, more);
}

Message verbatim(std::string_view text) {
    return text.empty() ? Message() : Message({.text = std::string(text)});
}

Message term(const std::string& words) {
    return words.c_str();
}

}  // namespace shopwright
