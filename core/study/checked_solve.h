#pragma once

#include <stdexcept>
#include <vector>

#include "core/study/project.h"
#include "core/study/study_type.h"

namespace shopwright {

/// The checker rejected what a solver returned: a fault of the program, not of the data.
class RejectedSolution : public std::logic_error {
public:
    using std::logic_error::logic_error;
};

/// Every fault of the study's data, with places counted from the study.
[[nodiscard]] Diagnostics validateStudy(const StudyType& type, const Json& study);

/// Validates, solves and checks: the one way in which a solution reaches a user. The first candidate is the
/// method's answer; any others are the alternatives asked for. Throws `InputError` or `RejectedSolution`.
[[nodiscard]] std::vector<Candidate> solveStudy(const StudyType& type, const Json& study, const RunControl& control);

/// The same check for the outcome of a search that is not one of the type's methods.
[[nodiscard]] Candidate checkedCandidate(const StudyType& type, const Json& study, Outcome outcome,
                                         const RunControl& control);

/// Like `StudyType::check`, but a malformed solution or study is a violation and not an exception.
[[nodiscard]] Evaluation checkSolution(const StudyType& type, const Json& study, const Json& solution);

/// What is wrong with a kept candidate, judged on the data that it was solved on: broken rules, or a stated
/// objective or bound that the checker contradicts.
[[nodiscard]] std::vector<Finding> faultsOf(const StudyType& type, const Candidate& candidate);

[[nodiscard]] bool isOutOfDate(const StudyType& type, const Candidate& candidate, const Json& study);

/// The best of those that are not out of date, the latest among equals; null if there is none.
[[nodiscard]] const Candidate* bestCandidate(const StudyType& type, const Study& study);

}  // namespace shopwright
