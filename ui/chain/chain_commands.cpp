#include "ui/chain/chain_commands.h"

#include <QCoreApplication>
#include <algorithm>

#include "core/catalog/study_types.h"
#include "core/chain/cells.h"
#include "core/chain/floor_cell.h"
#include "core/chain/vehicles.h"
#include "core/chain/workshop.h"
#include "core/kinds/layout/grouping/type.h"
#include "core/kinds/layout/model/routing_aids.h"
#include "ui/document/workbench.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::chain_ui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Chain)
};

struct Done {
    QString message;
    std::optional<std::size_t> toOpen;
};

/// Changes studies and appends new ones, given the index of the page's own.
using ProjectChange = std::function<Done(Project& project, std::size_t study, const RunControl& control)>;

void takeOver(Workbench& workbench, const Project& before, const Project& after, const QString& title,
              const Done& done) {
    Document& document = workbench.document();
    if (document.project().studies != before.studies) {
        return emit workbench.said(Words::tr("The project changed meanwhile, so nothing was done. Try again."));
    }
    const std::size_t kept = before.studies.size();
    if (after.studies != before.studies) {
        document.undoStack().beginMacro(title);
        for (std::size_t index = 0; index < kept; ++index) {
            if (after.studies[index] == before.studies[index]) continue;
            document.changeStudy(document.ids()[index], title, [&](Study& study) { study = after.studies[index]; });
        }
        if (after.studies.size() > kept)
            document.addStudies({after.studies.begin() + static_cast<std::ptrdiff_t>(kept), after.studies.end()},
                                title);
        document.undoStack().endMacro();
    }
    if (done.toOpen) emit workbench.openRequested(document.ids()[*done.toOpen]);
    emit workbench.said(done.message);
}

/// Runs the change on a copy of the project, off the window's thread, and takes it over as one undo step.
void changeProject(Session& session, const QString& title, ProjectChange change) {
    Workbench& workbench = session.workbench();
    const std::vector<StudyId>& ids = workbench.document().ids();
    const std::size_t study = std::ranges::find(ids, session.id()) - ids.begin();
    Job job{.title = title, .options = workbench.solveOptions};
    job.work = [&workbench, title, study, change = std::move(change),
                before = workbench.document().project()](const JobContext& context) {
        Project after = before;
        const Done done = change(after, study, context.control);
        return JobResult{Words::tr("Done"),
                         [&workbench, before, after, title, done] { takeOver(workbench, before, after, title, done); }};
    };
    workbench.runner().start(std::move(job), &workbench);
}

Done makeCells(Project& project, std::size_t grouping, const RunControl&) {
    chain::deriveCells(project, grouping);
    const std::vector<std::size_t> cells = chain::cellStudiesOf(project, grouping);
    return {Words::tr("Each cell has its study. Arrange them, then make the workshop."),
            cells.empty() ? std::nullopt : std::optional(cells.front())};
}

Done makeWorkshop(Project& project, std::size_t study, const RunControl& control) {
    const Json& data = project.studies[study].data;
    const auto grouping = findType(data) == &layout::grouping::studyType() ? study : chain::groupingOf(project, data);
    if (!grouping)
        throw InputError(messageOf(Words::tr("The study that formed this cell is no longer in the project.")));
    chain::deriveWorkshop(project, *grouping, control);
    return {Words::tr("The cells wait in the tray. Draw your hall, then press F5."), project.studies.size() - 1};
}

Done refreshStudy(Project& project, std::size_t study, const RunControl& control) {
    chain::refresh(project, study, control);
    return {Words::tr("The study is up to date with its sources.")};
}

void addRoutingAid(StudyPage& page, const QString& id, const QString& text, const QString& tip,
                   layout::Prepared (*aid)(const Json&)) {
    page.addCommand({.id = id, .text = text, .tip = tip, .submenu = Words::tr("Routings")},
                    [&session = page.session(), text, aid] {
                        session.diagnostics().throwIfErrors();
                        changeProject(session, text, [aid](Project& project, std::size_t study, const RunControl&) {
                            const layout::Prepared prepared = aid(project.studies[study].data);
                            project.studies[study].data = prepared.study;
                            return Done{qs(prepared.summary)};
                        });
                    });
}

std::optional<chain::Size> askSize(StudyPage& page, const Study& line, chain::Size guess) {
    const auto metres = [](const char* key, const QString& label, const QString& help) {
        return Field{.key = key,
                     .label = label.toStdString(),
                     .type = FieldType::Number,
                     .unit = "m",
                     .help = help.toStdString()};
    };
    const Form form{
        .settings = {
            metres("w", Words::tr("Length"), Words::tr("Along the line, with the room that it needs at its ends.")),
            metres("h", Words::tr("Depth"), Words::tr("Across the line, with the room for access."))}};
    const auto validate = [](const Json& size) {
        Diagnostics faults;
        for (const char* key : {"w", "h"}) static_cast<void>(Reader(size, faults)[key].number({0, 10'000, true}));
        return faults;
    };
    const auto answer = askFor(
        &page, qs(line.name()), Words::tr("Its study does not say how much floor it needs."),
        Json::object({{"w", guess.w}, {"h", guess.h}}), [&form](const Json&) { return form; }, validate);
    return answer ? std::optional(chain::Size{(*answer)["w"].number(), (*answer)["h"].number()}) : std::nullopt;
}

void addStudyAsCell(StudyPage& page) {
    Session& session = page.session();
    const Project project = session.workbench().document().project();
    Field choice{.key = "study",
                 .label = Words::tr("Study").toStdString(),
                 .type = FieldType::Choice,
                 .help = Words::tr("A hoist line, a machining line or arranged machines.").toStdString()};
    for (std::size_t index = 0; index < project.studies.size(); ++index) {
        if (chain::canBeCell(project.studies[index].data))
            choice.choices.push_back({index, project.studies[index].name()});
    }
    if (choice.choices.empty()) {
        throw InputError(messageOf(
            Words::tr("This project has no hoist line, machining line or arranged machines to put on the floor.")));
    }
    std::optional<Json> answer = Json::object({{"study", choice.fallback = choice.choices.front().value}});
    if (choice.choices.size() > 1) {
        answer = askFor(
            &page, Words::tr("Add a study as a cell"), Words::tr("The new cell waits in the tray."), *answer,
            [&choice](const Json&) { return Form{.settings = {choice}}; }, [](const Json&) { return Diagnostics(); });
    }
    if (!answer) return;
    const Study& source = project.studies.at((*answer)["study"].integer(choice.fallback.integer()));
    std::optional<chain::Size> size = chain::sizeToAsk(source);
    if (size && !(size = askSize(page, source, *size))) return;
    session.edit(chain::withStudyAsCell(session.data(), source, size), Words::tr("Add %1").arg(qs(source.name())));
}

void makeVehicleStudy(StudyPage& page) {
    Session& session = page.session();
    const QString title = Words::tr("Make vehicle study");
    const auto answers = askFor(
        &page, title,
        Words::tr(
            "Each product becomes a job type, and a job is one batch. Enter the time that a batch takes at each step."),
        chain::vehicleQuestions(*session.workbench().document().find(session.id())), agv::fleetQuestionsForm,
        agv::faultsOfFleetAnswers);
    if (!answers) return;
    changeProject(session, title, [answers](Project& project, std::size_t workshop, const RunControl& control) {
        Json study = chain::vehicleStudy(project.studies[workshop], *answers, control);
        std::vector<std::string> names;
        for (const Study& each : project.studies) names.push_back(each.name());
        project.studies.push_back({withName(study, unusedName(nameOf(study), names))});
        return Done{Words::tr("The travel times follow the aisles. Press F5 for the best entry order."),
                    project.studies.size() - 1};
    });
}

void watchSources(StudyPage& page) {
    Session& session = page.session();
    const auto look = [&page, &session, posted = std::make_shared<QString>()] {
        const Study* study = session.workbench().document().find(session.id());
        if (!study) return;
        QStringList names;
        for (const std::string& name : chain::changedSources(session.workbench().document().project(), study->data))
            names << qs(name);
        const QString text =
            names.isEmpty() ? QString() : Words::tr("Changed since this study was made: %1.").arg(names.join(", "));
        if (std::exchange(*posted, text) == text) return;
        page.notices().post(
            "notice.sources", text,
            {{Words::tr("Refresh"), [&session] { changeProject(session, Words::tr("Refresh"), refreshStudy); }}});
    };
    QObject::connect(&session.workbench().document(), &Document::changed, &page, look);
    look();
}

}  // namespace

void addChainCommands(StudyPage& page) {
    Session& session = page.session();
    const StudyType::Description type = session.type().description();
    if (type.kind == "agv") watchSources(page);
    if (type.kind != "layout") return;
    const auto add = [&](const StudyPage::Command& command, const ProjectChange& change) {
        page.addCommand(command, [&session, title = command.text, change] { changeProject(session, title, change); });
    };
    if (type.model == "grouping") {
        add({"chain.cells",
             Words::tr("Make cells"),
             Words::tr("Give each cell a study in which to arrange its machines"),
             "distribute-horizontal",
             {},
             true},
            makeCells);
    }
    if (type.model == "grouping" || (type.model != "floor" && !chain::originsOf(session.data()).empty())) {
        add({"chain.workshop",
             Words::tr("Make workshop"),
             Words::tr("Put all the cells in a hall, with their sizes, ports and flows"),
             "columns-gap",
             {},
             true},
            makeWorkshop);
    }
    if (type.model == "floor") {
        page.addCommand(
            {"chain.addCell", Words::tr("Add a study as a cell…"),
             Words::tr("Put a hoist line, a machining line or arranged machines on this floor"), "plus-square"},
            [&page] { addStudyAsCell(page); });
        page.addCommand({"chain.vehicles", Words::tr("Make vehicle study…"),
                         Words::tr("Schedule machines and guided vehicles on this layout's own distances"), "truck"},
                        [&page] { makeVehicleStudy(page); });
    }
    addRoutingAid(page, "routings.balance", Words::tr("Balance routes"),
                  Words::tr("Share demand among alternative routes so that machines stay within their capacity"),
                  layout::balanceRoutes);
    addRoutingAid(page, "routings.buffers", Words::tr("Insert buffers"),
                  Words::tr("Put a buffer wherever the shift pattern or the batch policy changes along a route"),
                  layout::insertBuffers);
    watchSources(page);
}

}  // namespace shopwright::ui::chain_ui
