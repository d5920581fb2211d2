#include "core/kinds/line/solve/prepare/reduction.h"

#include "core/kinds/line/solve/prepare/windows.h"

namespace shopwright::line {

Reduction::Reduction(const Problem& whole, const RunControl& control)
    : whole_(whole), kept_(whole.everything()), stationSets_(whole.stationSets) {
    int spindles = 0;
    for (const Task& task : whole.tasks) {
        spindles += task.spindles;
        stationSetsOf_.push_back(task.stationSets);
    }
    if (whole.rules.maxSpindles < spindles) return;
    for (std::size_t before = SIZE_MAX; before != removals_.size();) {
        before = removals_.size();
        for (const int task : kept_) {
            if (control.shouldStop()) break;
            if (const auto removal = removalOf(task)) remove(*removal);
        }
    }
    rebuild();
    if (!control.shouldStop()) removeIntoStation(control);
}

void Reduction::rebuild() {
    if (removals_.empty()) return;
    Problem handedOver = whole_;
    handedOver.stationSets = stationSets_;
    reduced_ = restricted(handedOver, kept_);
}

bool Reduction::areMates(int one, int other) const {
    return whole_.tasks[one].stationGroup >= 0 && whole_.tasks[one].stationGroup == whole_.tasks[other].stationGroup;
}

bool Reduction::hasMates(int task) const {
    const int group = whole_.tasks[task].stationGroup;
    return group >= 0 &&
           std::ranges::any_of(whole_.stationGroups[group], [&](int mate) { return mate != task && kept_.has(mate); });
}

bool Reduction::ridesWith(int task, int host) const {
    return (whole_.tasks[host].heads & ~whole_.tasks[task].heads) == 0 &&
           whole_.tasks[host].cut.absorbs(whole_.tasks[task].cut);
}

/// Each set is gone already, or has a member that the host keeps away.
bool Reduction::setsAllow(int task, int host, const TaskSets& sets, const std::vector<int>& holding,
                          const Relation& apart) const {
    return std::ranges::all_of(holding, [&](int set) {
        return std::ranges::any_of(
            sets[set], [&](int other) { return !kept_.has(other) || (other != task && apart[host].has(other)); });
    });
}

bool Reduction::covers(int host, int task) const {
    return ridesWith(task, host) && whole_.blockApart[task].within(whole_.blockApart[host], kept_) &&
           whole_.stepApart[task].within(whole_.stepApart[host], kept_) &&
           whole_.stationApart[task].within(whole_.stationApart[host], kept_) &&
           setsAllow(task, host, whole_.blockSets, whole_.tasks[task].blockSets, whole_.blockApart) &&
           (areMates(host, task) ||
            (!hasMates(task) && setsAllow(task, host, stationSets_, stationSetsOf_[task], whole_.stationApart)));
}

std::optional<Reduction::Removal> Reduction::removalOf(int task) {
    if (whole_.tasks[task].stepGroup >= 0) return std::nullopt;
    const auto allCover = [&](const std::vector<int>& hosts) {
        return !hosts.empty() && std::ranges::all_of(hosts, [&](int host) { return covers(host, task); });
    };
    if (const auto direct = latestOf(whole_, whole_.before[task] & kept_); allCover(direct)) {
        return Removal{task, direct, true};
    }
    Bits later = whole_.after[task] & kept_;
    for (const int successor : later) later -= whole_.after[successor];
    if (const auto direct = later.list(); allCover(direct)) return Removal{task, direct, false};

    // A host that is unrelated to the task, and bound by every arc that binds it.
    for (const int host : kept_ - whole_.blockApart[task] - whole_.before[task] - whole_.after[task]) {
        if (host != task && ridesWith(task, host) && whole_.before[task].within(whole_.before[host], kept_) &&
            whole_.after[task].within(whole_.after[host], kept_) && covers(host, task)) {
            return Removal{task, {host}};
        }
    }
    return std::nullopt;
}

/// A task without arcs or mates goes to a station that every line has, if all that can be there would host it.
/// Only one is taken out, as the windows are those of the problem without it.
void Reduction::removeIntoStation(const RunControl& control) {
    constexpr int mostTasksTried = 300;
    if (!whole_.rules.sequential() || kept_.count() < 2 || kept_.count() > mostTasksTried) return;
    for (const int task : kept_) {
        const Task& data = whole_.tasks[task];
        if (whole_.before[task].meets(kept_) || whole_.after[task].meets(kept_) || hasMates(task) ||
            !data.blockSets.empty() || !stationSetsOf_[task].empty() || control.shouldStop()) {
            continue;
        }
        Bits others = kept_;
        others.remove(task);
        const Problem rest = restricted(whole_, others);
        const int steps = rest.mostSteps();
        const Windows windows = windowsOf(rest, std::min(rest.rules.maxStations, rest.size()), steps, control);
        for (int station = 0; windows.possible() && station <= std::ranges::max(windows.earliest) / steps; ++station) {
            bool welcome = true;
            for (int other = 0; other < rest.size() && welcome; ++other) {
                const int host = rest.tasks[other].members.front();
                welcome = station < windows.earliest[other] / steps || station > windows.latest[other] / steps ||
                          (ridesWith(task, host) && !whole_.blockApart[task].has(host));
            }
            if (!welcome) continue;
            remove({.task = task, .station = station});
            rebuild();
            return;
        }
    }
}

void Reduction::remove(const Removal& removal) {
    kept_.remove(removal.task);
    removals_.push_back(removal);
    if (removal.hosts.empty() || !areMates(removal.task, removal.hosts.front())) return;
    for (const int set : stationSetsOf_[removal.task]) {
        std::ranges::replace(stationSets_[set], removal.task, removal.hosts.front());
        stationSetsOf_[removal.hosts.front()].push_back(set);
    }
}

Line Reduction::restored(const Line& reducedLine) const {
    if (removals_.empty()) return reducedLine;
    Line line = expanded(reduced_, reducedLine);
    std::vector<std::pair<int, int>> places(whole_.size());  // station and block, which are in order of their steps
    for (int station = 0; std::cmp_less(station, line.size()); ++station) {
        for (int block = 0; std::cmp_less(block, line[station].size()); ++block) {
            for (const int task : line[station][block].operations) places[task] = {station, block};
        }
    }
    for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
        std::pair place(removal->station, 0);
        if (!removal->hosts.empty()) {
            const auto [earliest, latest] =
                std::ranges::minmax(removal->hosts, {}, [&](int host) { return places[host]; });
            place = places[removal->latest ? latest : earliest];
        }
        places[removal->task] = place;
        line[place.first][place.second].operations.push_back(removal->task);
    }
    return tidied(std::move(line));
}

}  // namespace shopwright::line
