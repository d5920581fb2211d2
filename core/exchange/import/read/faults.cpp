#include "core/exchange/import/read/faults.h"

#include <fmt/format.h>

#include "core/base/wording.h"

namespace shopwright::importing {

void FaultList::add(const std::string& cause, CellPlace place, const std::function<std::string()>& message) {
    constexpr std::size_t mostCauses = 40;
    constexpr std::size_t mostPlaces = 2000;
    auto found = indexOf_.find(cause);
    if (found == indexOf_.end()) {
        if (faults_.size() == mostCauses) return;
        found = indexOf_.emplace(cause, faults_.size()).first;
        faults_.push_back({message()});
        counts_.push_back(0);
    }
    if (++counts_[found->second] <= mostPlaces) faults_[found->second].places.push_back(place);
}

void FaultList::appendTo(std::vector<ImportFault>& faults) const {
    constexpr std::size_t mostRowsNamed = 6;
    for (std::size_t index = 0; index < faults_.size(); ++index) {
        ImportFault& fault = faults.emplace_back(faults_[index]);
        if (counts_[index] == 1) continue;
        std::vector<std::size_t> rows;
        for (std::size_t place = 1; place < fault.places.size() && rows.size() <= mostRowsNamed; ++place) {
            if (rows.empty() || rows.back() != fault.places[place].row) rows.push_back(fault.places[place].row);
        }
        fault.message += rows.size() <= mostRowsNamed
                             ? fmt::format(" (likewise in {})", rowsText(rows))
                             : fmt::format(" (likewise in {}, from row {} on)",
                                           counted(counts_[index] - 1, "more place"), rows[0] + 1);
    }
}

std::string placeText(const PartImport& part, CellPlace place) {
    if (!place.column) return fmt::format("row {}: ", place.row + 1);
    const std::string& header = part.columns[*place.column - part.range.left].header;
    return fmt::format("row {}, {}: ", place.row + 1,
                       header.empty() ? "column " + columnLetters(*place.column) : std::string(cutToBytes(header, 60)));
}

std::string rowsText(const std::vector<std::size_t>& rows) {
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1) ++last;
        runs.push_back(last == first ? std::to_string(rows[first] + 1)
                                     : fmt::format("{} to {}", rows[first] + 1, rows[last] + 1));
    }
    return (rows.size() == 1 ? "row " : "rows ") + listed(runs);
}

}  // namespace shopwright::importing
