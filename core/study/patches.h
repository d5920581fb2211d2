#pragma once

#include <vector>

#include "core/base/json.h"

namespace shopwright {

/// One change that turns a value into another.
struct Patch {
    Json place;   // a list of keys, indices, and `[id]` for the item of a list that has this id
    Json before;  // the patch applies only while this is still there
    Json after;   // `[value]`, or `[]` to remove it
};

[[nodiscard]] std::vector<Patch> patchesBetween(const Json& from, const Json& to);

/// Skips a patch whose place has gone or has been given another value, so that later edits win.
[[nodiscard]] Json withPatch(Json value, const Patch& patch);

}  // namespace shopwright
