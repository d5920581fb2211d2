#include "core/staffing/methods.h"

#include "core/project/diagnostics.h"
#include "core/staffing/check.h"
#include "core/staffing/costing.h"
#include "core/staffing/diagnosis.h"
#include "core/staffing/genetic.h"
#include "core/staffing/optimise.h"

namespace shopwright::staffing {
namespace {

/// Searches for nothing: the verdict on the given plan is the checker's.
Outcome evaluateGivenPlan(const Line& line) {
    if (line.givenPlan.empty()) throw InputError(Path() / "plan", "the method evaluate needs a given plan");
    Plan plan = line.givenPlan;
    planBackwards(line, plan, line.startGiven);
    Json solution = solutionJson(line, plan);
    std::vector<Finding> violations = auditOf(line, plan).violations;
    if (violations.empty())
        return {.status = Status::Feasible, .objective = solution["costs"]["total"].number(), .solution = solution};
    Json sentences;
    for (const Finding& violation : violations) sentences.push(violation.message);
    violations.front().message =
        "The given plan breaks a rule, though another plan may not. " + violations.front().message;
    return {.status = Status::Infeasible, .solution = solution.set("violations", sentences), .reasons = violations};
}

}  // namespace

Outcome solve(const Line& line, const RunControl& control) {
    const std::string& method = control.options().method;
    if (method == "evaluate") return evaluateGivenPlan(line);
    if (method == "ga") return solveGenetically(line, control);
    const SearchResult result = findCheapestPlan(line, method == "auto", control);
    if (result.status == Status::Infeasible) return {.status = result.status, .reasons = diagnose(line, control)};
    if (result.status == Status::Unknown) {
        return {.bound = result.bound,
                .reasons = {
                    {"No plan was found, and none was ruled out. Allow more time, a larger crew or some lateness."}}};
    }
    return {result.status, result.cost, result.bound, solutionJson(line, result.plan)};
}

}  // namespace shopwright::staffing
