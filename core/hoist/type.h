#pragma once

#include "core/solve/study_type.h"

namespace shopwright::hoist {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::hoist
