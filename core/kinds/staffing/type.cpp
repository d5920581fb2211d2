#include "core/kinds/staffing/type.h"

#include "core/base/json_text.h"
#include "core/base/message.h"
#include "core/kinds/staffing/explain/explain.h"
#include "core/kinds/staffing/explain/result_tables.h"
#include "core/kinds/staffing/model/form.h"
#include "core/kinds/staffing/model/json.h"
#include "core/kinds/staffing/solve/costing.h"
#include "core/kinds/staffing/solve/methods.h"

namespace shopwright::staffing {
namespace {

constexpr std::string_view starterText = R"({
  "kind": "staffing", "name": "Assembly line", "time_unit": "day", "max_crew": 16, "tolerance": 2, "raw_value": 8000,
  "stations": [{"id": "Frame", "workload": 24, "durations": [4, 6], "added_value": 5000},
               {"id": "Fit out", "workload": 36, "durations": [4, 5, 6], "added_value": 12000},
               {"id": "Test", "workload": 10, "durations": [3, 5], "added_value": 1000}],
  "articles": [{"id": "A1", "due": 20}, {"id": "A2", "due": 26}, {"id": "A3", "due": 30},
               {"id": "A4", "due": 35}, {"id": "A5", "due": 44}, {"id": "A6", "due": 49}],
  "costs": {"holding_rate": 0.002, "labour_rate": 200, "idle_rate": 100, "disruption_weight": 0.2}})";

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
    for (const Finding& violation : violations) sentences.push(violation.message.english());
    violations.front().message =
        say("The given plan breaks a rule, though another plan may not. {}", violations.front().message);
    return {.status = Status::Infeasible, .solution = solution.set("violations", sentences), .reasons = violations};
}

class StaffingType final : public StudyType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "staffing",
                .title = "Crew plan",
                .purpose = "Choose the crews, durations and delivery dates that make a flow line cheapest.",
                .objective = "Total cost",
                .methods = {{"auto", "The cheapest plan, proved where the time allows"},
                            {"exact", "The same search with all its time spent on the proof"},
                            {"ga", "Two-stage genetic algorithm (Edi, N'Takpe and Duquenne)"},
                            {"evaluate", "Price the given plan"}}};
    }

    [[nodiscard]] Json starter() const override { return parseJson(starterText); }
    void read(const Reader& study) const override { static_cast<void>(readLine(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return formOf(study); }

    [[nodiscard]] Outcome solve(const Json& study, const RunControl& control) const override {
        const Line line = lineOf(study);
        return control.options().method == "evaluate" ? evaluateGivenPlan(line) : staffing::solve(line, control);
    }

    [[nodiscard]] Json restated(const Json& study, const Json& solution) const override {
        const Line line = lineOf(study);
        return solutionJson(line, planOf(line, solution));
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        return checkPlan(lineOf(study), solution);
    }

    [[nodiscard]] std::vector<Finding> explain(const Json& study, const Json& solution) const override {
        const Line line = lineOf(study);
        const Plan plan = planOf(line, solution);
        const Audit audit = auditOf(line, plan);
        return audit.violations.empty() ? limitsOf(line, plan, audit) : std::vector<Finding>();
    }

    [[nodiscard]] std::vector<ResultTable> resultTables(const Json& study, const Json& solution) const override {
        return tablesOf(lineOf(study), solution);
    }
};

}  // namespace

const StudyType& studyType() {
    static const StaffingType type;
    return type;
}

}  // namespace shopwright::staffing
