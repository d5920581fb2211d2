#include "core/kinds/hoist/solve/search/slices.h"

#include <algorithm>

namespace shopwright::hoist {
namespace {

constexpr double sliceWidth = 0.02;
constexpr std::int64_t firstDeadEnds = 30;

}  // namespace

SliceBoard::SliceBoard(const Record& record) : record_(record) {
    const std::optional<double> step = record.work.line.cycleTimeStep;
    // The bound is often met exactly, so it gets a sliver of its own.
    double width = 1e-8;
    for (double low = record.bound; low <= record.horizon; width = sliceWidth) {
        const double next = step ? std::max(low + *step, roundedUp(low * (1 + width), step)) : low * (1 + width);
        slices_.push_back({{low, step ? next - *step * 0.999 : next}, firstDeadEnds});
        low = next;
    }
}

std::optional<SliceBoard::Turn> SliceBoard::take() {
    const std::scoped_lock lock(mutex_);
    const double ceiling = record_.ceiling();
    Slice* chosen = nullptr;
    double leastEffort = endless;
    double favour = 0.25;
    for (Slice& slice : slices_) {
        if (slice.cycleTimes.low > ceiling) break;
        if (slice.exhausted) continue;
        const double effort = static_cast<double>(slice.deadEnds) * favour * (slice.searchers > 0 ? 8 : 1);
        favour = 1;
        if (effort >= leastEffort) continue;
        leastEffort = effort;
        chosen = &slice;
    }
    if (!chosen) return {};
    ++chosen->searchers;
    return Turn{static_cast<std::size_t>(chosen - slices_.data()),
                {chosen->cycleTimes.low, std::min(chosen->cycleTimes.high, ceiling)},
                chosen->deadEnds};
}

void SliceBoard::giveBack(const Turn& turn, const SearchResult& result) {
    const std::scoped_lock lock(mutex_);
    Slice& slice = slices_[turn.slice];
    --slice.searchers;
    if (result.schedule) return;
    slice.exhausted = slice.exhausted || result.exhausted;
    if (result.deadEnds >= turn.deadEnds) slice.deadEnds = std::max(slice.deadEnds, 4 * turn.deadEnds);
}

bool SliceBoard::isSettled(const Turn& turn) const {
    const std::scoped_lock lock(mutex_);
    return slices_[turn.slice].exhausted || record_.ceiling() < turn.cycleTimes.high;
}

double SliceBoard::bound() const {
    const std::scoped_lock lock(mutex_);
    const auto open = std::ranges::find(slices_, false, &Slice::exhausted);
    return open == slices_.end() || open->cycleTimes.low > record_.ceiling() ? endless : open->cycleTimes.low;
}

}  // namespace shopwright::hoist
