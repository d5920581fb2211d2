#include "core/study/sweep.h"

#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/json_text.h"
#include "core/catalog/save_project.h"
#include "core/catalog/study_types.h"
#include "core/study/field_text.h"

namespace shopwright::cli {

Exit sweepStudy(const Request& request) {
    Project project = open(request.file);
    const std::size_t index = chooseOneStudy(project, request.study);
    Study& study = project.studies[index];
    const Diagnostics faults = validateStudyAt(project, index);
    faults.throwIfErrors();
    printDiagnostics(request.file, faults);
    const StudyType& type = typeOf(study.data);
    const Lever lever = findLever(type.form(study.data), study.data, request.vary);
    std::vector<Json> values = sweepValues(lever.field, request.values, '.');
    const std::size_t asked = values.size();
    if (withPresentValue(values, lever).size() > asked) values.push_back(presentValue(lever));

    const Interrupt interrupt;
    Exit exit = Exit::NotSolved;
    bool anyFaulty = false;
    Json results = Json::array();
    std::vector<std::vector<std::string>> rows{
        {headerText(lever.field), "Status", "Objective", "Bound", "Gap", "Seconds"}};
    const std::vector<SweepPoint> points = sweep(type, study.data, lever, values, request.options, interrupt.token());
    Json present;  // if it was not asked for, it stands apart, so that `results` holds just the values given
    for (const SweepPoint& point : points) {
        if (results.size() == asked) {
            present = resultJson(point.candidate).set("field", request.vary).set("value", point.value);
            rows.push_back(resultCells(point.candidate));
            rows.back().insert(rows.back().begin(), sweptValueText(lever.field, point.value, '.') + " (now)");
            break;
        }
        if (point.faulty)
            fmt::print(stderr, "{}: {}: {}\n", request.file, point.candidate.name,
                       point.candidate.reasons.front().message);
        anyFaulty = anyFaulty || point.faulty;
        if (point.candidate.hasSolution()) exit = Exit::Solved;
        results.push(resultJson(point.candidate).set("field", request.vary).set("value", point.value));
        rows.push_back(resultCells(point.candidate));
        rows.back().insert(rows.back().begin(),
                           fieldText(lever.field, point.value.isNull() ? lever.field.fallback : point.value, '.'));
        if (!point.faulty) addCandidate(study, point.candidate);
    }
    const std::string answer = sweepAnswer(lever, points, '.').english();
    if (request.json) {
        fmt::print("{}", prettyText(Json::object({{"results", results}, {"present", present}, {"answer", answer}})));
    } else {
        printTable(rows);
        fmt::print("\n{}\n", answer);
    }
    if (!request.output.empty()) saveProject(project, request.output);
    return anyFaulty ? Exit::BadInput : exit;
}

}  // namespace shopwright::cli
