#pragma once

#include "core/layout/sites/model.h"
#include "core/solve/study_type.h"

namespace shopwright::layout::sites {

[[nodiscard]] const StudyType& studyType();

[[nodiscard]] Form form(const Json& study);
[[nodiscard]] Outcome solve(const Shop& shop, const RunControl& control);
[[nodiscard]] std::vector<Finding> explain(const Shop& shop, const Plan& plan);
[[nodiscard]] std::vector<ResultTable> resultTables(const Shop& shop, const Plan& plan);

/// Where each site is drawn: at its coordinates, or else where its distances to the others suggest.
[[nodiscard]] std::vector<MachineBox> siteBoxes(const Shop& shop);
/// Each machine on its site, at its own size if it has one. Every machine must have a site.
[[nodiscard]] std::vector<MachineBox> machineBoxes(const Shop& shop, const Assignment& assignment);

}  // namespace shopwright::layout::sites
