#include <algorithm>

#include "core/kinds/hoist/solve/search/network.h"

namespace shopwright::hoist {

bool Network::enforce(const Standing& standing) {
    const auto atLeast = [this](int cell, int ticks) {
        return distances_.require(distances_.fromOf(cell), distances_.toOf(cell), ticks);
    };
    return atLeast(standing.followsCell, standing.followsTicks + ticks_.ofCycles(standing.fewestTurns)) &&
           atLeast(standing.precedesCell, standing.precedesTicks - ticks_.ofCycles(standing.mostTurns + 1));
}

bool Network::limitTurns(int rivalry, int fewest, int most) {
    Standing& standing = standings_[rivalry];
    trail_.emplace_back(rivalry, standing);
    standing.fewestTurns = std::max(standing.fewestTurns, fewest);
    standing.mostTurns = std::min(standing.mostTurns, most);
    if (standing.fewestTurns <= standing.mostTurns && enforce(standing)) return true;
    culprit_ = rivalry;
    return false;
}

bool Network::hasRoom(int followsCell, int followsTicks, int precedesCell, int precedesTicks) const {
    return ticks_.cyclesIn(distances_.most(followsCell) - followsTicks) +
               ticks_.cyclesIn(distances_.most(precedesCell) - precedesTicks) >=
           -1;
}

bool Network::avertThreat(int rivalry) {
    const auto [sort, first, second] = rivalries_[rivalry];
    if (sort == Rivalry::Sort::Moves) {
        return limitHoists(second, choices_.state.hoists[first].first + 1, work_.line.hoistCount()) &&
               limitHoists(first, 0, choices_.state.hoists[second].last - 1);
    }
    return choices_.tankDecided(first) ? ruleOutTank(second, choices_.tank(first))
                                       : ruleOutTank(first, choices_.tank(second));
}

bool Network::narrowHoists(int rivalry) {
    const auto [sort, first, second] = rivalries_[rivalry];
    const auto fits = [&, forward = distances_.cell(first, second), back = distances_.cell(second, first)](int offset) {
        const std::optional<Interval>& forbidden = forbiddenAt(rivalry, offset);
        return !forbidden || hasRoom(forward, ticks_.of(forbidden->high), back, ticks_.of(-forbidden->low));
    };
    const HoistRange ofFirst = choices_.state.hoists[first];
    const HoistRange ofSecond = choices_.state.hoists[second];
    int lowest = ofSecond.first - ofFirst.last;
    int highest = ofSecond.last - ofFirst.first;
    while (lowest <= highest && !fits(lowest)) ++lowest;
    while (lowest < highest && !fits(highest)) --highest;
    return lowest <= highest && limitHoists(second, ofFirst.first + lowest, ofFirst.last + highest) &&
           limitHoists(first, ofSecond.first - highest, ofSecond.last - lowest);
}

bool Network::scanRivalries() {
    using enum Standing::Mode;
    for (int place = 0; place < openCount_;) {
        const int rivalry = open_[place];
        Standing& standing = standings_[rivalry];
        bool consistent = true;
        if (standing.mode == Threat && !work_.plantRules) {
            const HoistRange first = choices_.state.hoists[rivalries_[rivalry].first];
            const HoistRange second = choices_.state.hoists[rivalries_[rivalry].second];
            if (second.first > first.last || second.last <= first.first) {
                trail_.emplace_back(rivalry, standing);
                standing.mode = second.first > first.last ? Void : Binding;
            }
        }
        if (standing.mode == Binding) {
            const int most = ticks_.cyclesIn(distances_.most(standing.followsCell) - standing.followsTicks);
            const int fewest = -1 - ticks_.cyclesIn(distances_.most(standing.precedesCell) - standing.precedesTicks);
            if (most < standing.mostTurns || fewest > standing.fewestTurns)
                consistent = limitTurns(rivalry, fewest, most);
        } else if (standing.mode == Threat && !hasRoom(standing.followsCell, standing.followsTicks,
                                                       standing.precedesCell, standing.precedesTicks)) {
            consistent = avertThreat(rivalry);
        }
        if (consistent && standing.hoistsOpen && standing.mode != Void) consistent = narrowHoists(rivalry);
        if (!consistent) {
            if (culprit_ < 0) culprit_ = rivalry;
            return false;
        }
        if (standing.mode == Void || (standing.fewestTurns == standing.mostTurns && !standing.hoistsOpen)) {
            std::swap(open_[place], open_[--openCount_]);
        } else {
            ++place;
        }
    }
    return true;
}

void Network::listVessels() {
    for (int tank = 0; work_.plantRules && tank < std::ssize(work_.line.tanks); ++tank) {
        Vessel vessel{tank, work_.line.tanks[tank].capacity};
        if (vessel.places == 1 || vessel.places == unlimited) continue;
        for (int stay = 0; stay < work_.stayCount(); ++stay) {
            if (choices_.allows(stay, tank)) vessel.members.push_back(stay);
        }
        if (vessel.members.size() > 1) vessels_.push_back(std::move(vessel));
    }
    for (std::size_t pool = 0; pool < work_.jobsOfPool.size(); ++pool) {
        if (work_.line.pools[pool] == unlimited || work_.jobsOfPool[pool].size() < 2) continue;
        vessels_.push_back({-1, work_.line.pools[pool], work_.jobsOfPool[pool]});
    }
}

/// Counts the copies that are surely there as each member enters. When they fill the vessel, all others have left.
bool Network::limitCrowd(const Vessel& vessel) {
    const bool isPool = vessel.tank < 0;
    std::vector<std::pair<int, Instant>> entries;
    for (const int member : vessel.members) {
        if (!isPool && (!choices_.tankDecided(member) || choices_.tank(member) != vessel.tank)) continue;
        entries.emplace_back(member, arcs_.entering(isPool ? work_.jobs[member].firstStay : member));
    }
    std::vector<Arc> departures;
    for (const auto& [member, entry] : entries) {
        departures.clear();
        std::int64_t present = 0;
        for (const auto& [other, otherEntry] : entries) {
            const int lead = distances_.least(otherEntry.event, entry.event) + ticks_.of(entry.early - otherEntry.late);
            const int lastEntered = other == member ? -1 : ticks_.cyclesIn(lead - 2);
            const Arc leaves = isPool ? arcs_.freesCarrier(other, member) : arcs_.makesRoom(other, member);
            const int lastGone = ticks_.cyclesIn(distances_.most(leaves.from, leaves.to) - ticks_.of(leaves));
            present += std::max(0, lastEntered - lastGone);
            departures.push_back(leaves.plusCycles(std::min(lastEntered, lastGone)));
        }
        if (present >= vessel.places) return false;
        if (present == vessel.places - 1 &&
            !std::ranges::all_of(departures, [this](const Arc& arc) { return require(arc); })) {
            return false;
        }
    }
    return true;
}

/// The members' times in the vessel add up to no more than its places times the cycle.
bool Network::limitLoad(const Vessel& vessel) {
    struct Length {
        int from;
        int to;
        int least;
    };
    std::vector<Length> lengths;
    std::int64_t spare = static_cast<std::int64_t>(vessel.places) * ticks_.perCycle();
    for (const int member : vessel.members) {
        const bool isPool = vessel.tank < 0;
        if (!isPool && (!choices_.tankDecided(member) || choices_.tank(member) != vessel.tank)) continue;
        const Arc back = isPool ? arcs_.freesCarrier(member, member) : arcs_.leavesFirst(member, member);
        lengths.push_back({back.to, back.from, distances_.least(back.to, back.from)});
        spare -= lengths.back().least + ticks_.of(back);
    }
    return spare >= 0 && std::ranges::all_of(lengths, [&](const Length& length) {
               return length.least + spare >= distances_.most(length.from, length.to) ||
                      distances_.require(length.to, length.from, static_cast<int>(-length.least - spare));
           });
}

/// Any of several equal jobs can be called the first, so take the one that the next follows soonest.
bool Network::shortestGapFirst() {
    const int twins = work_.line.recipes[work_.jobs.front().recipe].count;
    if (twins < 2) return true;
    const int second = work_.firstMove(1);
    if (!distances_.require(second, 0, -ticks_.perCycle() / twins - 1)) return false;
    for (int job = 1; job < twins; ++job) {
        const int from = work_.firstMove(job);
        const int to = job + 1 < twins ? work_.firstMove(job + 1) : 0;
        const int wrap = job + 1 < twins ? 0 : ticks_.perCycle();
        if (!distances_.require(from, to, distances_.least(0, second) - wrap) ||
            !distances_.require(second, 0, -distances_.most(from, to) - wrap)) {
            return false;
        }
    }
    return true;
}

bool Network::propagate() {
    // Sums can creep towards their limit a tick at a time, so they get only a few rounds.
    for (int round = 0;; ++round) {
        const std::int64_t before = distances_.changes() + narrowings_;
        if (!scanRivalries()) return false;
        if (round < 4) {
            if (breaksRotations_ && !shortestGapFirst()) return false;
            for (const Vessel& vessel : vessels_) {
                if (!limitLoad(vessel) || !limitCrowd(vessel)) return false;
            }
        }
        if (distances_.changes() + narrowings_ == before) return true;
    }
}

}  // namespace shopwright::hoist
