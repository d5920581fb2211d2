#include "core/kinds/staffing/solve/search/space.h"

#include <limits>
#include <map>
#include <numeric>
#include <set>

#include "core/kinds/staffing/solve/costing.h"

namespace shopwright::staffing {
namespace {

constexpr double mostOptions = 1e7;    // modes times start dates, over all articles
constexpr double mostModePairs = 8e6;  // over all different pairs of menus
constexpr double mostMenuEntries = 1e6;
constexpr Periods farAway = std::numeric_limits<Periods>::max() / 4;

/// By article and station; the last of an article's dates is when it leaves the line.
using DateGrid = std::vector<std::vector<Periods>>;

DateGrid earliestEntries(const Line& line, const DateGrid& shortest) {
    const int stations = line.stationCount();
    // A best plan has no empty period before the first window opens: what precedes it could move later at no loss.
    Periods opening = std::ranges::min(line.articles, {}, &Article::earliest).earliest;
    for (const Station& station : line.stations) opening -= station.durations.back() * line.articleCount();
    DateGrid entries(line.articles.size(), std::vector(stations + 1, std::max(opening, line.earliestStart)));
    for (int article = 0; article < line.articleCount(); ++article) {
        std::vector<Periods>& dates = entries[article];
        if (article > 0) dates = entries[article - 1];
        for (int station = 0; station < stations; ++station) {
            const int leaver = article - line.stations[station].positions;
            if (leaver >= 0) dates[station] = std::max(dates[station], entries[leaver][station + 1]);
            if (line.supply && line.supply->first)
                dates[station] = std::max(dates[station], *line.supply->first + line.supply->lag(article, station));
            dates[station + 1] = std::max(dates[station + 1], dates[station] + shortest[article][station]);
        }
        for (int station = stations - 1; station >= 0; --station)
            dates[station] = std::max(dates[station], dates[station + 1] - line.stations[station].durations.back());
    }
    return entries;
}

/// Some best plan ends by this date, however much lateness is allowed: once every window has closed and all material
/// has come, what follows an empty period could move sooner at no loss.
Periods lastUsefulDate(const Line& line) {
    Periods date = std::max(line.earliestStart, std::ranges::max(line.articles, {}, &Article::latest).latest);
    if (line.supply) {
        date = std::max(date, line.supply->first.value_or(date)) +
               line.supply->lag(line.articleCount(), line.stationCount());
    }
    for (const Station& station : line.stations) date += station.durations.back() * line.articleCount();
    return date;
}

DateGrid latestEntries(const Line& line, const DateGrid& shortest) {
    const int stations = line.stationCount();
    DateGrid entries(line.articles.size(), std::vector(stations + 1, lastUsefulDate(line)));
    for (int article = line.articleCount() - 1; article >= 0; --article) {
        std::vector<Periods>& dates = entries[article];
        if (article + 1 < line.articleCount()) dates = entries[article + 1];
        dates.back() = std::min(dates.back(), line.articles[article].latest + line.articles[article].maxLate);
        for (int station = stations - 1; station >= 0; --station) {
            const int successor = article + line.stations[station].positions;
            if (successor < line.articleCount())
                dates[station + 1] = std::min(dates[station + 1], entries[successor][station]);
            dates[station] = std::min(dates[station], dates[station + 1] - shortest[article][station]);
        }
        for (int station = 0; station < stations; ++station)
            dates[station + 1] = std::min(dates[station + 1], dates[station] + line.stations[station].durations.back());
    }
    return entries;
}

/// The crew that all the work needs when it is spread evenly over `span` periods.
double evenCrew(const Line& line, Periods span) {
    double work = 0;
    for (const Article& article : line.articles) {
        for (int station = 0; station < line.stationCount(); ++station)
            work += article.workload[station] - crewTolerance * line.stations[station].durations.back();
    }
    const double crew = work / static_cast<double>(span) * (1 - 1e-9);
    return line.wholeCrews ? std::ceil(crew) : crew;
}

/// Two lower bounds. The three stock costs add up to holding each material from its supply until the article
/// leaves, so they are bounded through the first supply as well as through the durations.
struct Floors {
    double byDurations = 0;  // leaves out waiting material, finished stock and lateness
    double bySupply = 0;     // for a first supply on date 0; leaves out lateness
};

Floors floorsOf(const Line& line, const Region& region) {
    const Rates& rates = line.rates;
    const double leastIdle = -rates.idle * crewCeiling(line) * rates.unpaidPeriods;
    Floors floors{leastIdle, leastIdle};
    for (int index = 0; index < line.articleCount(); ++index) {
        const Article& article = line.articles[index];
        double value = 0;
        for (int station = 0; station < line.stationCount(); ++station) {
            value += article.addedValue[station];
            const std::vector<Periods>& durations = line.stations[station].durations;
            const auto shortest = firstMannable(line, index, station, region.mostPeak);
            double work = article.workload[station] - crewTolerance * durations.back();
            if (durations.end() - shortest <= 16) {
                work = HUGE_VAL;
                for (auto duration = shortest; duration != durations.end(); ++duration)
                    work = std::min(work, crewFor(line, index, station, *duration) * *duration);
            }
            floors.byDurations += rates.labour * work + rates.holding * value * *shortest;
            floors.bySupply += rates.labour * work;
            if (line.supply) {
                floors.bySupply +=
                    rates.holding * article.addedValue[station] * (article.earliest - line.supply->lag(index, station));
            }
        }
    }
    return floors;
}

std::vector<Mode> everyMode(const Line& line, int article, double crewLimit) {
    std::vector<std::vector<Periods>> choices{{}};
    for (int station = 0; station < line.stationCount(); ++station) {
        std::vector<std::vector<Periods>> longer;
        const auto shortest = firstMannable(line, article, station, crewLimit);
        for (const std::vector<Periods>& choice : choices) {
            for (auto duration = shortest; duration != line.stations[station].durations.end(); ++duration)
                longer.emplace_back(choice).push_back(*duration);
        }
        choices = std::move(longer);
    }
    std::vector<Mode> modes;
    for (std::vector<Periods>& choice : choices) modes.emplace_back(line, article, std::move(choice));
    return modes;
}

}  // namespace

Mode::Mode(const Line& line, int article, std::vector<Periods> chosen) : durations(std::move(chosen)), offsets{0} {
    offsets.reserve(durations.size() + 1);
    crews.reserve(durations.size());
    for (int station = 0; station < line.stationCount(); ++station) {
        offsets.push_back(offsets.back() + durations[station]);
        crews.push_back(crewFor(line, article, station, durations[station]));
        work += crews.back() * durations[station];
        largestCrew = std::max(largestCrew, crews.back());
    }
}

double crewCeiling(const Line& line) {
    double total = 0;
    for (int station = 0; station < line.stationCount(); ++station) {
        double largest = 0;
        for (int article = 0; article < line.articleCount(); ++article)
            largest = std::max(largest, crewFor(line, article, station, line.stations[station].durations.front()));
        total += largest * std::min(line.stations[station].positions, line.articleCount());
    }
    // Half the tolerance, so that what a search accepts passes the checker however its sums are rounded.
    const double ceiling = std::min(total * (1 + 1e-12), line.maxCrew.value_or(HUGE_VAL)) + crewTolerance / 2;
    return line.wholeCrews ? std::floor(ceiling) : ceiling;
}

std::vector<Periods>::const_iterator firstMannable(const Line& line, int article, int station, double crewLimit) {
    return std::ranges::partition_point(line.stations[station].durations, [&](Periods duration) {
        return crewFor(line, article, station, duration) > crewLimit;
    });
}

double supplyHoldingRate(const Line& line) {
    double value = 0;
    for (const Article& article : line.articles)
        value += std::reduce(article.addedValue.begin(), article.addedValue.end());
    return line.supply ? line.rates.holding * value : 0;
}

bool supplyIsOpen(const Line& line) {
    return line.supply && !line.supply->first && supplyHoldingRate(line) > 0;
}

std::optional<Region> wholeRegion(const Line& line) {
    Region region{.mostPeak = crewCeiling(line)};
    DateGrid shortest(line.articles.size());
    for (int article = 0; article < line.articleCount(); ++article) {
        for (int station = 0; station < line.stationCount(); ++station) {
            const std::vector<Periods>& durations = line.stations[station].durations;
            const auto duration = firstMannable(line, article, station, region.mostPeak);
            if (duration == durations.end()) return std::nullopt;
            shortest[article].push_back(*duration);
            region.leastPeak = std::max(region.leastPeak, crewFor(line, article, station, durations.back()));
        }
    }

    const DateGrid earliest = earliestEntries(line, shortest);
    const DateGrid latest = latestEntries(line, shortest);
    DateRange supply{farAway, farAway};
    for (int article = 0; article < line.articleCount(); ++article) {
        region.starts.push_back({earliest[article].front(), latest[article].front()});
        if (!std::ranges::equal(earliest[article], latest[article], std::less_equal())) return std::nullopt;
        for (int station = 0; line.supply && station < line.stationCount(); ++station) {
            supply.first = std::min(supply.first, earliest[article][station] - line.supply->lag(article, station));
            supply.last = std::min(supply.last, latest[article][station] - line.supply->lag(article, station));
        }
    }
    region.leastPeak = std::max(region.leastPeak, evenCrew(line, latest.back().back() - earliest.front().front()));
    if (region.leastPeak > region.mostPeak) return std::nullopt;
    if (line.rates.idle == 0) region.leastPeak = region.mostPeak;
    if (line.supply) {
        const Periods fixed = line.supply->first.value_or(supply.first);
        region.firstSupply = supplyIsOpen(line) ? supply : DateRange{fixed, fixed};
    }
    return region;
}

double plainBound(const Line& line, const Region& region) {
    const Floors floors = floorsOf(line, region);
    return std::max(floors.byDurations, floors.bySupply - supplyHoldingRate(line) * region.firstSupply.last);
}

void trimToCost(const Line& line, double cost, Region& region) {
    if (!std::isfinite(cost)) return;
    const Floors floors = floorsOf(line, region);
    const double margin = 1e-6 * (1 + std::abs(cost));
    const double room = std::max(0.0, cost - floors.byDurations) + margin;
    const auto periods = [](double count) { return static_cast<Periods>(std::clamp(std::floor(count), -1e15, 1e15)); };
    if (supplyIsOpen(line)) {
        const Periods first = periods((floors.bySupply - cost - margin) / supplyHoldingRate(line));
        region.firstSupply.first = std::clamp(first, region.firstSupply.first, region.firstSupply.last);
    }
    Periods longestLead = 0;
    for (const Station& station : line.stations) longestLead += station.durations.back();
    for (int index = 0; index < line.articleCount(); ++index) {
        const Article& article = line.articles[index];
        DateRange& starts = region.starts[index];
        const double stockRate = line.rates.holding * std::reduce(article.addedValue.begin(), article.addedValue.end());
        if (stockRate > 0)
            starts.first = std::max(starts.first, article.earliest - longestLead - periods(room / stockRate));
        if (article.lateRate > 0)
            starts.last = std::min(starts.last, article.latest + periods(room / article.lateRate));
        if (article.lateGrowth > 0)
            starts.last = std::min(starts.last, article.latest + periods(std::sqrt(2 * room / article.lateGrowth)));
        if (line.supply) starts.first = std::max(starts.first, region.firstSupply.first + line.supply->lag(index, 0));
    }
}

std::optional<Menus> fullMenus(const Line& line, const Region& region) {
    Menus menus;
    std::map<std::vector<double>, int> menuOfWorkloads;
    std::set<std::pair<int, int>> neighbours;
    double options = 0;
    double modePairs = 0;
    double entries = 0;
    for (int article = 0; article < line.articleCount(); ++article) {
        double modes = 1;
        for (int station = 0; station < line.stationCount(); ++station)
            modes *= line.stations[station].durations.end() - firstMannable(line, article, station, region.mostPeak);
        const auto [known, isNew] = menuOfWorkloads.emplace(line.articles[article].workload, menus.menus.size());
        options += modes * (region.starts[article].size() + 1);
        if (isNew) entries += modes * line.stationCount();
        if (article > 0 && neighbours.emplace(menus.menuOfArticle.back(), known->second).second)
            modePairs += modes * menus.of(article - 1).size();
        if (options > mostOptions || modePairs > mostModePairs || entries > mostMenuEntries) return std::nullopt;
        if (isNew) menus.menus.push_back(everyMode(line, article, region.mostPeak));
        menus.menuOfArticle.push_back(known->second);
    }
    return menus;
}

}  // namespace shopwright::staffing
