#include "core/staffing/type.h"

#include "core/project/json_text.h"
#include "core/staffing/explain.h"
#include "core/staffing/form.h"
#include "core/staffing/json.h"
#include "core/staffing/methods.h"
#include "core/staffing/result_tables.h"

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
        return staffing::solve(lineOf(study), control);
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
