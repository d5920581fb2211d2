#pragma once

#include <algorithm>

#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {

/// What the articles already started leave for the next to put up with, seen from one date, as a row of numbers:
/// the crew at work in each coming period, then for each station when its last few articles leave it, latest first.
/// Less is better in every entry, so one burden can be compared with another entry by entry.
template <class Level>
class Burdens {
public:
    Burdens(const Line& line, Periods longestLead, double crewLimit)
        : periods_(longestLead), size_(longestLead), crewLimit_(static_cast<Level>(crewLimit)) {
        Periods head = 0;
        for (const Station& station : line.stations) {
            const bool canFill = station.positions < line.articleCount();
            const std::size_t remembered = canFill ? station.positions : 1;
            gates_.push_back({size_, size_ + remembered - 1, head, canFill});
            size_ += remembered;
            head += station.durations.front();
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t periods() const { return periods_; }

    /// Whether an article can start now in this mode.
    [[nodiscard]] bool admits(const Level* burden, const Mode& mode) const {
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const Gate& gate = gates_[station];
            if (mode.offsets[station + 1] - gate.head < burden[gate.latest]) return false;
            if (gate.canFill && mode.offsets[station] - gate.head < burden[gate.oldest]) return false;
        }
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const auto room = static_cast<Level>(crewLimit_ - static_cast<Level>(mode.crews[station]));
            for (Periods period = mode.offsets[station]; period < mode.offsets[station + 1]; ++period) {
                if (burden[period] > room) return false;
            }
        }
        return true;
    }

    void add(Level* burden, const Mode& mode) const {
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const Gate& gate = gates_[station];
            const auto crew = static_cast<Level>(mode.crews[station]);
            for (Periods period = mode.offsets[station]; period < mode.offsets[station + 1]; ++period)
                burden[period] += crew;
            for (std::size_t entry = gate.oldest; entry > gate.latest; --entry) burden[entry] = burden[entry - 1];
            burden[gate.latest] = static_cast<Level>(mode.offsets[station + 1] - gate.head);
        }
    }

    /// The same burden, seen from a later date.
    void wait(Level* burden, Periods waited) const {
        const Periods gone = std::min<Periods>(waited, periods_);
        if (gone == 0) return;
        std::fill(std::copy(burden + gone, burden + periods_, burden), burden + periods_, Level{});
        for (std::size_t entry = periods_; entry < size_; ++entry)
            burden[entry] = static_cast<Level>(burden[entry] > gone ? burden[entry] - gone : 0);
    }

    [[nodiscard]] bool isNoWorse(const Level* burden, const Level* other) const {
        constexpr std::size_t block = 16;
        std::size_t entry = 0;
        for (; entry + block <= size_; entry += block) {
            int worse = 0;
            for (std::size_t lane = 0; lane < block; ++lane) worse |= burden[entry + lane] > other[entry + lane];
            if (worse) return false;
        }
        return std::equal(burden + entry, burden + size_, other + entry, std::less_equal());
    }

private:
    /// A station's entries count from the soonest that an article starting now could reach it, `head`.
    struct Gate {
        std::size_t latest;
        std::size_t oldest;
        Periods head;
        bool canFill;
    };
    std::size_t periods_;
    std::size_t size_;
    Level crewLimit_;
    std::vector<Gate> gates_;
};

}  // namespace shopwright::staffing
