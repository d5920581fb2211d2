#pragma once

#include <map>

#include "core/base/json.h"
#include "core/base/message.h"
#include "core/exchange/dxf/cad_plan.h"

namespace shopwright::layout::floor {

/// What becomes of a layer. What is neither ignored nor today's layout is also drawn as the background.
enum class LayerRole { Ignore, Background, Hall, Blocked, Aisle, Column, Cell, Door, Bay, TodayAisle };
/// As `--layer` takes them, in that order.
[[nodiscard]] const std::vector<std::string>& layerRoleWords();

struct Tracing {
    double metresPerUnit = 1;
    std::map<std::string, LayerRole> roles;  // a layer that is not named is background
    double degrees = 0;                      // by which the building lies askew, anticlockwise
};

/// Roles from the layers' names, the unit from the file or else from its size, and the turn from the walls.
[[nodiscard]] Tracing proposedTracing(const CadPlan& plan);

struct Traced {
    Json study;
    std::vector<Message> notes;  // what was made, then what could not be
};

/// The study, in metres, with the plan as its background and with what its layers hold. The hall is the inner face
/// of the walls; without walls it grows to hold the plan. A thing takes the name written in it or by it. Cells
/// become today's layout, and one that has a known name gives that cell its size. What the study has already is not
/// added again. Throws `InputError` if the scale makes the hall absurd.
[[nodiscard]] Traced withCadPlan(const Json& study, const CadPlan& plan, const Tracing& tracing);

/// What a layer's name, or a text, suggests; the background if nothing.
[[nodiscard]] LayerRole roleByName(const std::string& layer);

}  // namespace shopwright::layout::floor
