#include "core/kinds/hoist/solve/search/distances.h"

#include <algorithm>
#include <cmath>

namespace shopwright::hoist {
namespace {

constexpr int widestSpanBits = 27;  // no two events are further apart; sums of a few such spans still fit an int
constexpr int beyondAnySpan = 1 << (widestSpanBits + 1);
constexpr int lanes = 8;

[[gnu::always_inline]] inline void lowerRow(int* __restrict row, const int* __restrict onward, int toThere,
                                            int stride) {
    for (std::ptrdiff_t block = 0; block < stride; block += lanes) {
#pragma GCC unroll 1

#include "core/platform/vectorised.h"
        for (int lane = 0; lane < lanes; ++lane)
            row[block + lane] = std::min(row[block + lane], toThere + onward[block + lane]);
    }
}

/// The row of `to` never gets shorter, so no row that is written is the one that is read.
SHOPWRIGHT_VECTORISED void shortenRows(int* cells, int events, int stride, int from, int to, int ticks) {
    const int* onward = cells + static_cast<std::ptrdiff_t>(to) * stride;
    for (int* row = cells; row != cells + static_cast<std::ptrdiff_t>(events) * stride; row += stride) {
        const int toThere = row[from] + ticks;
        if (toThere >= row[to]) continue;
        lowerRow(row, onward, toThere, stride);
    }
}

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
    shortenRows(cells_.data(), events_, stride_, from, to, ticks);
}

}  // namespace shopwright::hoist
