#pragma once

#include <map>
#include <unordered_map>

#include "core/study/study_type.h"

namespace shopwright::importing {

/// The names of one sort of thing, found as people write them.
class Names {
public:
    void add(const std::string& id);
    /// Another way to call the thing, such as its description. Several things may share it.
    void addAlias(const std::string& alias, const std::string& id);

    [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }
    [[nodiscard]] bool has(const std::string& id) const { return positions_.contains(id); }
    /// By the id itself, by the id in another case or spacing, or by an alias.
    [[nodiscard]] std::vector<std::string> all(const std::string& text) const;
    [[nodiscard]] std::optional<std::string> one(const std::string& text) const;
    /// As `one`, but 3 also finds M3.
    [[nodiscard]] std::optional<std::string> byNumber(const std::string& text) const;

    enum class Listing { Route, Set, Alternatives };
    /// The entries of a list, whatever parts them. Alternatives may be ranges, such as `T3-T5`. An entry that names
    /// nothing stays as it was written.
    [[nodiscard]] std::vector<std::string> list(const std::string& text, Listing listing) const;

private:
    [[nodiscard]] std::vector<std::string> range(const std::string& text) const;
    [[nodiscard]] std::vector<std::string> pieces(const std::string& text, Listing listing) const;

    std::vector<std::string> ids_;
    std::unordered_map<std::string, std::size_t> positions_;
    std::unordered_map<std::string, std::vector<std::string>> spellings_;
    std::unordered_map<std::string, std::vector<std::string>> aliases_;
    std::unordered_map<std::string, std::vector<std::string>> numbered_;
};

/// A study while it is being filled, with its form and its names.
class Target {
public:
    Target(const StudyType& type, Json study, std::optional<bool> feet);

    [[nodiscard]] const Json& study() const { return study_; }
    [[nodiscard]] const Form& form() const { return form_; }
    /// Voids all references to the form and the names.
    void setStudy(Json study);

    [[nodiscard]] const Names& names(const std::string& space);
    [[nodiscard]] const Table* table(std::string_view name) const;
    /// The table whose rows are the things of that id space.
    [[nodiscard]] const Table* tableDefining(const std::string& space) const;

private:
    const StudyType& type_;
    std::optional<bool> feet_;
    Json study_;
    Form form_;
    std::map<std::string, Names> names_;
};

/// `Press` of `3. Press` or `3) Press`, if that is its number.
[[nodiscard]] std::optional<std::string> nameAfterNumber(const std::string& text, std::size_t number);

[[nodiscard]] const Field* fieldKeyed(const Table& table, std::string_view key);

}  // namespace shopwright::importing
