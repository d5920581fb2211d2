#pragma once

#include "core/study/study_type.h"

namespace shopwright::layout::grouping {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::layout::grouping
