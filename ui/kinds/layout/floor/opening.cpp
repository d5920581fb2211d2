#include "ui/kinds/layout/floor/opening.h"

#include "core/kinds/layout/floor/check/figures.h"
#include "core/kinds/layout/floor/explain/saving.h"
#include "ui/kinds/layout/floor/plan_drawing.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

QString amountText(const Floor& floor, double amount) {
    return (numberText(amount, 0) + ' ' + qs(floor.demand.hasPeriods ? costUnit(floor) : runningCostUnit(floor)))
        .trimmed();
}

QStringList fleetSentences(const Floor& floor, const PlanSurvey& survey, const std::optional<Saving>& saving) {
    QStringList sentences;
    for (std::size_t index = 0; index < floor.transports.size() && !floor.demand.hasPeriods; ++index) {
        const Transport& transport = floor.transports[index];
        const auto work = [&](const TransportUse& use) {
            return Words::tr("%1 hours, the work of %2 vehicles")
                .arg(numberText(use.hours(), 0), numberText(use.hours() / transport.hours, 2));
        };
        if (survey.transports[index].trips <= 0) continue;
        sentences.append(
            saving ? Words::tr("The %1 is needed for %2; today it is %3.")
                         .arg(qs(transport.id), work(survey.transports[index]), work(saving->useToday[index]))
                   : Words::tr("The %1 is needed for %2.").arg(qs(transport.id), work(survey.transports[index])));
    }
    return sentences;
}

/// Names whichever are fewer, the cells that move or those that stay.
QString whatMoves(const Floor& floor, const Layout& today, const Layout& planned) {
    std::array<QStringList, 2> names;  // staying, and moving
    for (int cell = 0; cell < floor.cellCount(); ++cell)
        names.at(staysAt(*today[cell], *planned[cell]) ? 0 : 1).append(qs(floor.idOf(cell)));
    if (names[0].isEmpty() || names[1].isEmpty()) return {};
    return names[1].size() <= names[0].size() ? Words::tr("To be moved: %1.").arg(names[1].join(", "))
                                              : Words::tr("All move but %1.").arg(names[0].join(", "));
}

}  // namespace

Opening openingOfPlan(const Subject& subject) {
    const auto hall = std::make_shared<const Hall>(subject.study);
    const Floor& floor = hall->floor;
    const Plan plan = planOf(floor, subject.solution);
    const PlanSurvey survey = surveyPlan(floor, plan);
    const std::optional<Saving> saving = savingOf(floor, survey);
    const auto drawingOf = [&](int stage) {
        Scene scene(hall, {.study = subject.study, .solution = subject.solution}, stage);
        scene.broken.clear();
        return std::make_shared<PlanDrawing>(std::make_shared<const Scene>(std::move(scene)), FlowView());
    };
    Opening opening{.figureTitle = Words::tr("Layout")};
    if (saving) {
        const std::vector<Finding> findings = findingsOf(floor, *saving);
        opening.headline = qs(findings.front().message);
        opening.sentences.append(
            Words::tr("The plan costs %1; today's layout costs %2.")
                .arg(amountText(floor, survey.cost.running()), amountText(floor, saving->today.running())));
        if (saving->moves > 0)
            opening.sentences.append(
                (qs(findings.at(1).message) + ' ' + whatMoves(floor, todayLayout(floor), plan.front())).trimmed());
        if (!saving->brokenToday.empty()) {
            opening.sentences.append(
                Words::tr("The plan keeps every rule. Today's layout breaks %1, listed further on.")
                    .arg(saving->brokenToday.size()));
        }
        opening.drawings.emplace_back(Words::tr("today"), drawingOf(today));
    } else {
        opening.headline =
            Words::tr("Transport in this layout costs %1.").arg(amountText(floor, survey.cost.running()));
    }
    opening.sentences += fleetSentences(floor, survey, saving);
    for (int stage = 0; stage < std::ssize(plan); ++stage) {
        opening.drawings.emplace_back(
            floor.demand.hasPeriods ? qs(floor.demand.stages[stage].id) : Words::tr("planned"), drawingOf(stage));
    }
    return opening;
}

}  // namespace shopwright::ui::floor_ui
