#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "core/kinds/staffing/solve/search/meter.h"
#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {

/// A price on each operator-period. Charging for the crew at work and refunding the crew allowed keeps a bound true.
class CrewPrices {
public:
    CrewPrices() = default;
    CrewPrices(Periods origin, std::vector<double> prices);

    [[nodiscard]] bool empty() const { return prices_.empty(); }
    [[nodiscard]] Periods origin() const { return origin_; }
    [[nodiscard]] const std::vector<double>& all() const { return prices_; }
    /// The prices from this date on, as far as there are any. The date is not before the origin.
    [[nodiscard]] std::span<const double> from(Periods date) const { return std::span(prices_).subspan(indexOf(date)); }
    [[nodiscard]] double sumFrom(Periods date) const { return sums_[indexOf(date)]; }

private:
    [[nodiscard]] std::size_t indexOf(Periods date) const {
        return std::clamp<Periods>(date - origin_, 0, std::ssize(prices_));
    }
    Periods origin_ = 0;
    std::vector<double> prices_;
    std::vector<double> sums_{0};
};

/// The cheapest way to finish a plan when each article need only stay clear of the one before it. Computed
/// backwards over every mode and start, it bounds a region and guides the search through it.
class Relaxation {
public:
    /// How a mode can follow another.
    struct Link {
        double cost = 0;
        Periods gap = 0;  // the least difference of their starts
    };

    Relaxation(const Line& line, const Menus& menus, Region region, Meter& meter);

    /// Fills the tables and returns the bound: infinite if the region is empty. None if the run was stopped, and
    /// then the tables are not to be used.
    std::optional<double> solve(CrewPrices prices);
    /// Subgradient steps on the prices (Polyak 1969), towards a bound of `target`. Ends solved at the best ones.
    std::optional<double> improvePrices(int steps, double target);
    /// The ranges of the starts through which a plan cheaper than `cutoff` can pass.
    [[nodiscard]] std::vector<DateRange> usefulStarts(double cutoff) const;

    [[nodiscard]] const Line& line() const { return line_; }
    [[nodiscard]] const Menus& menus() const { return menus_; }
    [[nodiscard]] const Region& region() const { return region_; }
    [[nodiscard]] const CrewPrices& prices() const { return prices_; }

    /// To each mode of `article`, from this mode of the article before it.
    [[nodiscard]] const Link* linksFrom(int article, int modeBefore) const {
        return layers_[article].links->data() + modeBefore * menus_.of(article).size();
    }
    /// The article's own share of the cost, without crew prices.
    [[nodiscard]] double ownCost(int article, int mode, Periods start) const;
    /// The least priced cost of this article and all later ones, if it starts then.
    [[nodiscard]] double restIfAt(int article, int mode, Periods start) const {
        return restAt_[place(article, mode, start)];
    }
    /// The same if it starts then or later.
    [[nodiscard]] double restIfFrom(int article, int mode, Periods start) const {
        const DateRange& starts = region_.starts[article];
        return start > starts.last ? HUGE_VAL : restFrom_[place(article, mode, std::max(start, starts.first))];
    }

private:
    struct ModeTerms {
        DateRange starts;      // that the deadline and the supply allow
        double fixedCost = 0;  // for a start on the first date of the article's range
    };
    struct Layer {
        std::size_t firstPlace = 0;
        const std::vector<Link>* links = nullptr;
        std::vector<ModeTerms> modes;
        double costOfDelay = 0;  // for each period by which it starts later
        double stockRate = 0;
    };

    [[nodiscard]] std::size_t place(int article, int mode, Periods start) const {
        const DateRange& starts = region_.starts[article];
        return layers_[article].firstPlace + mode * starts.size() + (start - starts.first);
    }
    [[nodiscard]] Layer layerOf(int article) const;
    const std::vector<Link>& linksTo(int article);
    [[nodiscard]] double pricedCost(int article, int mode, Periods start) const;
    void fillRow(int article, int mode);
    [[nodiscard]] std::vector<double> crewOfCheapestPath(Periods origin, std::size_t periods) const;

    const Line& line_;
    const Menus& menus_;
    Region region_;
    Meter& meter_;
    CrewPrices prices_;
    double bound_ = 0;
    std::map<std::pair<int, int>, std::vector<Link>> links_;  // by pair of menus
    std::vector<Layer> layers_;
    std::size_t places_ = 0;
    std::unique_ptr<double[]> restAt_;
    std::unique_ptr<double[]> restFrom_;
};

}  // namespace shopwright::staffing
