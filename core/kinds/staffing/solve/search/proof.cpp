#include "core/kinds/staffing/solve/search/proof.h"

#include <array>
#include <condition_variable>
#include <list>

#include "core/kinds/staffing/solve/search/beam.h"
#include "core/search/beam_widths.h"

namespace shopwright::staffing {
namespace {

constexpr int mostWorkers = 4;  // each holds tables of its own
constexpr BeamWidths widths{.first = 16, .growth = 4, .widest = 32'768};
constexpr int mostPasses = widths.passes();
constexpr int firstDearPass = 4;
constexpr int firstPriceSteps = 60;
constexpr int laterPriceSteps = 25;
constexpr int cutPassesBeforePrices = 6;  // easy lines are settled sooner without crew prices

struct OpenRegion {
    Region region;
    double bound = 0;
    CrewPrices prices;
    std::array<int, 2> passesByGoal{};  // of the beam, each wider than the last
    bool taken = false;

    int& passes(BeamGoal goal) { return passesByGoal[static_cast<int>(goal)]; }
};

class RegionSearch {
public:
    RegionSearch(const Line& line, const Menus& menus, BestPlan& best, const RunControl& control)
        : line_(line), menus_(menus), best_(best), control_(control), supplyRate_(supplyHoldingRate(line)) {}

    double run(const Region& whole, double knownBound) {
        open_.push_back({whole, knownBound});
        runSideBySide(control_, [this](int worker) {
            if (worker < mostWorkers) work();
        });
        return leastBound();
    }

private:
    using Place = std::list<OpenRegion>::iterator;

    [[nodiscard]] bool isHard() const { return cutPasses_ > cutPassesBeforePrices; }

    [[nodiscard]] double leastBound() const {
        double least = HUGE_VAL;
        for (const OpenRegion& open : open_) {
            if (open.bound < best_.cutoff()) least = std::min(least, open.bound);
        }
        return least;
    }

    /// The least searched region, which is where plans are found, or the one that holds the bound down.
    Place next(BeamGoal goal) {
        std::erase_if(open_, [this](const OpenRegion& open) { return !open.taken && open.bound >= best_.cutoff(); });
        const auto rank = [goal, hard = isHard()](OpenRegion& open) {
            if (goal == BeamGoal::RaiseBound) return std::tuple(0, 0.0, open.bound);
            // On a hard line, plans are found from the large crews downwards.
            return std::tuple(open.passes(goal), hard ? -open.region.mostPeak : 0.0, open.bound);
        };
        auto chosen = open_.end();
        for (auto open = open_.begin(); open != open_.end(); ++open) {
            if (open->taken || open->passes(goal) >= mostPasses) continue;
            if (chosen == open_.end() || rank(*open) < rank(*chosen)) chosen = open;
        }
        return chosen;
    }

    void work() {
        Meter meter(control_);
        std::unique_lock lock(mutex_);
        while (meter.tick(20 * std::ssize(open_)) && !control_.shouldStop()) {
            BeamGoal goal = boundWorkAhead_ < 0 ? BeamGoal::RaiseBound : BeamGoal::FindPlan;
            auto place = next(goal);
            if (place == open_.end())
                place = next(goal = goal == BeamGoal::FindPlan ? BeamGoal::RaiseBound : BeamGoal::FindPlan);
            if (place == open_.end()) {
                if (std::ranges::none_of(open_, &OpenRegion::taken)) break;
                changed_.wait_for(lock, std::chrono::milliseconds(10));
                continue;
            }
            OpenRegion open = *place;
            place->taken = true;
            lock.unlock();
            const std::int64_t before = meter.steps();
            std::list<OpenRegion> parts = examine(std::move(open), goal, meter);
            lock.lock();
            boundWorkAhead_ += (meter.steps() - before) * (goal == BeamGoal::RaiseBound ? 1 : -1);
            open_.erase(place);
            open_.splice(open_.end(), parts);
            if (const double bound = std::min(leastBound(), best_.cost()); std::isfinite(bound))
                control_.reportBound(bound);
            changed_.notify_all();
        }
    }

    /// What is left of the region after one more step of work on it.
    std::list<OpenRegion> examine(OpenRegion open, BeamGoal goal, Meter& meter) {
        int& passes = open.passes(goal);
        if (goal == BeamGoal::RaiseBound)
            passes = std::max(passes, std::min(open.passes(BeamGoal::FindPlan), mostPasses - 1));
        Relaxation relaxation(line_, menus_, open.region, meter);
        std::optional<double> bound = relaxation.solve(open.prices);
        const bool usesPrices = passes > 0 || isHard();
        if (bound && *bound < best_.cutoff() && usesPrices && passes < firstDearPass) {
            const double target =
                best_.exists() ? best_.cost() + 0.1 * (best_.cost() - *bound) : *bound + 1 + 0.1 * std::abs(*bound);
            bound = relaxation.improvePrices(open.prices.empty() ? firstPriceSteps : laterPriceSteps, target);
        }
        if (!bound) return {open};
        open.bound = std::max(open.bound, *bound);
        if (open.bound >= best_.cutoff()) return {};
        open.prices = relaxation.prices();
        open.region.starts = relaxation.usefulStarts(best_.cutoff());
        if (std::list<OpenRegion> halves = halvesOf(open); !halves.empty()) return halves;

        if (usesPrices) passes = std::max(passes, 1);  // the narrowest pass is not worth the pricing
        const BeamSettings settings{
            widths.at(passes), goal,
            goal == BeamGoal::RaiseBound && passes >= firstDearPass ? nextBoundToReach(open) : HUGE_VAL};
        BeamResult result = searchBeam(relaxation, settings, best_, meter);
        open.bound = std::max(open.bound, result.bound);
        const double peak = result.plan.empty() ? 0 : best_.offer(std::move(result.plan)).peakCrew;
        if (result.end != BeamResult::End::Complete) {
            if (result.end == BeamResult::End::Cut && result.bound < settings.enough) {
                ++passes;
                ++cutPasses_;
            }
            if (result.end == BeamResult::End::OutOfRoom) passes = mostPasses;
            return {open};
        }
        // With fractional crews a range of peaks remains. Its best plan may have been undercharged: part it there.
        const double hair = crewTolerance * std::max(1.0, peak);
        if (open.bound >= best_.cutoff() || peak - hair <= open.region.leastPeak) return {};
        OpenRegion larger = open;
        open.region.mostPeak = peak - hair;
        larger.region.leastPeak = peak;
        return {open, larger};
    }

    /// A wide pass costs steeply more the further it goes, and gains nothing once another region holds the bound down.
    [[nodiscard]] double nextBoundToReach(const OpenRegion& open) const {
        const double gap = best_.cost() - open.bound;
        return gap > 0.002 * std::max(1.0, std::abs(open.bound)) ? open.bound + gap / 10 : HUGE_VAL;
    }

    /// Halves whichever range hides more cost; nothing when the region is narrow enough for the beam.
    [[nodiscard]] std::list<OpenRegion> halvesOf(const OpenRegion& open) const {
        const Region& region = open.region;
        const double peaks = region.mostPeak - region.leastPeak;
        const Periods supplies = region.firstSupply.last - region.firstSupply.first;
        const bool peakIsNarrow = line_.wholeCrews ? peaks < 1 : peaks <= 0.02 * region.mostPeak;
        if (peakIsNarrow && supplies == 0) return {};
        const auto span =
            static_cast<double>(std::max<Periods>(1, region.starts.back().last - region.starts.front().first));
        OpenRegion lower = open;
        OpenRegion upper = open;
        if (!peakIsNarrow && line_.rates.idle * peaks * span >= supplyRate_ * supplies) {
            const double middle = region.leastPeak + peaks / 2;
            lower.region.mostPeak = line_.wholeCrews ? std::floor(middle) : middle;
            upper.region.leastPeak = line_.wholeCrews ? std::floor(middle) + 1 : middle;
        } else {
            lower.region.firstSupply.last = region.firstSupply.first + supplies / 2;
            upper.region.firstSupply.first = lower.region.firstSupply.last + 1;
        }
        return {upper, lower};
    }

    const Line& line_;
    const Menus& menus_;
    BestPlan& best_;
    const RunControl& control_;
    double supplyRate_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::list<OpenRegion> open_;
    std::int64_t boundWorkAhead_ = 0;  // the two ways of choosing a region get equal work
    std::atomic<int> cutPasses_ = 0;
};

}  // namespace

double searchRegions(const Line& line, const Menus& menus, const Region& whole, double knownBound, BestPlan& best,
                     const RunControl& control) {
    return RegionSearch(line, menus, best, control).run(whole, knownBound);
}

}  // namespace shopwright::staffing
