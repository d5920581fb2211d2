#pragma once

#include "core/study/study_type.h"

namespace shopwright::hoist {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::hoist
