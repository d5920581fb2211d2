#pragma once

#include <string>
#include <vector>

#include "core/study/study_type.h"

namespace shopwright {

/// One datum in which several studies differ, with its text in each.
struct Difference {
    std::string what;  // "Cells: SAW, Width (m)"
    std::vector<std::string> values;
};

/// The settings and table cells in which the studies, all of one type, differ. A datum that a study's
/// solutions do not depend on, such as the place of a cell that is free to move, makes no difference.
[[nodiscard]] std::vector<Difference> differences(const StudyType& type, const std::vector<Json>& studies,
                                                  char decimalMark, bool feet = false);

}  // namespace shopwright
