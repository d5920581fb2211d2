#include "core/kinds/staffing/solve/search/construct.h"

#include <map>

#include "core/kinds/staffing/solve/search/meter.h"
#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {
namespace {

constexpr std::size_t mostPaces = 8;
constexpr Periods anyHeadStart = 1'000'000'000'000;

/// The crew at work from each date to the next.
class CrewCalendar {
public:
    /// The first start from `start` on at which the mode keeps the limit, as it does on an empty line.
    [[nodiscard]] Periods firstFit(const Mode& mode, Periods start, double limit, Meter& meter) const {
        for (std::size_t station = 0; station < mode.crews.size();) {
            auto step = std::prev(steps_.upper_bound(start + mode.offsets[station]));
            const Periods end = start + mode.offsets[station + 1];
            while (step != steps_.end() && step->first < end && step->second + mode.crews[station] <= limit) ++step;
            if (step == steps_.end() || step->first >= end) {
                ++station;
            } else {
                start = std::next(step)->first - mode.offsets[station];
                station = 0;
            }
            meter.tick(40);
        }
        return start;
    }

    void book(const Mode& mode, Periods start) {
        for (std::size_t station = 0; station < mode.crews.size(); ++station) {
            const auto end = stepAt(start + mode.offsets[station + 1]);
            for (auto step = stepAt(start + mode.offsets[station]); step != end; ++step)
                step->second += mode.crews[station];
        }
        steps_.erase(steps_.begin(), steps_.find(start));  // no later article starts sooner
    }

private:
    std::map<Periods, double>::iterator stepAt(Periods date) {
        return steps_.try_emplace(date, std::prev(steps_.upper_bound(date))->second).first;
    }
    std::map<Periods, double> steps_{{std::numeric_limits<Periods>::min(), 0}};
};

/// Each operation as long as `pace` periods between articles and the crew limit allow, planned back from the last
/// day of each window. Empty if an operation cannot be manned.
Plan plannedAtPace(const Line& line, double pace, double crewLimit) {
    Plan plan(line.articles.size());
    for (int article = 0; article < line.articleCount(); ++article) {
        plan[article].delivery = line.articles[article].latest;
        for (int index = 0; index < line.stationCount(); ++index) {
            const Station& station = line.stations[index];
            const auto shortest = firstMannable(line, article, index, crewLimit);
            if (shortest == station.durations.end()) return {};
            const auto tooLong =
                std::upper_bound(shortest + 1, station.durations.end(), pace * station.positions + 1e-6);
            plan[article].durations.push_back(*std::prev(tooLong));
        }
    }
    planBackwards(line, plan);
    return plan;
}

/// Starts each article as soon as it can, from `headStart` before its planned start on. Empty if one is too late.
Plan fittedForwards(const Line& line, Plan plan, Periods headStart, double crewLimit, Meter& meter) {
    CrewCalendar calendar;
    std::vector<std::vector<Periods>> entries;
    for (int article = 0; article < line.articleCount(); ++article) {
        const Mode mode(line, article, plan[article].durations);
        Periods start = std::max(line.earliestStart, plan[article].start - headStart);
        for (int station = 0; station < line.stationCount(); ++station) {
            const Periods offset = mode.offsets[station];
            if (article > 0)
                start = std::max(
                    {start, entries.back()[station] - offset, entries.back()[station + 1] - mode.offsets[station + 1]});
            const int leaver = article - line.stations[station].positions;
            if (leaver >= 0) start = std::max(start, entries[leaver][station + 1] - offset);
            if (line.supply && line.supply->first)
                start = std::max(start, *line.supply->first + line.supply->lag(article, station) - offset);
        }
        plan[article].start = start = calendar.firstFit(mode, start, crewLimit, meter);
        if (start + mode.lead() > line.articles[article].latest + line.articles[article].maxLate) return {};
        calendar.book(mode, start);
        for (Periods& date : entries.emplace_back(mode.offsets)) date += start;
        meter.tick(300 * line.stationCount());
    }
    return plan;
}

/// The fastest, the slowest, and some between.
std::vector<double> pacesOf(const Line& line) {
    std::vector<double> all;
    for (const Station& station : line.stations) {
        for (const Periods duration : station.durations)
            all.push_back(static_cast<double>(duration) / station.positions);
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    std::vector<double> paces{all.back()};
    const std::size_t count = std::min(all.size() - 1, mostPaces);
    for (std::size_t index = 0; index < count; ++index) paces.push_back(all[index * (all.size() - 1) / count]);
    return paces;
}

}  // namespace

void constructPlans(const Line& line, BestPlan& best, const RunControl& control) {
    Meter meter(control);
    constexpr int mostOperationsPastTheBudget = 5000;
    const bool isCheap = line.articleCount() * line.stationCount() <= mostOperationsPastTheBudget;
    const auto goesOn = [&] { return meter.running() || (isCheap && !best.exists()); };
    std::vector<std::pair<double, double>> trials;  // pace and crew limit
    const double ceiling = crewCeiling(line);
    for (const double pace : pacesOf(line)) trials.emplace_back(pace, ceiling);
    for (std::size_t trial = 0; trial < trials.size() && (trial == 0 || goesOn()); ++trial) {
        const auto [pace, crewLimit] = trials[trial];
        const Plan wanted = plannedAtPace(line, pace, crewLimit);
        Plan plan = wanted.empty() ? wanted : fittedForwards(line, wanted, anyHeadStart, crewLimit, meter);
        if (plan.empty()) continue;
        double peak = best.offer(std::move(plan)).peakCrew;
        for (Periods headStart = 0; meter.running() && headStart < anyHeadStart; headStart += 1 + headStart / 2) {
            plan = fittedForwards(line, wanted, headStart, crewLimit, meter);
            if (plan.empty()) continue;
            peak = best.offer(std::move(plan)).peakCrew;
            break;
        }
        if (line.rates.idle > 0) trials.emplace_back(pace, line.wholeCrews ? std::ceil(0.96 * peak) - 1 : 0.95 * peak);
    }
}

}  // namespace shopwright::staffing
