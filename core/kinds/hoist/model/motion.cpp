#include "core/kinds/hoist/model/motion.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace shopwright::hoist {

std::vector<HoistMove> programmeOf(const Line& line, const Schedule& schedule) {
    std::vector<HoistMove> moves;
    for (int index = 0; index < std::ssize(schedule.jobs); ++index) {
        const Job& job = schedule.jobs[index];
        for (int step = 0; step + 1 < std::ssize(job.visits); ++step) {
            const Visit& visit = job.visits[step];
            const Step& left = line.recipes[job.recipe].steps[step];
            const int to = job.visits[step + 1].tank;
            const double start = phaseOf(visit.leave, schedule.cycleTime);
            const double end = start + line.moveTime(left, visit.tank, to);
            const double runStart = std::min(end, start + line.liftTime + left.drip);
            moves.push_back({index, step, visit.hoist, visit.tank, to, start, runStart,
                             std::max(runStart, end - line.lowerTime), end});
        }
    }
    std::ranges::stable_sort(moves, {}, [](const HoistMove& move) { return std::pair(move.hoist, move.start); });
    for (std::size_t index = 0, first = 0; index < moves.size(); ++index) {
        HoistMove& move = moves[index];
        const bool isLast = index + 1 == moves.size() || moves[index + 1].hoist != move.hoist;
        const HoistMove& next = moves[isLast ? std::exchange(first, index + 1) : index + 1];
        move.emptyTrip = line.travel(move.to, next.from);
        move.spare = next.start + (isLast ? schedule.cycleTime : 0) - move.end - move.emptyTrip;
    }
    return moves;
}

Motion::Motion(const Line& line, const Schedule& schedule)
    : line_(line), cycleTime_(schedule.cycleTime), moves_(programmeOf(line, schedule)) {
    for (int hoist = 0; hoist <= line.hoistCount(); ++hoist) {
        firstOfHoist_.push_back(std::ranges::lower_bound(moves_, hoist, {}, &HoistMove::hoist) - moves_.begin());
    }
}

double Motion::positionDuring(const HoistMove& move, double time) const {
    const double from = line_.tanks[move.from].position;
    const double to = line_.tanks[move.to].position;
    if (time <= move.runStart) return from;
    return time >= move.runEnd ? to : std::lerp(from, to, (time - move.runStart) / (move.runEnd - move.runStart));
}

double Motion::wishAt(int hoist, double phase) const {
    const std::span<const HoistMove> own(moves_.data() + firstOfHoist_[hoist],
                                         moves_.data() + firstOfHoist_[hoist + 1]);
    if (own.empty()) return (2 * hoist < line_.hoistCount() ? line_.tanks.front() : line_.tanks.back()).position;
    const auto next = std::ranges::upper_bound(own, phase, {}, &HoistMove::start);
    const HoistMove& last = next == own.begin() ? own.back() : *(next - 1);
    const double time = next == own.begin() ? phase + cycleTime_ : phase;
    if (time <= last.end) return positionDuring(last, time);
    const double pickUp = line_.tanks[(next == own.end() ? own.front() : *next).from].position;
    if (time >= last.end + last.emptyTrip) return pickUp;
    return std::lerp(line_.tanks[last.to].position, pickUp, (time - last.end) / last.emptyTrip);
}

std::vector<double> Motion::positionsAt(double time) const {
    const double phase = phaseOf(time, cycleTime_);
    const int hoists = line_.hoistCount();
    std::vector<double> positions;
    for (int hoist = 0; hoist < hoists; ++hoist) positions.push_back(wishAt(hoist, phase));
    if (!line_.hasPositions) return positions;
    // Each hoist must be able to reach its own moves in time, and the others must leave it room to.
    std::vector<double> lowest;
    std::vector<double> highest;
    for (const Hoist& hoist : line_.hoists) {
        lowest.push_back(hoist.minPosition);
        highest.push_back(hoist.maxPosition);
    }
    for (std::size_t index = 0; hoists > 1 && index < moves_.size(); ++index) {
        const HoistMove& move = moves_[index];
        for (const double now : {phase - cycleTime_, phase, phase + cycleTime_, phase + 2 * cycleTime_}) {
            const double nearest = std::clamp(now, move.start, move.end);
            const double leeway = line_.speed * std::abs(now - nearest);
            lowest[move.hoist] = std::max(lowest[move.hoist], positionDuring(move, nearest) - leeway);
            highest[move.hoist] = std::min(highest[move.hoist], positionDuring(move, nearest) + leeway);
        }
    }
    for (int hoist = hoists - 2; hoist >= 0; --hoist) {
        highest[hoist] = std::min(highest[hoist], highest[hoist + 1] - line_.safetyDistance);
    }
    for (int hoist = 0; hoist < hoists; ++hoist) {
        const double pushed = hoist == 0 ? -endless : positions[hoist - 1] + line_.safetyDistance;
        positions[hoist] = std::min(highest[hoist], std::max({positions[hoist], lowest[hoist], pushed}));
    }
    return positions;
}

}  // namespace shopwright::hoist
