#include "core/kinds/hoist/solve/search/conflicts.h"

#include <algorithm>
#include <cmath>

namespace shopwright::hoist {
namespace {

constexpr double noticeable = 1e-6;           // seconds; above what the timing leaves unsettled
constexpr double distinctly = 3 * tolerance;  // seconds between two instants that must not count as one

}  // namespace

ConflictFinder::ConflictFinder(const Workload& work, const Choices& choices, const Timing& timing)
    : work_(work),
      choices_(choices),
      timing_(timing),
      arcs_(work, choices),
      isPlaced_(work.moveCount()),
      presences_(work.line.tanks.size()) {}

void ConflictFinder::place(int move) {
    pairsBefore_.push_back(pairs_.size());
    for (std::size_t index = 0; !work_.oneHoist && index < placed_.size(); ++index) {
        const int first = std::min(move, placed_[index]);
        const int second = std::max(move, placed_[index]);
        const int offset = choices_.state.hoists[second].first - choices_.state.hoists[first].first;
        if (const auto pair = arcs_.betweenMoves(first, second, offset)) {
            pairs_.push_back({first, second, {-pair->precedes.seconds, pair->follows.seconds}});
        }
    }
    placed_.push_back(move);
    isPlaced_[move] = true;
}

void ConflictFinder::unplace() {
    isPlaced_[placed_.back()] = false;
    placed_.pop_back();
    pairs_.resize(pairsBefore_.back());
    pairsBefore_.pop_back();
}

Remedies ConflictFinder::likeliestFirst(Remedies remedies) const {
    std::ranges::stable_sort(remedies, {},
                             [&](const std::vector<Arc>& arcs) { return timing_.shortfall(arcs.front()); });
    return remedies;
}

Remedies ConflictFinder::eitherSide(const Alternation& pair) const {
    const int turns = wholeCycles(noticeable - timing_.shortfall(pair.follows), timing_.cycleTime());
    return likeliestFirst({{pair.followsAt(turns + 1)}, {pair.precedesAt(turns)}});
}

std::optional<Remedies> ConflictFinder::onOneHoist() {
    const double cycleTime = timing_.cycleTime();
    byPhase_.clear();
    for (const int move : placed_) byPhase_.emplace_back(phaseOf(timing_.at(move), cycleTime), move);
    std::ranges::sort(byPhase_);
    double deepest = 2 * noticeable;
    std::optional<Arc> late;
    for (std::size_t index = 0; index < byPhase_.size() && byPhase_.size() > 1; ++index) {
        const auto [phase, move] = byPhase_[index];
        const auto [nextPhase, next] = byPhase_[(index + 1) % byPhase_.size()];
        const double gap = nextPhase - phase + (index + 1 == byPhase_.size() ? cycleTime : 0);
        const Arc trip = arcs_.trip(move, next);
        if (trip.seconds - gap <= deepest) continue;
        deepest = trip.seconds - gap;
        late = trip.plusCycles(wholeCycles(timing_.at(next) - timing_.at(move) - gap + cycleTime / 2, cycleTime));
    }
    if (!late) return {};
    return likeliestFirst({{*late}, {arcs_.trip(late->to, late->from).plusCycles(-late->cycles)}});
}

std::optional<Remedies> ConflictFinder::amongMoves() {
    if (work_.oneHoist) return onOneHoist();
    const double cycleTime = timing_.cycleTime();
    double deepest = 0;
    const Pair* worst = nullptr;
    for (const Pair& pair : pairs_) {
        const double past = timing_.at(pair.second) - timing_.at(pair.first) - pair.forbidden.high;
        const double phase = past - std::floor((past + noticeable) / cycleTime) * cycleTime;
        const double intrusion = phase - cycleTime + pair.forbidden.high - pair.forbidden.low;
        const double depth = std::min(intrusion, cycleTime - phase);
        if (intrusion <= noticeable || depth <= deepest) continue;
        deepest = depth;
        worst = &pair;
    }
    if (!worst) return {};
    return eitherSide(
        {{worst->first, worst->second, worst->forbidden.high}, {worst->second, worst->first, -worst->forbidden.low}});
}

/// One carrier more than there are places, all there as the first of them enters; empty if that never happens.
std::vector<ConflictFinder::Copies> ConflictFinder::overflow(const std::vector<Presence>& all, int places) const {
    const double cycleTime = timing_.cycleTime();
    std::vector<Copies> crowd;
    for (const Presence& entering : all) {
        crowd.assign(1, {entering.owner, 0, 0});
        int room = places;
        for (const Presence& other : all) {
            const bool isSelf = &other == &entering;
            int latest = isSelf ? -1 : wholeCycles(entering.enter - noticeable - other.enter, cycleTime);
            const double grace = other.lifted && entering.lowered ? -2 * tolerance : noticeable;
            int earliest = wholeCycles(entering.enter + grace - other.leave, cycleTime) + 1;
            const bool together = other.enter + (latest + 1) * cycleTime <= entering.enter + noticeable;
            const bool bothLast = std::min(other.leave - other.enter, entering.leave - entering.enter) > 2 * noticeable;
            if (!isSelf && together && bothLast) earliest = std::min(earliest, ++latest);
            if (earliest > latest) continue;
            earliest = std::max(earliest, latest - room + 1);
            room -= latest - earliest + 1;
            if (isSelf) {
                crowd.front().earliest = earliest;
            } else {
                crowd.push_back({other.owner, earliest, latest});
            }
            if (room == 0) return crowd;
        }
    }
    return {};
}

Remedies ConflictFinder::relieveTank(const std::vector<Copies>& crowd) const {
    Remedies remedies;
    for (const Copies& out : crowd) {
        for (const Copies& in : crowd) {
            if (&out == &in && out.earliest == out.latest) continue;
            const int cycles = out.earliest - in.latest;
            const Stay& stay = work_.stays[out.owner];
            Arc arc = arcs_.makesRoom(out.owner, in.owner).plusCycles(cycles);
            if (work_.handsOver && stay.isFirst() && !work_.stays[in.owner].isFirst() &&
                !arcs_.cannotSwap(out.owner, in.owner)) {
                // A loading that takes no time may coincide with an arrival; any other must be lifted out first.
                remedies.push_back({arcs_.changeOver(out.owner, in.owner).plusCycles(cycles)});
                const Arc noTime{stay.moveOut, work_.startEvent(stay.job)};
                if (std::max(timing_.shortfall(arc), timing_.shortfall(noTime)) > noticeable / 2) {
                    remedies.push_back({arc, noTime});
                    continue;
                }
            }
            if (timing_.shortfall(arc) <= noticeable / 2) {
                // One is lifted as the other is put in by hand, which is legal unless a third is lowered just then.
                Arc lowerSooner = arcs_.leavesFirst(out.owner, crowd.front().owner).plusCycles(out.earliest).opposite();
                lowerSooner.seconds += distinctly;
                if (timing_.shortfall(lowerSooner) > noticeable) remedies.push_back({lowerSooner});
                arc.seconds += distinctly;
            }
            remedies.push_back({arc});
        }
    }
    return likeliestFirst(std::move(remedies));
}

std::optional<Remedies> ConflictFinder::inTanks() {
    if (!work_.plantRules) return {};
    for (std::vector<Presence>& presences : presences_) presences.clear();
    for (int index = 0; index < work_.stayCount(); ++index) {
        const Stay& stay = work_.stays[index];
        if ((!stay.isFirst() && !isPlaced_[stay.moveIn]) || (!stay.isLast() && !isPlaced_[stay.moveOut])) continue;
        const int tank = choices_.tank(index);
        if (work_.line.tanks[tank].capacity == unlimited) continue;
        presences_[tank].push_back(
            {index, timeOf(arcs_.entering(index)), timeOf(arcs_.leaving(index)), !stay.isFirst(), !stay.isLast()});
    }
    for (std::size_t tank = 0; tank < presences_.size(); ++tank) {
        const std::vector<Copies> crowd = overflow(presences_[tank], work_.line.tanks[tank].capacity);
        if (!crowd.empty()) return relieveTank(crowd);
    }
    return {};
}

std::optional<Remedies> ConflictFinder::inHandOvers() const {
    for (int job = 0; job < std::ssize(choices_.state.takers); ++job) {
        const int taker = choices_.state.takers[job];
        if (taker < 0) continue;
        if (choices_.tank(work_.jobs[job].lastStay) != choices_.tank(work_.jobs[taker].firstStay)) return Remedies();
        const Alternation pair = arcs_.handOver(job, taker);
        if (std::abs(std::remainder(timing_.shortfall(pair.follows), timing_.cycleTime())) > noticeable) {
            return eitherSide(pair);
        }
    }
    return {};
}

/// The carriers in use are the whole cycles that the jobs take to reach their takers.
std::optional<Remedies> ConflictFinder::inPoolOfHandOvers(const std::vector<int>& jobs, int carriers) const {
    Remedies remedies;
    std::int64_t inUse = 0;
    for (const int job : jobs) {
        const Alternation pair = arcs_.handOver(job, choices_.state.takers[job]);
        const int turns = wholeCycles(timing_.cycleTime() / 2 - timing_.shortfall(pair.follows), timing_.cycleTime());
        inUse += turns;
        remedies.push_back({pair.precedesAt(turns - 1)});
    }
    return inUse > carriers ? std::optional(std::move(remedies)) : std::nullopt;
}

std::optional<Remedies> ConflictFinder::inPools() const {
    for (std::size_t pool = 0; pool < work_.jobsOfPool.size(); ++pool) {
        const int carriers = work_.line.pools[pool];
        if (carriers == unlimited) continue;
        if (work_.handsOver) {
            if (auto remedies = inPoolOfHandOvers(work_.jobsOfPool[pool], carriers)) return remedies;
            continue;
        }
        std::vector<Presence> presences;
        for (const int job : work_.jobsOfPool[pool]) {
            presences.push_back({job, timeOf(arcs_.entering(work_.jobs[job].firstStay)),
                                 timeOf(arcs_.leaving(work_.jobs[job].lastStay))});
        }
        const std::vector<Copies> crowd = overflow(presences, carriers);
        if (crowd.empty()) continue;
        Remedies remedies;
        for (const Copies& out : crowd) {
            for (const Copies& in : crowd) {
                if (&out == &in && out.earliest == out.latest) continue;
                remedies.push_back({arcs_.freesCarrier(out.owner, in.owner).plusCycles(out.earliest - in.latest)});
            }
        }
        return likeliestFirst(std::move(remedies));
    }
    return {};
}

}  // namespace shopwright::hoist
