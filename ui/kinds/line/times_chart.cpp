#include "ui/kinds/line/drawings.h"
#include "ui/kinds/line/scene.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

constexpr Ink idleInk{Ink::Muted};

/// Heads that cut at once share the height of the row.
void addStation(Gantt& gantt, const Scene& scene, int station, double start) {
    const line::Station& blocks = scene.stations[station];
    std::map<int, int> headsInStep;
    int lanes = 1;
    for (const line::Block& block : blocks) lanes = std::max(lanes, ++headsInStep[block.step]);
    const int row = static_cast<int>(gantt.rows.size());
    gantt.rows.push_back({.label = Words::tr("Station %1").arg(station + 1),
                          .height = std::max(1.0, 0.75 * lanes),
                          .tip = scene.stationTip(station)});
    if (const double idle = scene.study.rules.stationTime; idle > 0) {
        gantt.bars.push_back({.row = row,
                              .start = start,
                              .end = start + idle,
                              .ink = idleInk,
                              .look = Look::Hatched,
                              .tip = Words::tr("Transfer and clamping: %1").arg(scene.timeText(idle))});
    }
    std::map<int, int> placed;
    for (int block = 0; block < std::ssize(blocks); ++block) {
        const Scene::Place head{station, block};
        const line::BlockTiming& cut = scene.timing.stations[station].blocks[block];
        const double share = 0.76 / headsInStep[blocks[block].step];
        const double top = 0.12 + share * placed[blocks[block].step]++;
        const std::vector<Item> items = scene.itemsOf(head);
        gantt.bars.push_back(
            {.row = row,
             .start = start + cut.start,
             .end = start + cut.start + cut.time,
             .ink = scene.inkOf(head),
             .label = scene.coloursStations() && !items.empty() ? qs(items.front().id) : Scene::nameOf(head),
             .tip = scene.tipOf(head),
             .items = items,
             .top = top,
             .bottom = top + share,
             .flagged = !line::keepsCycle(scene.study, start + cut.start + cut.time)});
    }
}

}  // namespace

DrawingPtr drawTimes(const Subject& subject) {
    if (subject.solution.isNull()) return nullptr;
    const Scene scene(subject);
    const line::MachineRules& rules = scene.study.rules;
    Gantt gantt{.axisTitle = Words::tr("Time in the cycle (%1)").arg(qs(scene.study.timeUnit)),
                .end = 1.03 * std::max(rules.cycleTime, scene.timing.cycle)};
    double start = 0;
    for (int station = 0; station < std::ssize(scene.stations); ++station) {
        addStation(gantt, scene, station, start);
        if (rules.mobile()) start += scene.timing.stations[station].time;
    }
    if (rules.tableTime > 0) {
        gantt.bars.push_back({.row = static_cast<int>(gantt.rows.size()),
                              .start = start,
                              .end = start + rules.tableTime,
                              .ink = idleInk,
                              .look = Look::Hatched,
                              .tip = Words::tr("Table travel, in all: %1").arg(scene.timeText(rules.tableTime))});
        gantt.rows.push_back({.label = Words::tr("Table")});
    }
    gantt.markers = {{rules.cycleTime, Words::tr("Allowed %1").arg(numberText(rules.cycleTime, 3)), {Ink::Danger}},
                     {scene.timing.cycle, Words::tr("Achieved %1").arg(numberText(scene.timing.cycle, 3))}};
    if (rules.stationTime > 0 || rules.tableTime > 0)
        gantt.legend.push_back({Words::tr("Transfer and clamping"), idleInk, Look::Hatched});
    if (!scene.coloursStations()) std::ranges::copy(scene.legend(), std::back_inserter(gantt.legend));
    return std::make_shared<GanttChart>(std::move(gantt));
}

}  // namespace shopwright::ui::line_ui
