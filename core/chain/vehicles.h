#pragma once

#include "core/chain/origin.h"
#include "core/kinds/agv/model/from_workshop.h"
#include "core/search/run_control.h"
#include "core/study/form.h"

namespace shopwright::chain {

/// For `agv::fleetQuestionsForm`. Throws `InputError` if the workshop is faulty or nothing moves in it.
[[nodiscard]] Json vehicleQuestions(const Study& workshop);

/// A vehicle study with the travel times, the floor plan and the ways of the workshop's present layout.
/// Throws `InputError` if a station is not placed or cannot be reached.
[[nodiscard]] Json vehicleStudy(const Study& workshop, const Json& answers, const RunControl& control);

/// The same for the workshop as it is now. Job types follow the products that were added, removed or rerouted
/// since; all else that was set by hand stays.
[[nodiscard]] Json refreshedVehicleStudy(const Json& study, const Study& workshop, const RunControl& control);

}  // namespace shopwright::chain
