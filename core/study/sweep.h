#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/base/message.h"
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

/// The value that stands for the study as it is: null for words such as "no limit".
[[nodiscard]] Json presentValue(const Lever& lever);
/// The values with the present one among them, in its place if they rise.
[[nodiscard]] std::vector<Json> withPresentValue(std::vector<Json> values, const Lever& lever);
/// A value as it is shown: `3`, `no limit`.
[[nodiscard]] std::string sweptValueText(const Field& field, const Json& value, char decimalMark);

struct SweepPoint {
    Json value;
    Candidate candidate;  // `Unknown`, with the reason, if the value makes the study faulty
    bool faulty = false;
    std::vector<Figure> figures;  // the checker's, if there is a solution
};

/// Solves a variant for each value, several at once. Each gets the time and work limits of `options` for itself,
/// and none is started after a stop. Then each value tries the solutions of the others, and the `known` ones, and
/// keeps one that is legal and better. `onPoint` is called on the solvers' threads, one call at a time, and again
/// for a point that improves.
std::vector<SweepPoint> sweep(const StudyType& type, const Json& study, const Lever& lever,
                              const std::vector<Json>& values, const SolveOptions& options, const std::stop_token& stop,
                              const std::function<void(std::size_t index, const SweepPoint&)>& onPoint = {},
                              std::vector<Candidate> known = {});

/// What the points say of the figure of that label, or of the objective, in a few sentences.
[[nodiscard]] Message sweepAnswer(const Lever& lever, const std::vector<SweepPoint>& points, char decimalMark,
                                  const std::string& figureLabel = {});

}  // namespace shopwright
