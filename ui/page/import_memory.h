#pragma once

#include "core/exchange/import/import.h"

namespace shopwright::ui {

/// The tables, shapes and columns that the user has chosen before, for `ImportChoices::remembered`.
[[nodiscard]] std::map<std::string, PartChoices> rememberedMappings();

/// Keeps what the user has chosen for the parts that were imported.
void rememberMappings(const Import& imported, const ImportChoices& choices);

}  // namespace shopwright::ui
