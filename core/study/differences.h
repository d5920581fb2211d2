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

/// The settings and table cells in which the studies, all of one type, differ.
[[nodiscard]] std::vector<Difference> differences(const StudyType& type, const std::vector<Json>& studies,
                                                  char decimalMark);

}  // namespace shopwright
