#include "core/exchange/import/read/faults.h"

#include "core/base/wording.h"

namespace shopwright::importing {

void FaultList::add(const std::string& cause, CellPlace place, const std::function<Message()>& message) {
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
        fault.message += rows.size() <= mostRowsNamed ? say(" (likewise in {})", rowsText(rows))
                                                      : say(" (likewise in {}, from row {} on)",
                                                            counted(counts_[index] - 1, "more place"), rows[0] + 1);
    }
}

Message placeText(const PartImport& part, CellPlace place) {
    if (!place.column) return say("row {}: ", place.row + 1);
    const std::string& header = part.columns[*place.column - part.range.left].header;
    return say("row {}, {}: ", place.row + 1,
               header.empty() ? say("column {}", columnLetters(*place.column)) : verbatim(cutToBytes(header, 60)));
}

Message rowsText(const std::vector<std::size_t>& rows) {
    std::vector<Message> runs;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1) ++last;
        runs.push_back(last == first ? asMessage(rows[first] + 1) : say("{} to {}", rows[first] + 1, rows[last] + 1));
    }
    return sayByCount(rows.size(), "row {}", "rows {}", listed(runs));
}

}  // namespace shopwright::importing
