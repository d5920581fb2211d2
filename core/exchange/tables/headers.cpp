#include "core/exchange/tables/headers.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/base/wording.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace {

constexpr std::size_t mostRowsAboveHeader = 50;

std::size_t unitStart(std::string_view header) {
    return header.ends_with(')') || header.ends_with(']') ? header.find_last_of("([") : std::string_view::npos;
}

/// Every way to name a column, each with its rank: the lower, the surer.
class ColumnNames {
public:
    explicit ColumnNames(const Table& table) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const Field& field = table.columns[column];
            add(exact_, headerText(field), {0, column});
            add(exact_, field.label, {0, column});
            add(bare_, bareHeader(field.label), {2, column});
            // A project file's keys, such as `id` beside `name`, come before the labels.
            if (!table.fixedRows || column == 0) add(exact_, field.key, {1, column});
            if (!table.fixedRows || column == 0)
                add(bare_, bareHeader(field.key), {field.type == FieldType::Id ? 1 : 3, column});
            for (const std::string& alias : field.aliases) add(bare_, bareHeader(alias), {4, column});
        }
    }

    struct Reading {
        int rank = 0;
        std::size_t column = 0;
        friend auto operator<=>(const Reading&, const Reading&) = default;
    };

    [[nodiscard]] std::vector<Reading> readingsOf(const std::string& header) const {
        std::vector<Reading> readings;
        for (const auto& [names, name] : {std::pair{&exact_, header}, {&bare_, bareHeader(header)}}) {
            if (const auto found = names->find(name); found != names->end())
                readings.insert(readings.end(), found->second.begin(), found->second.end());
        }
        return readings;
    }

private:
    using Names = std::unordered_map<std::string, std::vector<Reading>>;
    static void add(Names& names, const std::string& name, Reading reading) {
        if (!name.empty()) names[name].push_back(reading);
    }
    Names exact_;
    Names bare_;
};

ColumnMatch match(const std::vector<Json>& header, const Table& table, const ColumnNames& names) {
    std::vector<std::pair<ColumnNames::Reading, std::size_t>> claims;
    for (std::size_t cell = 0; cell < header.size(); ++cell) {
        if (header[cell].isNull()) continue;
        for (ColumnNames::Reading reading : names.readingsOf(cellText(header[cell]))) {
            const Field& field = table.columns[reading.column];
            if (field.type == FieldType::Id && bareHeader(cellText(header[cell])) == "id") reading.rank = -1;
            claims.emplace_back(reading, cell);
        }
    }
    std::ranges::sort(claims);
    ColumnMatch result{.columns = std::vector<std::optional<std::size_t>>(header.size())};
    std::map<std::size_t, int> rankTaken;
    for (const auto& [reading, cell] : claims) {
        if (result.columns[cell]) continue;
        const auto [taken, isFree] = rankTaken.try_emplace(reading.column, reading.rank);
        if (!isFree && taken->second == reading.rank && !result.contested) result.contested = reading.column;
        if (isFree) result.columns[cell] = reading.column;
    }
    result.count = rankTaken.size();
    return result;
}

}  // namespace

std::string cellText(const Json& cell) {
    return std::string(trimmed(fieldText({}, cell, '.')));
}

bool isBlankRow(const std::vector<Json>& row) {
    return std::ranges::all_of(
        row, [](const Json& cell) { return cell.isNull() || (cell.isText() && trimmed(cell.text()).empty()); });
}

std::string bareHeader(std::string_view header) {
    std::string bare = lowercase(header.substr(0, unitStart(header)));
    for (std::size_t at = bare.find("\u00A0"); at != std::string::npos; at = bare.find("\u00A0", at)) bare.erase(at, 2);
    std::erase_if(bare, [](char letter) {
        return (letter & 0x80) == 0 && !(letter >= 'a' && letter <= 'z') && !(letter >= '0' && letter <= '9');
    });
    return bare;
}

ColumnMatch matchColumns(const std::vector<Json>& header, const Table& table) {
    return match(header, table, ColumnNames(table));
}

std::optional<std::size_t> findHeaderRow(const Grid& grid, const Table& table) {
    const ColumnNames names(table);
    std::optional<std::size_t> best;
    std::size_t most = 0;
    for (std::size_t row = 0; row < std::min(grid.rows.size(), mostRowsAboveHeader); ++row) {
        if (const std::size_t count = match(grid.rows[row], table, names).count; count > most) {
            best = row;
            most = count;
        }
    }
    return best;
}

std::optional<double> unitFactor(std::string_view header, const Field& field, double metresPerSquare) {
    const std::size_t start = unitStart(header);
    if (start == std::string_view::npos || !(isNumeric(field) || field.type == FieldType::NumberList)) return 1;
    // Lengths in metres, and times as negative seconds.
    const std::map<std::string, double> units{{"mm", 0.001},   {"cm", 0.01},     {"m", 1},
                                              {"metres", 1},   {"meters", 1},    {"km", 1000},
                                              {"in", 0.0254},  {"ft", 0.3048},   {"squares", metresPerSquare},
                                              {"s", -1},       {"sec", -1},      {"seconds", -1},
                                              {"min", -60},    {"minutes", -60}, {"h", -3600},
                                              {"hours", -3600}};
    const auto from = units.find(lowercase(trimmed(header.substr(start + 1, header.size() - start - 2))));
    const auto to = units.find(lowercase(field.unit));
    if (from == units.end() || to == units.end() || from == to) return 1;
    const double factor = from->second / to->second;
    return factor > 0 && std::isfinite(factor) ? std::optional(factor) : std::nullopt;
}

}  // namespace shopwright
