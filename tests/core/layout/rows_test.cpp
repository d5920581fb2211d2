#include <gmock/gmock.h>

#include "core/kinds/layout/rows/check/check.h"
#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/rows/type.h"
#include "core/kinds/layout/sites/model/positions.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout::rows {
namespace {

using test::changed;
using testing::HasSubstr;

std::optional<double> enumerated(const Json& study) {
    constexpr int endOfRow = -1;
    const Cell cell = cellOf(study);
    std::vector<int> order(cell.rowCount - 1, endOfRow);
    for (int machine = 0; machine < cell.machineCount(); ++machine) order.push_back(machine);
    std::vector<Evaluation> evaluations;
    do {
        Rows rows(1);
        for (const int machine : order) machine == endOfRow ? rows.push_back({}) : rows.back().push_back(machine);
        evaluations.push_back(check(cell, rows));
    } while (std::ranges::next_permutation(order).found);
    return test::leastOf(evaluations);
}

TEST(Rows, EveryMethodAgreesWithEnumeration) {
    Random random(1);
    for (int trial = 0; trial < 80 && !HasFailure(); ++trial) {
        const Json study = test::randomRows(random, 5);
        test::expectEveryMethodToAgree(study, enumerated(study), 40'000);
    }
}

// The figure is our own, by enumeration. No reading of his data gives the 2,210.12 that Souilah (1994) reports.
TEST(Rows, ProvesTheOptimumOfSouilahsCell) {
    const Candidate answer =
        test::solve(test::loadCase("layout/souilah-intra-cell.json"), test::byWork("auto", 5'000'000));
    EXPECT_EQ(answer.status, Status::Optimal);
    EXPECT_NEAR(*answer.objective, 2426.534738, 1e-6);
}

TEST(Rows, ProvesALongLineThatAnnealingAlsoSolves) {
    Random random(2);
    Json study = test::randomRows(random, 16).erase("proximity").erase("per_row").set("row_count", 1);
    Json::Array machines = study["machines"].items();
    for (Json& machine : machines) machine.erase("row").erase("slot");
    study.set("machines", machines);
    const Candidate exact = test::solve(study, test::byWork("exact", 100'000));
    EXPECT_EQ(exact.status, Status::Optimal);
    EXPECT_NEAR(*test::solve(study, test::byWork("anneal", 500'000)).objective, *exact.objective, 1e-8);
}

TEST(Rows, NamesWhatConflicts) {
    const Json study = studyType().starter();
    EXPECT_THAT(test::whyInfeasible(changed(study, "per_row", 3)),
                HasSubstr("no room for 7 machines in 2 rows of at most 3"));
    Json pinned = study;
    for (const char* pin : {"machines[0].row", "machines[0].slot", "machines[1].row", "machines[1].slot"})
        pinned = changed(pinned, pin, 1);
    EXPECT_THAT(test::whyInfeasible(pinned), HasSubstr("Washer and Lathe are both pinned to row 1, slot 1"));
    EXPECT_FALSE(checkSolution(studyType(), study, parseJson(R"({"rows":[["Saw","Saw"],[]]})")).legal());
}

TEST(Rows, PutsThePortsByTheMachinesWhereProductsStartAndEnd) {
    const Cell cell = cellOf(studyType().starter());
    const Rows rows =
        rowsOf(cell, parseJson(R"({"rows":[["Saw","Lathe","Grinder"],["Mill","Drill","Washer","Gauge"]]})"));
    const CellOutline outline = outlineOf(machineBoxes(cell, rows), cell.demand, cell.outline);
    EXPECT_EQ(std::pair(outline.w, outline.h), std::pair(13.0, 8.75));
    EXPECT_EQ(std::pair(outline.entry.side, outline.entry.x), std::pair(floor::Side::Top, 1.5));
    EXPECT_EQ(std::pair(outline.exit.side, outline.exit.y), std::pair(floor::Side::Right, 5.0));
}

}  // namespace
}  // namespace shopwright::layout::rows
