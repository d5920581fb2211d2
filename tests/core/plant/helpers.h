#pragma once

#include <gmock/gmock.h>

#include "core/base/json_text.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/type.h"
#include "tests/support/studies.h"

namespace shopwright::layout::floor {

using ::testing::HasSubstr;

inline Json ring(const char* which = "two-way") {
    return test::loadCase(std::string("plant/") + which + "-ring.json");
}

inline std::string sentencesOf(const std::vector<Finding>& findings) {
    std::string all;
    for (const Finding& finding : findings) all += finding.message.english() + "\n";
    return all;
}

/// Of the layout that the study itself holds.
inline Evaluation evaluated(const Json& study) {
    const Floor floor = floorOf(study);
    return studyType().check(study, planJson(floor, steadyPlan(floor, presentLayout(floor))));
}

inline double figureOf(const Evaluation& evaluation, const std::string& label) {
    const auto found = std::ranges::find(evaluation.figures, label, &Figure::label);
    return found == evaluation.figures.end() ? NAN : found->value;
}

}  // namespace shopwright::layout::floor
