#include "core/kinds/line/solve/search/beam.h"

#include <cmath>
#include <numeric>
#include <unordered_map>

#include "core/kinds/line/solve/search/station_options.h"

namespace shopwright::line {
namespace {

struct PartState {
    Bits open;
    int blocks = 0;
    double time = 0;  // of the steps so far, on a mobile table
    int parent = -1;
    Station station;  // the one that led here
    double leastCost = 0;
    double rank = 0;
};

/// The ways, none worse than another, in which each state has been reached. States arrive in order of their
/// number of stations, so an earlier arrival never has more.
class Arrivals {
public:
    /// False if the state was reached as well before.
    bool note(const Bits& open, int stations, double cost, double time) {
        std::vector<Label>& labels = labels_[open];
        const auto noWorse = [&](const Label& label) { return label.cost <= cost && label.time <= time; };
        if (std::ranges::any_of(labels, noWorse)) return false;
        std::erase_if(labels, [&](const Label& label) {
            return label.stations == stations && cost <= label.cost && time <= label.time;
        });
        labels.push_back({stations, cost, time});
        return true;
    }
    [[nodiscard]] bool stands(const Bits& open, int stations, double cost, double time) const {
        const auto found = labels_.find(open);
        return found != labels_.end() && std::ranges::count(found->second, Label{stations, cost, time}) > 0;
    }
    void forget(const Bits& open, int stations, double cost, double time) {
        const auto found = labels_.find(open);
        std::erase(found->second, Label{stations, cost, time});
        if (found->second.empty()) labels_.erase(found);
    }

private:
    struct Label {
        int stations;
        double cost;
        double time;
        friend bool operator==(const Label&, const Label&) = default;
    };
    std::unordered_map<Bits, std::vector<Label>, BitsHash> labels_;
};

class BeamPass {
public:
    BeamPass(const Problem& problem, const Bounds& bounds, const GreedyLoading& greedy,
             const std::vector<double>& share, IncumbentAndBounds& incumbent, int width, std::int64_t stepsPerState)
        : problem_(problem),
          bounds_(bounds),
          greedy_(greedy),
          share_(share),
          incumbent_(incumbent),
          width_(width),
          stepsPerState_(stepsPerState) {
        const auto best = incumbent.best();
        const Need need = bounds.of(problem.everything());
        likelyCost_ = best ? problem.cost(*best) : 1.5 * problem.cost(need.stations, need.blocks);
    }

    /// True if nothing was left out.
    bool run(Random& random, const RunControl& control) {
        for (layers_ = {{{.open = problem_.everything()}}}; !layers_.back().empty();
             layers_.push_back(std::move(next_))) {
            next_.clear();
            worstKept_ = unbounded;
            for (int state = 0; std::cmp_less(state, layers_.back().size()); ++state) {
                if (control.shouldStop()) return false;
                if (incumbent_.improves(layers_.back()[state].leastCost)) expand(state, random, control);
            }
            keepBest();
        }
        return complete_;
    }

private:
    /// Counting the one being built.
    [[nodiscard]] int stations() const { return static_cast<int>(layers_.size()); }

    void expand(int index, Random& random, const RunControl& control) {
        const PartState& state = layers_.back()[index];
        const auto onStation = [&](const StationDraft& draft) {
            arrive(index, draft);
            return control.spend(problem_.size() / 200);
        };
        StationQuery query{.capacity = problem_.capacity(stations()) - state.time, .mostSteps = stepsPerState_};
        bool whole = true;
        if (problem_.rules.mobile()) {
            StationQuery closing = query;
            closing.last = closing.placesAll = true;
            whole = forEachStation(problem_, state.open, closing, control, onStation);
        }
        if (forEachStation(problem_, state.open, query, control, onStation) && whole) return;
        // The first stations of a long enumeration are all alike, so add some that differ.
        complete_ = false;
        for (int tries = 4 + static_cast<int>(4 * std::sqrt(width_)); tries > 0 && !control.shouldStop(); --tries) {
            const StationDraft draft = greedy_.station(state.open, query.capacity, random.uniform(), random, control);
            if (draft.taskCount() > 0) arrive(index, draft);
        }
    }

    void arrive(int parent, const StationDraft& draft) {
        const PartState& from = layers_.back()[parent];
        PartState state{from.open - draft.members(), from.blocks + draft.blockCount(),
                        problem_.rules.mobile() ? from.time + draft.time() : 0, parent};
        const double cost = problem_.cost(stations(), state.blocks);
        if (state.open.empty()) {
            if (incumbent_.improves(cost)) offer(parent, draft.station());
            return;
        }
        const Need need = bounds_.of(state.open);
        state.leastCost = problem_.cost(stations() + need.stations, state.blocks + need.blocks);
        if (!incumbent_.improves(state.leastCost) || stations() + need.stations > problem_.rules.maxStations ||
            (problem_.rules.mobile() && state.time + need.time > problem_.capacity(stations() + need.stations))) {
            return;
        }
        double workLeft = 0;
        for (const int task : state.open) workLeft += share_[task];
        state.rank = 0.3 * state.leastCost + 0.7 * (cost + likelyCost_ * workLeft) + 1e-9 * workLeft;
        if (state.rank >= worstKept_ || !arrivals_.note(state.open, stations(), cost, state.time)) return;
        state.station = draft.station();
        next_.push_back(std::move(state));
        if (std::cmp_greater(next_.size(), 2 * width_ + 16)) keepBest();
    }

    void keepBest() {
        const auto cost = [&](const PartState& state) { return problem_.cost(stations(), state.blocks); };
        std::erase_if(next_, [&](const PartState& state) {
            return !arrivals_.stands(state.open, stations(), cost(state), state.time);
        });
        std::ranges::stable_sort(next_, {}, &PartState::rank);
        for (; std::cmp_greater(next_.size(), width_); next_.pop_back()) {
            arrivals_.forget(next_.back().open, stations(), cost(next_.back()), next_.back().time);
            worstKept_ = next_.back().rank;
            complete_ = false;
        }
    }

    void offer(int parent, Station last) {
        Line line{std::move(last)};
        for (std::size_t layer = layers_.size() - 1; layer > 0; --layer) {
            line.push_back(layers_[layer][parent].station);
            parent = layers_[layer][parent].parent;
        }
        std::ranges::reverse(line);
        incumbent_.offer(&problem_ == &incumbent_.problem() ? line : turnedBack(problem_, line));
    }

    const Problem& problem_;
    const Bounds& bounds_;
    const GreedyLoading& greedy_;
    const std::vector<double>& share_;
    IncumbentAndBounds& incumbent_;
    int width_;
    std::int64_t stepsPerState_;
    double likelyCost_ = 0;
    std::vector<std::vector<PartState>> layers_;  // by number of stations
    std::vector<PartState> next_;
    double worstKept_ = unbounded;
    Arrivals arrivals_;
    bool complete_ = true;
};

}  // namespace

BeamSearch::BeamSearch(const Problem& problem, const Bounds& bounds, IncumbentAndBounds& incumbent)
    : problem_(problem), bounds_(bounds), incumbent_(incumbent), greedy_(problem, bounds) {
    const double capacity = std::max(problem.capacity(), 1e-300);
    for (int task = 0; task < problem.size(); ++task) {
        share_.push_back((0.02 + problem.tasks[task].time / capacity) * (1 + problem.blockApart[task].count()));
    }
    const double total = std::accumulate(share_.begin(), share_.end(), 0.0);
    for (double& share : share_) share /= total;
}

int BeamSearch::widest() const {
    constexpr int mostStates = 120'000;
    const auto best = incumbent_.best();
    const int layers = best ? static_cast<int>(best->size()) : bounds_.of(problem_.everything()).stations;
    return std::max(1, mostStates / (layers + 1) / (1 + problem_.size() / 500));
}

void BeamSearch::pass(int width, Random& random, const RunControl& control) {
    BeamPass beam(problem_, bounds_, greedy_, share_, incumbent_, std::min(width, widest()),
                  200 + std::int64_t{width} * 64);
    if (beam.run(random, control)) incumbent_.close();
}

}  // namespace shopwright::line
