#pragma once

#include "core/study/study_type.h"

namespace shopwright::agv {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::agv
