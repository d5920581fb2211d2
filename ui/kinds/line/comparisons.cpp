#include <QUndoStack>

#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/machine_types.h"
#include "core/kinds/line/shortest_cycle.h"
#include "core/study/checked_solve.h"
#include "core/study/locator.h"
#include "ui/document/workbench.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/scene.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

QString machineName(line::Machine machine) {
    return std::array{Words::tr("Transfer line"), Words::tr("Rotary table"),
                      Words::tr("Mobile table")}[static_cast<int>(machine)];
}

/// The machines share the time. One that the data do not suit has no result, and says why.
std::vector<Candidate> solveOnEveryMachine(const StudyType& type, const Json& study, const RunControl& control) {
    std::vector<Candidate> results;
    for (const line::Machine machine : line::machines) {
        const double started = control.seconds();
        const RunControl share =
            control.share(1.0 / static_cast<double>(line::machines.size() - results.size())).silent();
        try {
            results.push_back(solveStudy(type, line::onMachine(study, machine), share).front());
            results.back().seconds = std::max(0.0, results.back().seconds - started);
        } catch (const InputError& obstacle) {
            results.push_back({.method = "auto",
                               .reasons = {{inFormsWords(obstacle, type.form(study), study).message()}},
                               .study = study});
        }
        results.back().name = machineName(machine).toStdString();
    }
    return results;
}

/// A candidate of other data is kept in a study of its own, where it can be worked on.
void keepAsStudies(StudyPage& page, std::vector<Candidate> results) {
    Workbench& workbench = page.session().workbench();
    const std::string name = nameOf(page.session().data());
    std::erase_if(results, [&](const Candidate& result) {
        return !result.hasSolution() || result.study == page.session().data();
    });
    if (results.empty()) return;
    std::vector<Json> studies;
    for (Candidate& result : results)
        studies.push_back(result.study = withName(result.study, name + ": " + result.name));
    const QString text = Words::tr("Keep as studies");
    workbench.document().undoStack().beginMacro(text);
    const std::vector<StudyId> ids = workbench.addStudies(studies, text);
    for (std::size_t index = 0; index < ids.size(); ++index)
        workbench.session(ids[index])->keep({results[index]}, text);
    workbench.document().undoStack().endMacro();
}

void offerToKeep(StudyPage& page, const QString& text, const QString& keepText, const std::vector<Candidate>& results) {
    const auto dismiss = [&page] { page.notices().post("line.result", {}); };
    std::vector<Notices::Button> buttons;
    const auto isNew = [&](const Candidate& result) {
        return result.hasSolution() && result.study != page.session().data();
    };
    if (std::ranges::any_of(results, isNew)) {
        buttons.push_back({keepText, [&page, results, dismiss] {
                               keepAsStudies(page, results);
                               dismiss();
                           }});
    }
    page.notices().post("line.result", text, buttons);
}

Job jobFor(const Session& session, const QString& what) {
    Job job{.title = QStringLiteral("%1: %2").arg(qs(nameOf(session.data())), what), .options = session.options()};
    job.options.method = "auto";
    job.options.alternatives = 0;
    return job;
}

void compareMachines(StudyPage& page) {
    Session& session = page.session();
    requireSoundStudy(session);
    Job job = jobFor(session, Words::tr("machine types"));
    job.work = [&page, &type = session.type(), study = session.data()](const JobContext& context) {
        const std::vector<Candidate> results = solveOnEveryMachine(type, study, context.control);
        QStringList costs;
        for (const Candidate& result : results) {
            costs << Words::tr("%1: %2").arg(
                qs(result.name), result.objective ? numberText(*result.objective) : statusText(result).toLower());
        }
        const QString summary = costs.join(QStringLiteral("; "));
        return JobResult{summary, [&page, results, summary] {
                             offerToKeep(page, summary + '.', Words::tr("Keep as studies"), results);
                             emit page.session().workbench().compareRequested(results);
                         }};
    };
    session.workbench().runner().start(std::move(job), &page);
}

void sweepCycleTime(Session& session) {
    requireSoundStudy(session);
    const double cycle = line::cycleTimeOf(session.data()).number();
    const std::vector<double> values = roundTicks(0.5 * cycle, 2 * cycle, 0.07 * cycle);
    const auto typed = [](double value) {
        return QString::number(value, 'g', 10).replace('.', QLatin1Char(decimalMark()));
    };
    emit session.workbench().sweepRequested(
        session.id(), "cycle_time",
        QStringLiteral("%1 to %2 by %3")
            .arg(typed(values.at(0)), typed(values.back()), typed(values.at(1) - values.at(0))));
}

line::Budget readBudget(const Reader& answer) {
    const line::Budget budget{answer["cost"].optionalNumber(nonNegative),
                              answer["stations"].optionalInteger({.least = 1})};
    if (!answer["cost"].present() && !answer["stations"].present()) {
        answer["cost"].error(messageOf(Words::tr("give a cost, a number of stations, or both")));
    }
    return budget;
}

std::optional<line::Budget> askForBudget(StudyPage& page) {
    const auto field = [](const char* key, FieldType type, const QString& label, const QString& help) {
        return Field{.key = key,
                     .label = label.toStdString(),
                     .type = type,
                     .help = help.toStdString(),
                     .fallback = Words::tr("no limit").toStdString()};
    };
    const Form form{.settings = {field("cost", FieldType::Number, Words::tr("Cost at most"),
                                       Words::tr("Of the stations and heads together.")),
                                 field("stations", FieldType::Integer, Words::tr("Stations at most"),
                                       Words::tr("The study's own limit holds too."))}};
    const auto answer = askFor(
        &page, Words::tr("Shortest cycle for a budget"), Words::tr("Finds the fastest line that the budget buys."),
        Json::object({{"cost", page.session().shown().evaluation.objective}}), [&](const Json&) { return form; },
        [](const Json& given) {
            Diagnostics faults;
            readBudget(Reader(given, faults));
            return faults;
        });
    return answer ? std::optional(readOrThrow(*answer, readBudget)) : std::nullopt;
}

QString shortestCycleText(const line::ShortestCycle& result, const QString& unit) {
    if (!result.candidate) {
        return result.proven ? Words::tr("This budget buys no line, however long the cycle.")
                             : Words::tr("No line within the budget was found in the time allowed.");
    }
    const QString cycle = numberText(line::cycleTimeOf(result.candidate->study).number(), 4);
    const QString cost = numberText(result.candidate->objective.value());
    if (result.proven)
        return Words::tr("The shortest cycle within the budget is %1 %2, proved, at a cost of %3.")
            .arg(cycle, unit, cost);
    const QString found =
        Words::tr("The shortest cycle found within the budget is %1 %2, at a cost of %3; it is not proved.")
            .arg(cycle, unit, cost);
    return result.bound > 0 ? found + ' ' + Words::tr("None is below %1 %2.").arg(numberText(result.bound, 4), unit)
                            : found;
}

void findShortestCycle(StudyPage& page) {
    Session& session = page.session();
    requireSoundStudy(session);
    const auto budget = askForBudget(page);
    if (!budget) return;
    Job job = jobFor(session, Words::tr("shortest cycle"));
    job.work = [&page, budget, study = session.data()](const JobContext& context) {
        line::ShortestCycle result = line::shortestCycle(study, *budget, context.control);
        const QString summary = shortestCycleText(result, qs(line::studyOf(study).timeUnit));
        std::vector<Candidate> results;
        if (result.candidate) results.emplace_back(*result.candidate).name = Words::tr("Shortest cycle").toStdString();
        return JobResult{summary, [&page, results, summary] {
                             offerToKeep(page, summary, Words::tr("Keep as a study"), results);
                             if (!results.empty()) page.session().preview(results.front());
                         }};
    };
    session.workbench().runner().start(std::move(job), &page);
}

}  // namespace

void addComparisons(StudyPage& page) {
    Session& session = page.session();
    page.addCommand(
        {.id = "line.compareMachines",
         .text = Words::tr("Compare machine types"),
         .tip = Words::tr(
             "Solve the part on a transfer line, a rotary table and a mobile table, and set them side by side"),
         .iconName = "layout-three-columns",
         .onToolBar = true},
        [&page] { compareMachines(page); });
    page.addCommand({.id = "line.costAgainstCycle",
                     .text = Words::tr("Cost against cycle time"),
                     .tip = Words::tr("Sweep the cycle time from half to twice its value"),
                     .iconName = "graph-up"},
                    [&session] { sweepCycleTime(session); });
    page.addCommand({.id = "line.shortestCycle",
                     .text = Words::tr("Shortest cycle for a budget…"),
                     .tip = Words::tr("Find the fastest line for a cost or a number of stations")},
                    [&page] { findShortestCycle(page); });
    for (const line::Machine machine : line::machines) {
        page.addCommand({.id = QStringLiteral("line.convert%1").arg(static_cast<int>(machine)),
                         .text = machineName(machine),
                         .tip = Words::tr("Change the machine, and fit the head types and limits to it"),
                         .submenu = Words::tr("Convert to")},
                        [&session, machine] {
                            requireSoundStudy(session);
                            session.edit(line::onMachine(session.data(), machine),
                                         Words::tr("Convert to %1").arg(machineName(machine)));
                        });
    }
    QObject::connect(&session, &Session::dataChanged, &page, [&page] { page.notices().post("line.result", {}); });
}

}  // namespace shopwright::ui::line_ui
