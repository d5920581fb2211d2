#include "core/kinds/line/solve/packing/packing_beam.h"

#include <cmath>
#include <numeric>
#include <span>

#include "core/algorithms/state_table.h"
#include "core/kinds/line/solve/packing/loads.h"

namespace shopwright::line {
namespace {

constexpr std::size_t mostMeasures = 4;
constexpr std::int64_t stepsPerUnitOfWork = 2000;

struct Node {
    int parent = -1;  // in the layer before
    double value = 0;
    std::array<Ticks, mostMeasures> left{};
};

struct Layer {
    StateTable states;
    std::vector<Node> nodes;
};

class PackingPass {
public:
    PackingPass(const Balance& balance, const BeamOrders& orders)
        : balance_(balance),
          orders_(orders),
          words_(Bits(balance.size()).words().size()),
          loads_(balance),
          next_{StateTable(words_)},
          scratch_(balance.size()) {
        for (int task = 0; task < balance.size(); ++task) keys_.push_back(mixBits(task + 1));
    }

    BeamResult run(const RunControl& control) {
        Node root;
        for (std::size_t index = 0; index < balance_.measures.size(); ++index) {
            root.left[index] = std::accumulate(balance_.measures[index].weights.begin(),
                                               balance_.measures[index].weights.end(), Ticks{0});
        }
        next_.states.add(scratch_.words().data(), 0);
        next_.nodes.push_back(root);
        while (!next_.nodes.empty()) {
            beginLayer();
            for (int state = 0; state < states_.back().size(); ++state) {
                if (!isDominated(state)) expand(state);
                if (finisher_ >= 0) return {stationsOfTasks(), complete_};
                if (steps_ < stepsPerUnitOfWork) continue;
                const bool inBudget = control.spend(steps_ / stepsPerUnitOfWork);
                steps_ %= stepsPerUnitOfWork;
                // The narrowest pass gives the first line, and is worth finishing.
                if (!inBudget && (orders_.width > 1 || overdue(control))) return {};
            }
            keepBest();
        }
        return {.complete = complete_};
    }

private:
    static bool has(const Bits::Word* set, int task) { return (set[task >> 6] >> (task & 63) & 1) != 0; }
    [[nodiscard]] int stationsLeft() const { return orders_.mostStations + 1 - static_cast<int>(states_.size()); }

    template <class Visit>
    void forEachNew(const Bits::Word* set, const Bits::Word* before, Visit visit) const {
        for (std::size_t at = 0; at < words_; ++at) {
            for (Bits::Word word = set[at] & ~before[at]; word != 0; word &= word - 1) {
                visit(static_cast<int>(at * 64) + std::countr_zero(word));
            }
        }
    }

    void beginLayer() {
        nodes_ = std::move(next_.nodes);
        states_.push_back(std::move(next_.states));
        next_ = {StateTable(words_)};
        leastValue_ = -unbounded;
        std::vector<int>& parents = parents_.emplace_back();
        std::vector<Bits::Word> ready(nodes_.size() * words_);
        for (int state = 0; state < states_.back().size(); ++state) {
            const int parent = parents.emplace_back(nodes_[state].parent);
            const Bits::Word* done = states_.back().set(state);
            Bits::Word* own = &ready[state * words_];
            const auto noteIfReady = [&](int task) {
                const auto isDone = [&](int earlier) { return has(done, earlier); };
                if (std::ranges::all_of(balance_.predecessors[task], isDone))
                    own[task >> 6] |= Bits::Word{1} << (task & 63);
            };
            if (parent < 0) {
                for (int task = 0; task < balance_.size(); ++task) noteIfReady(task);
                continue;
            }
            std::copy_n(&ready_[parent * words_], words_, own);
            forEachNew(done, states_[states_.size() - 2].set(parent), [&](int task) {
                for (const int later : balance_.successors[task]) noteIfReady(later);
            });
            for (std::size_t at = 0; at < words_; ++at) own[at] &= ~done[at];
        }
        ready_ = std::move(ready);
        due_ = Bits(balance_.size());
        for (int task = 0; task < balance_.size(); ++task) {
            if (balance_.tails[task] >= stationsLeft()) due_.add(task);
        }
    }

    /// By a state of this layer that has done one task more.
    bool isDominated(int state) {
        const StateTable& layer = states_.back();
        std::copy_n(layer.set(state), words_, scratch_.words().begin());
        bool dominated = false;
        forEachNew(&ready_[state * words_], layer.set(state), [&](int task) {
            scratch_.add(task);
            dominated = dominated || layer.holds(scratch_.words().data(), layer.hash(state) ^ keys_[task]);
            scratch_.remove(task);
        });
        return dominated;
    }

    void expand(int state) {
        const int mostLoads = 4 + static_cast<int>(6 * std::sqrt(orders_.width));
        const LoadEnumeration::Query query{
            .done = states_.back().set(state),
            .ready = &ready_[state * words_],
            .leastTime = nodes_[state].left[0] - (stationsLeft() - 1) * balance_.capacity,
            .stationsLeft = stationsLeft(),
            .mostLoads = mostLoads,
            .mostSteps = std::min<std::int64_t>(400 + 40 * std::int64_t{mostLoads}, 400'000)};
        complete_ = loads_.run(query, [&](const std::vector<int>& load) { arrive(state, load); }) && complete_;
        steps_ += loads_.stepsTaken();
    }

    void arrive(int parent, const std::vector<int>& load) {
        Node node = nodes_[parent];
        node.parent = parent;
        for (const int task : load) node.value += orders_.values[task];
        if (node.value <= leastValue_) return;
        for (std::size_t index = 0; index < balance_.measures.size(); ++index) {
            const Measure& measure = balance_.measures[index];
            for (const int task : load) node.left[index] -= measure.weights[task];
            if (node.left[index] > (stationsLeft() - 1) * measure.full) return;
        }
        std::uint64_t hash = states_.back().hash(parent);
        std::copy_n(states_.back().set(parent), words_, scratch_.words().begin());
        for (const int task : load) {
            scratch_.add(task);
            hash ^= keys_[task];
        }
        if (!due_.within(scratch_, due_)) return;
        if (node.left[0] == 0 && scratch_.count() == balance_.size()) finisher_ = parent;
        const Bits::Word* set = scratch_.words().data();
        if (next_.states.holds(set, hash) || states_.back().holds(set, hash)) return;
        next_.states.add(set, hash);
        next_.nodes.push_back(node);
        if (next_.states.size() > 2 * orders_.width + 8) keepBest();
    }

    void keepBest() {
        if (next_.states.size() <= orders_.width) return;
        complete_ = false;
        std::vector<std::pair<double, int>> ranked;
        for (int state = 0; state < next_.states.size(); ++state) ranked.emplace_back(-next_.nodes[state].value, state);
        std::ranges::nth_element(ranked, ranked.begin() + orders_.width);
        leastValue_ = -ranked[orders_.width].first;
        Layer kept{StateTable(words_)};
        for (const auto& [rank, state] : std::span(ranked).first(orders_.width)) {
            kept.states.add(next_.states.set(state), next_.states.hash(state));
            kept.nodes.push_back(next_.nodes[state]);
        }
        next_ = std::move(kept);
    }

    [[nodiscard]] std::vector<int> stationsOfTasks() const {
        const int last = static_cast<int>(states_.size()) - 1;
        std::vector<int> stations(balance_.size());
        const Bits everything = Bits::all(balance_.size());
        const Bits::Word* after = everything.words().data();
        for (int station = last, state = finisher_; station >= 0; state = parents_[station--][state]) {
            forEachNew(after, states_[station].set(state), [&](int task) {
                stations[balance_.original[task]] = balance_.backwards ? last - station : station;
            });
            after = states_[station].set(state);
        }
        return stations;
    }

    const Balance& balance_;
    const BeamOrders& orders_;
    std::size_t words_;
    std::vector<std::uint64_t> keys_;  // Zobrist (1970)
    LoadEnumeration loads_;
    std::vector<StateTable> states_;  // by number of stations
    std::vector<std::vector<int>> parents_;
    std::vector<Node> nodes_;  // of the latest layer
    std::vector<Bits::Word> ready_;
    Bits due_;  // must be done by the end of the station being loaded
    Layer next_;
    double leastValue_ = 0;
    Bits scratch_;
    int finisher_ = -1;
    std::int64_t steps_ = 0;
    bool complete_ = true;
};

}  // namespace

BeamResult packingBeam(const Balance& balance, const BeamOrders& orders, const RunControl& control) {
    return PackingPass(balance, orders).run(control);
}

int widestPackingBeam(const Balance& balance, int stations) {
    constexpr double mostBytes = 400e6;
    constexpr double mostStates = 400'000;  // in one layer, so that choosing among them never delays a stop
    const double bytesPerState = balance.size() / 5.0 + 40;
    return static_cast<int>(std::clamp(mostBytes / bytesPerState / (stations + 8), 1.0, mostStates));
}

}  // namespace shopwright::line
