#include <gmock/gmock.h>

#include "core/base/wording.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/model/levers.h"
#include "core/kinds/agv/solve/bounds/branch_bound.h"
#include "core/kinds/agv/type.h"
#include "core/platform/files.h"
#include "core/study/sweep.h"
#include "tests/support/studies.h"

namespace shopwright::agv {
namespace {

using test::byWork;
using test::changed;
using test::loadCase;
using testing::HasSubstr;

Json sourceRow(int table, int row) {
    const std::string number = std::to_string(table);
    return loadCase("agv/espinouse-table" + number + ".json", "Table " + number + " row " + std::to_string(row));
}

Candidate simulated(const Json& study) {
    return test::solve(study, byWork("simulate", 1));
}

TEST(AgvCases, EveryExpectedValue) {
    const std::string text = readFile("tests/cases/agv/expected.csv");
    int rows = 0;
    for (const std::string_view line : split(trimmed(text), '\n')) {
        if (line.starts_with("file,")) continue;
        SCOPED_TRACE(line);
        ++rows;
        const std::vector<std::string_view> cells = split(line, ',');
        const auto last = cells.end();
        std::string name = joined(std::vector<std::string>(cells.begin() + 1, last - 4), ",");
        std::erase(name, '"');
        const std::string_view standing = last[-2];
        const Json study = loadCase("agv/" + std::string(cells[0]), name);
        const Candidate answer =
            test::solve(study, byWork(std::string(last[-4]),
                                      standing.starts_with("best") && study["control"] != "free" ? 30'000 : 1'000'000));
        if (last[-3].empty()) {
            EXPECT_EQ(answer.status, Status::Infeasible);
            EXPECT_EQ(answer.solution["deadlock"]["time"], 75);
            continue;
        }
        const double makespan = std::stod(std::string(last[-3]));
        if (standing.starts_with("best found")) {
            EXPECT_LE(answer.objective, 1.04 * makespan);
            EXPECT_GE(answer.bound, 7566);
        } else {
            EXPECT_EQ(answer.objective, makespan);
            EXPECT_EQ(answer.status, standing == "optimal" ? Status::Optimal : Status::Feasible);
        }
    }
    EXPECT_EQ(rows, 49);
}

TEST(AgvCases, TheFirstTripsOfTheSourcesShop) {
    const Json trips = simulated(sourceRow(4, 3)).solution["trips"];
    const Json expected = parseJson(R"([["G1#1",1,"LU","M1",0,8,16], ["G2#1",1,"LU","M1",16,28,36],
        ["G1#1",2,"M1","M2",36,36,44], ["G2#1",2,"M1","M3",56,62,72], ["G1#1",3,"M2","M4",72,78,88],
        ["G2#1",3,"M3","M2",88,94,102], ["G1#1",4,"M4","LU",102,110,118], ["G3#1",1,"LU","M3",118,118,130],
        ["G2#1",4,"M2","LU",130,136,148]])");
    for (std::size_t index = 0; index < expected.size(); ++index) {
        Json row;
        for (const char* key : {"job", "step", "from", "to", "depart", "pickup", "drop"}) row.push(trips[index][key]);
        EXPECT_EQ(row, expected[index]);
    }
}

TEST(AgvCases, TheSourcesBoundsAndTheStrongerOne) {
    const std::vector<std::array<double, 9>> table{
        {203, 351, 355, 307, 389, 127.5, 389, 337, 433}, {179, 347, 347, 303, 365, 86.67, 365, 313, 426},
        {225, 397, 397, 297, 438, 117, 404, 303, 482},   {251, 419, 419, 339, 464, 128.7, 448, 349, 505},
        {195, 363, 363, 283, 374, 96.27, 367, 293, 446}, {199, 347, 351, 303, 323, 127.5, 323, 333, 466},
        {159, 327, 327, 283, 283, 86.67, 283, 293, 446}, {197, 369, 369, 269, 337, 117, 314, 275, 486},
        {195, 363, 363, 283, 335, 128.7, 319, 293, 486}, {167, 335, 335, 255, 284, 96.27, 277, 265, 458}};
    for (int row = 0; row < 10; ++row) {
        const Json study = sourceRow(4 + row / 5, 1 + row % 5);
        const Json analysis = simulated(study).solution["analysis"];
        std::size_t column = 0;
        for (const char* key : {"entry_date", "lb1", "lb2", "lb3", "lb4_table", "empty_travel", "lb4", "graph"})
            EXPECT_NEAR(analysis[key].number(), table[row][column++], 0.05) << row << ' ' << key;
        const Shop shop = shopOf(study);
        const Legs legs(shop);
        Simulation state(legs);
        for (int rank = 0; rank < 5; ++rank) state.admit(shop.order[rank]);
        EXPECT_EQ(BranchBound(legs).of(state).largest(), table[row][8]) << row;
    }
}

TEST(AgvCases, TheBestOrderUnderEachRule) {
    const std::vector<std::array<int, 8>> table{
        {505, 586, 510, 586, 505, 607, 505, 586}, {554, 616, 576, 616, 554, 662, 554, 616},
        {463, 510, 463, 510, 463, 524, 463, 510}, {496, 569, 456, 521, 528, 622, 494, 558},
        {528, 584, 458, 524, 556, 660, 526, 600}, {499, 530, 413, 484, 480, 522, 458, 522}};
    for (int row = 0; row < 6; ++row) {
        std::size_t column = 0;
        for (const char* rule : {"fifo", "stt", "spt", "moqs"}) {
            const Json study = changed(sourceRow(4 + row / 3, 3 + row % 3), "rule", rule);
            EXPECT_EQ(test::solve(study, byWork("exact", 1'000'000)).objective, table[row][column++]);
            EXPECT_EQ(simulated(study).objective, table[row][column++]);
        }
    }
}

TEST(AgvMethods, TheSourcesSearchesCountNodesAndOnlyTheExactOneProves) {
    const Candidate exact = test::solve(sourceRow(4, 4), byWork("bnb", 1'000'000));
    const Candidate rough = test::solve(sourceRow(4, 4), byWork("bnb-approx", 1'000'000));
    EXPECT_EQ(exact.status, Status::Optimal);
    EXPECT_EQ(exact.objective, 554);
    EXPECT_EQ(rough.status, Status::Feasible);
    EXPECT_LT(rough.solution["nodes"].number(), exact.solution["nodes"].number());
    EXPECT_THROW(simulated(asFreeSchedule(sourceRow(4, 4))), InputError);
}

TEST(AgvMethods, AnnealingRepeatsForASeed) {
    for (const Json& study : {sourceRow(5, 3), asFreeSchedule(sourceRow(5, 3))})
        EXPECT_EQ(test::solve(study, byWork("anneal", 3000, 7)).solution,
                  test::solve(study, byWork("anneal", 3000, 7)).solution);
}

TEST(AgvCheck, AnyChangedDateOfADispatchScheduleIsRefused) {
    const Json study = sourceRow(5, 3);
    const Json solution = simulated(study).solution;
    for (const char* place : {"trips[4].depart", "trips[4].pickup", "trips[4].drop", "operations[2].start",
                              "operations[2].end", "makespan"})
        EXPECT_FALSE(
            checkSolution(studyType(), study, changed(solution, place, solution.at(Path::parse(place)).number() + 1))
                .legal())
            << place;
}

TEST(AgvCheck, EachRuleOfAFreeScheduleIsEnforced) {
    const Json study = parseJson(R"({"kind": "agv", "control": "free", "stations": [{"id": "L"}, {"id": "M"}],
        "entry": "L", "travel": {"L": {"M": 2}, "M": {"L": 3}}, "return_to_exit": false,
        "job_types": [{"id": "G", "count": 2, "route": [{"station": "M", "time": 9}]}]})");
    const Json solution = parseJson(R"({"makespan": 20, "trips": [
        {"job": "G#1", "step": 1, "vehicle": "V1", "from": "L", "to": "M", "depart": 0, "pickup": 0, "drop": 2},
        {"job": "G#2", "step": 1, "vehicle": "V1", "from": "L", "to": "M", "depart": 2, "pickup": 5, "drop": 7}],
        "operations": [{"job": "G#1", "step": 1, "station": "M", "start": 2, "end": 11},
                       {"job": "G#2", "step": 1, "station": "M", "start": 11, "end": 20}]})");
    const auto faults = [](const Json& data, const Json& plan) {
        std::string text;
        for (const Finding& fault : checkSolution(studyType(), data, plan).violations) text += fault.message.english();
        return text;
    };
    EXPECT_EQ(faults(study, solution), "");
    EXPECT_THAT(faults(changed(study, "job_limit", 1), solution), HasSubstr("more than 1"));
    for (const auto& [place, value, message] :
         {std::tuple<const char*, Json, const char*>("trips[1].depart", 1, "sets off before"),
          {"trips[1].depart", 3, "cannot be there"},
          {"trips[1].drop", 8, "takes 2"},
          {"trips[1].job", "G#1", "missing"},
          {"trips[1].to", "L", "route"},
          {"operations[0].start", 1, "before the job has arrived"},
          {"operations[1].start", 10, "at once"}})
        EXPECT_THAT(faults(study, changed(solution, place, value)), HasSubstr(message));
}

TEST(AgvInput, EachFaultIsShownAtItsField) {
    const Json study = sourceRow(4, 3);
    EXPECT_EQ(test::problemsOf(study), "");
    for (const auto& [place, value] : {std::pair<const char*, Json>("travel.M1.M2", Json()),
                                       {"travel.M1.M2", 0},
                                       {"travel.M1.M1", 4},
                                       {"job_types[1].route[0].station", "M9"},
                                       {"job_types[1].route[0].station", "LU"},
                                       {"job_types[0].route[1].station", "M1"},
                                       {"job_types[0].route[1].time", 1.5},
                                       {"job_types[0].id", "G#"},
                                       {"order[9]", "G1"},
                                       {"entry", "door"},
                                       {"analysis_prefix", 10}})
        EXPECT_THAT(test::problemsOf(changed(study, place, value)), HasSubstr(place + std::string(": ")));
    EXPECT_THAT(test::problemsOf(changed(study, "control", "free")), HasSubstr("stations[1].input_buffer"));
}

TEST(AgvLevers, MorePalletsOrPlacesCanMakeThingsWorse) {
    const auto with = [](const Json& study, const std::string& lever, const Json& value) {
        return findLever(studyType().form(study), study, lever).apply(study, value);
    };
    const Json study = sourceRow(5, 1);
    EXPECT_EQ(simulated(with(study, "job_limit", 2)).objective, 526);
    EXPECT_EQ(simulated(with(study, "buffers", 99)).objective, 574);
    EXPECT_EQ(shopOf(with(study, "vehicles", 3)).vehicleCount(), 3);
    EXPECT_LE(test::solve(with(study, "rule", "free"), byWork("auto", 50'000)).objective, 526);
}

}  // namespace
}  // namespace shopwright::agv
