#pragma once

#include <QCoreApplication>

#include "core/kinds/hoist/model/motion.h"
#include "core/kinds/hoist/solve/critical_circuit.h"
#include "ui/document/study_ui.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::hoist_ui {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Hoist)
};

/// A line and its cycle, as every drawing of them needs it.
struct CycleData {
    /// Null if the subject has no schedule. Throws `InputError`.
    [[nodiscard]] static std::shared_ptr<const CycleData> of(const Subject& subject);

    CycleData(hoist::Line ofLine, const Json& solution);
    CycleData(const CycleData&) = delete;

    [[nodiscard]] const hoist::Recipe& recipeOf(int job) const { return line.recipes[schedule.jobs[job].recipe]; }
    [[nodiscard]] Ink jobInk(int job) const { return Ink::series(schedule.jobs[job].recipe); }
    [[nodiscard]] bool limitsCycle(hoist::JobStep soak) const;
    [[nodiscard]] std::vector<Item> soakItems(hoist::JobStep soak) const;
    [[nodiscard]] QString soakTip(hoist::JobStep soak) const;
    [[nodiscard]] QString moveTip(const hoist::HoistMove& move) const;
    /// The recipes in the cycle, and the mark of what limits it.
    [[nodiscard]] std::vector<LegendEntry> soakLegend(Look look) const;

    hoist::Line line;
    hoist::Schedule schedule;
    hoist::Motion motion;
    bool legal;
    hoist::Bottleneck bottleneck;
};

/// Hoists take the colours after those of the recipes.
[[nodiscard]] Ink hoistInk(const hoist::Line& line, int hoist);
[[nodiscard]] QString secondsText(double seconds);

}  // namespace shopwright::ui::hoist_ui
