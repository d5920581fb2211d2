#pragma once

#include "core/kinds/hoist/solve/search/record.h"

namespace shopwright::hoist {

/// One carrier on the line at a time. It is so cheap that it is tried even when the time is up.
void startOneAtATime(Record& record);
/// Solves a half or a third of the mix, rounded up, repeats that cycle and drops the surplus jobs.
void startFromSmallerMix(Record& record, const RunControl& control);

}  // namespace shopwright::hoist
