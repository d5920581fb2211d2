#include <gmock/gmock.h>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/catalog/workbook.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/study/differences.h"
#include "core/study/editing.h"
#include "core/study/sweep.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

/// Each type's starter, and every study of the examples.
std::vector<Json> shippedStudies() {
    std::vector<Json> studies;
    for (const StudyType* type : studyTypes()) studies.push_back(type->starter());
    for (const auto& entry : std::filesystem::directory_iterator("examples")) {
        for (const Study& study : openProject(entry.path()).project.studies) studies.push_back(study.data);
    }
    return studies;
}

TEST(EveryType, StartsFromDataThatSolveAndRepeatsARunExactly) {
    for (const StudyType* type : studyTypes()) {
        SCOPED_TRACE(type->description().title);
        EXPECT_EQ(test::problemsOf(type->starter()), "");
        const Candidate answer = test::solve(type->starter(), test::byWork("auto", 100'000));
        ASSERT_TRUE(answer.hasSolution());
        EXPECT_EQ(test::solve(type->starter(), test::byWork("auto", 100'000)).solution, answer.solution);
        EXPECT_FALSE(type->explain(answer.study, answer.solution).empty());
    }
}

TEST(EveryType, HasATooltipOnEveryField) {
    for (const Json& study : shippedStudies()) {
        const Form form = typeOf(study).form(study);
        std::vector<Field> fields = form.settings;
        for (const Table& table : form.tables) fields.insert(fields.end(), table.columns.begin(), table.columns.end());
        for (const Field& field : fields) EXPECT_NE(field.help, "") << study["name"].text() << ": " << field.key;
    }
}

TEST(EveryType, ReadsBackFromItsWorkbook) {
    for (const Json& study : shippedStudies()) {
        const Project project{"Plant", {{study}}};
        const Project back = openBytes(xlsxBytes(sheetsOf(project)), "x").project;
        EXPECT_TRUE(back == project) << study["name"].text();
    }
}

TEST(Workbook, AnEditOfItsCellsIsReadAndWhatNoTableShowsIsKept) {
    const Json study = test::changed(test::changed(studyTypes()[0]->starter(), "cells[1].notes", "=1+1"),
                                     "background.picture", std::string(90'000, 'A'));
    std::vector<Grid> sheets =
        readXlsx(xlsxBytes(sheetsOf({"Plant", {{study}, {test::changed(study, "name", "Other")}}})));
    Grid& cells = *std::ranges::find(sheets, "1. Cells", &Grid::name);
    std::swap(cells.rows[1], cells.rows[2]);
    cells.rows[1][1] = "5";
    Diagnostics warnings;
    const Project project = projectOfSheets(sheets, "x", warnings);
    EXPECT_EQ(project.studies[0].data["cells"][0], test::changed(study["cells"][1], "w", 5));
    EXPECT_EQ(project.studies[0].data["background"], study["background"]);
    EXPECT_EQ(project.studies[1].data["cells"], study["cells"]);
}

TEST(Sweep, SolvesEachValueAndMarksTheFaultyOnes) {
    const Json study = test::loadCase("hoist/tiny.json");
    const StudyType& type = typeOf(study);
    const Lever lever = findLever(type.form(study), study, "tanks[plate].capacity");
    SolveOptions options = test::byWork("auto", 100'000);
    options.threads = 2;
    const auto points = sweep(type, study, lever, sweepValues(lever.field, "0..2", '.'), options, {});
    ASSERT_EQ(points.size(), 3U);
    EXPECT_TRUE(points[0].faulty);
    EXPECT_EQ(points[1].candidate.objective, 236);
    EXPECT_EQ(points[2].candidate.objective, 118);
    const auto differing = differences(type, {points[1].candidate.study, points[2].candidate.study}, '.');
    ASSERT_EQ(differing.size(), 1U);
    EXPECT_THAT(differing[0].values, ::testing::ElementsAre("1", "2"));
    EXPECT_EQ(sweepValues({.type = FieldType::Number}, "0,1 to 0,3 by 0,1; 5", ','),
              (std::vector<Json>{0.1, 0.2, 0.3, 5}));
    EXPECT_THROW(static_cast<void>(findLever(type.form(study), study, "sped")), InputError);
}

TEST(CheckedSolve, AFalseClaimIsRejected) {
    const Json study = test::loadCase("hoist/tiny.json");
    const RunControl control(test::byWork("auto", 100'000));
    const Json solution = solveStudy(typeOf(study), study, control).front().solution;
    for (const Outcome& outcome :
         {Outcome{Status::Feasible, 200, {}, solution}, Outcome{Status::Feasible, 236, 240, solution},
          Outcome{Status::Feasible, 200, {}, test::changed(solution, "cycle_time", 200)}}) {
        EXPECT_THROW(static_cast<void>(checkedCandidate(typeOf(study), study, outcome, control)), RejectedSolution);
    }
}

}  // namespace
}  // namespace shopwright
