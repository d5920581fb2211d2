#include "core/kinds/staffing/solve/costing.h"

#include <limits>

namespace shopwright::staffing {

double paceChangeCost(const Line& line, int article, const std::vector<Periods>& before,
                      const std::vector<Periods>& durations) {
    double disturbed = 0;
    for (std::size_t station = 0; station < durations.size(); ++station) {
        if (before[station] == durations[station]) continue;
        const auto [shorter, longer] = std::minmax(before[station], durations[station]);
        disturbed += line.articles[article].workload[station] * static_cast<double>(longer - shorter) / longer;
    }
    return line.rates.labour * line.rates.disruptionWeight * disturbed;
}

std::vector<CrewStep> crewProfile(const Line& line, const Plan& plan) {
    std::vector<CrewStep> changes;
    changes.reserve(2 * plan.size() * line.stations.size());
    for (int article = 0; article < line.articleCount(); ++article) {
        Periods date = plan[article].start;
        for (int station = 0; station < line.stationCount(); ++station) {
            const double crew = crewFor(line, article, station, plan[article].durations[station]);
            changes.push_back({date, crew});
            changes.push_back({date += plan[article].durations[station], -crew});
        }
    }
    std::ranges::sort(changes, {}, &CrewStep::date);
    std::vector<CrewStep> steps;
    long double crew = 0;
    for (const CrewStep& change : changes) {
        if (steps.empty() || steps.back().date != change.date) steps.push_back({change.date});
        steps.back().crew = static_cast<double>(crew += change.crew);
    }
    return steps;
}

PricedPlan priced(const Line& line, Plan plan) {
    PricedPlan result;
    const Rates& rates = line.rates;
    Costs& costs = result.costs;
    double work = 0;
    double suppliedValue = 0;
    Periods latestSupply = std::numeric_limits<Periods>::max();
    for (int index = 0; index < line.articleCount(); ++index) {
        const Article& article = line.articles[index];
        Periods date = plan[index].start;
        double value = 0;
        for (int station = 0; station < line.stationCount(); ++station) {
            const Periods duration = plan[index].durations[station];
            if (line.supply) {
                const Periods neededBy = date - line.supply->lag(index, station);
                if (neededBy < latestSupply) {
                    if (suppliedValue > 0) costs.supply += rates.holding * suppliedValue * (latestSupply - neededBy);
                    latestSupply = neededBy;
                }
                costs.supply += rates.holding * article.addedValue[station] * (neededBy - latestSupply);
                suppliedValue += article.addedValue[station];
            }
            value += article.addedValue[station];
            costs.workInProgress += rates.holding * value * duration;
            work += crewFor(line, index, station, duration) * duration;
            date += duration;
        }
        costs.finishedStock += rates.holding * value * std::max<Periods>(0, plan[index].delivery - date);
        costs.lateness += latenessCost(article, date);
        if (index > 0)
            costs.disruption += paceChangeCost(line, index, plan[index - 1].durations, plan[index].durations);
    }
    if (line.supply) {
        result.firstSupply = line.supply->first.value_or(latestSupply);
        costs.supply += rates.holding * suppliedValue * (latestSupply - result.firstSupply);
    }
    const std::vector<CrewStep> steps = crewProfile(line, plan);
    for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
        result.peakCrew = std::max(result.peakCrew, steps[step].crew);
        if (line.maxCrew && steps[step].crew > *line.maxCrew + crewTolerance)
            result.crewExcess += (steps[step].crew - *line.maxCrew) * (steps[step + 1].date - steps[step].date);
    }
    costs.labour = rates.labour * work;
    costs.idle = rates.idle * (result.peakCrew * (plan.back().end() - plan.front().start - rates.unpaidPeriods) - work);
    result.plan = std::move(plan);
    return result;
}

void deliverPromptly(const Line& line, Plan& plan) {
    for (std::size_t index = 0; index < plan.size(); ++index)
        plan[index].delivery =
            std::clamp(plan[index].end(), line.articles[index].earliest, line.articles[index].latest);
}

void planBackwards(const Line& line, Plan& plan, const std::vector<bool>& kept) {
    const int stations = line.stationCount();
    std::vector<Periods> dates(plan.size() * (stations + 1));
    const auto entry = [&](int article, int station) -> Periods& { return dates[article * (stations + 1) + station]; };
    for (int article = line.articleCount() - 1; article >= 0; --article) {
        Passage& passage = plan[article];
        Periods start = passage.delivery - (passage.end() - passage.start);
        Periods offset = 0;
        for (int station = 0; station < stations && article + 1 < line.articleCount(); ++station) {
            start = std::min(start, entry(article + 1, station) - offset);
            offset += passage.durations[station];
            start = std::min(start, entry(article + 1, station + 1) - offset);
            const int successor = article + line.stations[station].positions;
            if (successor < line.articleCount()) start = std::min(start, entry(successor, station) - offset);
        }
        if (kept.empty() || !kept[article]) passage.start = start;
        entry(article, 0) = passage.start;
        for (int station = 0; station < stations; ++station)
            entry(article, station + 1) = entry(article, station) + passage.durations[station];
    }
}

Json costsJson(const Costs& costs) {
    Json json;
    for (const CostTerm& term : costTerms) json.set(term.key, costs.*term.amount + 0.0);
    return json.set("total", costs.total());
}

Json solutionJson(const Line& line, const Plan& plan) {
    Json::Array articles;
    for (int article = 0; article < line.articleCount(); ++article) {
        Json::Array operations;
        Periods date = plan[article].start;
        for (int station = 0; station < line.stationCount(); ++station) {
            const Periods duration = plan[article].durations[station];
            operations.push_back(Json::object({{"station", line.stations[station].id},
                                               {"start", date},
                                               {"duration", duration},
                                               {"crew", crewFor(line, article, station, duration)}}));
            date += duration;
        }
        articles.push_back(Json::object({{"id", line.articles[article].id},
                                         {"delivery", plan[article].delivery},
                                         {"operations", std::move(operations)}}));
    }
    const PricedPlan price = priced(line, plan);
    return Json::object({{"articles", std::move(articles)},
                         {"peak_crew", price.peakCrew},
                         {"first_supply", line.supply ? Json(price.firstSupply) : Json()},
                         {"costs", costsJson(price.costs)}});
}

}  // namespace shopwright::staffing
