#pragma once

#include "core/kinds/layout/sites/model/model.h"

namespace shopwright::layout::sites {

/// Where each site is drawn: at its coordinates, or else where its distances to the others suggest.
[[nodiscard]] std::vector<MachineBox> siteBoxes(const Shop& shop);
/// Each machine on its site, at its own size if it has one. Every machine must have a site.
[[nodiscard]] std::vector<MachineBox> machineBoxes(const Shop& shop, const Assignment& assignment);

}  // namespace shopwright::layout::sites
