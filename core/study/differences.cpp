#include "core/study/differences.h"

#include <algorithm>
#include <unordered_map>

#include "core/base/wording.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace {

/// Collects every datum of every study by its name. A row is a datum too, so that a row which some studies lack
/// shows as one line and not as one for each column.
class Ledger {
public:
    explicit Ledger(std::size_t studyCount) : studyCount_(studyCount) {}

    void note(std::size_t study, const std::string& row, const std::string& what, std::string value) {
        const auto [entry, isNew] = indexOf_.try_emplace(what, entries_.size());
        if (isNew) entries_.push_back({row, {what, std::vector<std::string>(studyCount_)}});
        entries_[entry->second].datum.values[study] = std::move(value);
    }

    [[nodiscard]] std::vector<Difference> differing() const {
        std::vector<Difference> found;
        for (const auto& [row, datum] : entries_) {
            std::vector<std::string> comparable;
            for (std::size_t study = 0; study < studyCount_; ++study) {
                const bool hasRow = row.empty() || !entries_[indexOf_.at(row)].datum.values[study].empty();
                if (hasRow) comparable.push_back(datum.values[study]);
            }
            if (std::ranges::adjacent_find(comparable, std::not_equal_to()) != comparable.end()) found.push_back(datum);
        }
        return found;
    }

private:
    struct Entry {
        std::string row;
        Difference datum;
    };
    std::size_t studyCount_;
    std::vector<Entry> entries_;
    std::unordered_map<std::string, std::size_t> indexOf_;
};

std::string effectiveText(const Field& field, const Json& owner, char decimalMark) {
    const Json& value = owner.at(Path::parse(field.key));
    return fieldText(field, value.isNull() ? field.fallback : value, decimalMark);
}

/// A row is known by its id, or else by what it refers to.
std::string rowName(const Table& table, const Json& values) {
    std::vector<std::string> parts;
    for (const Field& column : table.columns) {
        const bool refers = column.type == FieldType::Reference || column.type == FieldType::ReferenceList;
        if (column.type != FieldType::Id && !refers) continue;
        if (std::string text = fieldText(column, values.at(Path::parse(column.key)), '.'); !text.empty()) {
            parts.push_back(std::move(text));
        }
        if (column.type == FieldType::Id) break;
    }
    return table.title + ": " + joined(parts, " / ");
}

}  // namespace

std::vector<Difference> differences(const StudyType& type, const std::vector<Json>& studies, char decimalMark) {
    Ledger ledger(studies.size());
    for (std::size_t index = 0; index < studies.size(); ++index) {
        const Json study = type.essence(studies[index]);
        const Form form = type.form(studies[index]);
        for (const Field& field : form.settings) {
            ledger.note(index, "", headerText(field), effectiveText(field, study, decimalMark));
        }
        for (const Table& table : form.tables) {
            std::unordered_map<std::string, int> seen;
            for (const Row& row : table.read(study)) {
                std::string name = rowName(table, row.values);
                if (const int count = ++seen[name]; count > 1) name += " (" + std::to_string(count) + ")";
                ledger.note(index, "", name, "present");
                for (const Field& column : table.columns) {
                    ledger.note(index, name, name + ", " + headerText(column),
                                effectiveText(column, row.values, decimalMark));
                }
            }
        }
    }
    return ledger.differing();
}

}  // namespace shopwright
