#include "core/kinds/line/solve/search/optima.h"

#include <set>
#include <unordered_map>

#include "core/kinds/line/solve/exact/sat_model.h"
#include "core/kinds/line/solve/prepare/bounds.h"
#include "core/kinds/line/solve/search/incumbent_and_bounds.h"
#include "core/kinds/line/solve/search/station_options.h"

namespace shopwright::line {
namespace {

class OptimaList {
public:
    OptimaList(const Problem& problem, const Line& optimum, std::size_t most, const RunControl& control)
        : problem_(problem),
          control_(control),
          bounds_(problem, control),
          limits_(problem, control.silent(), {.ceiling = problem.cost(optimum)}),
          most_(most),
          stationsOfFirst_(static_cast<int>(optimum.size())),
          found_{tidied(optimum)} {
        const Need need = bounds_.of(problem.everything());
        limits_.require(need.stations, need.blocks, problem.cost(optimum));
    }

    /// False if a model would be too large.
    bool listBySat() {
        std::vector<int> counts = limits_.openCounts();
        std::ranges::stable_sort(counts, {}, [&](int count) { return std::abs(count - stationsOfFirst_); });
        for (const int stations : counts) {
            if (done()) break;
            const int blocks = limits_.mostBlocks(stations);
            if (!SatModel::fits(problem_, stations, blocks)) return false;
            SatModel model(problem_, stations, stations, blocks, 0, control_);
            while (!done() && model.solve(blocks, control_) == Verdict::Satisfied) {
                found_.insert(model.line());
                model.forbidLine();
            }
        }
        return true;
    }

    void listByGraph() { complete(problem_.everything(), 0); }

    [[nodiscard]] std::vector<Line> lines() const { return {found_.begin(), found_.end()}; }

private:
    struct DeadEnd {
        int stations;
        int blocks;
        double time;
    };

    [[nodiscard]] bool done() const { return found_.size() >= most_ || control_.shouldStop(); }

    /// Whether the line so far has any cheapest completion.
    bool complete(const Bits& open, double time) {
        const int stations = static_cast<int>(line_.size());
        const int blocks = blockCount(line_);
        const Need need = bounds_.of(open);
        if (!limits_.improves(problem_.cost(stations + need.stations, blocks + need.blocks)) ||
            stations + need.stations > problem_.rules.maxStations ||
            (problem_.rules.mobile() && time + need.time > problem_.capacity(stations + need.stations))) {
            return false;
        }
        if (open.empty()) {
            found_.insert(tidied(line_));
            return true;
        }
        const auto noWorse = [&](const DeadEnd& end) {
            return end.stations <= stations && end.blocks <= blocks && end.time <= time;
        };
        if (const auto known = deadEnds_.find(open);
            known != deadEnds_.end() && std::ranges::any_of(known->second, noWorse)) {
            return false;
        }
        bool any = false;
        const auto onStation = [&](const StationDraft& draft) {
            line_.push_back(draft.station());
            any = complete(open - draft.members(), problem_.rules.mobile() ? time + draft.time() : 0) || any;
            line_.pop_back();
            return !done();
        };
        StationQuery query{.capacity = problem_.capacity(stations + 1) - time, .undominated = false};
        forEachStation(problem_, open, query, control_, onStation);
        query.last = query.placesAll = true;
        if (problem_.rules.mobile() && !done()) forEachStation(problem_, open, query, control_, onStation);
        constexpr std::size_t mostDeadEnds = 200'000;
        if (!any && deadEnds_.size() < mostDeadEnds) deadEnds_[open].push_back({stations, blocks, time});
        return any;
    }

    const Problem& problem_;
    const RunControl& control_;
    Bounds bounds_;
    IncumbentAndBounds limits_;
    std::size_t most_;
    int stationsOfFirst_;
    std::set<Line> found_;
    Line line_;
    std::unordered_map<Bits, std::vector<DeadEnd>, BitsHash> deadEnds_;
};

}  // namespace

std::vector<Line> equalOptima(const Problem& problem, const Line& optimum, std::size_t most, bool byGraph,
                              const RunControl& control) {
    constexpr int mostTasksForStack = 1500;  // the graph's recursion goes as deep as there are tasks
    OptimaList list(problem, optimum, most, control);
    if ((byGraph || !list.listBySat()) && problem.size() <= mostTasksForStack) list.listByGraph();
    return list.lines();
}

}  // namespace shopwright::line
