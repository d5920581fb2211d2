#include <gtest/gtest.h>

#include "core/kinds/staffing/model/json.h"
#include "core/kinds/staffing/solve/search/beam.h"
#include "tests/support/studies.h"

namespace shopwright::staffing {
namespace {

/// Too large to enumerate, and tight enough that narrow beams have to cut.
Line crowdedLine(std::uint64_t seed) {
    Random random(seed);
    Json study = test::loadCase("staffing/rail-car-line.json");
    Json::Array articles = study["articles"].items();
    articles.resize(4);
    int due = 40;
    for (Json& article : articles) article.set("due", due += random.between(4, 9));
    study.set("articles", articles).set("max_crew", random.between(24, 32)).set("earliest_start", random.between(0, 8));
    return lineOf(study.set("crew_rounding", seed % 3 == 0 ? "none" : "up"));
}

TEST(StaffingSearch, PricesNarrowingAndCutPassesNeverBoundAboveACompletePass) {
    int raisedByPrices = 0;
    int cutPasses = 0;
    for (int seed = 1; seed <= 12; ++seed) {
        SCOPED_TRACE(seed);
        const Line line = crowdedLine(seed);
        const RunControl control(test::byWork("exact", 100'000'000));
        Meter meter(control);
        const BestPlan none(line, control);
        Region region = wholeRegion(line).value();
        region.leastPeak = region.mostPeak;
        region.firstSupply.first = region.firstSupply.last -= 4;
        const Menus menus = fullMenus(line, region).value();
        Relaxation relaxation(line, menus, region, meter);
        const double unpriced = relaxation.solve({}).value();
        const BeamResult complete = searchBeam(relaxation, {20'000}, none, meter);
        ASSERT_EQ(complete.end, BeamResult::End::Complete);
        if (complete.plan.empty()) continue;
        const double optimum = complete.bound + 1e-6;

        const double priced = relaxation.improvePrices(40, 1.01 * optimum).value();
        EXPECT_LE(priced, optimum);
        raisedByPrices += priced > unpriced + 1;
        for (const BeamGoal goal : {BeamGoal::FindPlan, BeamGoal::RaiseBound}) {
            const BeamResult narrow = searchBeam(relaxation, {3, goal}, none, meter);
            EXPECT_LE(narrow.bound, optimum);
            cutPasses += narrow.end == BeamResult::End::Cut;
        }
        region.starts = relaxation.usefulStarts(optimum + 1);
        Relaxation narrowed(line, menus, region, meter);
        ASSERT_TRUE(narrowed.solve(relaxation.prices()));
        EXPECT_NEAR(searchBeam(narrowed, {20'000}, none, meter).bound, optimum, 1e-4);
    }
    EXPECT_GT(raisedByPrices, 3);
    EXPECT_GT(cutPasses, 6);
}

}  // namespace
}  // namespace shopwright::staffing
