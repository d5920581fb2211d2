#pragma once

#include "core/chain/origin.h"
#include "core/search/run_control.h"
#include "core/study/form.h"

namespace shopwright::chain {

/// What a workshop cannot tell of its vehicle study, filled with first guesses: `speed` in m/s, `fleet`, `entry`,
/// `exit`, `load_time`, `unload_time` and `job_types`, all times in seconds. `stations` lists what may be named.
/// Throws `InputError` if the workshop is faulty or nothing moves in it.
[[nodiscard]] Json vehicleQuestions(const Study& workshop);
[[nodiscard]] Form vehicleQuestionsForm(const Json& answers);
[[nodiscard]] Diagnostics faultsOfVehicleAnswers(const Json& answers);

/// A vehicle study with the travel times, the floor plan and the ways of the workshop's present layout.
/// Throws `InputError` if a station is not placed or cannot be reached.
[[nodiscard]] Json vehicleStudy(const Study& workshop, const Json& answers, const RunControl& control);

/// The same for the workshop as it is now. Job types follow the products that were added, removed or rerouted
/// since; all else that was set by hand stays.
[[nodiscard]] Json refreshedVehicleStudy(Json study, const Study& workshop, const RunControl& control);

}  // namespace shopwright::chain
