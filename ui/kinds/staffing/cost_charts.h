#pragma once

#include "core/study/project.h"
#include "ui/document/study_ui.h"

namespace shopwright::ui::staffing_ui {

/// The seven costs of the subject's plan, stacked, and beside it those of the latest other candidates.
[[nodiscard]] DrawingPtr drawCosts(const Subject& subject, const std::vector<Candidate>& candidates = {});
/// The costs after each round of the genetic algorithm; null for another method's plan.
[[nodiscard]] DrawingPtr drawRounds(const Subject& subject);
/// The costs of each variant, with its difference from the first; null if there are none.
[[nodiscard]] DrawingPtr drawFlexibility(const std::vector<Candidate>& variants);

}  // namespace shopwright::ui::staffing_ui
