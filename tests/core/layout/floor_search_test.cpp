#include <gmock/gmock.h>

#include <algorithm>

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/solve/moves/move_maker.h"
#include "core/kinds/layout/floor/solve/search/arranger.h"
#include "core/kinds/layout/floor/solve/search/construct.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/kinds/layout/floor/solve/souilah/paths.h"
#include "tests/core/layout/floor_studies.h"

namespace shopwright::layout::floor {
namespace {

/// Runs `use` on random halls for which a layout can be constructed, half of them with move costs.
void onRandomHalls(int count, const std::function<void(const Problem&, const Poses&, Random&)>& use) {
    Random random(7);
    for (int done = 0; done < count && !testing::Test::HasFailure();) {
        Floor floor = floorOf(test::randomHall(random, 8, 24, 18));
        for (Cell& cell : floor.cells) {
            if (done % 2 == 0) continue;
            cell.at = Placement{random.below(18), random.below(14)};
            cell.moveCost = {3, 0.5};
        }
        const Hall hall(floor);
        const Problem problem(hall, 0, 1);
        if (const auto poses = construct(problem, RunControl(test::byWork("construct", 1000)), 5)) {
            use(problem, *poses, random);
            ++done;
        }
    }
}

TEST(FloorRefiner, DecidesAndCostsEveryMoveAsTheCheckerWould) {
    int accepted = 0;
    onRandomHalls(60, [&](const Problem& problem, const Poses& start, Random& random) {
        Refiner refiner(problem);
        ASSERT_TRUE(refiner.load(start, RunControl(test::byWork("anneal", 1'000'000))));
        MoveMaker maker(refiner.draft(), random, AnnealingStage::Arranging, problem.hall.movable);
        Move move;
        for (int count = 0; count < 1500; ++count) {
            if (!maker.draw(move, 4)) continue;
            Poses poses = refiner.draft().arrangement().poses();
            for (const Step& step : move) poses[step.cell] = step.pose;
            const Evaluation plain = check(problem.hall.floor, {layoutOf(poses)});
            const double limit = random.uniform(0, 40);
            const bool due = plain.legal() && *plain.objective - refiner.cost() <= limit;
            ASSERT_EQ(refiner.attempt(move, limit), due);
            if (!due) continue;
            ASSERT_NEAR(refiner.cost(), *plain.objective, 1e-7);
            ++accepted;
        }
    });
    EXPECT_GT(accepted, 5000);
}

TEST(FloorArranger, KeepsItsRunningCostAndNeverOverestimates) {
    int sound = 0;
    onRandomHalls(40, [&](const Problem& problem, const Poses& start, Random& random) {
        const Floor& floor = problem.hall.floor;
        Arranger arranger(problem, Access::Ports);
        arranger.load(start);
        MoveMaker maker(arranger.draft(), random, AnnealingStage::Arranging, problem.hall.movable);
        Move move;
        for (int count = 0; count < 1500; ++count) {
            if (!maker.draw(move, 4) || !arranger.attempt(move, random.uniform(0, 30), count % 300 < 50 ? 3 : 60))
                continue;
            const Poses poses = arranger.draft().arrangement().poses();
            Arranger fresh(problem, Access::Ports);
            fresh.load(poses);
            ASSERT_NEAR(arranger.cost(), fresh.cost(), 1e-7);
            ASSERT_EQ(arranger.isSound(), fresh.isSound());
            const Evaluation plain = check(floor, {layoutOf(poses)});
            const auto isNoWay = [](const Finding& broken) {
                return broken.message.english().starts_with("There is no way");
            };
            ASSERT_EQ(arranger.isSound(), std::ranges::all_of(plain.violations, isNoWay));
            if (!plain.legal()) continue;
            ASSERT_LE(arranger.cost(), *plain.objective + 1e-7);
            ++sound;
        }
    });
    EXPECT_GT(sound, 1000);
}

TEST(FloorPaths, BothOfTheSourcesAlgorithmsAgreeWithBreadthFirstSearch) {
    const RunControl control(test::byWork("souilah", 1));
    for (std::uint64_t seed = 1; seed <= 2000; ++seed) {
        Random random(seed);
        Grid grid(20, 15);
        for (int count = random.below(30); count > 0; --count) {
            grid.block(Box::of(Rect{random.below(20), random.below(15), random.between(1, 5), random.between(1, 4)}));
        }
        for (int count = 0; count < 10; ++count) {
            const std::array trip{Trip{{random.below(20), random.below(15)}, {random.below(20), random.below(15)}}};
            if (!grid.isFree(trip[0].from) || !grid.isFree(trip[0].to)) continue;
            const int steps = grid.stepsFrom(trip[0].from)[grid.indexOf(trip[0].to)];
            ASSERT_EQ(lengthsByCornerGraph(grid, trip, control).value_or(std::vector{-1})[0], steps) << seed;
            ASSERT_EQ(lengthsByStrips(grid, trip, control).value_or(std::vector{-1})[0], steps) << seed;
        }
    }
}

}  // namespace
}  // namespace shopwright::layout::floor
