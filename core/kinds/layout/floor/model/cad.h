#pragma once

#include <map>

#include "core/exchange/dxf/cad_plan.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The layout in metres, on the layers HALL, BLOCKED, AISLES, COLUMNS, DOORS, CELLS, PORTS, FLOWS and NAMES.
[[nodiscard]] CadPlan cadPlanOf(const Floor& floor, const Layout& layout);

/// What becomes of a layer. All but an ignored one are drawn as the background; of those after `Background`, the
/// closed outlines also become things.
enum class LayerRole { Ignore, Background, Hall, Blocked, Aisle, Column, Cell };

struct Tracing {
    double metresPerUnit = 1;
    std::map<std::string, LayerRole> roles;  // a layer that is not named is background
};

/// Width and depth of the layers that are used, in the plan's own unit.
[[nodiscard]] CadPoint sizeOfPlan(const CadPlan& plan, const Tracing& tracing);

/// The study with the plan as its background and its outlines added, rounded outwards to squares. A cell takes the
/// name written inside it, and replaces the size and place of a cell that has that name. The hall takes the size of
/// the hall's outline, with what lies outside it blocked, or else grows to hold the plan.
/// Throws `InputError` if the scale makes the hall absurd.
[[nodiscard]] Json withCadPlan(Json study, const CadPlan& plan, const Tracing& tracing);

}  // namespace shopwright::layout::floor
