#include "ui/kinds/hoist/cycle_data.h"

#include "core/kinds/hoist/check/check.h"
#include "core/kinds/hoist/model/json.h"

namespace shopwright::ui::hoist_ui {

std::shared_ptr<const CycleData> CycleData::of(const Subject& subject) {
    if (subject.solution.isNull()) return nullptr;
    return std::make_shared<const CycleData>(hoist::lineOf(subject.study), subject.solution);
}

CycleData::CycleData(hoist::Line ofLine, const Json& solution)
    : line(std::move(ofLine)),
      schedule(hoist::normalised(hoist::scheduleOf(line, solution))),
      motion(line, schedule),
      legal(hoist::brokenRules(line, schedule).empty()),
      bottleneck(legal ? hoist::bottleneckOf(line, schedule) : hoist::Bottleneck()) {}

bool CycleData::limitsCycle(hoist::JobStep soak) const {
    return std::ranges::count(bottleneck.shortestSoaks, soak) + std::ranges::count(bottleneck.longestSoaks, soak) > 0;
}

std::vector<Item> CycleData::soakItems(hoist::JobStep soak) const {
    return {{"tank", line.tanks[schedule.jobs[soak.job].visits[soak.step].tank].id}, {"recipe", recipeOf(soak.job).id}};
}

QString CycleData::soakTip(hoist::JobStep soak) const {
    const hoist::Visit& visit = schedule.jobs[soak.job].visits[soak.step];
    const hoist::Step& step = recipeOf(soak.job).steps[soak.step];
    const QString window = step.max == hoist::endless
                               ? Words::tr("at least %1").arg(secondsText(step.min))
                               : Words::tr("%1 to %2").arg(numberText(step.min, 1), secondsText(step.max));
    QString tip = Words::tr("%1: %2 in %3\nSoaks for %4; allowed: %5")
                      .arg(qs(recipeOf(soak.job).label()), qs(hoist::stepLabel(line, step, visit.tank)),
                           qs(line.tanks[visit.tank].id), secondsText(visit.leave - visit.enter), window);
    if (std::ranges::count(bottleneck.shortestSoaks, soak) > 0)
        tip += '\n' + Words::tr("Its shortest time limits the cycle.");
    if (std::ranges::count(bottleneck.longestSoaks, soak) > 0)
        tip += '\n' + Words::tr("Its longest time limits the cycle.");
    return tip;
}

QString CycleData::moveTip(const hoist::HoistMove& move) const {
    return Words::tr("%1 carries %2 from %3 to %4\nFrom %5 to %6; then %7 empty and %8 to spare")
        .arg(qs(line.hoists[move.hoist].id), qs(recipeOf(move.job).label()), qs(line.tanks[move.from].id),
             qs(line.tanks[move.to].id), numberText(move.start, 1), secondsText(move.end), secondsText(move.emptyTrip),
             secondsText(std::max(0.0, move.spare)));
}

std::vector<LegendEntry> CycleData::soakLegend(Look look) const {
    std::vector<LegendEntry> legend;
    for (std::size_t index = 0; index < line.recipes.size(); ++index) {
        if (line.recipes[index].count > 0)
            legend.push_back({qs(line.recipes[index].label()), Ink::series(index), look});
    }
    if (!bottleneck.findings.empty()) legend.push_back({Words::tr("Limits the cycle"), {Ink::Danger}, Look::Outline});
    return legend;
}

Ink hoistInk(const hoist::Line& line, int hoist) {
    return line.hoistCount() == 1 ? Ink{Ink::Text} : Ink::series(line.recipes.size() + hoist);
}

QString secondsText(double seconds) {
    return Words::tr("%1 s").arg(numberText(seconds, 1));
}

}  // namespace shopwright::ui::hoist_ui
