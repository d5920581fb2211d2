#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace shopwright::staffing {

/// A date or a length of time, in whole periods.
using Periods = std::int64_t;

/// How far fractional crews may pass a limit through rounding.
inline constexpr double crewTolerance = 1e-9;

struct Station {
    std::string id;
    std::vector<Periods> durations;  // rising, without repeats
    int positions = 1;
};

struct Article {
    std::string id;
    Periods earliest = 0;  // the delivery window
    Periods latest = 0;
    Periods maxLate = 0;
    double lateRate = 0;
    double lateGrowth = 0;
    std::vector<double> workload;    // by station, in operator-periods
    std::vector<double> addedValue;  // by station; the first includes the raw value
};

struct Supply {
    Periods interval = 0;
    Periods stationOffset = 0;
    std::optional<Periods> first;  // none: as late as the plan allows

    /// From the first supply to that of this operation.
    [[nodiscard]] Periods lag(int article, int station) const { return interval * article + stationOffset * station; }
};

struct Rates {
    double holding = 0;
    double labour = 0;
    double idle = 0;
    double disruptionWeight = 0;
    int unpaidPeriods = 0;
};

/// One article's way down the line. It never waits between stations.
struct Passage {
    Periods start = 0;
    std::vector<Periods> durations;  // by station
    Periods delivery = 0;

    [[nodiscard]] Periods startAt(int station) const {
        Periods date = start;
        for (int before = 0; before < station; ++before) date += durations[before];
        return date;
    }
    [[nodiscard]] Periods end() const { return startAt(static_cast<int>(durations.size())); }
    friend bool operator==(const Passage&, const Passage&) = default;
};

/// A passage for each article, in order.
using Plan = std::vector<Passage>;

struct Line {
    std::vector<Station> stations;
    std::vector<Article> articles;
    std::optional<double> maxCrew;
    bool wholeCrews = true;
    Periods earliestStart = 0;
    std::optional<Supply> supply;
    Rates rates;
    std::string timeUnit;
    std::string currency;
    Plan givenPlan;                // empty if the study has none
    std::vector<bool> startGiven;  // for each passage of that plan

    [[nodiscard]] int stationCount() const { return static_cast<int>(stations.size()); }
    [[nodiscard]] int articleCount() const { return static_cast<int>(articles.size()); }
};

}  // namespace shopwright::staffing
