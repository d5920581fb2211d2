#pragma once

#include "core/exchange/tables/grid.h"
#include "core/study/study_type.h"

namespace shopwright {

/// An empty study for a file's tables to fill.
[[nodiscard]] Json blankStudy(const StudyType& type, const std::string& name);

/// The type of study that the sheets suit best; null if they suit none.
[[nodiscard]] const StudyType* likeliestType(const std::vector<Grid>& sheets);

/// By its model or its kind. Throws `InputError`, listing them.
[[nodiscard]] const StudyType& typeNamed(const std::string& name);

}  // namespace shopwright
