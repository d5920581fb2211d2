#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/kinds/staffing/check/check.h"
#include "core/kinds/staffing/model/json.h"
#include "tests/support/studies.h"

namespace shopwright::staffing {
namespace {

/// Each feature of a study is present in about half of them.
Json tinyStudy(std::uint64_t seed) {
    Random random(seed);
    const auto maybe = [&random](Json& owner, std::string_view key, const Json& value, double chance = 0.5) {
        if (random.chance(chance)) owner.set(key, value);
    };
    const int stationCount = random.between(1, 3);
    Json study = Json::object({{"kind", "staffing"}, {"tolerance", random.between(0, 2)}});
    Json stations;
    for (int index = 0; index < stationCount; ++index) {
        Json station = Json::object({{"id", fmt::format("S{}", index)},
                                     {"workload", random.between(2, 24) / 2.0},
                                     {"durations", Json::array({random.between(1, 3), random.between(1, 4)})}});
        maybe(station, "positions", random.between(2, 3), 0.4);
        maybe(station, "added_value", random.between(0, 50), 0.8);
        stations.push(station);
    }
    Json articles;
    int due = 2 * stationCount + random.between(0, 2);
    for (int index = 0, count = random.between(1, 6 - stationCount); index < count; ++index) {
        Json article = Json::object({{"id", fmt::format("A{}", index)}, {"due", due += random.between(-1, 4)}});
        maybe(article, "earliest", due - random.between(0, 4), 0.2);
        maybe(article, "max_late", random.between(0, 2), 0.15);
        maybe(article, "late_rate", random.between(0, 9), 0.15);
        maybe(article, "raw_value", random.between(0, 90), 0.15);
        maybe(article, "workload", Json::object({{"S0", random.between(1, 12)}}), 0.3);
        maybe(article, "added_value", Json::object({{"S0", random.between(0, 80)}}), 0.2);
        articles.push(article);
    }
    Json costs = Json::object({{"labour_rate", random.between(0, 4)}});
    maybe(costs, "holding_rate", random.between(1, 10) / 100.0, 0.8);
    maybe(costs, "idle_rate", random.between(0, 5));
    maybe(costs, "disruption_weight", random.between(1, 6) / 4.0, 0.7);
    maybe(costs, "late_rate", random.between(0, 6));
    maybe(costs, "late_growth", random.between(0, 6));
    maybe(costs, "unpaid_periods", 1, 0.3);
    Json supply = Json::object({{"interval", random.between(0, 3)}, {"station_offset", random.between(0, 3)}});
    maybe(supply, "first", random.between(-3, 2), 0.3);
    maybe(study, "supply", supply, 0.6);
    maybe(study, "max_crew", random.between(6, 26) / 2.0);
    maybe(study, "crew_rounding", "none", 0.35);
    maybe(study, "max_late", random.between(1, 3), 0.4);
    maybe(study, "earliest_start", random.between(1, 2), 0.3);
    maybe(study, "raw_value", random.between(1, 60));
    return study.set("stations", stations).set("articles", articles).set("costs", costs);
}

/// The least cost that the checker gives any legal plan. The start of a legal plan is legal, which prunes.
double cheapestByEnumeration(const Line& line, Plan& plan) {
    Line begun = line;
    begun.articles.resize(plan.size() + 1);
    const Article& article = begun.articles.back();
    const Periods from = plan.empty() ? line.earliestStart : plan.back().start;
    double cheapest = HUGE_VAL;
    for (int picks = 0; picks < 1 << line.stationCount(); ++picks) {
        Passage passage;
        for (const Station& station : line.stations) {
            const std::size_t pick = picks >> passage.durations.size() & 1;
            if (pick < station.durations.size()) passage.durations.push_back(station.durations[pick]);
        }
        if (passage.durations.size() < line.stations.size()) continue;
        for (passage.start = from; passage.end() <= article.latest + article.maxLate; ++passage.start) {
            passage.delivery = std::clamp(passage.end(), article.earliest, article.latest);
            plan.push_back(passage);
            if (const Audit audit = auditOf(begun, plan); audit.violations.empty()) {
                const bool whole = plan.size() == line.articles.size();
                cheapest = std::min(cheapest, whole ? audit.costs.total() : cheapestByEnumeration(line, plan));
            }
            plan.pop_back();
        }
    }
    return cheapest;
}

double cheapestOf(const Json& study) {
    Plan plan;
    return cheapestByEnumeration(lineOf(study), plan);
}

TEST(StaffingEnumeration, ExactAndAutoFindTheOptimumAndNoBoundPassesIt) {
    int infeasible = 0;
    constexpr int studies = 1000;
    for (int seed = 1; seed <= studies; ++seed) {
        const Json study = tinyStudy(seed);
        SCOPED_TRACE(compactText(study));
        const double cheapest = cheapestOf(study);
        infeasible += cheapest == HUGE_VAL;
        for (const char* method : {"exact", "auto"}) {
            const Candidate answer = test::solve(study, test::byWork(method, 1'000'000));
            ASSERT_EQ(answer.status, cheapest == HUGE_VAL ? Status::Infeasible : Status::Optimal) << method;
            if (!answer.hasSolution()) continue;
            ASSERT_NEAR(*answer.objective, cheapest, 1e-6) << method;
        }
        const Candidate hurried = test::solve(study, test::byWork("exact", 1 + seed % 150));
        ASSERT_LE(hurried.bound.value_or(-HUGE_VAL), cheapest + 1e-6);
        ASSERT_TRUE(hurried.status != Status::Infeasible || cheapest == HUGE_VAL);
        ASSERT_GE(test::solve(study, test::byWork("ga", 300)).objective.value_or(HUGE_VAL), cheapest - 1e-6);
    }
    EXPECT_GT(infeasible, studies / 10);
    EXPECT_LT(infeasible, studies * 6 / 10);
}

TEST(StaffingEnumeration, NoOptimumIsLostWhenLatenessOrEarlinessIsAlmostFree) {
    for (int seed = 1; seed <= 120; ++seed) {
        Json study = tinyStudy(seed);
        Json::Array articles = study["articles"].items();
        articles.resize(std::min<std::size_t>(articles.size(), 2));
        for (Json& article : articles)
            article.erase("earliest").set("due", article["due"].integer() + (seed % 2 == 0 ? 25 : -8));
        study.set("articles", articles).set("max_late", seed % 2 == 0 ? 0 : 45);
        const double found = test::solve(study, test::byWork("exact", 1'000'000)).objective.value_or(1e9);
        EXPECT_NEAR(found, std::min(1e9, cheapestOf(study)), 1e-6) << compactText(study);
    }
}

TEST(StaffingEnumeration, TheLeastCrewLimitThatIsNamedIsTheLeast) {
    const std::string lead = "The least crew limit that would do is ";
    int named = 0;
    for (int seed = 1; seed <= 400; ++seed) {
        const Json study = tinyStudy(seed).set("max_crew", 4).erase("crew_rounding");
        for (const Finding& reason : test::solve(study, test::byWork("exact", 1'000'000)).reasons) {
            if (!reason.message.english().starts_with(lead)) continue;
            const int limit = std::stoi(reason.message.english().substr(lead.size()));
            EXPECT_LT(cheapestOf(test::changed(study, "max_crew", limit)), HUGE_VAL) << seed;
            EXPECT_EQ(cheapestOf(test::changed(study, "max_crew", limit - 1)), HUGE_VAL) << seed;
            ++named;
        }
    }
    EXPECT_GT(named, 50);
}

}  // namespace
}  // namespace shopwright::staffing
