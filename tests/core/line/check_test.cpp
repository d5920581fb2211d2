#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/kinds/line/type.h"
#include "tests/support/studies.h"

namespace shopwright::line {
namespace {

Json bracket() {
    return test::loadCase("line/edge-cases.json", "Bracket");
}

/// `stations` is a list of lists of blocks; a block is its operations, or a whole object.
Json lineFrom(const char* stations) {
    Json written = Json::array();
    const Json parsed = parseJson(stations);
    for (const Json& station : parsed.items()) {
        Json blocks = Json::array();
        for (const Json& block : station.items())
            blocks.push(block.isArray() ? Json::object({{"operations", block}}) : block);
        written.push(Json::object({{"blocks", blocks}}));
    }
    return Json::object({{"stations", written}});
}

constexpr auto best = R"([[["drill1", "drill2"], ["tap1", "tap2"]]])";

void expectBroken(const Json& study, const char* stations, const std::string& message) {
    std::string all;
    for (const Finding& violation : checkSolution(studyType(), study, lineFrom(stations)).violations)
        all += violation.message.english() + '\n';
    EXPECT_THAT(all, testing::HasSubstr(message));
}

TEST(LineCheck, ComputesTheFiguresAndTrustsNoneThatAreStated) {
    const Evaluation evaluation =
        studyType().check(bracket(), lineFrom(best).set("cycle_time", 0.1).set("block_count", 1));
    EXPECT_TRUE(evaluation.legal());
    EXPECT_EQ(evaluation.objective, 14);
    EXPECT_EQ(evaluation.figures[3].label, "Cycle time");
    EXPECT_DOUBLE_EQ(evaluation.figures[3].value, 0.975);
    EXPECT_DOUBLE_EQ(evaluation.figures[4].value, 60 / 0.975);
}

TEST(LineCheck, NamesEachBrokenRule) {
    const auto with = [](const char* key, const char* value) {
        return test::changed(bracket(), key, parseJson(value));
    };
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1"]]])", "Assignment: no head does tap2");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1", "tap2", "tap2"]]])", "tap2 is done twice");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1", "tap2"]], []])", "station 2 has no head");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1", "tap2"]], [[]]])", "head 2.1 has no operation");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1", "tap3"]]])", "tap3");
    expectBroken(bracket(), R"([[["drill1", "drill2", "tap1", "tap2"]]])",
                 "Precedence: tap1 must start after the end of drill1");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1"]], [["tap2"]]])", "Same station: tap1 and tap2");
    expectBroken(bracket(), R"([[["drill1", "drill2"], ["tap1"], ["tap2"]]])", "Heads per station");
    expectBroken(with("max_stations", "1"), R"([[["drill1", "drill2"]], [["tap1", "tap2"]]])", "Most stations");
    expectBroken(with("operations[1].feed_min", "121"), best, "Feed: on head 1.1, drill2 needs a feed of at least 121");
    expectBroken(with("cycle_time", "0.974"), best, "Cycle time: station 1 takes 0.975 min");
    expectBroken(with("max_operations_per_block", "1"), best, "Spindles per head");
    expectBroken(with("precedence", R"([["tap1", "drill2"]])"), best, "drill2 must not come before tap1");
    expectBroken(with("precedence", R"([["drill1", "tap2", "later_station"]])"), best, "on a later station");
    expectBroken(with("same_block", R"([["drill1", "tap2"]])"), best, "Same head");
    expectBroken(with("not_same_block", R"([{"groups": [["drill1", "tap1"], ["drill2"]]}])"), best,
                 "Separate heads: drill1 and drill2");
    expectBroken(with("not_same_station", R"([["drill1", "tap1", "tap2"]])"), best, "must not all share a station");
    expectBroken(with("head_types", R"(["left"])"), best, "has no type");
}

TEST(LineCheck, KnowsTheRulesOfHeadsAndSteps) {
    Json study =
        bracket().erase("precedence").set("activation", "mixed").set("head_types", Json::array({"left", "right"}));
    const auto two = [](const char* secondHead, int secondStep) {
        return fmt::format(R"([[{{"operations": ["drill1", "drill2"], "head": "left", "step": 1}},
                                {{"operations": ["tap1", "tap2"], "head": "{}", "step": {}}}]])",
                           secondHead, secondStep);
    };
    EXPECT_DOUBLE_EQ(studyType().check(study, lineFrom(two("right", 1).c_str())).figures[3].value, 0.55);
    EXPECT_TRUE(studyType().check(study, lineFrom(two("left", 2).c_str())).legal());
    expectBroken(study, two("left", 1).c_str(), "two left heads cutting at once");
    expectBroken(study, two("left", 3).c_str(), "none missing");
    expectBroken(test::changed(study, "max_steps", 1), two("left", 2).c_str(), "Steps per station");
    expectBroken(test::changed(study, "max_parallel_blocks", 1), two("right", 1).c_str(), "Heads per step");
    expectBroken(test::changed(study, "operations[2].heads", Json::array({"left"})), two("right", 1).c_str(),
                 "cannot do tap1");
    study.set("head_conflicts", parseJson(R"([["left", "right"]])"));
    expectBroken(study, two("right", 2).c_str(), "Head conflict");

    // The last station of a mobile table has its own conflicts, and the table's time counts.
    study.erase("activation").set("machine", "mobile_table").set("table_time", 0.95);
    EXPECT_TRUE(studyType().check(study, lineFrom(two("right", 1).c_str())).legal());
    expectBroken(test::changed(study, "table_time", 0.96), two("right", 1).c_str(), "Cycle time: the table");
}

}  // namespace
}  // namespace shopwright::line
