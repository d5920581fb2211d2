#include <gmock/gmock.h>

#include <deque>
#include <map>
#include <numeric>

#include "core/kinds/layout/floor/check/aisles.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/propose.h"
#include "core/kinds/layout/floor/type.h"
#include "tests/core/layout/floor_studies.h"

namespace shopwright::layout::floor {
namespace {

using test::changed;
using test::twoCells;
using testing::HasSubstr;

std::string brokenRules(const Json& study) {
    const Floor floor = floorOf(study);
    std::string text;
    for (const Finding& finding : check(floor, {presentLayout(floor)}).violations)
        text += finding.message.english() + "\n";
    return text;
}

/// The fewest steps, and among such ways the fewest turns, by relaxing every square and heading until nothing changes.
std::optional<std::pair<int, int>> plainRoute(const Aisles& aisles, Square from, Square to) {
    const std::array<Square, 4> headings{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    std::map<std::pair<Square, int>, std::pair<int, int>> best;
    std::deque<std::pair<Square, int>> queue;
    for (int heading = 0; heading < 4 && aisles.isFree(from); ++heading)
        best[queue.emplace_back(from, heading)] = {0, 0};
    std::optional<std::pair<int, int>> found;
    for (; !queue.empty(); queue.pop_front()) {
        const auto [square, heading] = queue.front();
        const std::pair<int, int> cost = best[queue.front()];
        if (square == to) found = std::min(found.value_or(cost), cost);
        for (int turn = 0; turn < 4; ++turn) {
            const std::pair next(Square{square.x + headings[turn].x, square.y + headings[turn].y}, turn);
            const std::pair further(cost.first + 1, cost.second + (turn != heading ? 1 : 0));
            if (!aisles.isFree(next.first) || (best.contains(next) && best[next] <= further)) continue;
            best[queue.emplace_back(next)] = further;
        }
    }
    return found;
}

TEST(FloorCheck, ScoresTheWorkedExamples) {
    const Candidate two = test::solve(twoCells(), test::byWork("evaluate", 1));
    EXPECT_EQ(two.objective, 54);
    EXPECT_EQ(two.solution["handling"], 52);
    EXPECT_EQ(two.solution["penalty"], 2);
    EXPECT_EQ(test::solve(test::loadCase("layout/souilah-5-cells.json"), test::byWork("evaluate", 1)).objective, 362);
    EXPECT_EQ(test::solve(test::loadCase("layout/gearbox-relayout.json"), test::byWork("evaluate", 1)).objective,
              39808);
}

TEST(FloorCheck, NamesEachBrokenRule) {
    const auto with = [](std::string_view path, const Json& value) {
        return brokenRules(changed(twoCells(), path, value));
    };
    EXPECT_EQ(brokenRules(twoCells()), "");
    EXPECT_THAT(with("cells[1].at.x", 3), HasSubstr("saw overlaps mill"));
    EXPECT_THAT(with("cells[1].at.x", 4), HasSubstr("saw is 0 m from mill; it needs 1 m"));
    EXPECT_THAT(with("cells[1].at.x", 4), HasSubstr("The exit of saw is blocked"));
    EXPECT_THAT(with("cells[1].at.x", 6), HasSubstr("mill is 0 m from post"));
    EXPECT_THAT(with("cells[0].at.y", 0), HasSubstr("saw is less than 1 m from the wall"));
    EXPECT_THAT(with("cells[0].at.y", -1), HasSubstr("saw reaches outside the hall"));
    EXPECT_THAT(with("cells[0].at.mirror", true), HasSubstr("saw may not be mirrored"));
    EXPECT_THAT(with("cells[1].rotations", Json::array({0})), HasSubstr("mill may not stand at a rotation of 90"));
    EXPECT_THAT(with("cells[0].region", parseJson(R"({"x":2,"y":0,"w":8,"h":6})")), HasSubstr("outside its region"));
    EXPECT_THAT(with("doors[0].x", 1), HasSubstr("saw overlaps in"));
    EXPECT_THAT(with("proximity[0].hard", true), HasSubstr("saw and mill are 4 m apart; they must be at least 5 m"));
    EXPECT_THAT(with("zones[0]", parseJson(R"({"id":"wall","x":8,"y":0,"w":1,"h":6})")),
                HasSubstr("There is no way from mill to out"));
    EXPECT_THAT(with("cells[0].at", nullptr), HasSubstr("saw is not placed"));
}

TEST(FloorCheck, PinnedCellsNeedNoClearanceFromWalls) {
    EXPECT_EQ(brokenRules(changed(changed(twoCells(), "cells[0].at.y", 0), "cells[0].fixed", true)), "");
}

TEST(FloorCheck, EvaluateReportsAnIllegalLayoutAndRefusesAnIncompleteOne) {
    const Candidate illegal = test::solve(changed(twoCells(), "cells[1].at.x", 3), test::byWork("evaluate", 1));
    EXPECT_EQ(illegal.status, Status::Infeasible);
    EXPECT_GT(illegal.solution["violations"].size(), 0U);
    EXPECT_THROW(
        static_cast<void>(test::solve(changed(twoCells(), "cells[1].at", nullptr), test::byWork("evaluate", 1))),
        InputError);
}

TEST(FloorReader, NamesTheItemAndTheCause) {
    const auto with = [](std::string_view path, const Json& value) {
        return test::problemsOf(changed(twoCells(), path, value));
    };
    EXPECT_EQ(test::problemsOf(twoCells()), "");
    EXPECT_THAT(with("products[0].route[1]", "sav"), HasSubstr(R"(named "sav"; did you mean "saw")"));
    EXPECT_THAT(with("products[0].batch", 0), HasSubstr("products[0].batch: shaft"));
    EXPECT_THAT(with("doors[0].id", "saw"), HasSubstr("already has this name"));
    EXPECT_THAT(with("doors[0]", parseJson(R"({"id":"in","x":8,"y":3})")), HasSubstr("is inside post"));
    EXPECT_THAT(with("cells[1].entry.offset", 3), HasSubstr("from 0 to 2"));
    EXPECT_THAT(with("measure", "centres"), HasSubstr("measure: vehicles drive between ports"));
    EXPECT_THAT(with("scenarios", parseJson(R"([{"id":"low","probability":0.5},{"id":"high","probability":0.4}])")),
                HasSubstr("probabilities of low and high sum to 0.9"));
    EXPECT_THAT(with("products[0]", parseJson(R"({"id":"p","routes":[{"route":["saw"],"share":0.7}]})")),
                HasSubstr("p: the shares of the routes sum to 0.7"));
}

TEST(FloorRoutes, AreShortestWithTheFewestTurns) {
    Random random(1);
    int winding = 0;
    for (int trial = 0; trial < 150; ++trial) {
        const Floor floor = floorOf(test::randomHall(random, 9, 18, 14).erase("metric").erase("measure"));
        Layout layout;
        for (int cell = 0; cell < 9; ++cell)
            layout.placements.push_back(Placement{random.below(18), random.below(14), 90 * random.below(4)});
        const Aisles aisles(floor, layout);
        const Survey survey = surveyLayout(floor, layout);
        const std::vector<Route> routes = routesOf(floor, layout);
        for (std::size_t index = 0; index < routes.size(); ++index) {
            const Route& route = routes[index];
            const auto plain =
                plainRoute(aisles, squareOf(floor, layout, route.flow.from), squareOf(floor, layout, route.flow.to));
            ASSERT_EQ(route.blocked, !plain);
            if (!plain || plain->first == 0) continue;
            ASSERT_EQ(route.length, plain->first);
            ASSERT_EQ(survey.trips[index]->there, plain->first);
            ASSERT_EQ(route.points.size(), plain->second + 2U);
            winding += plain->second > 2 ? 1 : 0;
        }
    }
    EXPECT_GT(winding, 50);
}

TEST(FloorRoutes, CarryEachProductsShareAndAddUpToTheTrafficMap) {
    const Floor floor = floorOf(twoCells());
    const std::vector<Route> routes = routesOf(floor, presentLayout(floor));
    ASSERT_EQ(routes.size(), 3U);
    for (const Route& route : routes) EXPECT_EQ(route.products.at(0).trips, 4);
    const std::vector<double> trips = trafficMap(floor, presentLayout(floor), routes);
    EXPECT_EQ(std::accumulate(trips.begin(), trips.end(), 0.0), 52 + 3 * 4);
}

TEST(FloorProposal, PlacesAWholePlantOneCellAtATime) {
    const Floor floor = floorOf(test::loadCase("layout/gearbox-plant-20.json"));
    Layout layout = presentLayout(floor);
    while (const auto cell = nextCellToPlace(floor, layout)) {
        layout = proposePlace(floor, layout, *cell).value();
        ASSERT_TRUE(layout[*cell]) << floor.idOf(*cell);
    }
    const Evaluation evaluation = check(floor, {layout});
    EXPECT_TRUE(evaluation.legal());
    EXPECT_LT(evaluation.objective, 50'000);
}

TEST(FloorType, ACandidateOutlivesADragUnlessMovesCost) {
    const auto differs = [](const Json& study) {
        return studyType().essence(study) != studyType().essence(changed(study, "cells[0].at.x", 2));
    };
    EXPECT_FALSE(differs(twoCells()));
    EXPECT_TRUE(differs(changed(twoCells(), "cells[0].move_cost", 5)));
    EXPECT_TRUE(differs(changed(twoCells(), "cells[0].fixed", true)));
    EXPECT_TRUE(differs(changed(twoCells(), "max_moves", 1)));
}

TEST(FloorConstruct, GivesALegalLayoutOfEveryCase) {
    for (const std::string name : {"souilah-5-cells", "souilah-25-flows", "gearbox-plant-20", "machinery-plant-60"}) {
        EXPECT_EQ(test::solve(test::loadCase("layout/" + name + ".json"), test::byWork("construct", 10'000)).status,
                  Status::Feasible)
            << name;
    }
    EXPECT_TRUE(studyType().check(studyType().starter(), studyType().today(studyType().starter())).legal());
}

}  // namespace
}  // namespace shopwright::layout::floor
