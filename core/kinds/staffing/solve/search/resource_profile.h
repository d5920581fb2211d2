#pragma once

#include <algorithm>

#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {

/// A resource profile is what the articles already started still occupy, seen from one date, as a row of numbers:
/// the crew at work in each coming period, then for each station when its last few articles leave it, latest first.
/// Less is better in every entry, so one profile can be compared with another entry by entry.
template <class Level>
class ResourceProfiles {
public:
    ResourceProfiles(const Line& line, Periods longestLead, double crewLimit)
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
    [[nodiscard]] bool admits(const Level* profile, const Mode& mode) const {
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const Gate& gate = gates_[station];
            if (mode.offsets[station + 1] - gate.head < profile[gate.latest]) return false;
            if (gate.canFill && mode.offsets[station] - gate.head < profile[gate.oldest]) return false;
        }
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const auto room = static_cast<Level>(crewLimit_ - static_cast<Level>(mode.crews[station]));
            for (Periods period = mode.offsets[station]; period < mode.offsets[station + 1]; ++period) {
                if (profile[period] > room) return false;
            }
        }
        return true;
    }

    void add(Level* profile, const Mode& mode) const {
        for (std::size_t station = 0; station < gates_.size(); ++station) {
            const Gate& gate = gates_[station];
            const auto crew = static_cast<Level>(mode.crews[station]);
            for (Periods period = mode.offsets[station]; period < mode.offsets[station + 1]; ++period)
                profile[period] += crew;
            for (std::size_t entry = gate.oldest; entry > gate.latest; --entry) profile[entry] = profile[entry - 1];
            profile[gate.latest] = static_cast<Level>(mode.offsets[station + 1] - gate.head);
        }
    }

    /// The same profile, seen from a later date.
    void wait(Level* profile, Periods waited) const {
        const Periods gone = std::min<Periods>(waited, periods_);
        if (gone == 0) return;
        std::fill(std::copy(profile + gone, profile + periods_, profile), profile + periods_, Level{});
        for (std::size_t entry = periods_; entry < size_; ++entry)
            profile[entry] = static_cast<Level>(profile[entry] > gone ? profile[entry] - gone : 0);
    }

    [[nodiscard]] bool isNoWorse(const Level* profile, const Level* other) const {
        constexpr std::size_t block = 16;
        std::size_t entry = 0;
        for (; entry + block <= size_; entry += block) {
            int worse = 0;
            for (std::size_t lane = 0; lane < block; ++lane) worse |= profile[entry + lane] > other[entry + lane];
            if (worse) return false;
        }
        return std::equal(profile + entry, profile + size_, other + entry, std::less_equal());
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
