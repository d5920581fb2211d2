#pragma once

#include "core/solve/study_type.h"

namespace shopwright::line {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::line
