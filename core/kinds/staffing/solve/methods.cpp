#include "core/kinds/staffing/solve/methods.h"

#include "core/kinds/staffing/solve/costing.h"
#include "core/kinds/staffing/solve/diagnosis.h"
#include "core/kinds/staffing/solve/genetic.h"
#include "core/kinds/staffing/solve/optimise.h"

namespace shopwright::staffing {

Outcome solve(const Line& line, const RunControl& control) {
    const std::string& method = control.options().method;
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
