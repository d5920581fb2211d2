#pragma once

#include "core/study/study_type.h"

namespace shopwright::layout::floor {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::layout::floor
