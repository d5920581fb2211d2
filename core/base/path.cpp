#include "core/base/path.h"

#include <algorithm>
#include <charconv>

namespace shopwright {

Path Path::parse(std::string_view text) {
    Path path;
    for (std::size_t begin = 0; begin < text.size();) {
        const std::size_t end = std::min(text.find_first_of(".[]", begin), text.size());
        const std::string_view word = text.substr(begin, end - begin);
        const bool inBrackets = begin > 0 && text[begin - 1] == '[';
        std::size_t index = 0;
        const auto [last, error] = std::from_chars(word.data(), word.data() + word.size(), index);
        if (inBrackets && error == std::errc() && last == word.data() + word.size()) {
            path.steps_.emplace_back(index);
        } else if (!word.empty()) {
            path.steps_.emplace_back(std::string(word));
        }
        begin = end + 1;
    }
    return path;
}

Path Path::operator/(std::string_view key) const {
    Path longer = *this;
    longer.steps_.emplace_back(std::string(key));
    return longer;
}

Path Path::operator/(std::size_t index) const {
    Path longer = *this;
    longer.steps_.emplace_back(index);
    return longer;
}

Path Path::operator/(const Path& rest) const {
    Path longer = *this;
    longer.steps_.insert(longer.steps_.end(), rest.steps_.begin(), rest.steps_.end());
    return longer;
}

bool Path::startsWith(const Path& prefix) const {
    return prefix.steps_.size() <= steps_.size() &&
           std::equal(prefix.steps_.begin(), prefix.steps_.end(), steps_.begin());
}

Path Path::parent() const {
    Path shorter = *this;
    if (!shorter.empty()) shorter.steps_.pop_back();
    return shorter;
}

std::string Path::text() const {
    std::string text;
    for (const Step& step : steps_) {
        if (const auto* key = std::get_if<std::string>(&step)) {
            if (!text.empty()) text += '.';
            text += *key;
        } else {
            text += '[' + std::to_string(std::get<std::size_t>(step)) + ']';
        }
    }
    return text;
}

}  // namespace shopwright
