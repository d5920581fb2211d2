#include "core/kinds/staffing/flexibility.h"

#include <algorithm>
#include <map>

#include "core/kinds/staffing/model/json.h"
#include "core/kinds/staffing/type.h"
#include "core/study/checked_solve.h"
#include "core/study/repricing.h"

namespace shopwright::staffing {
namespace {

/// Each station keeps the duration that the plan uses most, the longer among equals.
Json withOneDuration(Json study, const Line& line, const Plan& plan) {
    for (std::size_t station = 0; station < line.stations.size(); ++station) {
        std::map<Periods, int, std::greater<>> uses{{line.stations[station].durations.back(), 0}};
        for (const Passage& passage : plan) ++uses[passage.durations[station]];
        const Periods usual = std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; })->first;
        Json item = study["stations"][station];
        item.erase("min_duration").erase("max_duration").set("durations", Json::array({usual}));
        study.setAt(Path() / "stations" / station, item);
    }
    return study;
}

/// Each article is delivered on its due date, or in the middle of its window if it has none.
Json withFixedDeliveries(Json study, const Line& line) {
    Json::Array items = study["articles"].items();
    for (std::size_t index = 0; index < items.size(); ++index) {
        const Article& article = line.articles[index];
        const Periods due = items[index]["due"].integer64(article.latest - (article.latest - article.earliest) / 2);
        items[index].erase("earliest").erase("latest").set("due", std::clamp(due, article.earliest, article.latest));
    }
    return study.set("articles", std::move(items)).set("tolerance", 0);
}

Json withoutLateness(Json study) {
    Json::Array items = study["articles"].items();
    for (Json& item : items) item.erase("max_late");
    return study.set("articles", std::move(items)).erase("max_late");
}

}  // namespace

std::vector<Candidate> priceFlexibility(const Json& study, const RunControl& control,
                                        const std::vector<Candidate>& known) {
    const Line line = lineOf(study);
    const bool paceVaries =
        std::ranges::any_of(line.stations, [](const Station& each) { return each.durations.size() > 1; });
    const bool datesMove =
        std::ranges::any_of(line.articles, [](const Article& each) { return each.earliest < each.latest; });
    const bool mayBeLate = std::ranges::any_of(line.articles, [](const Article& each) { return each.maxLate > 0; });
    int left = 1 + paceVaries + datesMove + (paceVaries && datesMove) + mayBeLate + line.maxCrew.has_value();
    std::vector<Candidate> results;
    const auto add = [&](const char* name, const Json& variant) {
        if (control.interrupted() && !results.empty()) return;
        const double before = control.seconds();
        Candidate& result =
            results.emplace_back(solveStudy(studyType(), variant, control.share(1.0 / left--).silent()).front());
        borrowBetter(studyType(), result, known);
        result.name = name;
        result.seconds = control.seconds() - before;
    };
    add("As it is", study);
    const Plan plan = results.front().hasSolution() ? planOf(line, results.front().solution) : Plan();
    if (paceVaries) add("Fixed durations", withOneDuration(study, line, plan));
    if (datesMove) add("Fixed deliveries", withFixedDeliveries(study, line));
    if (paceVaries && datesMove) add("Both fixed", withFixedDeliveries(withOneDuration(study, line, plan), line));
    if (mayBeLate) add("No lateness", withoutLateness(study));
    if (line.maxCrew) add("No crew limit", Json(study).erase("max_crew"));
    for (Candidate& result : results) borrowBetter(studyType(), result, std::vector(results));
    return results;
}

}  // namespace shopwright::staffing
