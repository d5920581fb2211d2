#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/study/project.h"
#include "core/study/study_type.h"

namespace shopwright {

/// What can be varied: the form's levers, then its settings that are numbers, flags or choices.
[[nodiscard]] std::vector<Lever> leversOf(const Form& form, const Json& study);

/// A lever by its key or label, or else any field by its path, where an id may stand for an index:
/// `recipes[zinc].count`. Throws `InputError` if the study has no such field.
[[nodiscard]] Lever findLever(const Form& form, const Json& study, const std::string& name);

/// Reads a list (`2, 4, 8`), ranges (`2 to 10 by 2`, `2..10`) or both. Throws `InputError`.
[[nodiscard]] std::vector<Json> sweepValues(const Field& field, const std::string& text, char decimalMark);

struct SweepPoint {
    Json value;
    Candidate candidate;  // `Unknown`, with the reason, if the value makes the study faulty
    bool faulty = false;
};

/// Solves a variant for each value, several at once. Each gets the time and work limits of `options` for itself,
/// and none is started after a stop. `onPoint` is called on the solvers' threads, one call at a time.
std::vector<SweepPoint> sweep(const StudyType& type, const Json& study, const Lever& lever,
                              const std::vector<Json>& values, const SolveOptions& options, const std::stop_token& stop,
                              const std::function<void(std::size_t index, const SweepPoint&)>& onPoint = {});

}  // namespace shopwright
