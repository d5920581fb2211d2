#pragma once

#include <vector>

#include "core/study/study_type.h"

namespace shopwright {

/// Every type of study, in the order in which they are offered. The first model of a kind is its default.
[[nodiscard]] const std::vector<const StudyType*>& studyTypes();

/// Throws `InputError` if the study's `kind` or `model` is not a known one.
[[nodiscard]] const StudyType& typeOf(const Json& study);

/// Null in place of that error.
[[nodiscard]] const StudyType* findType(const Json& study);

/// Every fault of the study's data, an unknown kind included.
[[nodiscard]] Diagnostics validateStudy(const Json& study);

}  // namespace shopwright
