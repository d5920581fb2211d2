#pragma once

#include "core/kinds/layout/sites/model/model.h"

namespace shopwright::layout::sites {

[[nodiscard]] Shop readShop(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Shop shopOf(const Json& study);

/// The machines' `at`.
[[nodiscard]] Assignment presentAssignment(const Shop& shop);
/// A machine that the solution does not name has no site. Throws `InputError` for an unknown name.
[[nodiscard]] Plan planOf(const Shop& shop, const Json& solution);
[[nodiscard]] Json planJson(const Shop& shop, const Plan& plan);

/// A QAPLIB file (Burkard, Karisch and Rendl) as a study; nothing if the text is not one.
[[nodiscard]] std::optional<Json> readQaplib(std::string_view text);

/// The study with each machine that the solution names standing on that site.
[[nodiscard]] Json withAssignmentOf(Json study, const Json& solution);

}  // namespace shopwright::layout::sites
