#pragma once

#include <functional>

#include "core/kinds/line/solve/search/station_draft.h"

namespace shopwright::line {

struct StationQuery {
    double capacity = 0;
    bool last = false;                   // under the rules of a mobile table's last station
    bool placesAll = false;              // only stations that leave no task open
    bool undominated = true;             // leave out stations that a cheapest line can do without
    std::int64_t mostSteps = INT64_MAX;  // of the enumeration
};

/// Return false to stop.
using OnStation = std::function<bool(const StationDraft&)>;

/// Enumerates the stations that can come next, given the tasks that are still open. True if it got through all.
bool forEachStation(const Problem& problem, const Bits& open, const StationQuery& query, const RunControl& control,
                    const OnStation& onStation);

}  // namespace shopwright::line
