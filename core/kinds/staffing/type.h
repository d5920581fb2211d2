#pragma once

#include "core/study/study_type.h"

namespace shopwright::staffing {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::staffing
