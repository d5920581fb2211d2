#pragma once

#include "core/chain/origin.h"

namespace shopwright::chain {

/// Whether it is a study of rows or of sites.
[[nodiscard]] bool arrangesMachines(const Json& study);

/// The studies that arrange the cells of this grouping.
[[nodiscard]] std::vector<std::size_t> cellStudiesOf(const Project& project, std::size_t grouping);

/// Gives each cell of the grouping's present result a study of its machines and of the parts of routes within it.
/// A cell study that exists already keeps its name, template and rules, and is matched to the cell with which it
/// shares most machines; one that matches none is cut loose. New ones are appended.
/// Throws `InputError` if the grouping has no result.
void deriveCells(Project& project, std::size_t grouping);

}  // namespace shopwright::chain
