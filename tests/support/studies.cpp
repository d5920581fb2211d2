#include "tests/support/studies.h"

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"

namespace shopwright {

void PrintTo(const Json& value, std::ostream* out) {
    *out << compactText(value);
}
void PrintTo(const Message& message, std::ostream* out) {
    *out << message.english();
}
void PrintTo(Status status, std::ostream* out) {
    *out << statusWord(status);
}

namespace test {

Json loadCase(const std::string& file, const std::string& study) {
    for (const Study& each : openProject("tests/cases/" + file).project.studies) {
        if (study.empty() || each.name() == study) return each.data;
    }
    throw std::invalid_argument(file + " has no study named " + study);
}

SolveOptions byWork(const std::string& method, std::int64_t work, std::uint64_t seed) {
    return {.method = method, .timeLimit = std::nullopt, .workLimit = work, .seed = seed, .threads = 1};
}

Candidate solve(const Json& study, const SolveOptions& options) {
    return solveStudy(typeOf(study), study, RunControl(options)).front();
}

std::string problemsOf(const Json& study) {
    return validateStudy(study).text().english();
}

Json changed(Json study, std::string_view path, Json value) {
    return study.setAt(Path::parse(path), std::move(value));
}

}  // namespace test
}  // namespace shopwright
