#pragma once

#include "core/base/json.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

/// Where an operation is to go: into a block; without one, into a new block of the station; without that, into a
/// new station.
struct Destination {
    std::optional<int> station;
    std::optional<int> block;
    friend bool operator==(const Destination&, const Destination&) = default;
};

/// The line after the move, legal or not. A new block or station takes the place and head type that break the
/// fewest rules. Blocks and stations that are left empty go.
[[nodiscard]] Line withOperationMoved(const LineStudy& study, const Line& line, int operation,
                                      const Destination& destination);

[[nodiscard]] Json withArc(Json study, const std::string& earlier, const std::string& later, Gap gap);
/// Takes one pair out of an entry of the study's precedence. An empty name stands for all of that side.
[[nodiscard]] Json withoutArc(Json study, std::size_t entry, const std::string& earlier, const std::string& later);

}  // namespace shopwright::line
