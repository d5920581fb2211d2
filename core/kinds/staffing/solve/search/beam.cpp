#include "core/kinds/staffing/solve/search/beam.h"

#include <deque>

#include "core/kinds/staffing/solve/search/resource_profile.h"

namespace shopwright::staffing {
namespace {

constexpr std::size_t mostBeamBytes = 200'000'000;
constexpr std::size_t arrivalsForEachPlace = 4;

/// Articles are placed in order and dates are passed in order. On each date a state either starts the article or
/// waits one period, so paths that differ only in the past meet, and the worse is dropped.
template <class Level>
class Beam {
public:
    Beam(const Relaxation& relaxation, Periods longestLead, const BeamSettings& settings, const BestPlan& best,
         Meter& meter)
        : relaxation_(relaxation),
          line_(relaxation.line()),
          region_(relaxation.region()),
          best_(best),
          meter_(meter),
          width_(settings.width),
          goal_(settings.goal),
          profiles_(line_, longestLead, region_.mostPeak),
          rowSize_(profiles_.size()),
          leastCut_(settings.enough) {}

    BeamResult run() {
        if ((2 * arrivalsForEachPlace + 2) * width_ * rowSize_ * sizeof(Level) > mostBeamBytes) return {End::OutOfRoom};
        states_.push_back({.estimate = -HUGE_VAL});
        rows_.resize(rowSize_);
        for (article_ = 0; article_ < line_.articleCount(); ++article_) {
            const DateRange& starts = region_.starts[article_];
            for (date_ = starts.first; date_ <= starts.last; ++date_) {
                if (states_.empty()) {
                    if (arrivals_.empty()) break;
                    date_ = arrivals_.begin()->first;
                }
                admitArrivals();
                select();
                for (std::size_t state = 0; state < states_.size() && meter_.running(); ++state) expand(state);
                if (!meter_.running()) return {End::Stopped};
                if (bytesHeld() > mostBeamBytes) return {End::OutOfRoom};
            }
            states_.clear();
            rows_.clear();
            arrivals_ = std::exchange(nextArrivals_, {});
            arrivalBytes_ = std::exchange(nextArrivalBytes_, 0);
            parentRows_ = std::exchange(nextParentRows_, {});
        }
        return {leastCut_ < best_.cutoff() ? End::Cut : End::Complete, std::min(leastCut_, finish_.cost),
                finishedPlan()};
    }

private:
    using End = BeamResult::End;

    /// The last decision of a partial plan.
    struct Choice {
        int before = -1;  // in the trail
        int mode = 0;
        Periods start = 0;
    };
    struct State {
        double cost = 0;
        double estimate = 0;  // no completion is charged less
        Choice choice;
        int trailIndex = -1;  // given when it first has a successor
        int row = 0;          // of its profile; for an arrival, of its parent's
        double load = 0;
    };

    Level* profileOf(const State& state) { return rows_.data() + state.row * rowSize_; }

    [[nodiscard]] double presentCutoff() const {
        return goal_ == BeamGoal::RaiseBound ? std::min(leastCut_, best_.cutoff()) : best_.cutoff();
    }

    [[nodiscard]] std::size_t bytesHeld() const {
        return trail_.size() * sizeof(Choice) + arrivalBytes_ + nextArrivalBytes_ +
               (parentRows_.capacity() + nextParentRows_.capacity()) * sizeof(Level);
    }

    void admitArrivals() {
        const auto due = arrivals_.find(date_);
        if (due == arrivals_.end()) return;
        const std::vector<Mode>& modes = relaxation_.menus().of(article_ - 1);
        for (State state : due->second) {
            const auto parent = parentRows_.begin() + state.row * rowSize_;
            state.row = static_cast<int>(rows_.size() / rowSize_);
            rows_.insert(rows_.end(), parent, parent + rowSize_);
            profiles_.add(profileOf(state), modes[state.choice.mode]);
            profiles_.wait(profileOf(state), date_ - state.choice.start);
            states_.push_back(state);
        }
        arrivals_.erase(due);
    }

    /// The price of the crew already committed from today on, less that of the crew allowed.
    double crewDebt(const State& state) {
        const std::span<const double> prices = relaxation_.prices().from(date_);
        const Level* profile = profileOf(state);
        double debt = -region_.mostPeak * relaxation_.prices().sumFrom(date_);
        for (std::size_t period = 0; period < std::min(prices.size(), profiles_.periods()); ++period)
            debt += prices[period] * profile[period];
        return debt;
    }

    void estimate(State& state) {
        const int modes = static_cast<int>(relaxation_.menus().of(article_).size());
        const Relaxation::Link* links = article_ == 0 ? nullptr : relaxation_.linksFrom(article_, state.choice.mode);
        double rest = HUGE_VAL;
        for (int mode = 0; mode < modes; ++mode) {
            const Periods from = links ? std::max(date_, state.choice.start + links[mode].gap) : date_;
            rest = std::min(rest, (links ? links[mode].cost : 0) + relaxation_.restIfFrom(article_, mode, from));
        }
        state.estimate = std::max(state.estimate, state.cost + crewDebt(state) + rest);
        state.load = 0;
        for (std::size_t entry = 0; entry < rowSize_; ++entry) state.load += profileOf(state)[entry];
        meter_.tick(3 * (modes + rowSize_) + 60);
    }

    /// A bit for each entry that is above the typical one: a profile with a bit that another lacks is not below it.
    std::uint64_t outline(const Level* profile, const Level* typical) const {
        std::uint64_t bits = 0;
        for (std::size_t entry = 0; entry < rowSize_; ++entry)
            bits |= static_cast<std::uint64_t>(profile[entry] > typical[entry]) << (entry % 64);
        return bits;
    }

    /// The cost of a change of pace is a distance, so following another mode costs at most the change between the two.
    bool dominates(const State& state, const State& other) {
        if (state.cost > other.cost || !profiles_.isNoWorse(profileOf(state), profileOf(other))) return false;
        if (state.choice.mode == other.choice.mode) return true;
        const std::vector<Mode>& modes = relaxation_.menus().of(article_ - 1);
        return state.cost + paceChangeCost(line_, article_, modes[state.choice.mode].durations,
                                           modes[other.choice.mode].durations) <=
               other.cost;
    }

    void select() {
        for (State& state : states_) {
            if (meter_.running()) estimate(state);
        }
        std::erase_if(states_, [cutoff = presentCutoff()](const State& state) { return state.estimate >= cutoff; });
        std::ranges::sort(states_, {}, [](const State& state) { return std::pair(state.estimate, state.load); });
        findTypicalBurden();
        outlines_.clear();
        std::size_t kept = 0;
        for (const State& state : states_) {
            const std::uint64_t bits = outline(profileOf(state), typical_.data());
            std::size_t rival = 0;
            while (rival < kept && ((outlines_[rival] & ~bits) != 0 || !dominates(states_[rival], state))) ++rival;
            if (!meter_.tick(rival + rowSize_)) break;
            if (rival < kept) continue;
            if (kept == width_) {
                leastCut_ = std::min(leastCut_, state.estimate);
                break;
            }
            outlines_.push_back(bits);
            states_[kept++] = state;
        }
        states_.resize(kept);
        spareRows_.clear();
        for (State& state : states_) {
            spareRows_.insert(spareRows_.end(), profileOf(state), profileOf(state) + rowSize_);
            state.row = static_cast<int>(&state - states_.data());
        }
        rows_.swap(spareRows_);
    }

    void findTypicalBurden() {
        const std::size_t sample = std::min<std::size_t>(states_.size(), 32);
        typical_.resize(rowSize_);
        for (std::size_t entry = 0; entry < rowSize_ && sample > 0; ++entry) {
            double sum = 0;
            const std::size_t stride = states_.size() / sample;
            for (std::size_t index = 0; index < sample; ++index) sum += profileOf(states_[index * stride])[entry];
            typical_[entry] = static_cast<Level>(sum / sample);
        }
    }

    /// Starts the article today in each mode that fits, and leaves the state waiting for tomorrow.
    void expand(std::size_t index) {
        State& state = states_[index];
        const std::vector<Mode>& modes = relaxation_.menus().of(article_);
        const Relaxation::Link* links = article_ == 0 ? nullptr : relaxation_.linksFrom(article_, state.choice.mode);
        const double committed = state.cost + crewDebt(state);
        const double cutoff = presentCutoff();
        int savedRow = -1;
        for (int mode = 0; mode < std::ssize(modes); ++mode) {
            if (links && state.choice.start + links[mode].gap > date_) continue;
            const double change = links ? links[mode].cost : 0;
            const double least = committed + change + relaxation_.restIfAt(article_, mode, date_);
            if (least >= cutoff || !profiles_.admits(profileOf(state), modes[mode])) continue;
            if (state.trailIndex < 0 && links) {
                state.trailIndex = static_cast<int>(trail_.size());
                trail_.push_back(state.choice);
            }
            if (savedRow < 0) {
                savedRow = static_cast<int>(nextParentRows_.size() / rowSize_);
                nextParentRows_.insert(nextParentRows_.end(), profileOf(state), profileOf(state) + rowSize_);
            }
            send({.cost = state.cost + change + relaxation_.ownCost(article_, mode, date_),
                  .estimate = std::max(state.estimate, least),
                  .choice = {state.trailIndex, mode, date_},
                  .row = savedRow},
                 modes[mode]);
        }
        profiles_.wait(profileOf(state), 1);
        meter_.tick(modes.size() * (10 + rowSize_ / 4) + 2 * rowSize_);
    }

    void send(const State& state, const Mode& mode) {
        if (article_ + 1 == line_.articleCount()) {
            if (state.cost < finish_.cost) finish_ = state;
            return;
        }
        const DateRange& starts = region_.starts[article_ + 1];
        const Periods free =
            std::max(starts.first, date_ + (line_.stations.front().positions == 1 ? mode.offsets[1] : 0));
        if (free > starts.last) return;
        std::vector<State>& queue = nextArrivals_[free];
        const std::size_t capacity = queue.capacity();
        queue.push_back(state);
        nextArrivalBytes_ += (queue.capacity() - capacity) * sizeof(State);
        const std::size_t room = arrivalsForEachPlace * width_;
        if (queue.size() < 2 * room) return;
        std::ranges::nth_element(queue, queue.begin() + room, {}, &State::estimate);
        leastCut_ = std::min(leastCut_, queue[room].estimate);
        queue.resize(room);
    }

    [[nodiscard]] Plan finishedPlan() const {
        if (finish_.cost == HUGE_VAL) return {};
        Plan plan(line_.articles.size());
        Choice choice = finish_.choice;
        for (int article = line_.articleCount() - 1; article >= 0; --article) {
            plan[article] = {choice.start, relaxation_.menus().of(article)[choice.mode].durations};
            if (article > 0) choice = trail_[choice.before];
        }
        return plan;
    }

    const Relaxation& relaxation_;
    const Line& line_;
    const Region& region_;
    const BestPlan& best_;
    Meter& meter_;
    std::size_t width_;
    BeamGoal goal_;
    ResourceProfiles<Level> profiles_;
    std::size_t rowSize_;
    int article_ = 0;
    Periods date_ = 0;
    std::vector<State> states_;  // those that may start the article today
    std::vector<Level> rows_;
    std::vector<Level> spareRows_;
    std::vector<Level> typical_;
    std::vector<std::uint64_t> outlines_;
    std::map<Periods, std::vector<State>> arrivals_;  // by the first date on which the article can follow them
    std::map<Periods, std::vector<State>> nextArrivals_;
    std::vector<Level> parentRows_;
    std::vector<Level> nextParentRows_;
    std::deque<Choice> trail_;
    State finish_{.cost = HUGE_VAL};
    double leastCut_;
    std::size_t arrivalBytes_ = 0;
    std::size_t nextArrivalBytes_ = 0;
};

}  // namespace

BeamResult searchBeam(const Relaxation& relaxation, const BeamSettings& settings, const BestPlan& best, Meter& meter) {
    Periods longestLead = 0;
    for (const std::vector<Mode>& menu : relaxation.menus().menus) {
        for (const Mode& mode : menu) longestLead = std::max(longestLead, mode.lead());
    }
    constexpr double largestShortLevel = 30'000;
    if (relaxation.line().wholeCrews && std::max<double>(relaxation.region().mostPeak, longestLead) < largestShortLevel)
        return Beam<std::int16_t>(relaxation, longestLead, settings, best, meter).run();
    return Beam<double>(relaxation, longestLead, settings, best, meter).run();
}

}  // namespace shopwright::staffing
