#pragma once

#include "core/study/study_type.h"

namespace shopwright::layout::rows {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::layout::rows
