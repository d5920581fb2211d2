#pragma once

#include <ostream>
#include <string>

#include "core/base/json_text.h"
#include "core/study/checked_solve.h"
#include "core/study/project.h"

namespace shopwright {

/// Lets GoogleTest print values.
void PrintTo(const Json& value, std::ostream* out);
void PrintTo(const Message& message, std::ostream* out);
void PrintTo(Status status, std::ostream* out);

namespace test {

/// A study of a file below tests/cases, such as "hoist/tiny.json": the first, or the one of that name.
[[nodiscard]] Json loadCase(const std::string& file, const std::string& study = {});

/// One thread and no clock, so that a test gives the same answer on every machine.
[[nodiscard]] SolveOptions byWork(const std::string& method, std::int64_t work, std::uint64_t seed = 1);

/// The checked answer, as a user would get it.
[[nodiscard]] Candidate solve(const Json& study, const SolveOptions& options);

/// All the study's errors and warnings, a line each: `cells[3].w: ...`.
[[nodiscard]] std::string problemsOf(const Json& study);

/// The study with the value at `path` replaced.
[[nodiscard]] Json changed(Json study, std::string_view path, Json value);

}  // namespace test
}  // namespace shopwright
