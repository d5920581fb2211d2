#pragma once

#include "core/study/sweep.h"
#include "ui/document/session.h"
#include "ui/document/yardstick.h"

namespace shopwright::ui {

/// The numbers of the thing that is selected in the study: a cell's width, a tank's capacity.
[[nodiscard]] std::vector<Lever> leversOfSelection(Session& session);

/// A variant that the lever does not alter, once it is made easier, is solved only once.
void solveYardsticks(const StudyType& type, const Json& study, Lever lever, const std::vector<Json>& values,
                     const Yardstick& yardstick, const SolveOptions& options, const std::stop_token& stop,
                     const std::function<void(std::size_t, const Candidate&)>& onResult);

}  // namespace shopwright::ui
