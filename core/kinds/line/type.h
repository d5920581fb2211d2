#pragma once

#include "core/study/study_type.h"

namespace shopwright::line {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::line
