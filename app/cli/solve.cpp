#include <fmt/format.h>

#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/json_text.h"
#include "core/catalog/save_project.h"
#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"

namespace shopwright::cli {
namespace {

void printForPeople(const std::vector<Candidate>& results) {
    std::vector<std::vector<std::string>> rows{
        {"Study", "Kind", "Method", "Status", "Objective", "Bound", "Gap", "Seconds"}};
    for (const Candidate& result : results) {
        rows.push_back({result.study["name"].text(), result.study["kind"].text(), result.method});
        std::ranges::copy(resultCells(result), std::back_inserter(rows.back()));
    }
    printTable(rows);
    for (const Candidate& result : results) {
        std::vector<Finding> notes = result.reasons;
        if (result.hasSolution()) {
            std::ranges::copy(typeOf(result.study).explain(result.study, result.solution), std::back_inserter(notes));
        }
        if (!notes.empty()) fmt::print("\n{}\n", result.study["name"].text());
        for (const Finding& note : notes) fmt::print("  {}\n", note.message);
    }
}

void printAsJson(const std::vector<Candidate>& results) {
    Json entries = Json::array();
    for (const Candidate& result : results) entries.push(resultJson(result));
    fmt::print("{}", prettyText(Json::object({{"results", entries}})));
}

}  // namespace

Exit solve(const Request& request) {
    Project project = open(request.file);
    const Interrupt interrupt;
    Exit exit = Exit::Solved;
    std::vector<Candidate> results;
    for (const std::size_t index : chooseStudies(project, request.study)) {
        Study& study = project.studies[index];
        Diagnostics faults;
        try {
            const RunControl control(request.options, interrupt.token(), progressLine(study.name()));
            const Diagnostics found = validateStudy(study.data);
            found.throwIfErrors();
            faults.include(found, Path() / "studies" / index);
            for (Candidate& candidate : solveStudy(typeOf(study.data), study.data, control)) {
                if (!candidate.hasSolution()) exit = std::max(exit, Exit::NotSolved);
                results.push_back(candidate);
                addCandidate(study, std::move(candidate));
            }
        } catch (const InputError& error) {
            faults.include(error.diagnostics(), Path() / "studies" / index);
            exit = std::max(exit, Exit::BadInput);
        }
        clearProgressLine();
        printDiagnostics(request.file, faults);
        if (interrupt.token().stop_requested()) break;
    }
    if (results.empty() && exit == Exit::BadInput) return exit;
    (request.json ? printAsJson : printForPeople)(results);
    if (!request.output.empty()) saveProject(project, request.output);
    return exit;
}

}  // namespace shopwright::cli
