#include <gmock/gmock.h>

#include "core/catalog/open_project.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/part/part.h"
#include "core/kinds/line/model/part/plan.h"
#include "core/kinds/line/solve/prepare/normal_form.h"
#include "core/kinds/line/type.h"
#include "core/study/editing.h"
#include "tests/support/studies.h"

namespace shopwright::line {
namespace {

Json threeFeatures() {
    return test::loadCase("line/part-three-features.json");
}

Json edited(const Json& study, const char* place, const char* value) {
    return test::changed(study, place, parseJson(value));
}

void expectFault(const Json& study, const char* place, const char* value, const std::string& message) {
    EXPECT_THAT(test::problemsOf(edited(study, place, value)), testing::HasSubstr(message)) << place;
}

TEST(LineReading, NamesEachInputError) {
    const Json study = test::loadCase("line/edge-cases.json", "Bracket");
    expectFault(study, "operations", "[]", "operations: ");
    expectFault(study, "operations[1].id", R"("drill1")", "operations[1].id");
    expectFault(study, "operations[0].time", "1", "not both");
    expectFault(study, "operations[0].feed_min", "500", "operations[0].feed_min");
    expectFault(study, "operations[0].heads", R"(["left"])", "no head types");
    expectFault(study, "cycle_time", "0", "cycle_time");
    expectFault(study, "table_time", "1", "only to a mobile table");
    expectFault(study, "max_steps", "2", "mixed activation");
    expectFault(study, "head_conflicts", R"([["left"]])", "no head types");
    expectFault(study, "same_block", R"([["tap1", "tap1"]])", "named twice");
    expectFault(study, "not_same_block", R"([["tap1"]])", "at least two");
    expectFault(study, "not_same_block", R"([{"groups": [["tap1"], ["tap2", "tap1"]]}])", "named twice");
    expectFault(study, "precedence[0]", R"(["tap1", "tap1"])", "before itself");
    expectFault(study, "precedence[0]", R"(["tap1", "tap9"])", "precedence[0][1]");
    expectFault(study, "precedence[2]", R"(["tap1", "drill1", "soon"])", "later_station");
    expectFault(study, "precedence", R"([["drill1", "tap1"], ["tap1", ["tap2", "drill2"]], ["tap2", "drill1"]])",
                "precedence[2]: the precedence runs in a cycle: drill1 → tap1 → tap2 → drill1");

    const Json mobile = test::loadCase("line/five-hole-mobile-table.json");
    expectFault(mobile, "activation", R"("mixed")", "parallel");
    expectFault(mobile, "operations[0].heads", "[]", "operations[0].heads");
    expectFault(mobile, "max_blocks_last_station", "1", "max_blocks_last_station");
    expectFault(mobile, "last_station_head_conflicts", R"([["left", "right"]])", "may not be stricter");
}

TEST(LineReading, OpensAlbFiles) {
    const std::string text =
        "<number of tasks>\r\n3\r\n\r\n<cycle time>\r\n10\r\n<order strength>\r\n0,667\r\n<task times>\r\n1 6\r\n2 "
        "5\r\n"
        "3 4\r\n<precedence relations>\r\n1,2\r\n2,3\r\n<end>";
    const Json study = openBytes(text, "tiny").project.studies.at(0).data;
    EXPECT_EQ(study["precedence"][1], Json::array({"2", "3"}));
    EXPECT_EQ(test::solve(study, test::byWork("auto", 100)).objective, 2);
    const auto expectRefused = [&](const std::string& from, const char* to, const char* message) {
        const std::string damaged = std::string(text).replace(text.find(from), from.size(), to);
        EXPECT_THAT([&] { static_cast<void>(readAlb(damaged)); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
    };
    expectRefused("<end>", "", "cut short");
    expectRefused("2 5", "2 five", "line 10");
    expectRefused("2 5", "", "task 2 has no time");
    expectRefused("2,3", "2,4", "a task from 1 to 3");
    EXPECT_FALSE(readAlb("12\n1 2 3"));
}

TEST(LineReading, TheCycleTimeFollowsFromTheDemand) {
    const Json study = edited(threeFeatures().erase("cycle_time"), "demand",
                              R"({"parts_per_year": 100000, "hours_per_year": 2500, "efficiency": 0.8})");
    EXPECT_DOUBLE_EQ(studyOf(study).rules.cycleTime, 1.2);
    expectFault(study, "cycle_time", "2", "the yearly demand is not used");
}

TEST(LinePart, IsPlannedAsPublished) {
    const Json expected = test::loadCase("line/part-three-features.json", "Three features, planned");
    const Json written = withPlanWritten(threeFeatures());
    ASSERT_EQ(written["operations"].size(), expected["operations"].size());
    for (std::size_t index = 0; index < written["operations"].size(); ++index) {
        for (const auto& [key, value] : expected["operations"][index].members())
            EXPECT_EQ(written["operations"][index][key], value) << key;
    }
    const RunControl control(test::byWork("auto", 100));
    const Problem ours = std::get<Problem>(normalForm(studyOf(threeFeatures()), control));
    const Problem theirs = std::get<Problem>(normalForm(studyOf(expected), control));
    EXPECT_TRUE(ours.before == theirs.before && ours.blockApart == theirs.blockApart &&
                ours.stationGroups == theirs.stationGroups);
    EXPECT_NEAR(1.25 * spindleSpeedFor(40, 9), 1769, 1);
}

std::string plannedBy(const Json& study, const std::string& origin) {
    const Json written = withPlanWritten(study);
    std::string entries;
    for (const Json& rule : written["part"]["written"].items()) {
        if (rule["rule"] == Json(origin)) entries += rule["list"].text() + compactText(rule["entry"]);
    }
    return entries;
}

TEST(LinePart, EachTradeRuleMakesItsConstraints) {
    const auto expectMade = [](const Json& study, const char* origin, const char* text) {
        EXPECT_THAT(plannedBy(study, origin), testing::HasSubstr(text)) << origin;
    };
    const Json study = threeFeatures();
    EXPECT_EQ(plannedBy(study, "spindles too close together"), "");
    expectMade(edited(study, "part.features[2].x", "44"), "spindles too close together", R"(["b.1", "b.2"])");
    expectMade(edited(study, "part.features[2].x", "621"), "holes too far apart for one head", "not_same_block");
    expectMade(edited(study, "part.tolerances[0].value", "0.02"), "tight position tolerance",
               R"(same_block["a.4", "b.2"])");
    expectMade(edited(study, "part.rules.stepped_tools", "false"), "no stepped tools", R"([["b.1"], ["b.2"]])");
    expectMade(edited(study, "part.rules.phase_order", R"("part")"), "order of the phases",
               R"([["p.2", "a.4"], "b.2"])");
    const Json twoFaces =
        edited(edited(study, "part.faces[1]", R"({"id": "side"})"), "part.features[2].face", R"("side")");
    expectMade(twoFaces, "the part cannot turn on a station", "not_same_station");
    EXPECT_EQ(plannedBy(edited(twoFaces, "part.rules.part_can_turn", "true"), "the part cannot turn on a station"), "");
    expectFault(study, "part.features[1].diameter", "1", "leaves no diameter for the drill");
    expectFault(study, "part.features[1].process", R"("mill")", "drill_bore_ream");
}

TEST(LinePart, AWrittenPlanKeepsItsOriginsAndCanBeTakenBack) {
    const Json study = edited(threeFeatures(), "not_same_block", R"([["a.1", "b.1"]])");
    const Json written = withPlanWritten(study);
    EXPECT_EQ(test::problemsOf(written), "");
    EXPECT_EQ(studyOf(written).notSameBlock[0].origin, "");
    EXPECT_EQ(studyOf(written).notSameBlock[1].origin, "one phase to a head");
    EXPECT_EQ(withoutWrittenPlan(written), study);
}

TEST(LinePart, TheLibraryIsEditedAndCarriedToAnotherStudy) {
    const Json study = threeFeatures();
    const Form form = studyType().form(study);
    const Table& cutting = tableNamed(form, "cutting");
    const Json faster = withCells(study, form, cutting, rowValues(cutting, study), {{0, 2, 200}});
    EXPECT_EQ(test::problemsOf(faster), "");
    EXPECT_NEAR(studyOf(faster).operations[2].feedMax, 2 * 884.194, 1e-2);
    EXPECT_EQ(studyOf(withLibraryFile(study, libraryFileText(faster))).operations[2].feedMax,
              studyOf(faster).operations[2].feedMax);
    EXPECT_THROW(static_cast<void>(withLibraryFile(study, "{}")), InputError);
}

TEST(LineForm, TablesWriteBackWhatTheyReadAndRenameUses) {
    for (const Json& study : {threeFeatures(), withPlanWritten(threeFeatures()), studyType().starter(),
                              test::loadCase("line/mobile-30.json"), test::loadCase("line/crankcase.json")}) {
        for (const Table& table : studyType().form(study).tables)
            EXPECT_EQ(table.write(study, rowValues(table, study)), study) << table.name;
    }
    const auto renamed = [](const Json& study, const char* tableName, std::size_t row) {
        const Form form = studyType().form(study);
        const Table& table = tableNamed(form, tableName);
        return withCells(study, form, table, rowValues(table, study), {{row, 0, "other"}});
    };
    EXPECT_EQ(test::problemsOf(renamed(test::loadCase("line/five-hole-mobile-table.json"), "operations", 6)), "");
    const Json typed = renamed(edited(threeFeatures(), "same_station", R"([["a.1", "b.1"]])"), "features", 1);
    EXPECT_EQ(typed["same_station"][0][0], Json("other.1"));
    EXPECT_EQ(test::problemsOf(typed), "");
}

void collectPlaces(const Json& value, const Path& place, std::vector<Path>& places) {
    if (!place.empty()) places.push_back(place);
    for (std::size_t index = 0; index < value.items().size(); ++index)
        collectPlaces(value[index], place / index, places);
    for (const auto& [key, member] : value.members()) collectPlaces(member, place / key, places);
}

TEST(LineReading, AnyDamageGivesAnErrorOrASolvableStudy) {
    const Json junk =
        parseJson(R"([null, -1, 0, 1e-300, 1e9, 1e12, 1e300, "", "x", true, [], {}, [[]], [null, null]])");
    int refused = 0;
    int solved = 0;
    for (const Json& study :
         {withLibraryFile(threeFeatures(), libraryFileText({})), test::loadCase("line/five-hole-mobile-table.json"),
          test::loadCase("line/edge-cases.json", "Bracket")}) {
        std::vector<Path> places;
        collectPlaces(study, {}, places);
        for (const Path& place : places) {
            for (const Json& value : junk.items()) {
                const Json damaged = Json(study).setAt(place, value);
                SCOPED_TRACE(place.text() + " = " + compactText(value));
                for (const Table& table : studyType().form(damaged).tables)
                    static_cast<void>(table.write(damaged, rowValues(table, damaged)));
                if (validateStudy(studyType(), damaged).hasErrors()) {
                    ++refused;
                    continue;
                }
                const Candidate answer =
                    solveStudy(studyType(), damaged, RunControl(test::byWork("auto", 2000))).front();
                if (!answer.hasSolution()) continue;
                ++solved;
                ASSERT_FALSE(studyType().explain(damaged, answer.solution).empty());
                ASSERT_EQ(studyType().resultTables(damaged, answer.solution).size(), 3U);
            }
        }
    }
    EXPECT_GT(refused, 1000);
    EXPECT_GT(solved, 200);
}

}  // namespace
}  // namespace shopwright::line
