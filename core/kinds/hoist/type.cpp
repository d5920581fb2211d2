#include "core/kinds/hoist/type.h"

#include "core/base/json_text.h"
#include "core/kinds/hoist/check/check.h"
#include "core/kinds/hoist/explain/result_tables.h"
#include "core/kinds/hoist/model/form.h"
#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/solve/critical_circuit.h"
#include "core/kinds/hoist/solve/methods.h"

namespace shopwright::hoist {
namespace {

constexpr std::string_view starterText = R"({
  "kind": "hoist", "name": "Plating line", "speed": 0.5, "lift_time": 5, "lower_time": 5,
  "tanks": [{"id": "Load", "position": 0}, {"id": "Degrease", "position": 1.2}, {"id": "Rinse 1", "position": 2.4},
            {"id": "Plate", "position": 3.6}, {"id": "Rinse 2", "position": 4.8}, {"id": "Unload", "position": 6}],
  "hoists": [{"id": "H1"}],
  "recipes": [{"id": "Brackets", "count": 1, "steps": [
    {"id": "load", "tanks": ["Load"], "min": 30},
    {"id": "degrease", "tanks": ["Degrease"], "min": 90, "max": 180, "drip": 5},
    {"id": "first rinse", "tanks": ["Rinse 1"], "min": 30, "max": 90},
    {"id": "plate", "tanks": ["Plate"], "min": 240, "max": 270, "drip": 8},
    {"id": "last rinse", "tanks": ["Rinse 2"], "min": 30, "max": 120},
    {"id": "unload", "tanks": ["Unload"], "min": 30}]}]})";

class HoistType final : public StudyType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "hoist",
                .title = "Hoist line",
                .purpose = "Find the shortest cycle in which hoists can take carriers through a line of tanks.",
                .objective = "Cycle time",
                .methods = {{"auto", "The shortest cycle, proved where the time allows"},
                            {"exact", "The same search with all its time spent on the proof"},
                            {"sequence", "Time the given hoist programme"},
                            {"csa", "Best of 1,000 random constructions (Mhedhbi 2011)"},
                            {"csa_sptf", "Best of 1,000 constructions, shortest soak first (Mhedhbi 2011)"},
                            {"csa_lptf", "Best of 1,000 constructions, longest soak first (Mhedhbi 2011)"},
                            {"genetic", "Genetic algorithm on the order of moves (Mhedhbi 2011)"},
                            {"choquet", "Lowest Choquet score of 100 constructions (Mhedhbi 2011)"}}};
    }

    [[nodiscard]] Json starter() const override { return parseJson(starterText); }
    void read(const Reader& study) const override { static_cast<void>(readLine(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return formOf(study); }

    [[nodiscard]] Outcome solve(const Json& study, const RunControl& control) const override {
        return hoist::solve(lineOf(study), control);
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Line line = lineOf(study);
        const Schedule schedule = scheduleOf(line, solution);
        return {schedule.cycleTime, figuresOf(line, schedule), brokenRules(line, schedule)};
    }

    [[nodiscard]] std::vector<Finding> explain(const Json& study, const Json& solution) const override {
        const Line line = lineOf(study);
        const Schedule schedule = scheduleOf(line, solution);
        if (!brokenRules(line, schedule).empty()) return {};
        return bottleneckOf(line, normalised(schedule)).findings;
    }

    [[nodiscard]] std::vector<ResultTable> resultTables(const Json& study, const Json& solution) const override {
        const Line line = lineOf(study);
        return tablesOf(line, scheduleOf(line, solution));
    }
};

}  // namespace

const StudyType& studyType() {
    static const HoistType type;
    return type;
}

}  // namespace shopwright::hoist
