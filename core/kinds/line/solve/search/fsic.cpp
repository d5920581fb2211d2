#include "core/kinds/line/solve/search/fsic.h"

#include "core/kinds/line/solve/search/greedy.h"

namespace shopwright::line {
namespace {

class FsicAttempt {
public:
    FsicAttempt(const Problem& problem, const FsicVariant& variant, Random& random)
        : problem_(problem), variant_(variant), random_(random), open_(problem.everything()), places_(problem.size()) {
        openStation();
    }

    std::optional<Line> run(const RunControl& control) {
        while (!open_.empty()) {
            const std::vector<int> candidates = candidateList();
            const bool goesOn = candidates.empty() ? openStation() : placeDrawn(random_.pick(candidates));
            if (!goesOn || overdue(control)) return std::nullopt;
        }
        Line line;
        for (const StationDraft& draft : stations_) line.push_back(draft.station());
        return tidied(std::move(line));
    }

private:
    using Place = std::pair<int, int>;  // station and block

    [[nodiscard]] int current() const { return static_cast<int>(stations_.size()) - 1; }

    bool openStation() {
        if (current() >= 0 && stations_.back().taskCount() == 0) return false;
        if (current() + 1 >= problem_.rules.maxStations) return false;
        stations_.emplace_back(problem_, problem_.capacity());
        struck_ = Bits(problem_.size());
        return true;
    }

    [[nodiscard]] bool keepsCycle(int task) const {
        const StationDraft& draft = stations_.back();
        if (draft.blockCount() == 0) return true;
        const Cut& cut = draft.block(draft.blockCount() - 1).cut;
        return draft.time() + cut.with(problem_.tasks[task].cut).duration() - cut.duration() <= problem_.capacity();
    }

    [[nodiscard]] std::vector<int> candidateList() const {
        std::vector<int> candidates;
        for (const int task : open_ - struck_) {
            const auto isOpen = [&](int earlier) { return open_.has(earlier); };
            if (std::ranges::none_of(problem_.predecessors[task], isOpen) && stations_.back().admits(task) &&
                (!variant_.checkTime || keepsCycle(task))) {
                candidates.push_back(task);
            }
        }
        return candidates;
    }

    [[nodiscard]] Place firstPlaceFor(int task) const {
        const bool anywhere = variant_.checkBlocks == FsicVariant::From::FirstStation;
        Place first(anywhere && problem_.tasks[task].stationGroup < 0 ? 0 : current(), 0);
        if (variant_.checkBlocks == FsicVariant::From::CurrentBlock) {
            first.second = std::max(0, stations_.back().blockCount() - 1);
        }
        for (const int earlier : problem_.predecessors[task]) first = std::max(first, places_[earlier]);
        return first;
    }

    bool note(int task, Place place) {
        places_[task] = place;
        open_.remove(task);
        return true;
    }

    bool place(int task) {
        for (auto [station, block] = firstPlaceFor(task); station <= current(); ++station, block = 0) {
            StationDraft& draft = stations_[station];
            for (; block < draft.blockCount(); ++block) {
                if (!draft.fits(task, block) || !draft.admits(task)) continue;
                draft.add(task, block);
                return note(task, {station, block});
            }
        }
        StationDraft& draft = stations_.back();
        const int types = problem_.headTypeCount();
        for (int tried = 0, head = random_.below(types); tried < types; ++tried, head = (head + 1) % types) {
            if (!draft.admits(task) || !draft.canOpen(task, head, draft.stepCount())) continue;
            draft.open(task, head, draft.stepCount());
            return note(task, {current(), draft.blockCount() - 1});
        }
        return false;
    }

    bool placeAlone(int task) { return place(task) || (openStation() && place(task)); }

    /// All or none.
    bool placeList(const std::vector<int>& tasks) {
        std::size_t placed = 0;
        while (placed < tasks.size() && place(tasks[placed])) ++placed;
        if (placed == tasks.size()) return true;
        while (placed-- > 0) open_.add(stations_[places_[tasks[placed]].first].undo());
        return false;
    }

    bool placeDrawn(int drawn) {
        if (problem_.tasks[drawn].stationGroup < 0) return placeAlone(drawn);
        std::vector<int> list;
        Bits tied(problem_.size());  // have mates, or follow a task that has
        for (const int task : neededFor(problem_, drawn, open_)) {
            if (!variant_.divideList || problem_.tasks[task].stationGroup >= 0 || problem_.before[task].meets(tied)) {
                tied.add(task);
                list.push_back(task);
            } else if (!placeAlone(task)) {
                return false;
            }
        }
        if (placeList(list)) return true;
        if (variant_.twoTrials) return openStation() && placeList(list);
        struck_.add(drawn);
        return true;
    }

    const Problem& problem_;
    const FsicVariant& variant_;
    Random& random_;
    Bits open_;
    Bits struck_;
    std::vector<Place> places_;
    std::vector<StationDraft> stations_;
};

}  // namespace

std::optional<Line> fsicLine(const Problem& problem, const FsicVariant& variant, Random& random,
                             const RunControl& control) {
    static_cast<void>(control.spend(1 + problem.size() / 10));
    return FsicAttempt(problem, variant, random).run(control);
}

}  // namespace shopwright::line
