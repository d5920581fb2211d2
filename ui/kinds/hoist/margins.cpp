#include "ui/kinds/hoist/margins.h"

#include "core/kinds/hoist/solve/robustness.h"
#include "ui/kinds/hoist/cycle_data.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui::hoist_ui {
namespace {

void addSpeedCurve(Plot& plot, const hoist::SpeedCurve& curve, const QString& name, Ink ink) {
    Plot::Series series{name, ink};
    for (const hoist::SpeedCurve::Point& point : curve.points) {
        const QString speed = numberText(100 * point.factor, 1);
        const QString tip =
            point.cycleTime ? Words::tr("%1\nAt %2 % of the speed: %3").arg(name, speed, secondsText(*point.cycleTime))
                            : Words::tr("%1\nAt %2 % of the speed a soak would last too long").arg(name, speed);
        series.points.push_back(
            {100 * point.factor, point.cycleTime, point.cycleTime ? Look::Dot : Look::Cross, {}, tip});
    }
    std::ranges::sort(series.points, {}, &Plot::Point::x);
    if (!curve.breakdownFactor) {
        plot.legend.push_back({Words::tr("%1: fails even at full speed").arg(name), ink, Look::Cross});
        return;
    }
    plot.series.push_back(std::move(series));
    if (*curve.breakdownFactor <= 0) return;
    plot.guides.push_back({100 * *curve.breakdownFactor,
                           Words::tr("Breaks down below %1 %").arg(numberText(100 * *curve.breakdownFactor, 1)), ink,
                           true});
}

}  // namespace

DrawingPtr drawSoaks(const Subject& subject) {
    const auto data = CycleData::of(subject);
    if (!data) return nullptr;
    Gantt gantt{.axisTitle = Words::tr("Length of the soak (s)"), .legend = data->soakLegend(Look::Dot)};
    for (const hoist::Job& job : data->schedule.jobs) {
        for (const hoist::Visit& visit : job.visits) gantt.end = std::max(gantt.end, 1.2 * (visit.leave - visit.enter));
    }
    for (int job = 0; job < std::ssize(data->schedule.jobs); ++job) {
        const hoist::Recipe& recipe = data->recipeOf(job);
        for (int index = 0; index < std::ssize(recipe.steps); ++index) {
            const hoist::Step& step = recipe.steps[index];
            const hoist::Visit& visit = data->schedule.jobs[job].visits[index];
            const std::string& tank = data->line.tanks[visit.tank].id;
            const int row = static_cast<int>(gantt.rows.size());
            const QString tip = data->soakTip({job, index});
            const std::vector<Item> items = data->soakItems({job, index});
            const double soak = visit.leave - visit.enter;
            gantt.rows.push_back({step.id == tank ? qs(tank) : Words::tr("%1 in %2").arg(qs(step.id), qs(tank)),
                                  items.front(),
                                  1,
                                  {},
                                  index == 0,
                                  tip});
            gantt.bars.push_back({.row = row,
                                  .start = step.min,
                                  .end = std::min(step.max, 2 * gantt.end),
                                  .ink = {Ink::Muted},
                                  .look = step.max == hoist::endless ? Look::Hatched : Look::Light,
                                  .tip = tip,
                                  .items = items,
                                  .top = 0.25,
                                  .bottom = 0.75,
                                  .flagged = data->limitsCycle({job, index})});
            gantt.bars.push_back({row, soak, soak, data->jobInk(job), Look::Dot, {}, tip, items});
            if (data->limitsCycle({job, index})) gantt.bars.back().flagged = true;
        }
    }
    gantt.legend.insert(gantt.legend.end(), {{Words::tr("Allowed"), {Ink::Muted}, Look::Light},
                                             {Words::tr("No upper limit"), {Ink::Muted}, Look::Hatched}});
    return std::make_shared<GanttChart>(std::move(gantt));
}

DrawingPtr drawRobustness(const Subject& subject) {
    const auto data = CycleData::of(subject);
    if (!data || !data->legal) return nullptr;
    hoist::RobustnessRequest request = data->line.robustness.value_or(hoist::RobustnessRequest());
    request.aroundBreakdown = !request.namesSpeeds;
    const hoist::Robustness robustness = hoist::robustnessOf(data->line, data->schedule, request);
    Plot plot{.xTitle = Words::tr("Hoist speed (% of the present)"),
              .yTitle = Words::tr("Cycle time with this order of moves (s)")};
    addSpeedCurve(plot, robustness.asGiven, Words::tr("Windows as given"), {Ink::Accent});
    addSpeedCurve(plot, robustness.tight,
                  Words::tr("Windows cut to %1 %").arg(numberText(100 * request.windowFactor, 0)), {Ink::Warning});
    plot.legend.push_back({Words::tr("Cannot be run"), {Ink::Danger}, Look::Cross});
    return std::make_shared<PlotChart>(std::move(plot));
}

}  // namespace shopwright::ui::hoist_ui
