#pragma once

#include "core/solve/study_type.h"

namespace shopwright::staffing {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::staffing
