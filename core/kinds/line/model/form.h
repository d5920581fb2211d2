#pragma once

#include "core/study/form.h"

namespace shopwright::line {

[[nodiscard]] Form formOf(const Json& study);

/// The settings and tables of the part, its trade rules and its process library.
void addPartForm(Form& form, const Json& study);
void addConstraintTables(Form& form, const Json& study);

/// A field of the form, out of the way unless `prominent`.
[[nodiscard]] Field numberField(std::string key, std::string label, std::string unit, std::string help,
                                Json fallback = {}, bool prominent = true);
[[nodiscard]] Field countField(std::string key, std::string label, std::string help, Json fallback,
                               bool prominent = true);

}  // namespace shopwright::line
