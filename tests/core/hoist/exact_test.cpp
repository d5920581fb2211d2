#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "core/kinds/hoist/check/check.h"
#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/model/motion.h"
#include "core/kinds/hoist/solve/robustness.h"
#include "core/kinds/hoist/solve/search/bounds.h"
#include "core/kinds/hoist/solve/search/slice_search.h"
#include "core/kinds/hoist/solve/search/slices.h"
#include "core/kinds/hoist/type.h"
#include "tests/core/hoist/random_lines.h"
#include "tests/support/studies.h"

namespace shopwright::hoist {
namespace {

/// SHOPWRIGHT_THOROUGH=20 tries twenty times as many random lines.
int linesToTry(int usually) {
    const char* factor = std::getenv("SHOPWRIGHT_THOROUGH");
    return usually * (factor ? std::max(1, std::atoi(factor)) : 1);
}

/// Each search alone and with no lower bound, so that none can hide another's fault. Nothing if it does not finish.
std::optional<double> shortestAlone(const Line& line, bool bySlices) {
    const RunControl control(test::byWork("exact", 60'000));
    Record record(line, control);
    if (narrowToReach(record.work, record.open)) return endless;
    record.bound = roundedUp(0.25, line.cycleTimeStep);
    record.horizon = 2 * cycleTimeHorizon(record.work, record.open);
    const auto keep = [&](const SearchResult& result) {
        if (!result.schedule) return;
        EXPECT_THAT(brokenRules(line, *result.schedule), testing::IsEmpty());
        record.offer(*result.schedule, control);
    };
    if (!bySlices) {
        const SearchResult result = searchByInsertion(record.work, record.wholeLine(), {1'000'000}, control);
        keep(result);
        return result.exhausted ? std::optional(record.best.cost()) : std::nullopt;
    }
    SliceBoard board(record);
    SliceSearch search(record.work, Random(1));
    while (const auto turn = board.take()) {
        if (control.shouldStop()) return {};
        const Scope scope{.choices = record.open, .cycleTimes = turn->cycleTimes};
        const SearchResult result = search.run({scope, turn->deadEnds, nullptr, true}, control);
        keep(result);
        board.giveBack(*turn, result);
    }
    return record.best.cost();
}

void expectSameCycle(double found, double expected, const char* who) {
    EXPECT_NEAR(std::min(found, 1e9), std::min(expected, 1e9), tolerance) << who;
}

TEST(HoistExact, AgreesWithPlainEnumeration) {
    const int lines = linesToTry(500);
    int enumerated = 0;
    std::array<int, 2> finishedAlone{};
    int infeasible = 0;
    for (int seed = 0; seed < lines && !HasFailure(); ++seed) {
        const Json study = randomStudy(seed, 2 + seed % 5);
        SCOPED_TRACE(compactText(study));
        const Line line = lineOf(study);
        const Candidate answer = test::solve(study, test::byWork("exact", 300'000));
        ASSERT_THAT(answer.status, testing::AnyOf(Status::Optimal, Status::Infeasible));
        const double cycleTime = answer.objective.value_or(endless);
        const auto truth = shortestByEnumeration(line, static_cast<int>(answer.objective.value_or(40)), 150'000);
        if (!truth) continue;
        ++enumerated;
        infeasible += !answer.objective;
        expectSameCycle(cycleTime, *truth, "exact");
        for (const bool bySlices : {false, true}) {
            const auto alone = shortestAlone(line, bySlices);
            finishedAlone.at(bySlices ? 1 : 0) += alone ? 1 : 0;
            if (alone) expectSameCycle(*alone, *truth, bySlices ? "slices" : "insertion");
        }
    }
    EXPECT_THAT(finishedAlone, testing::Each(testing::Gt(0.9 * enumerated)));
    RecordProperty("enumerated", enumerated);
    EXPECT_GT(enumerated, lines / 2);
    EXPECT_GT(infeasible, 0);
}

TEST(HoistExact, TheTwoSearchesAgreeOnLargerLinesWithFractionalCycles) {
    const int lines = linesToTry(120);
    int compared = 0;
    for (int seed = 0; seed < lines && !HasFailure(); ++seed) {
        Json study = randomStudy(seed, 5 + seed % 6);
        if (study["rules"].isNull()) study.erase("cycle_time_step").set("speed", 1.3).set("loaded_speed", 0.9);
        SCOPED_TRACE(compactText(study));
        const Candidate answer = test::solve(study, test::byWork("auto", 100'000));
        if (answer.status != Status::Optimal && answer.status != Status::Infeasible) continue;
        for (const bool bySlices : {false, true}) {
            const auto alone = shortestAlone(lineOf(study), bySlices);
            compared += alone.has_value();
            if (alone) expectSameCycle(*alone, answer.objective.value_or(endless), bySlices ? "slices" : "insertion");
        }
    }
    RecordProperty("compared", compared);
    EXPECT_GT(compared, lines);
}

void expectSafePaths(const Line& line, const Schedule& schedule) {
    const Motion motion(line, schedule);
    const double tick = schedule.cycleTime / 300;
    std::vector<double> before = motion.positionsAt(-tick);
    for (int frame = 0; frame <= 300; ++frame) {
        const std::vector<double> now = motion.positionsAt(frame * tick);
        for (std::size_t hoist = 0; hoist < now.size(); ++hoist) {
            ASSERT_LE(std::abs(now[hoist] - before[hoist]), line.speed * tick + tolerance);
            ASSERT_GE(now[hoist], line.hoists[hoist].minPosition - tolerance);
            ASSERT_LE(now[hoist], line.hoists[hoist].maxPosition + tolerance);
            ASSERT_GE(now[hoist], hoist == 0 ? -endless : now[hoist - 1] + line.safetyDistance - tolerance);
        }
        before = now;
    }
    for (const HoistMove& move : motion.moves()) {
        for (const double time : {move.start, (move.runStart + move.runEnd) / 2, move.end}) {
            ASSERT_NEAR(motion.positionsAt(time)[move.hoist], motion.positionDuring(move, time), tolerance);
        }
    }
}

TEST(HoistExact, EverySolvedLineCanBeDrawnExplainedAndRetimed) {
    for (int seed = 0; seed < linesToTry(150) && !HasFailure(); ++seed) {
        const Json study = randomStudy(seed + 1'000'000, 3 + seed % 7);
        SCOPED_TRACE(compactText(study));
        const Candidate answer = test::solve(study, test::byWork("auto", 10'000));
        if (!answer.hasSolution()) continue;
        const Line line = lineOf(study);
        const Schedule schedule = scheduleOf(line, answer.solution);
        if (line.hasPositions) expectSafePaths(line, schedule);
        EXPECT_FALSE(studyType().explain(study, answer.solution).empty());
        const Robustness robustness = robustnessOf(line, schedule, {.speedFactors = {1}});
        EXPECT_LE(robustness.asGiven.points[0].cycleTime.value_or(endless), schedule.cycleTime + tolerance);
    }
}

TEST(HoistExact, TheSourcesMethodsNeverBeatAProof) {
    int solved = 0;
    for (int seed = 0; seed < linesToTry(80) && !HasFailure(); ++seed) {
        const Json study = randomStudy(seed + 2'000'000, 3 + seed % 6);
        if (study["hoists"].size() > 1 || !study["rules"].isNull()) continue;
        SCOPED_TRACE(compactText(study));
        const Candidate proof = test::solve(study, test::byWork("exact", 50'000));
        for (const char* method : {"csa", "csa_lptf", "genetic", "choquet"}) {
            const Candidate answer = test::solve(study, test::byWork(method, 300));
            if (!answer.hasSolution()) continue;
            ++solved;
            EXPECT_GE(*answer.objective, proof.bound.value_or(endless) - tolerance) << method;
        }
    }
    EXPECT_GT(solved, 20);
}

TEST(HoistExact, ProvesTheReferenceValues) {
    for (const auto& [name, optimum] : std::vector<std::pair<std::string, double>>{{"tiny", 236},
                                                                                   {"tiny-two-places", 118},
                                                                                   {"two-hoists", 222},
                                                                                   {"multi-place-and-revisit", 357.4},
                                                                                   {"two-recipes", 915.9},
                                                                                   {"mhedhbi-three-barrels", 3558.4},
                                                                                   {"mhedhbi-1-1-1", 1807.4},
                                                                                   {"mhedhbi-fixed-rinses", 1828},
                                                                                   {"mhedhbi-4-2-1", 3621.2}}) {
        const Candidate answer =
            test::solve(test::loadCase("hoist/" + name + ".json"), test::byWork("auto", 2'000'000));
        EXPECT_EQ(answer.status, Status::Optimal) << name;
        EXPECT_NEAR(answer.objective.value_or(0), optimum, 1e-6) << name;
    }
    const Json closer = test::changed(test::loadCase("hoist/two-hoists.json"), "safety_distance", 0.1);
    EXPECT_EQ(test::solve(closer, test::byWork("exact", 2'000'000)).objective, 215);
}

TEST(HoistExact, GivesACycleAndATrueBoundWithNoTimeAtAll) {
    const Candidate answer = test::solve(test::loadCase("hoist/mhedhbi-4-2-1.json"), test::byWork("auto", 1));
    EXPECT_EQ(answer.status, Status::Feasible);
    EXPECT_LE(answer.bound.value(), 3621.2 + tolerance);
}

TEST(HoistExact, RepeatsForASeed) {
    const Json study = test::loadCase("hoist/mhedhbi-4-2-1.json");
    EXPECT_EQ(test::solve(study, test::byWork("auto", 8000, 7)).solution,
              test::solve(study, test::byWork("auto", 8000, 7)).solution);
}

TEST(HoistExact, ProvesTheSameOnSeveralThreads) {
    SolveOptions options = test::byWork("auto", 2'000'000);
    options.threads = 3;
    const Candidate answer = test::solve(test::loadCase("hoist/two-hoists.json"), options);
    EXPECT_EQ(answer.status, Status::Optimal);
    EXPECT_EQ(answer.objective, 222);
}

}  // namespace
}  // namespace shopwright::hoist
