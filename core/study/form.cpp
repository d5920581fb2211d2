#include "core/study/form.h"

#include <fmt/format.h>

#include <map>

namespace shopwright {
namespace {

/// An absent list stays absent while it is empty.
Json withList(Json owner, const Path& place, const std::vector<Json>& items) {
    if (items.empty() && owner.at(place).isNull()) return owner;
    return owner.setAt(place, items);
}

Json withChildren(const Json& study, const Path& owners, const std::string& childKey, const std::string& ownerColumn,
                  const std::vector<Json>& rows) {
    std::vector<Json> all = study.at(owners).items();
    std::map<std::string, std::size_t> ownerOf;
    for (std::size_t index = 0; index < all.size(); ++index) ownerOf.try_emplace(all[index]["id"].text(), index);
    std::vector<std::vector<Json>> children(all.size());
    for (const Json& row : rows) {
        const auto [entry, isNew] = ownerOf.try_emplace(row[ownerColumn].text(), all.size());
        if (isNew) {
            all.push_back(Json::object({{"id", entry->first}}));
            children.emplace_back();
        }
        children[entry->second].push_back(Json(row).erase(ownerColumn));
    }
    for (std::size_t index = 0; index < all.size(); ++index) {
        all[index] = withList(all[index], Path() / childKey, children[index]);
    }
    return withList(study, owners, all);
}

}  // namespace

Table listTable(Table table, const std::string& listKey) {
    const Path list = Path::parse(listKey);
    table.read = [list](const Json& study) {
        std::vector<Row> rows;
        for (const Json& item : study.at(list).items()) rows.push_back({item, list / rows.size()});
        return rows;
    };
    table.write = [list](const Json& study, const std::vector<Json>& rows) { return withList(study, list, rows); };
    return table;
}

Table nestedTable(Table table, const std::string& ownerKey, const std::string& childKey) {
    const Path owners = Path::parse(ownerKey);
    const std::string ownerColumn = table.columns.front().key;
    table.grouped = true;
    table.read = [=](const Json& study) {
        std::vector<Row> rows;
        const Json::Array& all = study.at(owners).items();
        for (std::size_t owner = 0; owner < all.size(); ++owner) {
            const Json::Array& children = all[owner][childKey].items();
            for (std::size_t child = 0; child < children.size(); ++child) {
                rows.push_back(
                    {Json(children[child]).set(ownerColumn, all[owner]["id"]), owners / owner / childKey / child});
            }
        }
        return rows;
    };
    table.write = [=](const Json& study, const std::vector<Json>& rows) {
        return withChildren(study, owners, childKey, ownerColumn, rows);
    };
    return table;
}

std::vector<Field> matrixColumns(const std::vector<std::string>& ids, const Field& cell) {
    std::vector<Field> columns{{.key = "from",
                                .label = "From \\ to",
                                .type = FieldType::Reference,
                                .help = "Each row is a start, each column a destination.",
                                .ids = cell.ids,
                                .required = true}};
    if (ids.empty()) columns[0].unit = cell.unit;  // no other column could tell it
    for (std::size_t index = 0; index < ids.size(); ++index) {
        columns.push_back(cell);
        columns.back().key = fmt::format("to[{}]", index);
        columns.back().label = ids[index];
    }
    return columns;
}

Table matrixTable(Table table, const std::string& matrixKey, const std::vector<std::string>& ids, const Field& cell) {
    const Path matrix = Path::parse(matrixKey);
    table.columns = matrixColumns(ids, cell);
    table.fixedRows = true;
    table.read = [=](const Json& study) {
        std::vector<Row> rows;
        for (const std::string& from : ids) {
            const Json& entries = study.at(matrix)[from];
            Json::Array values;
            for (const std::string& to : ids) values.push_back(entries[to]);
            rows.push_back({Json::object({{"from", from}, {"to", std::move(values)}}), matrix / from});
        }
        return rows;
    };
    table.write = [=](Json study, const std::vector<Json>& rows) {
        Json written;
        for (const Json& row : rows) {
            Json entries;
            for (std::size_t index = 0; index < ids.size(); ++index) {
                if (!row["to"][index].isNull()) entries.set(ids[index], row["to"][index]);
            }
            if (!entries.isNull()) written.set(row["from"].text(), entries);
        }
        return written.isNull() ? study.eraseAt(matrix) : study.setAt(matrix, written);
    };
    return table;
}

std::vector<std::string> idsOf(const Json& list) {
    std::vector<std::string> ids;
    for (const Json& item : list.items()) ids.push_back(item["id"].text());
    return ids;
}

Form inPlanUnits(Form form, bool feet) {
    const auto convert = [feet](Field& field) {
        if (!field.planUnit) return;
        const bool area = field.planUnit->dimension == Dimension::Area;
        field.unit = std::string(feet ? "ft" : "m") + (area ? "²" : "");
        const Unit shown = unitNamed(field.unit).value();
        field.scale *= field.planUnit->size / shown.size;
        field.planUnit = shown;
        if (field.type == FieldType::Integer) field.type = FieldType::Number;
    };
    std::ranges::for_each(form.settings, convert);
    for (Table& table : form.tables) std::ranges::for_each(table.columns, convert);
    for (Lever& lever : form.levers) convert(lever.field);
    return form;
}

}  // namespace shopwright
