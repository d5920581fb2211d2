#include "core/staffing/search/proof.h"

#include <condition_variable>
#include <list>

#include "core/staffing/search/beam.h"

namespace shopwright::staffing {
namespace {

constexpr int mostWorkers = 4;  // each holds tables of its own
constexpr std::size_t firstWidth = 4;
constexpr int widthFactor = 4;
constexpr int mostPasses = 9;
constexpr int priceSteps = 60;

struct OpenRegion {
    Region region;
    double bound = 0;
    CrewPrices prices;
    int passes = 0;  // of the beam, each wider than the last
    bool taken = false;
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

    [[nodiscard]] double leastBound() const {
        double least = HUGE_VAL;
        for (const OpenRegion& open : open_) {
            if (open.bound < best_.cutoff()) least = std::min(least, open.bound);
        }
        return least;
    }

    /// In turn the least searched region, which is where plans are found, and the one that holds the bound down.
    Place next() {
        std::erase_if(open_, [this](const OpenRegion& open) { return !open.taken && open.bound >= best_.cutoff(); });
        const auto leastBy = [this](auto rank, int mostPassesMade) {
            auto chosen = open_.end();
            for (auto open = open_.begin(); open != open_.end(); ++open) {
                if (open->taken || open->passes > mostPassesMade) continue;
                if (chosen == open_.end() || rank(*open) < rank(*chosen)) chosen = open;
            }
            return chosen;
        };
        const auto fresh =
            leastBy([](const OpenRegion& open) { return std::pair(open.passes, open.bound); }, mostPasses - 1);
        if (fresh == open_.end() || fresh->passes == 0 || ++turn_ % 2 == 0) return fresh;
        return leastBy([](const OpenRegion& open) { return open.bound; }, std::min(fresh->passes + 1, mostPasses - 1));
    }

    void work() {
        Meter meter(control_);
        std::unique_lock lock(mutex_);
        while (meter.tick(20 * std::ssize(open_)) && !control_.shouldStop()) {
            const auto place = next();
            if (place == open_.end()) {
                if (std::ranges::none_of(open_, &OpenRegion::taken)) break;
                changed_.wait_for(lock, std::chrono::milliseconds(10));
                continue;
            }
            OpenRegion open = *place;
            place->taken = true;
            lock.unlock();
            std::list<OpenRegion> parts = examine(std::move(open), meter);
            lock.lock();
            open_.erase(place);
            open_.splice(open_.end(), parts);
            if (const double bound = std::min(leastBound(), best_.cost()); std::isfinite(bound))
                control_.reportBound(bound);
            changed_.notify_all();
        }
    }

    /// What is left of the region after one more step of work on it.
    std::list<OpenRegion> examine(OpenRegion open, Meter& meter) {
        Relaxation relaxation(line_, menus_, open.region, meter);
        std::optional<double> bound = relaxation.solve(open.prices);
        if (bound && *bound < best_.cutoff() && open.passes > 0) {
            const double target =
                best_.exists() ? best_.cost() + 0.1 * (best_.cost() - *bound) : *bound + 1 + 0.1 * std::abs(*bound);
            bound = relaxation.improvePrices(priceSteps, target);
        }
        if (!bound) return {open};
        open.bound = std::max(open.bound, *bound);
        if (open.bound >= best_.cutoff()) return {};
        open.prices = relaxation.prices();
        open.region.starts = relaxation.usefulStarts(best_.cutoff());
        if (std::list<OpenRegion> halves = halvesOf(open); !halves.empty()) return halves;

        const auto width = static_cast<std::size_t>(firstWidth * std::pow(widthFactor, open.passes));
        BeamResult result = searchBeam(relaxation, width, best_, meter);
        open.bound = std::max(open.bound, result.bound);
        const double peak = result.plan.empty() ? 0 : best_.offer(std::move(result.plan)).peakCrew;
        if (result.end != BeamResult::End::Complete) {
            if (result.end == BeamResult::End::Cut) ++open.passes;
            if (result.end == BeamResult::End::OutOfRoom) open.passes = mostPasses;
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
    int turn_ = 0;
};

}  // namespace

double searchRegions(const Line& line, const Menus& menus, const Region& whole, double knownBound, BestPlan& best,
                     const RunControl& control) {
    return RegionSearch(line, menus, best, control).run(whole, knownBound);
}

}  // namespace shopwright::staffing
