#include <fmt/format.h>

#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/json_text.h"
#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"

namespace shopwright::cli {
namespace {

Json diagnosticsJson(const Diagnostics& diagnostics) {
    Json list = Json::array();
    for (const Diagnostic& each : diagnostics.all()) {
        list.push(Json::object({{"severity", each.severity == Severity::Error ? "error" : "warning"},
                                {"place", each.place.text()},
                                {"message", each.message.english()}}));
    }
    return list;
}

Json checkCandidate(const Candidate& candidate, const Json& study) {
    Json violations = Json::array();
    bool outOfDate = true;
    try {
        const StudyType& type = typeOf(candidate.study);
        for (const Finding& fault : faultsOf(type, candidate)) violations.push(fault.message.english());
        outOfDate = isOutOfDate(type, candidate, study);
    } catch (const InputError& error) {
        violations.push(error.what());
    }
    return Json::object({{"name", candidate.name},
                         {"valid", violations.size() == 0},
                         {"out_of_date", outOfDate},
                         {"objective", candidate.objective},
                         {"violations", violations}});
}

void printVerdicts(const Json& studies) {
    for (const Json& study : studies.items()) {
        fmt::print("{}: {}\n", study["study"].text(), study["valid"].flag() ? "valid" : "has errors");
        for (const Json& candidate : study["candidates"].items()) {
            fmt::print("  {}: {}{}\n", candidate["name"].text(),
                       candidate["valid"].flag() ? "passes its check" : "FAILS its check",
                       candidate["out_of_date"].flag() ? " (the study has changed since)" : "");
            for (const Json& violation : candidate["violations"].items()) fmt::print("    {}\n", violation.text());
        }
    }
}

}  // namespace

Exit check(const Request& request) {
    const Project project = open(request.file);
    Exit exit = Exit::Solved;
    Json studies = Json::array();
    for (const Study& study : project.studies) {
        const Diagnostics faults = validateStudyAt(project, studies.size());
        printDiagnostics(request.file, faults);
        if (faults.hasErrors()) exit = Exit::BadInput;
        Json candidates = Json::array();
        for (const Candidate& candidate : study.candidates) {
            const Json verdict = checkCandidate(candidate, study.data);
            if (!verdict["valid"].flag()) exit = std::max(exit, Exit::NotSolved);
            candidates.push(verdict);
        }
        studies.push(Json::object({{"study", study.name()},
                                   {"kind", study.data["kind"]},
                                   {"valid", !faults.hasErrors()},
                                   {"problems", diagnosticsJson(faults)},
                                   {"candidates", candidates}}));
    }
    if (request.json) {
        fmt::print("{}", prettyText(Json::object({{"studies", studies}})));
    } else {
        printVerdicts(studies);
    }
    return exit;
}

}  // namespace shopwright::cli
