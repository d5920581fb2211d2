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

    void note(std::size_t study, const std::string& row, const std::string& what, std::string value,
              bool matters = true) {
        const auto [entry, isNew] = indexOf_.try_emplace(what, entries_.size());
        if (isNew)
            entries_.push_back({row, {what, std::vector<std::string>(studyCount_)}, std::vector(studyCount_, true)});
        entries_[entry->second].datum.values[study] = std::move(value);
        entries_[entry->second].matters[study] = matters;
    }

    [[nodiscard]] std::vector<Difference> differing() const {
        std::vector<Difference> found;
        for (const auto& [row, datum, matters] : entries_) {
            std::vector<std::string> comparable;
            for (std::size_t study = 0; study < studyCount_; ++study) {
                const bool hasRow = row.empty() || !entries_[indexOf_.at(row)].datum.values[study].empty();
                if (hasRow && matters[study]) comparable.push_back(datum.values[study]);
            }
            if (std::ranges::adjacent_find(comparable, std::not_equal_to()) != comparable.end()) found.push_back(datum);
        }
        return found;
    }

private:
    struct Entry {
        std::string row;
        Difference datum;
        std::vector<bool> matters;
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

std::vector<Difference> differences(const StudyType& type, const std::vector<Json>& studies, char decimalMark,
                                    bool feet) {
    Ledger ledger(studies.size());
    for (std::size_t index = 0; index < studies.size(); ++index) {
        const Json& study = studies[index];
        const Json essence = type.essence(study);
        const Form form = inPlanUnits(type.form(study), feet);
        const auto note = [&](const std::string& row, const Field& field, const Json& whole, const Json& essential) {
            const std::string text = effectiveText(field, whole, decimalMark);
            ledger.note(index, row, (row.empty() ? "" : row + ", ") + headerText(field), text,
                        text == effectiveText(field, essential, decimalMark));
        };
        for (const Field& field : form.settings) note("", field, study, essence);
        for (const Table& table : form.tables) {
            const std::vector<Row> rows = table.read(study);
            const std::vector<Row> essential = table.read(essence);
            std::unordered_map<std::string, int> seen;
            for (std::size_t row = 0; row < essential.size(); ++row) {
                const Json& whole = (rows.size() == essential.size() ? rows : essential)[row].values;
                std::string name = rowName(table, whole);
                if (const int count = ++seen[name]; count > 1) name += " (" + std::to_string(count) + ")";
                ledger.note(index, "", name, "present");
                for (const Field& column : table.columns) note(name, column, whole, essential[row].values);
            }
        }
    }
    return ledger.differing();
}

}  // namespace shopwright
