#include "ui/kinds/staffing/staffing_ui.h"

#include <cmath>

#include "core/kinds/staffing/flexibility.h"
#include "core/kinds/staffing/model/json.h"
#include "core/study/checked_solve.h"
#include "ui/document/workbench.h"
#include "ui/kinds/staffing/cost_charts.h"
#include "ui/kinds/staffing/plan_chart.h"
#include "ui/kinds/staffing/plan_tool.h"
#include "ui/kinds/staffing/words.h"
#include "ui/page/study_page.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::staffing_ui {
namespace {

using Variants = std::shared_ptr<std::vector<Candidate>>;

void startPricingFlexibility(StudyPage& page, const Variants& variants) {
    Session& session = page.session();
    session.diagnostics().throwIfErrors();
    Job job{.title = Words::tr("%1: flexibility").arg(qs(nameOf(session.data()))), .options = session.options()};
    job.options.method = "auto";
    job.work = [&page, variants, study = session.data(), known = session.candidates()](const JobContext& context) {
        const std::vector<Candidate> results = staffing::priceFlexibility(study, context.control, known);
        QStringList costs;
        for (const Candidate& result : results) {
            costs << Words::tr("%1: %2").arg(translated(result.name), result.objective ? numberText(*result.objective)
                                                                                       : statusText(result).toLower());
        }
        return JobResult{costs.join(QStringLiteral("; ")), [&page, variants, results] {
                             *variants = results;
                             page.showResult("flexibility");
                             page.chart("flexibility").redraw();
                         }};
    };
    session.workbench().runner().start(std::move(job), &page);
}

/// Some values on either side of the crew that the shown plan, or else the study, has.
QString crewLimitsToTry(const Session& session) {
    const std::optional<double> peak = staffing::statedPeakCrew(session.shown().subject.solution);
    const double middle = std::ceil(peak.value_or(readAnyway(session.data(), staffing::readLine).maxCrew.value_or(0)));
    if (middle <= 0) throw InputError(messageOf(Words::tr("Solve first, to know which crews are worth trying.")));
    const double step = std::ceil(middle / 20);
    QStringList values;
    for (int steps = -3; steps <= 5; ++steps) {
        if (middle + steps * step >= 1) values << QString::number(middle + steps * step, 'f', 0);
    }
    return values.join("; ");
}

QString lengthsToTry(int present) {
    QStringList values;
    for (int steps = 0; steps <= 6; ++steps) values << QString::number(steps * std::max(1, (present + 2) / 3));
    return values.join("; ");
}

void addSweeps(StudyPage& page, ChartPane& pane) {
    Session& session = page.session();
    const auto add = [&](const QString& lever, const QString& text, const QString& tip,
                         const std::function<QString()>& values) {
        return page.addCommand(
            {.id = "sweep:" + lever, .text = text, .tip = tip, .submenu = Words::tr("What if")},
            [&session, lever, values] { emit session.workbench().sweepRequested(session.id(), lever, values()); });
    };
    pane.addControl(add("max_crew", Words::tr("Cost by crew limit"),
                        Words::tr("What one more operator is worth: solve for smaller and larger crew limits"),
                        [&session] { return crewLimitsToTry(session); }));
    pane.addControl(
        add("tolerance", Words::tr("Cost by tolerance"), Words::tr("Solve for narrower and wider delivery windows"),
            [&session] { return lengthsToTry(std::max(2, staffing::deliveryTermsOf(session.data()).tolerance)); }));
    add("max_late", Words::tr("Cost by lateness allowed"), Words::tr("Solve with less and more lateness allowed"),
        [&session] { return lengthsToTry(staffing::deliveryTermsOf(session.data()).maxLate); });
}

void furnishFlexibility(StudyPage& page) {
    Session& session = page.session();
    const Variants variants = std::make_shared<std::vector<Candidate>>();
    const auto arePresent = [&session, variants] {
        return !variants->empty() && !isOutOfDate(session.type(), variants->front(), session.data());
    };
    ChartPane& pane = page.chart("flexibility");
    pane.setDraw([=](const Subject&) { return arePresent() ? drawFlexibility(*variants) : nullptr; });
    page.addCommand({"priceFlexibility",
                     Words::tr("What is flexibility worth?"),
                     Words::tr("The least cost with each kind of flexibility switched off"),
                     "sliders",
                     {},
                     true},
                    [&page, variants] { startPricingFlexibility(page, variants); });
    addSweeps(page, pane);
    QAction* compare =
        page.addCommand({"compareFlexibility", Words::tr("Compare these plans"),
                         Words::tr("The plans behind the Flexibility chart, side by side")},
                        [&session, variants, arePresent] {
                            if (!arePresent())
                                throw InputError(messageOf(Words::tr("Choose “What is flexibility worth?” first.")));
                            emit session.workbench().compareRequested(*variants);
                        });
    pane.addControl(compare);
}

void adoptShownPlan(Session& session) {
    const Json solution = session.shown().subject.solution;
    if (solution.isNull()) throw InputError(messageOf(Words::tr("No plan is shown. Solve first.")));
    session.edit(staffing::withPlanOf(session.data(), solution), Words::tr("Set the given plan"));
}

/// The candidates that fit these data, with the costs that they have on them.
std::vector<Candidate> pricedOn(const Json& study, const Session& session) {
    std::vector<Candidate> priced;
    for (const Candidate& candidate : session.candidates()) {
        if (!isOutOfDate(session.type(), candidate, study)) {
            priced.push_back(candidate);
        } else if (const auto again = repriced(session.type(), candidate, study)) {
            priced.push_back(*again);
            priced.back().name = Words::tr("%1, priced again").arg(qs(candidate.name)).toStdString();
        }
    }
    return priced;
}

class StaffingUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "people"; }
    [[nodiscard]] QString manualPage() const override { return "staffing.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {{"plan", Words::tr("Plan"), drawPlan, Chart::Place::Result, true},
                {"costs", Words::tr("Costs"), [](const Subject& subject) { return drawCosts(subject); }},
                {"flexibility", Words::tr("Flexibility"), [](const Subject&) { return DrawingPtr(); },
                 Chart::Place::Result, true, Words::tr("Press “What is flexibility worth?” on the toolbar.")},
                {"rounds", Words::tr("Rounds"), drawRounds, Chart::Place::Result, false,
                 Words::tr("Solve with the method ga, under Advanced, to see its rounds.")}};
    }

    void furnish(StudyPage& page) const override {
        Session& session = page.session();
        ChartPane& plan = page.chart("plan");
        plan.view().setTool(std::make_shared<PlanTool>(session, plan));
        page.chart("costs").setDraw(
            [&session](const Subject& subject) { return drawCosts(subject, pricedOn(subject.study, session)); });
        furnishFlexibility(page);
        page.addCommand({"adoptPlan", Words::tr("Copy to given plan"),
                         Words::tr("Put the shown plan in a table, to be edited and priced")},
                        [&page] {
                            adoptShownPlan(page.session());
                            page.dataPanel().choose("plan");
                        });
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const StaffingUi ui;
    return ui;
}

}  // namespace shopwright::ui::staffing_ui
