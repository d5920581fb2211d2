#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QLayout>
#include <QPushButton>

#include "core/kinds/line/check/check.h"
#include "core/kinds/line/explain/explain.h"
#include "core/kinds/line/model/contents.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/part/library.h"
#include "core/kinds/line/model/part/plan.h"
#include "core/platform/encoding.h"
#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/scene.h"
#include "ui/page/summary.h"
#include "ui/widgets/result_table_view.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

/// The operations and constraints in force, planned and typed, each constraint with the rule that made it.
class PlanPanel final : public ResultPanel {
public:
    explicit PlanPanel(Session& session)
        : ResultPanel(session), chips_(new Chips), view_(new ResultTableView(&session.selection())) {
        chips_->setObjectName("line.planChoice");
        view_->setObjectName("line.plan");
        layout()->addWidget(chips_);
        layout()->addWidget(view_);
        chips_->setChips({{"operations", Words::tr("Operations")}, {"constraints", Words::tr("Constraints")}});
        connect(chips_, &Chips::chosen, this, &PlanPanel::showChosen);
    }

private:
    void refresh() override {
        if (std::exchange(shownData_, session().data()) == session().data()) return;
        const bool faulty = session().diagnostics().hasErrors();
        tables_ = faulty ? std::vector<ResultTable>(2) : line::planTables(line::studyOf(shownData_));
        view_->setHint(faulty ? Words::tr("Mend what is listed under Problems.") : QString());
        showChosen();
    }

    void showChosen() {
        if (!tables_.empty()) view_->setTable(tables_[chips_->current() == "constraints" ? 1 : 0]);
    }

    Chips* chips_;
    ResultTableView* view_;
    Json shownData_;
    std::vector<ResultTable> tables_;
};

QString libraryFilter() {
    return Words::tr("Process library (*.json)");
}

void loadLibrary(StudyPage& page) {
    const QString file = askOpenName(&page, Words::tr("Load a process library"), libraryFilter());
    if (file.isEmpty()) return;
    page.session().edit(line::withLibraryFile(page.session().data(), decodeText(readFile(file.toStdString()))),
                        Words::tr("Load a process library"));
}

void saveLibrary(StudyPage& page) {
    requireSoundStudy(page.session());
    const QString file =
        askSaveName(&page, Words::tr("Save the process library"), Words::tr("process library"), {libraryFilter()});
    if (!file.isEmpty()) writeFileAtomically(file.toStdString(), line::libraryFileText(page.session().data()));
}

/// In the bar above the machine, which has room to spare.
QWidget* addPlaceholderWarning(StudyPage& page, QAction& loadLibrary) {
    auto* warning = new QWidget;
    warning->setObjectName("line.placeholders");
    auto* sign = new QLabel;
    sign->setPixmap(icon("exclamation-triangle-fill", {Ink::Warning}).pixmap(14));
    auto* edit = new QPushButton(Words::tr("Edit cutting data"));
    auto* load = new QPushButton(Words::tr("Load a library…"));
    QObject::connect(edit, &QPushButton::clicked, &page, [&page] { page.dataPanel().choose("cutting"); });
    QObject::connect(load, &QPushButton::clicked, &loadLibrary, &QAction::trigger);
    auto* row = new QHBoxLayout(warning);
    row->setContentsMargins(16, 0, 0, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{
             plainLabel(Words::tr("The cutting speeds and feeds are placeholders for your shop's own.")), edit, load})
        row->addWidget(part);
    row->insertWidget(0, sign);
    page.chart("machine").addControl(warning);
    return warning;
}

bool usesPlaceholders(const Json& study) {
    return line::followsPart(study) && line::usesBuiltInCuttingData(study);
}

}  // namespace

void addPartPlanning(StudyPage& page) {
    Session& session = page.session();
    page.addResultPanel("plan", Words::tr("Plan"), new PlanPanel(session));
    QAction* write =
        page.addCommand({.id = "line.writePlan",
                         .text = Words::tr("Edit the planned operations"),
                         .tip = Words::tr("Write the operations and constraints of the part into the tables; they then "
                                          "no longer follow the features")},
                        [&page, &session] {
                            requireSoundStudy(session);
                            session.edit(line::withPlanWritten(session.data()), Words::tr("Write out the plan"));
                            page.dataPanel().choose("operations");
                        });
    QAction* replan = page.addCommand(
        {.id = "line.replan",
         .text = Words::tr("Plan again from the features"),
         .tip =
             Words::tr("Drop the operations and the generated constraints, and keep the constraints that you typed")},
        [&page, &session] {
            session.edit(line::withoutWrittenPlan(session.data()), Words::tr("Plan again"));
            page.dataPanel().choose("features");
        });
    const QString submenu = Words::tr("Process library");
    QAction* load = page.addCommand({.id = "line.loadLibrary",
                                     .text = Words::tr("Load…"),
                                     .tip = Words::tr("Take the processes and cutting data from a saved library"),
                                     .submenu = submenu},
                                    [&page] { loadLibrary(page); });
    QAction* save = page.addCommand({.id = "line.saveLibrary",
                                     .text = Words::tr("Save…"),
                                     .tip = Words::tr("Save the processes and cutting data for other studies"),
                                     .submenu = submenu},
                                    [&page] { saveLibrary(page); });
    QWidget* warning = addPlaceholderWarning(page, *load);
    const auto refresh = [=, &session] {
        const bool follows = line::followsPart(session.data());
        for (QAction* action : {write, load, save}) action->setEnabled(follows);
        replan->setEnabled(!follows && line::typedCountsOf(session.data()).features > 0);
        warning->setVisible(usesPlaceholders(session.data()));
    };
    QObject::connect(&session, &Session::dataChanged, &page, refresh);
    refresh();
    if (line::followsPart(session.data())) page.dataPanel().choose("features");
}

}  // namespace shopwright::ui::line_ui
