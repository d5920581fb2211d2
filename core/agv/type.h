#pragma once

#include "core/solve/study_type.h"

namespace shopwright::agv {

[[nodiscard]] const StudyType& studyType();

}  // namespace shopwright::agv
