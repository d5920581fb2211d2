#include "core/kinds/line/solve/packing/loads.h"

#include <span>

namespace shopwright::line {

LoadEnumeration::LoadEnumeration(const Balance& balance)
    : balance_(balance), frontier_(balance.size()), positionOf_(balance.size(), -1), chainTime_(balance.size()) {}

void LoadEnumeration::findCandidates() {
    for (const int task : candidates_) positionOf_[task] = -1;
    candidates_.clear();
    times_.clear();
    waitingFor_.clear();
    std::copy_n(query_.ready, frontier_.words().size(), frontier_.words().begin());
    for (const int task : frontier_) {
        Ticks longest = 0;
        int waiting = 0;
        for (const int earlier : balance_.predecessors[task]) {
            if (query_.done[earlier >> 6] >> (earlier & 63) & 1) continue;
            longest = std::max(longest, positionOf_[earlier] < 0 ? balance_.capacity + 1 : chainTime_[earlier]);
            ++waiting;
        }
        chainTime_[task] = longest + balance_.times[task];
        if (chainTime_[task] > balance_.capacity) continue;
        positionOf_[task] = static_cast<int>(candidates_.size());
        candidates_.push_back(task);
        times_.push_back(balance_.times[task]);
        waitingFor_.push_back(waiting);
        for (const int later : balance_.successors[task]) frontier_.add(later);
    }
    ready_.words().assign(candidates_.size() / 64 + 1, 0);
    firstFollower_.assign(1, 0);
    followers_.clear();
    for (int position = 0; std::cmp_less(position, candidates_.size()); ++position) {
        if (waitingFor_[position] == 0) ready_.add(position);
        for (const int later : balance_.successors[candidates_[position]]) {
            if (positionOf_[later] >= 0) followers_.push_back(positionOf_[later]);
        }
        firstFollower_.push_back(static_cast<int>(followers_.size()));
    }
    sums_.build(times_, balance_.capacity);
}

bool LoadEnumeration::run(const Query& query, const OnLoad& onLoad) {
    query_ = query;
    onLoad_ = &onLoad;
    findCandidates();
    fullest_.clear();
    floor_ = 0;
    steps_ = 0;
    complete_ = true;
    extend(0, 0, query.leastTime);
    steps_ += 4 * static_cast<std::int64_t>(candidates_.size());
    return complete_;
}

void LoadEnumeration::emit(Ticks time) {
    (*onLoad_)(load_);
    steps_ += 4;
    fullest_.push_back(time);
    std::ranges::push_heap(fullest_, std::greater());
    if (std::cmp_less_equal(fullest_.size(), query_.mostLoads)) return;
    std::ranges::pop_heap(fullest_, std::greater());
    fullest_.pop_back();
    floor_ = fullest_.front() + 1;
    complete_ = false;
}

/// `least` is the time that the load must reach: for the bound, and so that no task passed over could join it
/// or replace one of its own.
void LoadEnumeration::extend(int from, Ticks time, Ticks least) {
    const Ticks capacity = balance_.capacity;
    const std::size_t passedBefore = passedOver_.size();
    bool isLoad = true;
    for (int position = ready_.next(from); position >= 0; position = ready_.next(position + 1)) {
        const int task = candidates_[position];
        const Ticks after = time + times_[position];
        if (after <= capacity) {
            if (++steps_ > query_.mostSteps && !fullest_.empty()) floor_ = capacity + 1;
            if (steps_ > 8 * query_.mostSteps) floor_ = capacity + 1;
            complete_ = complete_ && floor_ <= capacity;
            isLoad = false;
            if (!sums_.reaches(position, std::max(least, floor_) - time, capacity - time)) break;
            Ticks needed = least;
            for (const int rival : passedOver_) {
                if (!balance_.dominators[task].has(rival)) continue;
                needed = std::max(needed, capacity + 1 - (balance_.times[rival] - times_[position]));
            }
            if (sums_.reaches(position + 1, std::max(needed, floor_) - after, capacity - after)) {
                const std::span followers(followers_.data() + firstFollower_[position],
                                          followers_.data() + firstFollower_[position + 1]);
                for (const int follower : followers) {
                    if (--waitingFor_[follower] == 0) ready_.add(follower);
                }
                load_.push_back(task);
                extend(position + 1, after, needed);
                load_.pop_back();
                for (const int follower : followers) {
                    if (waitingFor_[follower]++ == 0) ready_.remove(follower);
                }
            }
            least = std::max(least, capacity + 1 - times_[position]);
        }
        if (balance_.tails[task] >= query_.stationsLeft) {
            isLoad = false;
            break;
        }
        passedOver_.push_back(task);
    }
    passedOver_.resize(passedBefore);
    if (isLoad && time >= std::max(least, floor_)) emit(time);
}

}  // namespace shopwright::line
