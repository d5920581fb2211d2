#include "core/kinds/layout/model/matrix_tables.h"

#include <algorithm>
#include <map>
#include <set>

namespace shopwright::layout {
namespace {

/// These tables rebuild what they write, so rows that are as they were read must be left alone.
Table keepingUnchanged(Table table) {
    table.write = [read = table.read, write = table.write](const Json& study, const std::vector<Json>& rows) {
        return std::ranges::equal(read(study), rows, {}, &Row::values) ? study : write(study, rows);
    };
    return table;
}

/// Entries by the names of row and column, from which the matrix is rebuilt.
class NamedEntries {
public:
    void name(const std::string& id) {
        if (positions_.try_emplace(id, ids_.size()).second) ids_.push_back(id);
    }

    void set(const std::string& from, const std::string& to, const Json& value) {
        name(from);
        name(to);
        entries_[{positions_[from], positions_[to]}] = value;
    }

    [[nodiscard]] Json writtenTo(Json owner, const std::string& key) const {
        if (entries_.empty()) return owner.erase(key);
        std::vector<Json::Array> rows(ids_.size(), Json::Array(ids_.size(), 0));
        for (const auto& [place, value] : entries_) rows[place.first][place.second] = value;
        return owner.set(key, Json::object({{"ids", ids_}, {"rows", rows}}));
    }

private:
    std::vector<std::string> ids_;
    std::map<std::string, std::size_t> positions_;
    std::map<std::pair<std::size_t, std::size_t>, Json> entries_;
};

/// Hands each scenario or period its own rows; a row that names a new one creates it.
Json withCases(Json study, const std::string& casesKey, const std::vector<Json>& rows,
               const std::function<Json(Json item, const std::vector<Json>& own)>& rewrite) {
    Json cases = study[casesKey];
    std::map<std::string, std::vector<Json>> rowsOf;
    for (const Json& row : rows) {
        const std::string& id = row["case"].text();
        if (!rowsOf.contains(id) && !cases.indexOfId(id)) cases.push(Json::object({{"id", id}}));
        rowsOf[id].push_back(row);
    }
    for (std::size_t index = 0; index < cases.items().size(); ++index) {
        cases.setItem(index, rewrite(cases[index], rowsOf[cases[index]["id"].text()]));
    }
    return cases.isNull() ? study : study.set(casesKey, cases);
}

}  // namespace

Table squareTable(Table table, const std::string& key, const Json& study, const std::vector<std::string>& ids,
                  const Field& entry) {
    std::vector<std::string> names;
    for (const Json& id : study[key]["ids"].items()) names.push_back(id.text());
    std::set<std::string> named(names.begin(), names.end());
    std::ranges::copy_if(ids, std::back_inserter(names), [&](const auto& id) { return named.insert(id).second; });

    table.columns = matrixColumns(names, entry);
    table.fixedRows = true;
    table.read = [=](const Json& data) {
        std::vector<Row> rows;
        for (std::size_t row = 0; row < names.size(); ++row) {
            rows.push_back({Json::object({{"from", names[row]}, {"to", data[key]["rows"][row].items()}}),
                            Path() / key / "rows" / row});
        }
        return rows;
    };
    table.write = [=](const Json& data, const std::vector<Json>& rows) {
        NamedEntries entries;
        for (const std::string& name : names) entries.name(name);
        for (const Json& row : rows) {
            for (std::size_t column = 0; column < std::min(names.size(), row["to"].size()); ++column) {
                if (!row["to"][column].isNull()) entries.set(row["from"].text(), names[column], row["to"][column]);
            }
        }
        return entries.writtenTo(data, key);
    };
    return keepingUnchanged(std::move(table));
}

Table overrideTable(Table table, const std::string& casesKey) {
    table.grouped = true;
    table.read = [=](const Json& study) {
        std::vector<Row> rows;
        for (std::size_t index = 0; index < study[casesKey].items().size(); ++index) {
            const Json& item = study[casesKey][index];
            std::map<std::string, std::size_t> rowOf;
            for (const char* key : {"demand", "batch"}) {
                for (const auto& [product, value] : item[key].members()) {
                    if (rowOf.try_emplace(product, rows.size()).second) {
                        rows.push_back({Json::object({{"case", item["id"]}, {"product", product}}),
                                        Path() / casesKey / index / key / product});
                    }
                    rows[rowOf[product]].values.set(key, value);
                }
            }
        }
        return rows;
    };
    table.write = [=](const Json& study, const std::vector<Json>& rows) {
        return withCases(study, casesKey, rows, [](Json item, const std::vector<Json>& own) {
            item.erase("demand").erase("batch");
            for (const Json& row : own) {
                const std::string& product = row["product"].text();
                // A row with neither value is kept as a null demand, so that it does not vanish while it is typed.
                if (!row["demand"].isNull() || row["batch"].isNull()) {
                    item.setAt(Path() / "demand" / product, row["demand"]);
                }
                if (!row["batch"].isNull()) item.setAt(Path() / "batch" / product, row["batch"]);
            }
            return item;
        });
    };
    return keepingUnchanged(std::move(table));
}

Table caseMatrixTable(Table table, const std::string& casesKey) {
    table.grouped = true;
    table.read = [=](const Json& study) {
        std::vector<Row> rows;
        for (std::size_t index = 0; index < study[casesKey].items().size(); ++index) {
            const Json& item = study[casesKey][index];
            const Json& ids = item["flow_matrix"]["ids"];
            const Json::Array& lines = item["flow_matrix"]["rows"].items();
            for (std::size_t from = 0; from < lines.size(); ++from) {
                for (std::size_t to = 0; to < lines[from].items().size(); ++to) {
                    if (lines[from][to] == 0) continue;
                    rows.push_back(
                        {Json::object(
                             {{"case", item["id"]}, {"from", ids[from]}, {"to", ids[to]}, {"rate", lines[from][to]}}),
                         Path() / casesKey / index / "flow_matrix" / "rows" / from / to});
                }
            }
        }
        return rows;
    };
    table.write = [=](const Json& study, const std::vector<Json>& rows) {
        return withCases(study, casesKey, rows, [](const Json& item, const std::vector<Json>& own) {
            NamedEntries entries;
            for (const Json& row : own) entries.set(row["from"].text(), row["to"].text(), row["rate"]);
            return entries.writtenTo(item, "flow_matrix");
        });
    };
    return keepingUnchanged(std::move(table));
}

}  // namespace shopwright::layout
