#pragma once

#include <set>

#include "core/exchange/import/fit/names.h"
#include "core/exchange/import/import.h"

namespace shopwright::importing {

/// Writes the rows that were read into the study, and remembers where in the file each came from.
class Filling {
public:
    Filling(const StudyType& type, const Json& study, const ImportChoices& userChoices);

    Target target;
    const ImportChoices& choices;

    /// The first rows for a table replace its own. Later ones join them, by name if they have names. A null among a
    /// row's values clears what the row of that name had there.
    void write(const PartImport& part, const std::string& tableName, std::vector<Json> rows,
               const std::vector<CellPlace>& places);
    /// Replaces the rows of one owner, and keeps all others.
    void writeGroup(const PartImport& part, const std::string& tableName, const std::string& owner,
                    std::vector<Json> rows, const std::vector<CellPlace>& places);
    /// For rows that reach the study in another way. Rows have an owner in a grouped table and in a matrix.
    void setOrigins(const PartImport& part, const std::string& tableName, const std::string& owner,
                    const std::vector<CellPlace>& places);
    [[nodiscard]] bool hasWritten(const std::string& tableName, const std::string& owner) const;

    /// Adds things to the study if the user wants it, and returns whether it did.
    bool takeNewNames(const std::string& space, const std::vector<std::string>& names);

    /// Settles and validates the study, and gives each error to the row of the file that it came from.
    void finish(Import& result, bool validates);

private:
    struct Origin {
        std::size_t part = 0;
        CellPlace place;
    };
    void validate(Import& result);

    const StudyType& type_;
    std::map<std::string, std::map<std::string, std::vector<Origin>>> origins_;  // by table, then by owner
    std::set<std::string> spacesCreated_;
    std::vector<std::string> newNames_;
};

}  // namespace shopwright::importing
