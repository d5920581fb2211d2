#pragma once

#include "core/study/study_type.h"

namespace shopwright::layout::sites {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::layout::sites
