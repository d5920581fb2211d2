#include "core/kinds/staffing/solve/search/corridor.h"

#include "core/kinds/staffing/solve/search/beam.h"

namespace shopwright::staffing {
namespace {

constexpr int mostCorridorWorkers = 4;
constexpr int mostModesInAll = 60'000;

/// One station's duration, moved some places along its list or set to the same for all.
struct PaceChange {
    int station = 0;
    int places = 0;
    std::optional<Periods> duration;

    void apply(const Line& line, std::vector<Periods>& durations) const {
        const std::vector<Periods>& allowed = line.stations[station].durations;
        const auto place = std::ranges::lower_bound(allowed, durations[station]) - allowed.begin() + places;
        durations[station] = duration.value_or(allowed[std::clamp<std::ptrdiff_t>(place, 0, std::ssize(allowed) - 1)]);
    }
};

/// Every article is offered the same changes, since one that changes alone pays for the change of pace twice.
Menus menusAround(const Line& line, const Plan& plan, Random& random, Meter& meter) {
    const int affordable = mostModesInAll / line.articleCount() * 8 / std::max(8, line.stationCount());
    std::vector<PaceChange> changes(std::min(random.between(1, 4), affordable < 8 ? 1 : affordable < 20 ? 2 : 4));
    for (PaceChange& change : changes) {
        change.station = random.below(line.stationCount());
        const std::vector<Periods>& allowed = line.stations[change.station].durations;
        change.places = (random.chance(0.5) ? 1 : -1) * random.between(1, 1 + static_cast<int>(allowed.size()) / 8);
        if (random.chance(0.3)) change.duration = random.pick(allowed);
    }
    Menus menus;
    for (int article = 0; article < line.articleCount(); ++article) {
        std::vector<std::vector<Periods>> choices{plan[article].durations};
        const auto offer = [&choices](std::vector<Periods> choice) {
            if (std::ranges::find(choices, choice) == choices.end()) choices.push_back(std::move(choice));
        };
        for (const PaceChange& change : changes) {
            for (std::size_t index = 0, count = choices.size(); index < count; ++index) {
                std::vector<Periods> choice = choices[index];
                change.apply(line, choice);
                offer(std::move(choice));
            }
        }
        if (article > 0) offer(plan[article - 1].durations);
        if (article + 1 < line.articleCount()) offer(plan[article + 1].durations);
        if (!meter.tick(std::ssize(choices) * (200 + 10 * line.stationCount()))) break;
        menus.menuOfArticle.push_back(article);
        std::vector<Mode>& modes = menus.menus.emplace_back();
        for (std::vector<Periods>& choice : choices) modes.emplace_back(line, article, std::move(choice));
    }
    return menus;
}

/// At the present peak crew and first supply, or at a neighbouring pair.
Region regionAround(const Line& line, const Region& whole, const PricedPlan& present, Random& random) {
    Region region = whole;
    Periods longest = 0;
    for (const Station& station : line.stations) longest = std::max(longest, station.durations.back());
    const Periods reach =
        random.between(1, random.chance(0.3) ? static_cast<int>(std::clamp<Periods>(longest, 4, 40)) : 4);
    for (int article = 0; article < line.articleCount(); ++article) {
        const Periods start = present.plan[article].start;
        region.starts[article] = {std::max(start - reach, line.earliestStart), start + reach};
    }
    if (line.rates.idle > 0) {
        const double step =
            line.wholeCrews ? std::ceil(0.01 * present.peakCrew) : random.uniform(0, 0.03) * present.peakCrew;
        const double peak = present.peakCrew + (random.chance(0.5) ? 0 : random.chance(0.7) ? -step : step);
        region.leastPeak = region.mostPeak =
            std::min(whole.mostPeak, line.wholeCrews ? peak : peak + crewTolerance / 10);
    }
    if (line.supply && !line.supply->first && !supplyIsOpen(line)) {
        const Periods unhindering = line.earliestStart - line.supply->lag(line.articleCount(), line.stationCount());
        region.firstSupply = {unhindering, unhindering};
    } else if (line.supply && !line.supply->first) {
        const Periods shift = random.chance(0.5) ? 0 : random.chance(0.7) ? 1 + random.below(reach) : -1;
        region.firstSupply = {present.firstSupply + shift, present.firstSupply + shift};
    }
    return region;
}

}  // namespace

void searchCorridors(const Line& line, const Region& whole, double bound, int patience, BestPlan& best,
                     const RunControl& control) {
    if (!best.exists()) return;
    std::atomic<int> failures = 0;
    runSideBySide(control, [&](int worker) {
        Meter meter(control);
        Random random = control.random(static_cast<std::uint64_t>(patience) * mostCorridorWorkers + worker);
        while (worker < mostCorridorWorkers && meter.running() && best.cutoff() > bound && failures++ < patience) {
            const PricedPlan present = best.get();
            const Menus menus = menusAround(line, present.plan, random, meter);
            if (!meter.running()) break;
            Relaxation relaxation(line, menus, regionAround(line, whole, present, random), meter);
            if (relaxation.solve({}).value_or(HUGE_VAL) >= best.cutoff()) continue;
            BeamResult result =
                searchBeam(relaxation, {std::size_t{4} << random.below(failures > 10 ? 4 : 1)}, best, meter);
            if (!result.plan.empty() && best.offer(std::move(result.plan)).costs.total() < present.costs.total())
                failures = 0;
        }
    });
}

}  // namespace shopwright::staffing
