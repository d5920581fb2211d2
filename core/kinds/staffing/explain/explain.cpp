#include "core/kinds/staffing/explain/explain.h"

#include <algorithm>

#include "core/base/wording.h"

namespace shopwright::staffing {
namespace {

Finding crewFinding(const Line& line, const Audit& audit) {
    Periods atPeak = 0;
    std::optional<Periods> firstPeak;
    for (std::size_t index = 0; index + 1 < audit.events.size(); ++index) {
        if (audit.events[index].crew < audit.peakCrew - crewTolerance) continue;
        atPeak += audit.events[index + 1].date - audit.events[index].date;
        if (!firstPeak) firstPeak = audit.events[index].date;
    }
    const bool atLimit = line.maxCrew && audit.peakCrew >= *line.maxCrew - crewTolerance;
    Finding finding{
        say("The peak crew of {}{} is needed for {} of {} periods, first on date {}. It is at work {} % of the time.",
            readable(audit.peakCrew), atLimit ? ", which is the limit," : "", atPeak, audit.span, firstPeak.value_or(0),
            readable(100 * audit.work / std::max(1e-9, audit.peakCrew * audit.span), 0))};
    for (int article = 0; article < line.articleCount(); ++article) {
        if (audit.operations[article].front().start <= firstPeak && audit.operations[article].back().end > firstPeak)
            finding.items.push_back({"article", line.articles[article].id});
    }
    return finding;
}

Finding busiestStation(const Line& line, const Plan& plan, const Audit& audit) {
    std::vector<double> shares(line.stations.size());
    for (const Passage& passage : plan) {
        for (int station = 0; station < line.stationCount(); ++station)
            shares[station] +=
                static_cast<double>(passage.durations[station]) / line.stations[station].positions / audit.span;
    }
    const auto busiest = std::ranges::max_element(shares);
    const std::string& id = line.stations[busiest - shares.begin()].id;
    return {
        say("{} is the busiest station: its positions are taken {} % of the time.", id, readable(100 * *busiest, 0)),
        {{"station", id}}};
}

}  // namespace

std::vector<Finding> limitsOf(const Line& line, const Plan& plan, const Audit& audit) {
    std::vector<Finding> findings{crewFinding(line, audit)};
    const auto addArticles = [&](const Message& lead, const auto& applies) {
        Finding finding;
        std::vector<std::string> ids;
        for (int article = 0; article < line.articleCount(); ++article) {
            if (!applies(article)) continue;
            ids.push_back(line.articles[article].id);
            finding.items.push_back({"article", ids.back()});
        }
        finding.message = say("{}: {}.", lead, listed(ids));
        if (!ids.empty()) findings.push_back(std::move(finding));
    };
    addArticles("Finished late", [&](int article) { return plan[article].end() > line.articles[article].latest; });
    addArticles("Finished on the last date of the window",
                [&](int article) { return plan[article].end() == line.articles[article].latest; });
    addArticles("Finished early and kept in stock",
                [&](int article) { return plan[article].end() < plan[article].delivery; });
    addArticles(
        say("With the first supply on date {}, material arrives just in time for", audit.firstSupply.value_or(0)),
        [&](int article) {
            for (int station = 0; line.supply && station < line.stationCount(); ++station) {
                if (audit.operations[article][station].start == *audit.firstSupply + line.supply->lag(article, station))
                    return true;
            }
            return false;
        });
    findings.push_back(busiestStation(line, plan, audit));
    const CostTerm largest =
        std::ranges::max(costTerms, {}, [&](const CostTerm& term) { return audit.costs.*term.amount; });
    if (audit.costs.total() > 0) {
        findings.push_back({say("The largest cost is {}: {}, or {} % of the total.", lowercase(largest.label),
                                readable(audit.costs.*largest.amount, 0),
                                readable(100 * (audit.costs.*largest.amount) / audit.costs.total(), 0))});
    }
    return findings;
}

}  // namespace shopwright::staffing
