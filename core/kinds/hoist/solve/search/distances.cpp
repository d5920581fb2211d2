#include "core/kinds/hoist/solve/search/distances.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace shopwright::hoist {
namespace {

constexpr int widestSpanBits = 27;  // no two events are further apart; sums of a few such spans still fit an int
constexpr int beyondAnySpan = 1 << (widestSpanBits + 1);
constexpr int lanes = 8;
using Lanes [[gnu::vector_size(lanes * sizeof(int))]] = int;

[[gnu::always_inline]] inline void shortenRows(int* cells, int events, int stride, int from, int to, int ticks) {
    const int* onward = cells + static_cast<std::ptrdiff_t>(to) * stride;
    for (int* row = cells; row != cells + static_cast<std::ptrdiff_t>(events) * stride; row += stride) {
        const int toThere = row[from] + ticks;
        if (toThere >= row[to]) continue;
        for (int column = 0; column < stride; column += lanes) {
            Lanes known;
            Lanes byArc;
            std::memcpy(&known, row + column, sizeof known);
            std::memcpy(&byArc, onward + column, sizeof byArc);
            byArc += toThere;
            known = byArc < known ? byArc : known;
            std::memcpy(row + column, &known, sizeof known);
        }
    }
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] void shortenRowsWide(int* cells, int events, int stride, int from, int to, int ticks) {
    shortenRows(cells, events, stride, from, to, ticks);
}
#endif

}  // namespace

std::optional<Ticks> Ticks::forSlice(const Workload& work, Interval cycleTimes) {
    const Choices all(work);
    const ArcMaker arcs(work, all);
    double longest = 0;
    for (const Route& route : work.jobs) {
        double cycles = 2;
        for (int index = route.firstStay; index <= route.lastStay; ++index) {
            const Stay& stay = work.stays[index];
            cycles += 1 + (stay.step->min + (stay.isLast() ? 0 : arcs.moveTime(stay.moveOut).high)) / cycleTimes.low;
        }
        longest = std::max(longest, 2 * cycles);
    }
    Ticks ticks;
    ticks.shift_ = widestSpanBits - static_cast<int>(std::ceil(std::log2(longest)));
    if (ticks.shift_ < 10) return {};
    ticks.fewestASecond_ = ticks.perCycle() / cycleTimes.high;
    ticks.mostASecond_ = ticks.perCycle() / cycleTimes.low;
    return ticks;
}

int Ticks::of(double seconds) const {
    if (seconds == 0) return 0;
    const double ticks = (seconds - 1e-7) * (seconds > 0 ? fewestASecond_ : mostASecond_);
    return static_cast<int>(std::clamp<double>(ticks, -beyondAnySpan, beyondAnySpan) + beyondAnySpan - 1e-4) -
           beyondAnySpan;
}

int Ticks::ofCycles(std::int64_t cycles) const {
    return static_cast<int>(std::clamp<std::int64_t>(cycles * perCycle(), -2 * beyondAnySpan, 2 * beyondAnySpan));
}

int Ticks::of(const Arc& arc) const {
    return of(arc.seconds) + ofCycles(arc.cycles);
}

Distances::Distances(int events)
    : events_(events),
      stride_((events + lanes - 1) / lanes * lanes),
      cells_(static_cast<std::size_t>(events) * stride_, 1 << widestSpanBits) {
    for (int event = 0; event < events; ++event) cells_[cell(event, event)] = 0;
}

void Distances::shorten(int from, int to, int ticks) {
    ++changes_;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) return shortenRowsWide(cells_.data(), events_, stride_, from, to, ticks);
#endif
    shortenRows(cells_.data(), events_, stride_, from, to, ticks);
}

}  // namespace shopwright::hoist
