#include <algorithm>
#include <bit>

#include "core/algorithms/hash_index.h"
#include "core/kinds/agv/solve/bounds/branch_bound.h"
#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/search/beam_widths.h"

namespace shopwright::agv {
namespace {

struct Admission {
    int parent = none;  // in the layer before
    int type = 0;
};

struct BranchPoint {
    std::size_t textStart = 0;
    std::size_t textSize = 0;
    Time now = 0;
    Time toGo = 0;     // at least this much time is still needed
    Time promise = 0;  // the sum of the single bounds on that time, which tells equal bounds apart
    Admission admission;

    [[nodiscard]] Time bound() const { return now + toGo; }
    [[nodiscard]] Time rank() const { return 8 * bound() + 3 * now + promise; }
};

/// The branch points at which the same number of jobs have entered. Only equal ones may be merged: a state that is
/// earlier in every respect can still end later.
struct BranchLayer {
    std::string texts;
    std::vector<BranchPoint> points;
    HashIndex index;  // of the points, by their texts

    [[nodiscard]] std::string_view textOf(const BranchPoint& point) const {
        return std::string_view(texts).substr(point.textStart, point.textSize);
    }
    [[nodiscard]] std::size_t bytes() const { return texts.size() + points.size() * (sizeof(BranchPoint) + 16); }

    int& slotOf(std::string_view text) {
        return index.slotOf(std::hash<std::string_view>()(text),
                            [&](int point) { return textOf(points[point]) == text; });
    }
};

class OrderLayers {
public:
    OrderLayers(OrderSearch& search, const RunControl& control, std::size_t memory)
        : search_(search),
          shop_(search.legs.shop),
          control_(control),
          layerBytes_(memory / 6),
          bound_(search.legs),
          parent_(search.legs),
          child_(search.legs) {}

    /// The least bound of all that the pass left unexplored.
    Time runPass(std::size_t width) {
        trail_.clear();
        leastDropped_ = never;
        BranchLayer layer;
        Simulation(search_.legs).pack(layer.texts);
        layer.points.push_back({.textSize = layer.texts.size(), .toGo = search_.bound()});
        while (!layer.points.empty()) {
            trail_.emplace_back();
            for (const BranchPoint& point : layer.points) trail_.back().push_back(point.admission);
            BranchLayer next;
            mostPoints_ = std::min(layer.points.size() * shop_.types.size(), 1 + layerBytes_ / sizeof(BranchPoint));
            next.index = HashIndex(mostPoints_);
            for (int index = 0; index < std::ssize(layer.points); ++index) {
                if (!expand(layer, index, next))
                    return std::min(leastDropped_, std::ranges::min(layer.points, {}, &BranchPoint::bound).bound());
            }
            narrow(next.points, width);
            layer = std::move(next);
        }
        return leastDropped_;
    }

    [[nodiscard]] bool ranOutOfMemory() const { return outOfMemory_; }

private:
    bool expand(const BranchLayer& layer, int index, BranchLayer& next) {
        const BranchPoint& point = layer.points[index];
        if (point.bound() >= search_.makespan()) return true;
        parent_.unpack(layer.textOf(point), point.now);
        for (int type = 0; type < shop_.typeCount(); ++type) {
            if (parent_.jobsToCome(type) == 0) continue;
            if (!control_.spend()) return false;
            child_ = parent_;
            const Simulation::State state = child_.admit(type);
            if (state == Simulation::State::AtBranch) add(next, {index, type});
            if (state == Simulation::State::Finished && child_.now() < search_.makespan())
                search_.offer(orderEndingIn({index, type}), child_.now());
        }
        return true;
    }

    void add(BranchLayer& layer, Admission admission) {
        const Time now = child_.now();
        child_.pack(text_);
        int& slot = layer.slotOf(text_);
        if (slot != HashIndex::vacant) {
            BranchPoint& twin = layer.points[slot];
            if (now < twin.now) std::tie(twin.now, twin.admission) = std::pair(now, admission);
            return;
        }
        const Bounds bounds = bound_.of(child_);
        if (bounds.largest() >= search_.makespan()) return;
        if (layer.bytes() >= layerBytes_ || layer.points.size() >= mostPoints_) {
            leastDropped_ = std::min(leastDropped_, bounds.largest());
            outOfMemory_ = true;
            return;
        }
        slot = static_cast<int>(layer.points.size());
        layer.points.push_back({layer.texts.size(), text_.size(), now, bounds.largest() - now,
                                bounds.machine + bounds.vehicle + bounds.pallet - 3 * now, admission});
        layer.texts += text_;
    }

    void narrow(std::vector<BranchPoint>& points, std::size_t width) {
        if (points.size() <= width) return;
        const auto cut = points.begin() + static_cast<std::ptrdiff_t>(width);
        std::ranges::nth_element(points, cut, {}, &BranchPoint::rank);
        for (auto point = cut; point != points.end(); ++point) leastDropped_ = std::min(leastDropped_, point->bound());
        points.erase(cut, points.end());
    }

    [[nodiscard]] std::vector<int> orderEndingIn(Admission admission) const {
        std::vector<int> order(trail_.size());
        for (std::size_t rank = order.size(); rank-- > 0; admission = trail_[rank][admission.parent])
            order[rank] = admission.type;
        return order;
    }

    OrderSearch& search_;
    const Shop& shop_;
    const RunControl& control_;
    std::size_t layerBytes_;
    BranchBound bound_;
    Simulation parent_;
    Simulation child_;
    std::string text_;
    std::vector<std::vector<Admission>> trail_;
    std::size_t mostPoints_ = 0;
    Time leastDropped_ = never;
    bool outOfMemory_ = false;
};

}  // namespace

void searchOrderLayers(OrderSearch& search, const RunControl& control, std::size_t memory) {
    const std::size_t widest = std::max<std::size_t>(1, memory / 4 / sizeof(Admission) / search.legs.shop.jobCount());
    OrderLayers layers(search, control, memory);
    const BeamWidths widths{.first = 4, .growth = 8, .widest = widest};
    for (int pass = 0; pass < widths.passes() && !layers.ranOutOfMemory() && !control.shouldStop(); ++pass)
        search.raiseBound(layers.runPass(widths.at(pass)));
}

}  // namespace shopwright::agv
