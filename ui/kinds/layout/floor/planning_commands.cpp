#include "core/chain/origin.h"
#include "core/kinds/layout/floor/check/figures.h"
#include "core/kinds/layout/floor/explain/saving.h"
#include "core/kinds/layout/floor/model/edit/setup.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/propose.h"
#include "core/kinds/layout/floor/tidy.h"
#include "core/study/checked_solve.h"
#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr auto proposalNotice = "notice.proposal";

Field numberField(const char* key, const QString& label, std::string unit, const QString& help, Json fallback = {},
                  FieldType type = FieldType::Number) {
    return {.key = key,
            .label = label.toStdString(),
            .type = type,
            .unit = std::move(unit),
            .help = help.toStdString(),
            .fallback = std::move(fallback)};
}

/// Asks for numbers that may not be negative.
std::optional<Json> askNumbers(Editor& editor, const QString& title, const QString& explanation,
                               const std::vector<Field>& fields, const Json& initial) {
    const auto validate = [fields](const Json& data) {
        Diagnostics faults;
        for (const Field& field : fields) {
            const Reader value = Reader(data, faults)[field.key];
            static_cast<void>(field.type == FieldType::Integer ? value.integer(nonNegative, 0)
                                                               : value.number(nonNegative, 0));
        }
        return faults;
    };
    return askFor(
        &editor.page(), title, explanation, initial, [fields](const Json&) { return Form{.settings = fields}; },
        validate);
}

void placeNextCell(Editor& editor) {
    if (editor.showsToday()) editor.showToday(false);
    std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    const Floor& floor = sketch->floor();
    Notices& notices = editor.page().notices();
    notices.post(proposalNotice, {});
    const auto cell = nextCellToPlace(floor, sketch->layout());
    if (!cell)
        return emit editor.session().workbench().said(
            Words::tr("Every cell is placed. To place one again, put it in the tray (T)."));
    const QString name = qs(floor.idOf(*cell));
    editor.session().selection().select({floor.itemOf(*cell)});
    const auto proposed = proposePlace(floor, sketch->layout(), *cell);
    if (!proposed)
        return notices.post(
            proposalNotice,
            Words::tr("There is no room for %1 among the cells placed so far. Move some, or press F5.").arg(name));
    sketch->setLayout(*proposed);
    editor.commit(*sketch, Words::tr("Place %1").arg(name));
    editor.page().showResult("plan");
    editor.pane().view().setFocus();
    const bool more = nextCellToPlace(floor, sketch->layout()).has_value();
    notices.post(
        proposalNotice, Words::tr("%1 is proposed here. Take the place, or drag the cell to a better one.").arg(name),
        {{more ? Words::tr("Take it and go on (N)") : Words::tr("Take it"), [&editor] { placeNextCell(editor); }}});
}

void tidyUp(Editor& editor, Json& settings) {
    if (editor.showsToday()) editor.showToday(false);
    Session& session = editor.session();
    const Shown& shown = session.shown();
    if (shown.subject.solution.isNull() || !shown.evaluation.legal() || shown.outOfDate) {
        throw InputError(messageOf(Words::tr("Tidy needs a layout that keeps every rule. Press F5 first.")));
    }
    const Field allowance = numberField("allowance", Words::tr("Cost may rise by"), "%",
                                        Words::tr("A larger allowance gives straighter aisles."), 2);
    const auto answer = askNumbers(
        editor, Words::tr("Tidy"),
        Words::tr("Lines up edges that are nearly aligned, so that the aisles run straight."), {allowance}, settings);
    if (!answer) return;
    settings = *answer;
    const auto tidied = [&type = session.type(), study = session.data(), solution = shown.subject.solution,
                         bound = shown.candidate.bound,
                         share = settings["allowance"].number(2) / 100](const RunControl& control) {
        const Tidied result = tidy(study, solution, share, control);
        return std::vector{checkedCandidate(type, study,
                                            {.status = Status::Feasible,
                                             .objective = result.costAfter,
                                             .bound = bound,
                                             .solution = result.solution,
                                             .reasons = {{result.summary}}},
                                            control)};
    };
    SolveOptions options = session.options();
    options.method = "tidy";
    if (options.timeLimit) options.timeLimit = std::min(*options.timeLimit, 3.0);
    session.search(Words::tr("Tidied"), options, tidied);
}

void findAlternatives(Editor& editor) {
    SolveOptions options = editor.session().options();
    options.alternatives = std::max(options.alternatives, 3);
    editor.session().diagnostics().throwIfErrors();
    editor.session().solve(options);
    emit editor.session().workbench().said(
        Words::tr("When the run ends, press F6 to see the alternatives side by side."));
}

void planRelayout(Editor& editor) {
    const std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    const Floor& floor = sketch->floor();
    const Layout today = hasToday(floor) ? todayLayout(floor) : sketch->layout();
    if (nextCellToPlace(floor, today))
        throw InputError(messageOf(Words::tr("Place every cell where it stands today first.")));
    const Json noLimit = Words::tr("no limit").toStdString();
    const std::string money = costUnit(floor);
    const QString perLength = floor.inMetres || floor.unit == 1
                                  ? Words::tr("And for each metre")
                                  : Words::tr("And for each %1 m").arg(numberText(floor.unit));
    std::vector<Field> fields{
        numberField("move_cost", Words::tr("Cost of moving a cell"), money,
                    Words::tr("For the cells that have no move cost of their own in the table of cells."), 0),
        numberField("move_cost_per_unit", perLength, money,
                    Words::tr("Added for the distance that a cell's centre moves."), 0),
        numberField("max_moves", Words::tr("Most moves"), "", Words::tr("How many cells may be moved."), noLimit,
                    FieldType::Integer),
        numberField("move_budget", Words::tr("Move budget"), money,
                    Words::tr("The most that all moves together may cost."), noLimit)};
    const double cost = editor.session().shown().evaluation.objective.value_or(0);
    const double guess = std::pow(10.0, std::max(0.0, std::round(std::log10(std::max(1.0, cost / 100)))));
    Json proposed = Json::object({{"move_cost", guess}});
    const bool asksPayback = floor.inMetres && !floor.demand.hasPeriods;
    if (asksPayback) {
        fields.push_back(numberField("payback_periods", Words::tr("Must pay back within"), floor.period + "s",
                                     Words::tr("The cost of the moves is spread over this time."), 1));
        const double usual = std::round(24 / monthsInPeriod(floor).value_or(24));
        proposed.set("payback_periods", statedPaybackPeriods(sketch->study()).value_or(usual));
    }
    const auto answer = askNumbers(
        editor, Words::tr("Plan a re-layout"),
        (hasToday(floor)
             ? Words::tr("Makes a new study in which moving a cell from today's layout has a price.")
             : Words::tr("Makes a new study in which this layout is today's plant, and moving a cell has a price.")) +
            ' ' +
            Words::tr("F5 then makes the moves that pay for themselves %1, and those that your rules force. The cost "
                      "below is a guess; cells that have their own keep it.")
                .arg(asksPayback ? Words::tr("in time") : Words::tr("within a period")),
        fields, proposed);
    if (!answer) return;
    const Json priced = withMovesPriced(withLayout(sketch->study(), floor, today), floor, today, *answer);
    const Json study =
        withName(chain::withOrigins(priced, {}), Words::tr("%1, re-layout").arg(qs(nameOf(priced))).toStdString());
    editor.session().workbench().addStudies({study}, Words::tr("Plan a re-layout"));
}

}  // namespace

void addPlanningCommands(Editor& editor) {
    StudyPage& page = editor.page();
    QAction* next =
        page.addCommand({"floor.placeNext", Words::tr("Place next cell"),
                         Words::tr("Propose a place for one cell from the tray"), "box-arrow-in-up", Qt::Key_N},
                        [&editor] { placeNextCell(editor); });
    next->setShortcutContext(Qt::WidgetShortcut);
    editor.pane().view().addAction(next);
    editor.pane().addControl(next);
    QObject::connect(&editor.session(), &Session::progressed, &editor, [&editor] {
        if (editor.session().isSolving()) editor.page().notices().post(proposalNotice, {});
    });
    page.addCommand(
        {"floor.tidy",
         Words::tr("Tidy…"),
         Words::tr("Straighten the aisles, within a cost that you allow"),
         "grid-3x3",
         {},
         true},
        [&editor, settings = std::make_shared<Json>(Json::object({{"allowance", 2}}))] { tidyUp(editor, *settings); });
    page.addCommand({"floor.alternatives", Words::tr("Alternatives"),
                     Words::tr("Solve, and keep several good layouts that really differ"), "collection",
                     Qt::CTRL | Qt::Key_F5, true},
                    [&editor] { findAlternatives(editor); });
    page.addCommand({"floor.relayout", Words::tr("Plan a re-layout…"),
                     Words::tr("Start from this layout, with a cost for each move"), "truck"},
                    [&editor] { planRelayout(editor); });
}

}  // namespace shopwright::ui::floor_ui
