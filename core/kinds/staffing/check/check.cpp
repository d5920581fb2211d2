#include "core/kinds/staffing/check/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/staffing/model/json.h"

namespace shopwright::staffing {
namespace {

constexpr std::size_t mostViolations = 200;

class Auditor {
public:
    Auditor(const Line& line, const Plan& plan) : line_(line), plan_(plan) {}

    Audit run() {
        listOperations();
        listEvents();
        findFirstSupply();
        for (int article = 0; article < line_.articleCount(); ++article) {
            for (int station = 0; station < line_.stationCount(); ++station) checkOperation(article, station);
            checkDates(article);
            addCosts(article);
        }
        checkCrew();
        const Rates& rates = line_.rates;
        audit_.span = audit_.operations.back().back().end - audit_.operations.front().front().start;
        audit_.costs.labour = rates.labour * audit_.work;
        audit_.costs.idle = rates.idle * (audit_.peakCrew * (audit_.span - rates.unpaidPeriods) - audit_.work);
        return std::move(audit_);
    }

private:
    void report(Message message, const std::vector<int>& articles) {
        if (audit_.violations.size() >= mostViolations) return;
        Finding& finding = audit_.violations.emplace_back(Finding{std::move(message)});
        for (const int article : articles) finding.items.push_back({"article", line_.articles[article].id});
    }

    void listOperations() {
        for (int article = 0; article < line_.articleCount(); ++article) {
            auto& operations = audit_.operations.emplace_back();
            Periods date = plan_[article].start;
            for (const Periods duration : plan_[article].durations) {
                const double needed = line_.articles[article].workload[operations.size()] / duration;
                operations.push_back({date, date + duration, line_.wholeCrews ? std::ceil(needed - 1e-9) : needed});
                date += duration;
            }
        }
    }

    void listEvents() {
        std::map<Periods, Event> byDate;
        for (int article = 0; article < line_.articleCount(); ++article) {
            for (int station = 0; station < line_.stationCount(); ++station) {
                byDate[audit_.operations[article][station].start].starts.push_back({article, station});
                byDate[audit_.operations[article][station].end].ends.push_back({article, station});
            }
        }
        long double crew = 0;  // wide, so that thousands of fractional crews come and go without drift
        for (auto& [date, event] : byDate) {
            for (const Visit& visit : event.ends) crew -= audit_.operations[visit.article][visit.station].crew;
            for (const Visit& visit : event.starts) crew += audit_.operations[visit.article][visit.station].crew;
            event.date = date;
            event.crew = crew < 1e-12 ? 0 : static_cast<double>(crew);
            audit_.peakCrew = std::max(audit_.peakCrew, event.crew);
            audit_.events.push_back(std::move(event));
        }
    }

    void findFirstSupply() {
        if (!line_.supply) return;
        Periods latest = plan_.front().start;
        for (int article = 0; article < line_.articleCount(); ++article) {
            for (int station = 0; station < line_.stationCount(); ++station)
                latest =
                    std::min(latest, audit_.operations[article][station].start - line_.supply->lag(article, station));
        }
        audit_.firstSupply = line_.supply->first.value_or(latest);
    }

    void checkOperation(int article, int station) {
        const Station& place = line_.stations[station];
        const std::string& id = line_.articles[article].id;
        const Operation& operation = audit_.operations[article][station];
        if (!std::ranges::binary_search(place.durations, operation.end - operation.start)) {
            report(say("{} takes {} at {}, which is not an allowed duration.", id, operation.end - operation.start,
                       place.id),
                   {article});
        }
        const int leaver = article - place.positions;
        if (leaver >= 0 && operation.start < audit_.operations[leaver][station].end) {
            report(say("{} enters {} on {}, but {} frees its position only on {}.", id, place.id, operation.start,
                       line_.articles[leaver].id, audit_.operations[leaver][station].end),
                   {article, leaver});
        } else if (article > 0 && (operation.start < audit_.operations[article - 1][station].start ||
                                   operation.end < audit_.operations[article - 1][station].end)) {
            report(say("{} overtakes {} at {}.", id, line_.articles[article - 1].id, place.id), {article, article - 1});
        }
        if (!line_.supply) return;
        const Periods arrival = *audit_.firstSupply + line_.supply->lag(article, station);
        if (operation.start < arrival) {
            report(say("{} enters {} on {}, but its material arrives on {}.", id, place.id, operation.start, arrival),
                   {article});
        }
    }

    void checkDates(int index) {
        const Article& article = line_.articles[index];
        const Periods end = audit_.operations[index].back().end;
        const Periods delivery = plan_[index].delivery;
        if (plan_[index].start < line_.earliestStart) {
            report(say("{} starts on {}, before the earliest start, {}.", article.id, plan_[index].start,
                       line_.earliestStart),
                   {index});
        }
        if (delivery < article.earliest || delivery > article.latest) {
            report(say("{} is delivered on {}, outside its window of {} to {}.", article.id, delivery, article.earliest,
                       article.latest),
                   {index});
        } else if (end > delivery && delivery != article.latest) {
            report(say("{} is finished on {}, after its delivery on {}.", article.id, end, delivery), {index});
        }
        if (end > article.latest + article.maxLate) {
            report(say("{} is finished on {}, but must be by {}.", article.id, end, article.latest + article.maxLate),
                   {index});
        }
    }

    void checkCrew() {
        if (!line_.maxCrew) return;
        bool wasOver = false;
        for (const Event& event : audit_.events) {
            const bool over = event.crew > *line_.maxCrew + crewTolerance;
            if (over && !wasOver) {
                std::vector<int> starters;
                for (const Visit& visit : event.starts) starters.push_back(visit.article);
                report(say("{} operators are needed on {}; the limit is {}.", readable(event.crew), event.date,
                           readable(*line_.maxCrew)),
                       starters);
            }
            wasOver = over;
        }
    }

    void addCosts(int index) {
        const Article& article = line_.articles[index];
        const Rates& rates = line_.rates;
        Costs& costs = audit_.costs;
        double value = 0;
        for (int station = 0; station < line_.stationCount(); ++station) {
            const Operation& operation = audit_.operations[index][station];
            const auto duration = static_cast<double>(operation.end - operation.start);
            value += article.addedValue[station];
            if (line_.supply) {
                costs.supply += rates.holding * article.addedValue[station] *
                                (operation.start - *audit_.firstSupply - line_.supply->lag(index, station));
            }
            costs.workInProgress += rates.holding * value * duration;
            audit_.work += operation.crew * duration;
            if (index == 0) continue;
            const auto before = static_cast<double>(plan_[index - 1].durations[station]);
            costs.disruption += rates.labour * rates.disruptionWeight * article.workload[station] *
                                (1 - std::min(before, duration) / std::max(before, duration));
        }
        const Periods end = audit_.operations[index].back().end;
        costs.finishedStock += rates.holding * value * std::max<Periods>(0, plan_[index].delivery - end);
        const auto late = static_cast<double>(std::max<Periods>(0, end - article.latest));
        costs.lateness += article.lateRate * late + article.lateGrowth * late * late / 2;
    }

    const Line& line_;
    const Plan& plan_;
    Audit audit_;
};

std::vector<Finding> misstatements(const Line& line, const Audit& audit, const Json& solution) {
    std::vector<Finding> found;
    const auto compare = [&found](const Json& stated, double truth, double scale, const Message& what) {
        if (stated.isNull() || found.size() >= mostViolations) return;
        if (stated.isNumber() && std::abs(stated.number() - truth) <= 1e-6 * std::max(1.0, std::abs(scale))) return;
        found.push_back({say("The solution misstates {}, which is {}.", what, readable(truth, 6))});
    };
    for (std::size_t article = 0; article < line.articles.size(); ++article) {
        const Message what = say("a crew of {}", line.articles[article].id);
        for (std::size_t station = 0; station < line.stations.size(); ++station) {
            const double crew = audit.operations[article][station].crew;
            compare(solution["articles"][article]["operations"][station]["crew"], crew, crew, what);
        }
    }
    compare(solution["peak_crew"], audit.peakCrew, audit.peakCrew, "the peak crew");
    if (audit.firstSupply) compare(solution["first_supply"], *audit.firstSupply, 1, "the first supply");
    const double total = audit.costs.total();
    for (const CostTerm& term : costTerms)
        compare(solution["costs"][term.key], audit.costs.*term.amount, total, say("the cost \"{}\"", term.key));
    compare(solution["costs"]["total"], total, total, "the total cost");
    return found;
}

}  // namespace

Audit auditOf(const Line& line, const Plan& plan) {
    return Auditor(line, plan).run();
}

Evaluation checkPlan(const Line& line, const Json& solution) {
    const Audit audit = auditOf(line, planOf(line, solution));
    Evaluation evaluation{.objective = audit.costs.total(),
                          .figures = {{"Total cost", audit.costs.total(), line.currency, Better::Lower},
                                      {"Peak crew", audit.peakCrew, "", Better::Lower},
                                      {fmt::format("Span ({})", line.timeUnit), static_cast<double>(audit.span)}},
                          .violations = audit.violations};
    for (const CostTerm& term : costTerms)
        evaluation.figures.push_back({std::string(term.label), audit.costs.*term.amount, line.currency, Better::Lower});
    for (Finding& finding : misstatements(line, audit, solution)) evaluation.violations.push_back(std::move(finding));
    return evaluation;
}

}  // namespace shopwright::staffing
