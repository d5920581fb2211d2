#pragma once

#include "core/base/message.h"
#include "core/exchange/import/import.h"

namespace shopwright::importing {

/// Gathers faults by their cause, so that one cause gives one message.
class FaultList {
public:
    /// Only the first message of a cause is worded.
    void add(const std::string& cause, CellPlace place, const std::function<Message()>& message);
    void appendTo(std::vector<ImportFault>& faults) const;

private:
    std::vector<ImportFault> faults_;
    std::vector<std::size_t> counts_;
    std::map<std::string, std::size_t> indexOf_;
};

/// `row 3, Width: `
[[nodiscard]] Message placeText(const PartImport& part, CellPlace place);
/// `row 4`, `rows 4, 7 and 9`
[[nodiscard]] Message rowsText(const std::vector<std::size_t>& rows);

}  // namespace shopwright::importing
