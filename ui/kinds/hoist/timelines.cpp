#include "ui/kinds/hoist/timelines.h"

#include <cmath>

#include "core/kinds/hoist/explain/result_tables.h"
#include "ui/kinds/hoist/cycle_data.h"
#include "ui/widgets/gantt.h"

namespace shopwright::ui::hoist_ui {
namespace {

constexpr int mostCopiesOfASoak = 24;
constexpr double samplesACycle = 500;

class TimelineMaker {
public:
    TimelineMaker(const CycleData& data, const Subject& subject, int cycles)
        : data_(data), line_(data.line), subject_(subject), cycle_(data.schedule.cycleTime), cycles_(cycles) {
        gantt_ = {.axisTitle = Words::tr("Time (s)"), .end = cycles * cycle_, .replays = true};
        for (int cycle = 1; cycle <= cycles; ++cycle) gantt_.markers.push_back({cycle * cycle_});
        gantt_.legend = data.soakLegend(Look::Solid);
    }

    void addPaths() {
        Gantt::Scale scale{hoist::endless, -hoist::endless};
        for (const hoist::Tank& tank : line_.tanks) {
            scale.ticks.emplace_back(tank.position, qs(tank.id));
            scale.least = std::min(scale.least, tank.position);
            scale.most = std::max(scale.most, tank.position);
        }
        gantt_.rows.push_back(
            {.height = std::clamp(0.95 * static_cast<double>(line_.tanks.size()), 9.0, 60.0), .scale = scale});
        for (Soak& soak : soaks()) {
            soak.bar.level = line_.tanks[soak.tank].position;
            soak.bar.label.clear();
            gantt_.bars.push_back(std::move(soak.bar));
        }
        for (const hoist::HoistMove& move : data_.motion.moves()) addMove(move);
        // A hoist may step aside past the last tank.
        for (const Gantt::Curve& curve : gantt_.curves) {
            for (const QPointF& point : curve.points) {
                gantt_.rows[0].scale->least = std::min(gantt_.rows[0].scale->least, point.y());
                gantt_.rows[0].scale->most = std::max(gantt_.rows[0].scale->most, point.y());
            }
        }
        for (int index = 0; index < line_.hoistCount(); ++index) {
            gantt_.legend.push_back(
                {Words::tr("%1 loaded").arg(qs(line_.hoists[index].id)), hoistInk(line_, index), Look::Line});
        }
        gantt_.legend.push_back({Words::tr("Empty"), {Ink::Muted}, Look::Dashed});
    }

    void addTankRows() {
        addHoistRows();
        std::vector<std::vector<Gantt::Bar>> barsOfTank(line_.tanks.size());
        for (Soak& soak : soaks()) barsOfTank[soak.tank].push_back(std::move(soak.bar));
        const std::vector<double> shares = hoist::tankUtilisation(line_, data_.schedule);
        for (std::size_t index = 0; index < line_.tanks.size(); ++index) {
            const hoist::Tank& tank = line_.tanks[index];
            const int row = static_cast<int>(gantt_.rows.size());
            const int lanes = stackInLanes(barsOfTank[index], row);
            QString tip = qs(tank.name.empty() ? tank.id : tank.id + ": " + tank.name);
            if (tank.capacity != hoist::unlimited)
                tip += '\n' + Words::tr("Busy %1 % of the time").arg(numberText(100 * shares[index], 0));
            gantt_.rows.push_back(
                {qs(tank.id), Item{"tank", tank.id}, std::clamp(0.7 * lanes, 1.0, 3.0), {}, index == 0, tip});
        }
    }

    [[nodiscard]] DrawingPtr finish() { return std::make_shared<GanttChart>(std::move(gantt_)); }

private:
    struct Soak {
        int tank;
        Gantt::Bar bar;
    };

    /// Every copy of every soak that is in sight, those of earlier cycles included.
    [[nodiscard]] std::vector<Soak> soaks() const {
        std::vector<Soak> all;
        for (int job = 0; job < std::ssize(data_.schedule.jobs); ++job) {
            const std::vector<hoist::Visit>& visits = data_.schedule.jobs[job].visits;
            for (int step = 0; step < std::ssize(visits); ++step) {
                const hoist::Visit& visit = visits[step];
                const bool atFault = subject_.isAtFault({"tank", line_.tanks[visit.tank].id});
                Gantt::Bar bar{.ink = data_.jobInk(job),
                               .label = qs(hoist::stepLabel(line_, data_.recipeOf(job).steps[step], visit.tank)),
                               .tip = data_.soakTip({job, step}),
                               .items = data_.soakItems({job, step}),
                               .flagged = atFault || data_.limitsCycle({job, step})};
                for (int back = 1; back <= cycles_ + mostCopiesOfASoak; ++back) {
                    bar.start = hoist::phaseOf(visit.enter, cycle_) + (cycles_ - back) * cycle_;
                    bar.end = bar.start + visit.leave - visit.enter;
                    if (bar.end <= 0) break;
                    all.push_back({visit.tank, bar});
                }
            }
        }
        return all;
    }

    int stackInLanes(std::vector<Gantt::Bar>& bars, int row) {
        std::ranges::sort(bars, {}, &Gantt::Bar::start);
        std::vector<double> freeFrom;
        std::vector<double> lanes;
        for (const Gantt::Bar& bar : bars) {
            auto lane =
                std::ranges::find_if(freeFrom, [&](double time) { return time <= bar.start + hoist::tolerance; });
            if (lane == freeFrom.end()) lane = freeFrom.insert(lane, 0);
            *lane = bar.end;
            lanes.push_back(static_cast<double>(lane - freeFrom.begin()));
        }
        for (std::size_t index = 0; index < bars.size(); ++index) {
            const double height = 0.8 / static_cast<double>(freeFrom.size());
            bars[index].row = row;
            bars[index].top = 0.12 + lanes[index] * height;
            bars[index].bottom = bars[index].top + height - 0.04;
            gantt_.bars.push_back(std::move(bars[index]));
        }
        return static_cast<int>(freeFrom.size());
    }

    void addHoistRows() {
        const int firstRow = static_cast<int>(gantt_.rows.size());
        for (const hoist::Hoist& each : line_.hoists) gantt_.rows.push_back({qs(each.id), Item{"hoist", each.id}});
        for (const hoist::HoistMove& move : data_.motion.moves()) {
            for (int cycle = -1; cycle < cycles_; ++cycle) {
                const double shift = cycle * cycle_;
                const std::vector<Item> items{{"hoist", line_.hoists[move.hoist].id},
                                              {"recipe", data_.recipeOf(move.job).id}};
                gantt_.bars.push_back({firstRow + move.hoist,
                                       move.start + shift,
                                       move.end + shift,
                                       data_.jobInk(move.job),
                                       Look::Solid,
                                       {},
                                       data_.moveTip(move),
                                       items});
                if (move.emptyTrip <= 0) continue;
                gantt_.bars.push_back({firstRow + move.hoist,
                                       move.end + shift,
                                       move.end + move.emptyTrip + shift,
                                       {Ink::Muted},
                                       Look::Light,
                                       {},
                                       data_.moveTip(move),
                                       items,
                                       0.3,
                                       0.7});
            }
        }
        gantt_.legend.push_back({Words::tr("Empty trip"), {Ink::Muted}, Look::Light});
    }

    void addEveryCycle(Gantt::Curve curve) {
        curve.points.translate(-cycle_, 0);
        for (int cycle = -1; cycle < cycles_; ++cycle, curve.points.translate(cycle_, 0)) {
            if (curve.points.last().x() > 0) gantt_.curves.push_back(curve);
        }
    }

    /// From the end of the move until the next begins.
    [[nodiscard]] QPolygonF emptyPath(const hoist::HoistMove& move) const {
        const double idle = std::max(0.0, move.emptyTrip + move.spare);
        std::vector<double> times{move.end + std::min(idle, move.emptyTrip)};
        const int samples = line_.hoistCount() > 1 ? 1 + static_cast<int>(std::min(1.0, idle / cycle_) * samplesACycle /
                                                                          std::max(1, line_.hoistCount() / 3))
                                                   : 1;
        for (int sample = 0; sample <= samples; ++sample) times.push_back(move.end + idle * sample / samples);
        std::ranges::sort(times);
        QPolygonF points;
        for (const double time : times) points.append(QPointF(time, data_.motion.positionsAt(time)[move.hoist]));
        return points;
    }

    void addMove(const hoist::HoistMove& move) {
        const double from = line_.tanks[move.from].position;
        const double to = line_.tanks[move.to].position;
        const QPolygonF loaded(
            {QPointF(move.start, from), QPointF(move.runStart, from), QPointF(move.runEnd, to), QPointF(move.end, to)});
        const QPolygonF empty = emptyPath(move);
        const std::vector<Item> items{{"hoist", line_.hoists[move.hoist].id}, {"recipe", data_.recipeOf(move.job).id}};
        const auto among = [&](const std::vector<hoist::JobStep>& moves) {
            return std::ranges::count(moves, hoist::JobStep{move.job, move.step}) > 0;
        };
        const Ink ink = hoistInk(line_, move.hoist);
        const Ink emptyInk = among(data_.bottleneck.emptyTrips) ? Ink{Ink::Danger}
                             : line_.hoistCount() == 1          ? Ink{Ink::Muted}
                                                                : ink;
        addEveryCycle({.points = empty, .ink = emptyInk, .look = Look::Dashed, .width = 1.1, .items = {items.front()}});
        if (among(data_.bottleneck.moves))
            addEveryCycle({.points = loaded, .ink = {Ink::Danger}, .width = 4.5, .items = items});
        addEveryCycle({.points = loaded, .ink = ink, .width = 1.8, .tip = data_.moveTip(move), .items = items});
    }

    const CycleData& data_;
    const hoist::Line& line_;
    const Subject& subject_;
    double cycle_;
    int cycles_;
    Gantt gantt_;
};

}  // namespace

DrawingPtr drawTimeline(const Subject& subject, TimelineParts parts) {
    const auto data = CycleData::of(subject);
    if (!data) return nullptr;
    TimelineMaker maker(*data, subject, parts.cycles);
    if (parts.paths) maker.addPaths();
    if (parts.tanks) maker.addTankRows();
    return maker.finish();
}

}  // namespace shopwright::ui::hoist_ui
