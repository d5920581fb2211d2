#pragma once

#include "core/kinds/staffing/model/model.h"

namespace shopwright::staffing {

/// Both ends included.
struct DateRange {
    Periods first = 0;
    Periods last = 0;
    [[nodiscard]] Periods size() const { return last < first ? 0 : last - first + 1; }
};

/// A duration for each station, and what follows from that for one set of workloads.
struct Mode {
    std::vector<Periods> durations;
    std::vector<Periods> offsets;  // from the start to entering each station, and last to leaving the line
    std::vector<double> crews;
    double work = 0;
    double largestCrew = 0;

    Mode(const Line& line, int article, std::vector<Periods> chosen);
    [[nodiscard]] Periods lead() const { return offsets.back(); }
};

/// The modes that a search may give each article. Articles with the same workloads can share a menu.
struct Menus {
    std::vector<std::vector<Mode>> menus;
    std::vector<int> menuOfArticle;
    [[nodiscard]] const std::vector<Mode>& of(int article) const { return menus[menuOfArticle[article]]; }
};

/// The plans whose peak crew, first supply and starts lie in these ranges. They are held to the loose end of the
/// first two and charged at the cheap end, which never overcharges.
struct Region {
    double leastPeak = 0;
    double mostPeak = 0;
    DateRange firstSupply;
    std::vector<DateRange> starts;  // by article
};

/// The most operators that can be at work at once, by the limit or by the positions.
[[nodiscard]] double crewCeiling(const Line& line);
/// The durations of an operation whose crew is at most `crewLimit`: the longer ones.
[[nodiscard]] std::vector<Periods>::const_iterator firstMannable(const Line& line, int article, int station,
                                                                 double crewLimit);
/// What one period of earlier supply costs.
[[nodiscard]] double supplyHoldingRate(const Line& line);
/// Whether the first supply is the planner's to choose, and makes a difference.
[[nodiscard]] bool supplyIsOpen(const Line& line);

/// A region that holds a best plan; none if the dates or single crews already show that there is no plan.
[[nodiscard]] std::optional<Region> wholeRegion(const Line& line);
/// A bound that prices each operation alone; for any size of study.
[[nodiscard]] double plainBound(const Line& line, const Region& region);
/// Drops the dates at which stock or lateness alone would lift the plain bound above `cost`.
void trimToCost(const Line& line, double cost, Region& region);
/// Every mode of every article; none if the tables of a search over them would not fit in memory.
[[nodiscard]] std::optional<Menus> fullMenus(const Line& line, const Region& region);

}  // namespace shopwright::staffing
