#include <gtest/gtest.h>

#include <numeric>

#include "core/kinds/line/check/check.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/solve/components.h"
#include "core/kinds/line/solve/exact/mip.h"
#include "core/kinds/line/solve/packing/packing.h"
#include "core/kinds/line/solve/packing/packing_beam.h"
#include "core/kinds/line/solve/packing/pattern_bound.h"
#include "core/kinds/line/solve/prepare/bounds.h"
#include "core/kinds/line/solve/prepare/reduction.h"
#include "core/kinds/line/solve/search/beam.h"
#include "core/kinds/line/solve/search/fsic.h"
#include "core/kinds/line/solve/search/optima.h"
#include "core/kinds/line/solve/solve.h"
#include "core/kinds/line/type.h"
#include "tests/core/line/enumeration.h"
#include "tests/support/studies.h"

namespace shopwright::line {
namespace {

constexpr std::int64_t ample = 5'000'000;

struct SmallCase {
    Json data;
    LineStudy study;
    Enumerated truth;
    NormalForm form;
};

const std::vector<SmallCase>& smallCases() {
    static const std::vector<SmallCase> cases = [] {
        std::vector<SmallCase> all;
        for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
            const Json data = wildStudy(std::array{5, 6, 4, 6, 5, 3, 6, 5, 7, 2, 1}[seed % 11], seed);
            const LineStudy study = studyOf(data);
            all.push_back(
                {data, study, enumerateLines(study), normalForm(study, RunControl(test::byWork("auto", ample)))});
        }
        return all;
    }();
    return cases;
}

/// For each case that has a line.
void forSolvable(const std::function<void(const SmallCase&, const Problem&, const RunControl&)>& test) {
    for (const SmallCase& each : smallCases()) {
        if (!each.truth.cost) continue;
        SCOPED_TRACE(compactText(each.data));
        ASSERT_TRUE(std::holds_alternative<Problem>(each.form)) << "a false proof of infeasibility";
        test(each, std::get<Problem>(each.form), RunControl(test::byWork("auto", ample)));
        if (testing::Test::HasFailure()) return;
    }
}

/// A beam from nothing, so that no good start can hide a line that the search would miss.
Answer byBareBeam(const Problem& problem, bool backwards, const RunControl& control) {
    IncumbentAndBounds incumbent(problem, control);
    const Problem turned = reversed(problem);
    const Problem& searched = backwards ? turned : problem;
    const Bounds bounds(searched, control);
    Random random(1);
    BeamSearch(searched, bounds, incumbent).pass(1 << 20, random, control);
    return incumbent.answer();
}

TEST(LineEnumeration, CoversSolvableAndUnsolvableStudiesOfEveryMachine) {
    std::map<std::pair<std::size_t, bool>, int> counts;
    for (std::size_t seed = 0; seed < smallCases().size(); ++seed)
        ++counts[{seed % 5, smallCases()[seed].truth.cost.has_value()}];
    ASSERT_EQ(counts.size(), 10U);
    for (const auto& [kind, count] : counts) EXPECT_GE(count, 10);
}

TEST(LineEnumeration, EveryExactMethodAgrees) {
    for (const SmallCase& each : smallCases()) {
        for (const char* method : {"auto", "graph", "sat", "beam", "mip"}) {
            const Candidate answer = test::solve(each.data, test::byWork(method, ample));
            ASSERT_EQ(answer.status, each.truth.cost ? Status::Optimal : Status::Infeasible)
                << method << compactText(each.data);
            ASSERT_EQ(answer.objective, each.truth.cost) << method << compactText(each.data);
        }
    }
}

TEST(LineEnumeration, TheGraphSearchNeedsNoStartFromEitherEnd) {
    forSolvable([](const SmallCase& each, const Problem& problem, const RunControl& control) {
        for (const bool backwards : {false, !problem.rules.mobile()}) {
            const Answer answer = byBareBeam(problem, backwards, control);
            ASSERT_TRUE(answer.proven && answer.line);
            EXPECT_EQ(problem.cost(*answer.line), *each.truth.cost);
            EXPECT_TRUE(check(each.study, expanded(problem, *answer.line)).legal());
        }
    });
}

TEST(LineEnumeration, TheMipNeedsNoStart) {
    forSolvable([](const SmallCase& each, const Problem& problem, const RunControl& control) {
        if (problem.size() > 5) return;
        IncumbentAndBounds incumbent(problem, control);
        ASSERT_TRUE(solveByMip(incumbent, isPacking(problem)));
        const Answer answer = incumbent.answer();
        ASSERT_TRUE(answer.proven && answer.line);
        EXPECT_EQ(problem.cost(*answer.line), *each.truth.cost);
        EXPECT_TRUE(check(each.study, expanded(problem, *answer.line)).legal());
    });
}

TEST(LineEnumeration, GraphAndSatListEveryOptimum) {
    forSolvable([](const SmallCase& each, const Problem& problem, const RunControl& control) {
        if (each.truth.optima > 150) return;
        const Line optimum = *byBareBeam(problem, false, control).line;
        const std::vector<Line> byGraph = equalOptima(problem, optimum, 1000, true, control);
        EXPECT_EQ(byGraph.size(), each.truth.optima);
        EXPECT_TRUE(equalOptima(problem, optimum, 1000, false, control) == byGraph);
        for (const Line& line : byGraph) {
            const Evaluation evaluation = check(each.study, expanded(problem, line));
            ASSERT_TRUE(evaluation.legal());
            ASSERT_EQ(evaluation.objective, each.truth.cost);
        }
    });
}

TEST(LineEnumeration, ReductionKeepsTheLeastCost) {
    int removed = 0;
    forSolvable([&](const SmallCase& each, const Problem& problem, const RunControl& control) {
        const Reduction reduction(problem, control);
        removed += problem.size() - reduction.problem().size();
        const Answer answer = byBareBeam(reduction.problem(), false, control);
        ASSERT_TRUE(answer.line);
        const Evaluation evaluation = check(each.study, expanded(problem, reduction.restored(*answer.line)));
        EXPECT_TRUE(evaluation.legal());
        EXPECT_EQ(evaluation.objective, each.truth.cost);
    });
    EXPECT_GT(removed, 100);
}

TEST(LineEnumeration, BoundsAndWindowsHoldForTheOptima) {
    forSolvable([](const SmallCase& each, const Problem& problem, const RunControl& control) {
        const Bounds bounds(problem, control);
        const Need need = bounds.of(problem.everything());
        IncumbentAndBounds incumbent(problem, control);
        boundByComponents(incumbent, bounds);
        EXPECT_LE(incumbent.answer().bound, *each.truth.cost);
        const int steps = problem.mostSteps();
        for (const Line& line : equalOptima(problem, *byBareBeam(problem, false, control).line, 30, true, control)) {
            EXPECT_LE(need.stations, line.size());
            EXPECT_LE(need.blocks, blockCount(line));
            const Windows windows = windowsOf(problem, static_cast<int>(line.size()), steps, control);
            for (int station = 0; std::cmp_less(station, line.size()); ++station) {
                for (const Block& block : line[station]) {
                    for (const int task : block.operations)
                        EXPECT_TRUE(windows.holds(task, station * steps + block.step - 1));
                }
            }
        }
    });
}

TEST(LineEnumeration, HeuristicsGiveLegalLinesAndTrueClaims) {
    for (const SmallCase& each : smallCases()) {
        for (const char* method : {"fsic", "greedy", "decomposition", "grasp"}) {
            if (!each.study.rules.sequential()) continue;
            const Candidate answer = test::solve(each.data, test::byWork(method, 200));
            SCOPED_TRACE(method + compactText(each.data));
            if (answer.status == Status::Optimal || answer.status == Status::Infeasible) {
                ASSERT_EQ(answer.objective, each.truth.cost);
            }
            ASSERT_LE(answer.bound.value_or(0), each.truth.cost.value_or(unbounded));
        }
    }
}

TEST(LineEnumeration, EveryFsicVariantKeepsTheRules) {
    int found = 0;
    forSolvable([&](const SmallCase& each, const Problem& problem, const RunControl& control) {
        Random random(1);
        for (int variant = 0; variant < 24 && problem.rules.sequential(); ++variant) {
            const FsicVariant settings{static_cast<FsicVariant::From>(variant / 8), (variant & 4) != 0,
                                       (variant & 2) != 0, (variant & 1) != 0};
            if (const auto line = fsicLine(problem, settings, random, control)) {
                ++found;
                EXPECT_TRUE(check(each.study, expanded(problem, *line)).legal()) << variant;
            }
        }
    });
    EXPECT_GT(found, 300);
}

/// Past the reach of enumeration, the graph search on the unreduced problem is the reference.
TEST(LineExactness, MethodsAgreeOnLargerStudies) {
    for (std::uint64_t seed = 0; seed < seedCount(250); ++seed) {
        const Json data = wildStudy(8 + static_cast<int>(seed % 4), 1'000'000 + seed);
        const RunControl control(test::byWork("auto", 20'000));
        const NormalForm form = normalForm(studyOf(data), control);
        const auto* problem = std::get_if<Problem>(&form);
        if (!problem) continue;
        const Answer reference = byBareBeam(*problem, false, control);
        if (!reference.proven) continue;
        for (const char* method : {"auto", "sat", "graph"}) {
            const Candidate answer = test::solve(data, test::byWork(method, ample));
            ASSERT_EQ(answer.status, reference.line ? Status::Optimal : Status::Infeasible)
                << method << compactText(data);
            ASSERT_EQ(answer.objective.value_or(-1), reference.line ? problem->cost(*reference.line) : -1)
                << method << compactText(data);
        }
    }
}

/// The dynamic programme of Held, Karp and Shareshian (1963): the fewest stations, then least load, for each set.
int fewestStations(const LineStudy& study) {
    const std::size_t count = study.operations.size();
    std::vector<unsigned> before(count);
    for (const Precedence& rule : study.precedence) before[rule.later[0]] |= 1U << rule.earlier[0];
    std::vector<std::pair<int, double>> cheapest(1U << count, {noLimit, 0});
    cheapest[0] = {1, 0};
    for (unsigned done = 0; done < cheapest.size(); ++done) {
        const auto [stations, load] = cheapest[done];
        for (std::size_t next = 0; next < count && stations < noLimit; ++next) {
            if ((done >> next & 1) != 0 || (before[next] & ~done) != 0) continue;
            const double time = study.operations[next].time;
            const bool fits = load + time <= study.rules.cycleTime * (1 + cycleTolerance);
            cheapest[done | 1U << next] = std::min(
                cheapest[done | 1U << next], fits ? std::pair(stations, load + time) : std::pair(stations + 1, time));
        }
    }
    return cheapest.back().first;
}

TEST(LineExactness, BalancingBoundsAndSearchAgreeWithDynamicProgramming) {
    for (std::uint64_t seed = 0; seed < seedCount(400); ++seed) {
        const Json data = wildBalancing(1 + static_cast<int>(seed % 16), seed);
        SCOPED_TRACE(compactText(data));
        const int fewest = fewestStations(studyOf(data));
        const Candidate answer = test::solve(data, test::byWork(seed % 16 < 7 ? "mip" : "auto", ample));
        ASSERT_EQ(answer.status, Status::Optimal);
        ASSERT_EQ(answer.objective, fewest);

        const RunControl control(test::byWork("auto", ample));
        const Problem problem = std::get<Problem>(normalForm(studyOf(data), control));
        ASSERT_TRUE(isPacking(problem));
        const TickTimes ticks = tickTimesOf(problem);
        if (const auto measure = patternMeasure(ticks, control)) {
            ASSERT_LE(measure->stationsFor(std::accumulate(measure->weights.begin(), measure->weights.end(), Ticks{0})),
                      fewest);
        }
        for (const bool backwards : {false, true}) {
            const Balance balance = balanceOf(problem, ticks, backwards, control);
            ASSERT_LE(balance.leastStations, fewest);
            for (const int allowed : {fewest, fewest + 2}) {
                const BeamResult result =
                    packingBeam(balance, {allowed, 1 << 20, std::vector<double>(problem.size(), 1)}, control);
                ASSERT_TRUE(result.complete && !result.stationOfTask.empty());
                ASSERT_EQ(std::ranges::max(result.stationOfTask) + 1, fewest);
            }
        }
    }
}

TEST(LineMip, TellsApartCostsThatDifferByAHair) {
    const Json study = test::loadCase("line/near-costs.json");
    const Candidate answer = test::solve(study, test::byWork("mip", 10'000'000));
    EXPECT_EQ(answer.objective, 6'000'009);
    EXPECT_EQ(answer.status, Status::Optimal);
}

}  // namespace
}  // namespace shopwright::line
