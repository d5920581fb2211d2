#include "core/kinds/staffing/solve/search/relaxation.h"

#include "core/kinds/staffing/solve/costing.h"
#include "core/platform/vectorised.h"

namespace shopwright::staffing {
namespace {

constexpr Periods mostPricedPeriods = 200'000;

SHOPWRIGHT_VECTORISED void lowerTo(double* __restrict values, const double* __restrict offers, double extra,
                                   Periods count) {
    for (Periods index = 0; index < count; ++index) values[index] = std::min(values[index], offers[index] + extra);
}

/// The least difference of starts at which two articles alone keep their order, their positions and the crew limit.
Periods leastGap(const Line& line, const Mode& ahead, const Mode& behind, double crewLimit) {
    const int stations = line.stationCount();
    Periods gap = 0;
    for (int station = 0; station < stations; ++station) {
        const int reached = line.stations[station].positions == 1 ? station : station + 1;
        gap = std::max(gap, ahead.offsets[station + 1] - behind.offsets[reached]);
    }
    if (ahead.largestCrew + behind.largestCrew <= crewLimit) return gap;
    for (int first = 0, second = 0; first < stations && second < stations;) {
        const Periods firstEnd = ahead.offsets[first + 1];
        const Periods secondEnd = gap + behind.offsets[second + 1];
        const bool overlap = firstEnd > gap + behind.offsets[second] && secondEnd > ahead.offsets[first];
        if (overlap && ahead.crews[first] + behind.crews[second] > crewLimit) {
            gap = firstEnd - behind.offsets[second];
            first = second = 0;
        } else {
            ++(firstEnd <= secondEnd ? first : second);
        }
    }
    return gap;
}

}  // namespace

CrewPrices::CrewPrices(Periods origin, std::vector<double> prices)
    : origin_(origin), prices_(std::move(prices)), sums_(prices_.size() + 1) {
    for (std::size_t period = prices_.size(); period > 0; --period)
        sums_[period - 1] = sums_[period] + prices_[period - 1];
}

Relaxation::Relaxation(const Line& line, const Menus& menus, Region region, Meter& meter)
    : line_(line), menus_(menus), region_(std::move(region)), meter_(meter) {
    for (int article = 0; article < line.articleCount() && meter.running(); ++article) {
        Layer layer = layerOf(article);
        DateRange& starts = region_.starts[article];
        if (starts.size() == 0) starts.last = starts.first - 1;
        layer.firstPlace = places_;
        places_ += layer.modes.size() * starts.size();
        if (article > 0) layer.links = &linksTo(article);
        meter.tick(100 + 5 * std::ssize(layer.modes) * line.stationCount());
        layers_.push_back(std::move(layer));
    }
    restAt_ = std::make_unique_for_overwrite<double[]>(places_);
    restFrom_ = std::make_unique_for_overwrite<double[]>(places_);
}

Relaxation::Layer Relaxation::layerOf(int index) const {
    const Article& article = line_.articles[index];
    const Rates& rates = line_.rates;
    const DateRange& starts = region_.starts[index];
    const double payroll = rates.idle * region_.leastPeak;
    const bool isFirst = index == 0;
    const bool isLast = index + 1 == line_.articleCount();
    // The span is counted from here, which keeps the terms small when dates are large.
    const Periods opening = region_.starts.front().first;
    Layer layer;
    for (const double value : article.addedValue) layer.stockRate += rates.holding * value;
    layer.costOfDelay = (line_.supply ? layer.stockRate : 0) + (isLast ? payroll : 0) - (isFirst ? payroll : 0);
    for (const Mode& mode : menus_.of(index)) {
        ModeTerms terms{{starts.first, std::min(starts.last, article.latest + article.maxLate - mode.lead())},
                        (rates.labour - rates.idle) * mode.work};
        for (int station = 0; station < line_.stationCount(); ++station) {
            Periods held = mode.lead() - mode.offsets[station];
            if (line_.supply) {
                const Periods lag = line_.supply->lag(index, station) - mode.offsets[station];
                terms.starts.first = std::max(terms.starts.first, region_.firstSupply.first + lag);
                held += starts.first - lag - region_.firstSupply.last;
            }
            terms.fixedCost += rates.holding * article.addedValue[station] * held;
        }
        if (isFirst) terms.fixedCost -= payroll * rates.unpaidPeriods;
        if (isLast) terms.fixedCost += payroll * (starts.first + mode.lead() - opening);
        if (mode.largestCrew > region_.mostPeak) terms.starts.last = terms.starts.first - 1;
        layer.modes.push_back(terms);
    }
    return layer;
}

const std::vector<Relaxation::Link>& Relaxation::linksTo(int article) {
    std::vector<Link>& links = links_[{menus_.menuOfArticle[article - 1], menus_.menuOfArticle[article]}];
    if (!links.empty()) return links;
    links.reserve(menus_.of(article - 1).size() * menus_.of(article).size());
    for (const Mode& ahead : menus_.of(article - 1)) {
        if (!meter_.tick(10 * std::ssize(menus_.of(article)) * line_.stationCount())) break;
        for (const Mode& behind : menus_.of(article)) {
            links.push_back({paceChangeCost(line_, article, ahead.durations, behind.durations),
                             leastGap(line_, ahead, behind, region_.mostPeak)});
        }
    }
    return links;
}

double Relaxation::ownCost(int article, int mode, Periods start) const {
    const Layer& layer = layers_[article];
    const Periods end = start + menus_.of(article)[mode].lead();
    return layer.modes[mode].fixedCost + layer.costOfDelay * (start - region_.starts[article].first) +
           layer.stockRate * std::max<Periods>(0, line_.articles[article].earliest - end) +
           latenessCost(line_.articles[article], end);
}

double Relaxation::pricedCost(int article, int mode, Periods start) const {
    const DateRange& allowed = layers_[article].modes[mode].starts;
    if (start < allowed.first || start > allowed.last) return HUGE_VAL;
    double cost = ownCost(article, mode, start);
    if (prices_.empty()) return cost;
    const Mode& chosen = menus_.of(article)[mode];
    double before = prices_.sumFrom(start);
    for (std::size_t station = 0; station < chosen.crews.size(); ++station) {
        const double after = prices_.sumFrom(start + chosen.offsets[station + 1]);
        cost += chosen.crews[station] * (before - after);
        before = after;
    }
    return cost;
}

void Relaxation::fillRow(int article, int mode) {
    const DateRange& starts = region_.starts[article];
    const DateRange& allowed = layers_[article].modes[mode].starts;
    double* const row = restAt_.get() + place(article, mode, starts.first);
    const bool isLast = article + 1 == line_.articleCount();
    std::fill_n(row, starts.size(), isLast ? 0 : HUGE_VAL);
    const int nextModes = isLast || allowed.size() == 0 ? 0 : static_cast<int>(layers_[article + 1].modes.size());
    for (int next = 0; next < nextModes; ++next) {
        const Link& link = linksFrom(article + 1, mode)[next];
        const DateRange& nextStarts = region_.starts[article + 1];
        const double unhindered = restIfFrom(article + 1, next, nextStarts.first) + link.cost;
        if (unhindered == HUGE_VAL) continue;
        Periods start = allowed.first;
        for (; start <= allowed.last && start + link.gap < nextStarts.first; ++start)
            row[start - starts.first] = std::min(row[start - starts.first], unhindered);
        const Periods count = std::min(allowed.last, nextStarts.last - link.gap) - start + 1;
        if (count > 0)
            lowerTo(row + (start - starts.first), &restFrom_[place(article + 1, next, start + link.gap)], link.cost,
                    count);
    }
    double* const least = restFrom_.get() + place(article, mode, starts.first);
    double later = HUGE_VAL;
    for (Periods index = starts.size() - 1; index >= 0; --index) {
        if (row[index] != HUGE_VAL) row[index] += pricedCost(article, mode, starts.first + index);
        least[index] = later = std::min(later, row[index]);
    }
    meter_.tick(nextModes * (8 + allowed.size() / 3) + 10 * starts.size() + 10);
}

std::optional<double> Relaxation::solve(CrewPrices prices) {
    prices_ = std::move(prices);
    for (int article = line_.articleCount() - 1; article >= 0; --article) {
        for (int mode = 0; mode < std::ssize(menus_.of(article)); ++mode) {
            if (!meter_.running()) return std::nullopt;
            fillRow(article, mode);
        }
    }
    bound_ = HUGE_VAL;
    for (int mode = 0; mode < std::ssize(menus_.of(0)); ++mode)
        bound_ = std::min(bound_, restIfFrom(0, mode, region_.starts.front().first));
    return bound_ -= region_.mostPeak * prices_.sumFrom(prices_.origin());
}

std::vector<double> Relaxation::crewOfCheapestPath(Periods origin, std::size_t periods) const {
    std::vector<double> crew(periods);
    int mode = 0;
    Periods start = origin;
    for (int article = 0; article < line_.articleCount(); ++article) {
        const Link* links = article == 0 ? nullptr : linksFrom(article, mode);
        const Periods startBefore = start;
        double cheapest = HUGE_VAL;
        for (int next = 0; next < std::ssize(menus_.of(article)); ++next) {
            const Link link = links ? links[next] : Link();
            const Periods from = std::max(startBefore + link.gap, region_.starts[article].first);
            const double cost = link.cost + restIfFrom(article, next, from);
            if (cost < cheapest) std::tie(cheapest, mode, start) = std::tuple(cost, next, from);
        }
        while (restIfAt(article, mode, start) != restIfFrom(article, mode, start)) ++start;
        const Mode& chosen = menus_.of(article)[mode];
        for (int station = 0; station < line_.stationCount(); ++station) {
            for (Periods offset = chosen.offsets[station]; offset < chosen.offsets[station + 1]; ++offset)
                crew[start + offset - origin] += chosen.crews[station];
        }
        meter_.tick(chosen.lead());
    }
    return crew;
}

std::optional<double> Relaxation::improvePrices(int steps, double target) {
    const Periods origin =
        prices_.empty() ? std::ranges::min(region_.starts, {}, &DateRange::first).first : prices_.origin();
    Periods periods = std::ranges::max(region_.starts, {}, &DateRange::last).last - origin;
    for (const Station& station : line_.stations) periods += station.durations.back();
    if (periods > mostPricedPeriods) return bound_;

    CrewPrices best = prices_;
    double bestBound = bound_;
    std::vector<double> direction(periods);
    double stride = prices_.empty() ? 1 : 0.25;
    for (int step = 0, stale = 0; step < steps && bestBound < target; ++step) {
        const std::vector<double> crew = crewOfCheapestPath(origin, periods);
        std::vector<double> prices = prices_.all();
        prices.resize(periods);
        double length = 0;
        for (Periods period = 0; period < periods; ++period) {
            // Part of the last direction is kept, against zigzags (Camerini, Fratta and Maffioli 1975).
            direction[period] = 0.7 * direction[period] + crew[period] - region_.mostPeak;
            if (prices[period] == 0) direction[period] = std::max(0.0, direction[period]);
            length += direction[period] * direction[period];
        }
        if (length < 1e-6) break;
        const double scale = stride * (target - bestBound) / length;
        for (Periods period = 0; period < periods; ++period)
            prices[period] = std::max(0.0, prices[period] + scale * direction[period]);
        meter_.tick(10 * periods);
        if (!solve({origin, std::move(prices)})) return std::nullopt;
        if (bound_ > bestBound) {
            std::tie(best, bestBound, stale) = std::tuple(prices_, bound_, 0);
        } else if (++stale % 6 == 0) {
            stride /= 2;
        }
    }
    return bound_ == bestBound ? bound_ : solve(std::move(best));
}

std::vector<DateRange> Relaxation::usefulStarts(double cutoff) const {
    std::vector<DateRange> useful = region_.starts;
    const double limit = cutoff + region_.mostPeak * prices_.sumFrom(prices_.origin());
    // By mode and date: the least cost of the articles so far, the last of which starts by that date.
    std::vector<double> reached;
    for (int article = 0; article < line_.articleCount(); ++article) {
        const DateRange& starts = region_.starts[article];
        const int modes = static_cast<int>(menus_.of(article).size());
        const int modesBefore = article == 0 ? 0 : static_cast<int>(menus_.of(article - 1).size());
        std::vector<double> next(modes * starts.size(), article == 0 ? 0 : HUGE_VAL);
        DateRange kept{starts.last + 1, starts.first - 1};
        for (int mode = 0; mode < modes; ++mode) {
            if (!meter_.tick(modesBefore * (8 + starts.size() / 3) + 10 * starts.size())) return useful;
            double* const row = next.data() + mode * starts.size();
            for (int before = 0; before < modesBefore; ++before) {
                const DateRange& earlier = region_.starts[article - 1];
                const Link& link = linksFrom(article, before)[mode];
                const double* const offers = reached.data() + before * earlier.size();
                if (offers[earlier.size() - 1] == HUGE_VAL) continue;
                const Periods first = std::max(starts.first, earlier.first + link.gap);
                const Periods last = std::min(starts.last, earlier.last + link.gap);
                if (first <= last)
                    lowerTo(row + (first - starts.first), offers + (first - link.gap - earlier.first), link.cost,
                            last - first + 1);
                for (Periods start = std::max(first, last + 1); start <= starts.last; ++start)
                    row[start - starts.first] =
                        std::min(row[start - starts.first], offers[earlier.size() - 1] + link.cost);
            }
            double least = HUGE_VAL;
            for (Periods start = starts.first; start <= starts.last; ++start) {
                double& cost = row[start - starts.first];
                if (cost + restIfAt(article, mode, start) < limit) {
                    least = std::min(least, cost + pricedCost(article, mode, start));
                    kept = {std::min(kept.first, start), std::max(kept.last, start)};
                }
                cost = least;
            }
        }
        useful[article] = kept;
        reached = std::move(next);
    }
    return useful;
}

}  // namespace shopwright::staffing
