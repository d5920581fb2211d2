#include <unordered_map>

#include "core/kinds/agv/solve/free/labels.h"
#include "core/search/beam_widths.h"

namespace shopwright::agv {
namespace {

struct Extension {
    int parent = none;  // in the layer before
    Entry entry;
};

/// Labels of equal progress, none of which dominates another.
template <class Date>
struct Front {
    struct Member {
        Time rank = 0;
        Extension extension;
    };
    std::vector<Date> labels;
    std::vector<Member> members;
};

/// The part of a layer that one thread builds: the fronts whose keys fall to it, so that no lock is needed.
template <class Date>
struct alignas(64) Shard {
    std::unordered_map<std::uint64_t, Front<Date>> fronts;
    std::size_t size = 0;
    Time leastDropped = never;
};

template <class Date>
class LabelLayers {
public:
    LabelLayers(ListSearch& search, const RunControl& control, const FleetTable* table, std::size_t memory)
        : search_(search), control_(control), table_(table), shape_(search.legs.shop), tasks_(search.best()->size()) {
        Random random(0);
        for (int job = 0; job < shape_.jobs; ++job) jobKeys_.push_back(random.bits());
        // A layer under construction may hold twice the width, in vectors that are half empty, beside the last one.
        const std::size_t labelBytes = shape_.size * sizeof(Date) + 80;
        widest_ = std::max<std::size_t>(1, memory / (5 * labelBytes + tasks_ * sizeof(Extension) / 2));
    }

    void run() {
        const BeamWidths widths{.first = 10, .growth = 10, .widest = widest_};
        for (int pass = 0; pass < widths.passes() && !control_.shouldStop(); ++pass) {
            const Time before = search_.makespan();
            search_.raiseBound(runPass(widths.at(pass)));
            // Once a wide beam finds nothing better, only the proof is left, and narrower passes would be wasted.
            if (table_ && widths.at(pass) >= 10'000 && search_.makespan() == before)
                pass = std::max(pass, widths.passes() - 2);
        }
    }

private:
    struct Kept {
        Time rank = 0;
        std::uint64_t key = 0;
        const Date* label = nullptr;
        Extension extension;
    };

    [[nodiscard]] const Date* labelAt(std::size_t index) const { return &labels_[index * shape_.size]; }

    /// The least bound of all that the pass left unexplored.
    Time runPass(std::size_t width) {
        labels_ = LabelRules<Date>(search_.legs, table_).root();
        keys_ = {0};
        trail_.clear();
        leastDropped_ = never;
        while (trail_.size() < tasks_ && !keys_.empty()) {
            std::vector<Shard<Date>> shards(keys_.size() < 500 ? 1 : control_.threads());
            const auto build = [&](int worker) { expand(shards[worker], worker, shards.size()); };
            shards.size() == 1 ? build(0) : runSideBySide(control_, build);
            if (control_.shouldStop()) {
                for (std::size_t index = 0; index < keys_.size(); ++index) drop(labelAt(index));
                return leastDropped_;
            }
            narrow(shards, width);
        }
        for (std::size_t index = 0; index < keys_.size(); ++index) offer(static_cast<int>(index));
        return leastDropped_;
    }

    void expand(Shard<Date>& shard, std::size_t worker, std::size_t workers) const {
        LabelRules<Date> rules(search_.legs, table_);
        std::vector<Date> child(shape_.size);
        const Time best = search_.makespan();
        const int batch = table_ ? 64 : 1;
        int unspent = 0;
        bool stopped = false;
        for (int index = 0; index < std::ssize(keys_) && !stopped; ++index) {
            const auto keyAfter = [&](int job) { return keys_[index] + jobKeys_[job]; };
            rules.forEachNext(
                labelAt(index), [&](int job) { return !stopped && ((keyAfter(job) >> 32) * workers >> 32) == worker; },
                [&](Entry entry, Time start) {
                    if (++unspent == batch) stopped = !control_.spend(std::exchange(unspent, 0));
                    const Time rank = rules.extend(labelAt(index), entry, start, best, child.data());
                    if (rank == never) return;
                    if (shard.size * workers >= 2 * widest_) {
                        shard.leastDropped = std::min<Time>(shard.leastDropped, child[shape_.bound]);
                        return;
                    }
                    Front<Date>& front = frontOf(shard, keyAfter(entry.job), child.data());
                    shard.size -= front.members.size();
                    insert(front, rules, child.data(), {rank, {index, entry}});
                    shard.size += front.members.size();
                });
        }
    }

    /// Should two progresses ever share a key, the second goes on to the next.
    Front<Date>& frontOf(Shard<Date>& shard, std::uint64_t key, const Date* label) const {
        for (;; ++key) {
            Front<Date>& front = shard.fronts[key];
            if (front.labels.empty() ||
                std::equal(label + shape_.progress, label + shape_.size, &front.labels[shape_.progress]))
                return front;
        }
    }

    void insert(Front<Date>& front, const LabelRules<Date>& rules, const Date* label,
                typename Front<Date>::Member member) const {
        const std::size_t size = shape_.size;
        for (std::size_t index = front.members.size(); index-- > 0;) {
            if (rules.dominates(&front.labels[index * size], label)) return;
        }
        for (std::size_t index = front.members.size(); index-- > 0;) {
            if (!rules.dominates(label, &front.labels[index * size])) continue;
            front.members[index] = front.members.back();
            front.members.pop_back();
            if (index < front.members.size())
                std::copy_n(&front.labels[front.members.size() * size], size, &front.labels[index * size]);
            front.labels.resize(front.members.size() * size);
        }
        front.members.push_back(member);
        front.labels.insert(front.labels.end(), label, label + size);
    }

    void drop(const Date* label) { leastDropped_ = std::min<Time>(leastDropped_, label[shape_.bound]); }

    void narrow(const std::vector<Shard<Date>>& shards, std::size_t width) {
        std::vector<Kept> kept;
        for (const Shard<Date>& shard : shards) {
            leastDropped_ = std::min(leastDropped_, shard.leastDropped);
            for (const auto& [key, front] : shard.fronts) {
                for (std::size_t index = 0; index < front.members.size(); ++index) {
                    const auto& [rank, extension] = front.members[index];
                    kept.push_back({rank, keys_[extension.parent] + jobKeys_[extension.entry.job],
                                    &front.labels[index * shape_.size], extension});
                }
            }
        }
        if (kept.size() > width) {
            std::ranges::nth_element(kept, kept.begin() + static_cast<std::ptrdiff_t>(width), {}, &Kept::rank);
            for (; kept.size() > width; kept.pop_back()) drop(kept.back().label);
        }
        labels_.clear();
        labels_.reserve(kept.size() * shape_.size);
        keys_.clear();
        trail_.emplace_back().reserve(kept.size());
        for (const Kept& each : kept) {
            labels_.insert(labels_.end(), each.label, each.label + shape_.size);
            keys_.push_back(each.key);
            trail_.back().push_back(each.extension);
        }
    }

    void offer(int index) {
        TaskList list(tasks_);
        for (std::size_t task = tasks_; task-- > 0; index = trail_[task][index].parent)
            list[task] = trail_[task][index].entry;
        search_.offer(list, scheduleOfList(search_.legs, list).makespan);
    }

    ListSearch& search_;
    const RunControl& control_;
    const FleetTable* table_;
    LabelShape shape_;
    std::size_t tasks_;
    std::size_t widest_ = 1;
    std::vector<std::uint64_t> jobKeys_;  // a label's key is the sum of these over its tasks
    std::vector<Date> labels_;
    std::vector<std::uint64_t> keys_;
    std::vector<std::vector<Extension>> trail_;
    Time leastDropped_ = never;
};

}  // namespace

bool isSmallEnoughToProve(const Legs& legs) {
    int count = 0;
    for (const JobType& type : legs.shop.types) count += type.count * legs.shop.legCount(type);
    return count <= (FleetTable::fits(legs) ? 36 : 24);
}

void searchLabelLayers(ListSearch& search, const RunControl& control, std::size_t memory) {
    if (control.shouldStop()) return;
    const std::optional<FleetTable> table = FleetTable::build(search.legs, control);
    const FleetTable* bounds = table ? &*table : nullptr;
    if (search.makespan() + std::ranges::max(search.legs.shop.emptyTimes) < 100'000'000) {
        LabelLayers<std::int32_t>(search, control, bounds, memory).run();
    } else {
        LabelLayers<Time>(search, control, bounds, memory).run();
    }
}

}  // namespace shopwright::agv
