#include "core/kinds/hoist/ranking.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/solve/robustness.h"
#include "core/kinds/hoist/type.h"
#include "core/study/checked_solve.h"

namespace shopwright::hoist {

ResultTable rankedByRobustness(const std::vector<Candidate>& candidates, const RunControl& control) {
    ResultTable table{"Candidates by robustness",
                      {"Candidate", "Cycle (s)", "Breakdown speed (%)", "Tight windows (%)"}};
    const auto percent = [](const SpeedCurve& curve) {
        return curve.breakdownFactor ? Json(std::round(1000 * *curve.breakdownFactor) / 10) : Json("fails");
    };
    for (const Candidate& candidate : candidates) {
        if (control.shouldStop()) break;
        if (!candidate.hasSolution() || !checkSolution(studyType(), candidate.study, candidate.solution).legal())
            continue;
        const Line line = lineOf(candidate.study);
        const Schedule schedule = scheduleOf(line, candidate.solution);
        RobustnessRequest request = line.robustness.value_or(RobustnessRequest());
        request.speedFactors.clear();
        const Robustness robustness = robustnessOf(line, schedule, request);
        table.rows.push_back(
            {{candidate.name, schedule.cycleTime, percent(robustness.asGiven), percent(robustness.tight)}});
    }
    std::ranges::stable_sort(table.rows, {}, [](const ResultTable::Row& row) {
        return std::tuple(row.cells[2].number(endless), row.cells[3].number(endless), row.cells[1].number());
    });
    return table;
}

bool isRankedWith(const Candidate& candidate, const Json& study) {
    return !isOutOfDate(studyType(), {.study = Json(candidate.study).erase("hoist_buffer")},
                        Json(study).erase("hoist_buffer"));
}

}  // namespace shopwright::hoist
