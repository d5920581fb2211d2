#include "core/kinds/hoist/solve/search/timing.h"

#include <algorithm>
#include <cmath>

namespace shopwright::hoist {

double roundedUp(double cycleTime, std::optional<double> step) {
    return step ? std::max(1.0, std::ceil((cycleTime - 1e-8) / *step)) * *step : cycleTime;
}

int wholeCycles(double seconds, double cycleTime) {
    return static_cast<int>(std::clamp(std::floor(seconds / cycleTime), -1e9, 1e9));
}

Timing::Timing(int events, double leastCycleTime, std::optional<double> step)
    : lastOut_(events, -1),
      times_(events),
      raisedBy_(events),
      walkOf_(events),
      queued_(events),
      cycleTime_(roundedUp(leastCycleTime, step)),
      step_(step) {}

void Timing::add(const Arc& arc) {
    previousOut_.push_back(lastOut_[arc.from]);
    lastOut_[arc.from] = static_cast<int>(arcs_.size());
    arcs_.push_back(arc);
}

void Timing::add(const std::vector<Arc>& arcs) {
    for (const Arc& arc : arcs) add(arc);
}

Timing::Mark Timing::mark() const {
    return {arcs_.size(), cycleTime_, times_.size() <= 400 ? times_ : std::vector<double>()};
}

void Timing::undo(const Mark& mark) {
    while (arcs_.size() > mark.arcs) {
        lastOut_[arcs_.back().from] = previousOut_.back();
        arcs_.pop_back();
        previousOut_.pop_back();
    }
    settledArcs_ = mark.arcs;
    cycleTime_ = mark.cycleTime;
    stale_ = mark.times.empty();
    if (!stale_) times_ = mark.times;
    circuit_.clear();
}

void Timing::enqueue(int event) {
    if (queued_[event]) return;
    queued_[event] = true;
    queue_.push_back(event);
}

void Timing::restart() {
    std::ranges::fill(times_, -endless);
    times_[0] = 0;
    enqueue(0);
    stale_ = false;
}

bool Timing::settle(double most) {
    if (cycleTime_ > most) return false;
    if (stale_) restart();
    for (; settledArcs_ < arcs_.size(); ++settledArcs_) {
        if (shortfall(arcs_[settledArcs_]) > 0) enqueue(arcs_[settledArcs_].from);
    }
    while (relaxUntilCircuit()) {
        queue_.clear();
        std::ranges::fill(queued_, false);
        double seconds = 0;
        double cycles = 0;
        for (const int arc : circuit_) {
            seconds += arcs_[arc].seconds;
            cycles += arcs_[arc].cycles;
        }
        if (cycles >= 0) return false;
        const double needed = roundedUp(seconds / -cycles, step_);
        cycleTime_ = needed > cycleTime_ ? needed : cycleTime_ + step_.value_or(1e-12 * cycleTime_);
        if (cycleTime_ > most) return false;
        restart();
    }
    return true;
}

/// Bellman and Ford's rounds. A circuit among the arcs that raised the times is a positive one.
bool Timing::relaxUntilCircuit() {
    if (queue_.empty()) return false;
    std::ranges::fill(raisedBy_, -1);
    std::size_t raises = 0;
    while (!queue_.empty()) {
        std::swap(queue_, round_);
        queue_.clear();
        for (const int event : round_) {
            queued_[event] = false;
            for (int index = lastOut_[event]; index >= 0; index = previousOut_[index]) {
                const Arc& arc = arcs_[index];
                const double earliest = times_[event] + arc.seconds + arc.cycles * cycleTime_;
                if (earliest - 1e-7 - 1e-13 * std::abs(earliest) <= times_[arc.to]) continue;
                times_[arc.to] = earliest;
                raisedBy_[arc.to] = index;
                enqueue(arc.to);
                ++raises;
            }
        }
        if (raises < times_.size()) continue;
        if (findCircuit()) return true;
        raises = 0;
    }
    return false;
}

bool Timing::findCircuit() {
    std::ranges::fill(walkOf_, -1);
    for (int start = 0; start < std::ssize(times_); ++start) {
        int event = start;
        while (walkOf_[event] < 0 && raisedBy_[event] >= 0) {
            walkOf_[event] = start;
            event = arcs_[raisedBy_[event]].from;
        }
        if (walkOf_[event] != start) continue;
        circuit_ = {raisedBy_[event]};
        while (arcs_[circuit_.back()].from != event) circuit_.push_back(raisedBy_[arcs_[circuit_.back()].from]);
        std::ranges::reverse(circuit_);
        return true;
    }
    return false;
}

std::vector<Arc> Timing::criticalCircuit() const {
    std::vector<Arc> arcs;
    for (const int index : circuit_) arcs.push_back(arcs_[index]);
    return arcs;
}

}  // namespace shopwright::hoist
