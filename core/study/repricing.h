#pragma once

#include <optional>
#include <stop_token>

#include "core/study/project.h"
#include "core/study/study_type.h"

namespace shopwright {

/// The method of a candidate that was edited by hand. Such a candidate keeps its solution even when it is illegal.
inline constexpr std::string_view byHand = "manual";

/// Whether the method only scores a plan that it is given, so that its result says nothing of other plans.
[[nodiscard]] bool scoresOnePlan(std::string_view method);

/// A candidate for a solution that no method vouches for.
[[nodiscard]] Candidate scoredByHand(const StudyType& type, const Json& study, const Json& solution,
                                     std::optional<double> bound = {});

/// The candidate's solution on other data, without its proof and bound; nothing if it does not fit them. One that
/// broke rules on its own data may do so on these, as long as it has a price.
[[nodiscard]] std::optional<Candidate> repriced(const StudyType& type, const Candidate& candidate, const Json& study);

/// The solution in use today, priced on the study's data; nothing if there is none, or it has no price.
[[nodiscard]] std::optional<Candidate> todayOf(const StudyType& type, const Json& study);

/// A search may miss on one set of data what it found on another. Takes the best of the others' solutions that is legal
/// on the candidate's own data, if it is better; true if so.
bool borrowBetter(const StudyType& type, Candidate& own, const std::vector<Candidate>& others,
                  const std::stop_token& stop = {});

}  // namespace shopwright
