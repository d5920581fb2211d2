#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The words that planners and their programs head columns with, in English, French and German. A field takes in a
/// whole group by having the group's first word as its label or as an alias. All words here are bare, as `bareHeader`
/// gives them.
namespace shopwright {

/// The group that starts with this word; empty if none does.
[[nodiscard]] const std::vector<std::string>& synonymsOf(const std::string& first);
[[nodiscard]] bool means(const std::string& word, const std::string& first);
/// Whether any group of headers has the word.
[[nodiscard]] bool isHeaderWord(const std::string& word);

}  // namespace shopwright
