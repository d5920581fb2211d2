#include <QAction>

#include "core/kinds/layout/floor/model/edit/setup.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr auto guideNotice = "notice.guide";

Form shownFormOf(const Session& session, const Json& study) {
    return inPlanUnits(session.type().form(study), prefersFeet());
}

void askForTransport(Editor& editor) {
    Session& session = editor.session();
    const auto form = [&session](const Json& study) {
        Form whole = shownFormOf(session, study);
        Form part;
        // The first transport is the one that matters here; the table of transports holds any others.
        for (Field column : tableNamed(whole, "transports").columns) {
            if (column.key == "overhead") continue;
            if (column.key == "id")
                column = {"id", Words::tr("Vehicle").toStdString(), FieldType::Text, "", column.help};
            column.key.insert(0, "transports[0].");
            part.settings.push_back(column);
        }
        for (Field setting : whole.settings) {
            setting.advanced = false;
            if (setting.key.starts_with("new_aisles") || setting.key == "clearance" || setting.key == "currency")
                part.settings.push_back(setting);
        }
        return part;
    };
    // Renaming the vehicle renames it in the products too.
    const Json initial = withTransportAndAisles(session.data());
    const auto renamed = [&](const Json& study) {
        const Form whole = session.type().form(study);
        return withUsesRenamed(study, *std::ranges::find(whole.idSpaces, "transport", &IdSpace::name),
                               firstTransportOf(initial), firstTransportOf(study));
    };
    QString explanation = Words::tr(
        "What carries the goods, and the aisles that the search may lay for it. Add cranes and further vehicles in the "
        "table of transports.");
    if (!saysWhereVehiclesDrive(session.data()))
        explanation +=
            ' ' + Words::tr("Vehicles will keep to aisles, and each cell will be served from whichever side suits.");
    const auto answer = askFor(&editor.page(), Words::tr("Transport and aisles"), explanation, initial, form,
                               [&](const Json& study) { return validateStudy(session.type(), renamed(study)); });
    if (answer) session.edit(renamed(*answer), Words::tr("Set transport and aisles"));
}

void askForRule(Editor& editor) {
    Session& session = editor.session();
    session.diagnostics().throwIfErrors();
    const Floor& floor = editor.hall()->floor;
    std::vector<Choice> places;
    std::vector<std::string> chosen;
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place) {
        places.push_back({floor.idOf(place), floor.idOf(place)});
        if (editor.selected().contains(floor.itemOf(place))) chosen.push_back(floor.idOf(place));
    }
    if (places.size() < 2) throw InputError(messageOf(Words::tr("A rule needs two cells or doors.")));
    for (const Choice& place : places) {
        if (std::ranges::count(chosen, place.label) == 0) chosen.push_back(place.label);
    }
    const auto form = [&](const Json&) {
        Form part{.settings = tableNamed(session.form(), "proximity").columns};
        for (Field& setting : part.settings) {
            if (setting.type != FieldType::Reference) continue;
            setting.type = FieldType::Choice;
            setting.choices = places;
        }
        return part;
    };
    const auto answer =
        askFor(&editor.page(), Words::tr("Distance rule"),
               Words::tr("Keep two cells apart, or a cell near another or near a door."),
               Json::object({{"a", chosen[0]}, {"b", chosen[1]}, {"hard", true}, {"between", "edges"}}), form,
               [&](const Json& rule) { return validateStudy(session.type(), withDistanceRule(session.data(), rule)); });
    if (!answer) return;
    session.edit(withDistanceRule(session.data(), *answer), Words::tr("Add a distance rule"));
    editor.page().dataPanel().choose("proximity");
}

void copyLayout(Editor& editor, Drawn to) {
    editor.showToday(to == Drawn::Present);
    const std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    Layout layout = sketch->layout();
    for (int cell = 0; to == Drawn::Present && cell < sketch->floor().cellCount(); ++cell) {
        if (sketch->floor().cells[cell].fixed) layout[cell] = sketch->floor().cells[cell].at;
    }
    editor.session().edit(withLayout(sketch->study(), sketch->floor(), layout, to),
                          to == Drawn::Today ? Words::tr("Take the plan as today's layout")
                                             : Words::tr("Start the plan from today's layout"));
    editor.showToday(to == Drawn::Today);
}

void forgetToday(Editor& editor) {
    const auto hall = editor.hall();
    if (!hall) return;
    editor.session().edit(withLayout(hall->study, hall->floor,
                                     {std::vector<std::optional<Placement>>(hall->floor.cells.size())}, Drawn::Today),
                          Words::tr("Forget today's layout"));
}

/// Says what comes next, until the workshop has been solved once.
void guide(Editor& editor, QString& posted) {
    const Session& session = editor.session();
    const auto hall = editor.hall();
    const auto command = [&editor](const QString& text, const char* id) {
        return Notices::Button{
            text, [&editor, id] { QTimer::singleShot(0, editor.page().findChild<QAction*>(id), &QAction::trigger); }};
    };
    const bool lacksBuilding = hasRoutesButNoDoors(session.data());
    if (!hall && !(lacksBuilding && session.diagnostics().text().english().find("no cell, door") != std::string::npos))
        return;
    const Floor unread;
    const Floor& floor = hall ? hall->floor : unread;
    QString text;
    std::vector<Notices::Button> buttons;
    if (!hall) {
        text = Words::tr("If the routes name doors, bring in the building next.");
        buttons = {command(Words::tr("Building…"), "floor.trace")};
    } else if (floor.inMetres && floor.cells.empty()) {
        text = Words::tr(
            "Drop a workbook of departments and products on the window, and a DXF of the building. Or draw cells with "
            "C.");
        buttons = {command(Words::tr("Workbook…"), "study.import"), command(Words::tr("Building…"), "floor.trace")};
    } else if (floor.inMetres && session.candidates().empty() && !session.isSolving()) {
        const bool todayIsComplete = std::ranges::count(todayLayout(floor).placements, std::optional<Placement>()) == 0;
        text = todayIsComplete ? Words::tr("Check the transport and the rules, then press F5.")
                               : Words::tr(
                                     "To see a saving, draw today's aisles (A) and drag the cells to where they stand "
                                     "today. Then press F5.");
        buttons = {command(Words::tr("Transport and aisles…"), "floor.transport"),
                   command(Words::tr("Distance rule…"), "floor.rule")};
        if (std::ranges::count(floor.zones, ZoneType::Bay, &Zone::type) > 0)
            buttons.push_back(command(Words::tr("Cells in bays…"), "floor.bays"));
    }
    // A notice that the user has closed stays closed until it has something else to say.
    const QString state = text + QString::number(buttons.size());
    if (std::exchange(posted, state) != state) editor.page().notices().post(guideNotice, text, buttons);
}

}  // namespace

void askForBays(Editor& editor) {
    std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    Table table{.name = "cells",
                .title = Words::tr("Cells").toStdString(),
                .columns = {{.key = "cell",
                             .label = Words::tr("Cell").toStdString(),
                             .help = Words::tr("The cell.").toStdString()}},
                .fixedRows = true};
    std::vector<std::string> bays;
    for (const Zone& zone : sketch->floor().zones) {
        if (zone.type != ZoneType::Bay) continue;
        table.columns.push_back({.key = "in[" + std::to_string(bays.size()) + "]",
                                 .label = zone.id,
                                 .type = FieldType::Flag,
                                 .help = Words::tr("The cell must lie wholly in this bay.").toStdString(),
                                 .fallback = false});
        bays.push_back(zone.id);
    }
    if (bays.empty()) throw InputError(messageOf(Words::tr("There is no bay yet. Draw one on the plan with Y.")));
    Json rows = Json::array();
    for (int cell = 0; cell < sketch->floor().cellCount(); ++cell) {
        Json ticks;
        for (const std::string& bay : bays) ticks.push(editor.hall()->details[cell].bay == bay);
        rows.push(Json::object({{"cell", sketch->floor().idOf(cell)}, {"in", ticks}}));
    }
    const auto validate = [](const Json& data) {
        Diagnostics faults;
        for (const Json& row : data["cells"].items()) {
            if (std::ranges::count(row["in"].items(), Json(true)) > 1)
                faults.error({}, messageOf(Words::tr("%1 can lie in one bay only.").arg(qs(row["cell"].text()))));
        }
        return faults;
    };
    const auto answer = askFor(
        &editor.page(), Words::tr("Cells in bays"),
        Words::tr(
            "Tick the cells that must lie in a bay, such as those that need its crane. Others may still stand there."),
        Json::object({{"cells", rows}}), [&](const Json&) { return Form{.tables = {listTable(table, "cells")}}; },
        validate);
    if (!answer) return;
    for (std::size_t bay = 0; bay < bays.size(); ++bay) {
        std::set<std::string> cells;
        for (const Json& row : (*answer)["cells"].items()) {
            if (row["in"][bay].flag()) cells.insert(row["cell"].text());
        }
        sketch->bindToBay({"zone", bays[bay]}, cells);
    }
    editor.session().edit(sketch->study(), Words::tr("Put cells in bays"));
}

void addSetupCommands(Editor& editor) {
    StudyPage& page = editor.page();
    page.addCommand({"floor.transport", Words::tr("Transport and aisles…"),
                     Words::tr("The vehicle, its price, and the aisles that the search may lay"), "truck"},
                    [&editor] { askForTransport(editor); });
    page.addCommand({"floor.rule", Words::tr("Add a distance rule…"),
                     Words::tr("Keep the two selected cells apart, or near each other"), "arrow-left-right"},
                    [&editor] { askForRule(editor); });
    page.addCommand({"floor.bays", Words::tr("Cells in bays…"), Words::tr("Choose the cells that must lie in each bay"),
                     "bounding-box"},
                    [&editor] { askForBays(editor); });
    const QString submenu = Words::tr("Today's layout");
    page.addCommand({.id = "floor.takeAsToday",
                     .text = Words::tr("Take the plan as today's layout"),
                     .tip = Words::tr("Savings are then measured against it"),
                     .submenu = submenu},
                    [&editor] { copyLayout(editor, Drawn::Today); });
    page.addCommand({.id = "floor.startFromToday",
                     .text = Words::tr("Start the plan from today's layout"),
                     .tip = Words::tr("To try changes by hand, and see what each saves"),
                     .submenu = submenu},
                    [&editor] { copyLayout(editor, Drawn::Present); });
    page.addCommand({.id = "floor.forgetToday",
                     .text = Words::tr("Forget today's layout"),
                     .tip = Words::tr("For a plant that does not stand yet"),
                     .submenu = submenu},
                    [&editor] { forgetToday(editor); });

    // Not while an edit is still being passed round, and not before the page has all its commands.
    auto* soon = new QTimer(&editor);
    soon->setSingleShot(true);
    QObject::connect(soon, &QTimer::timeout, &editor,
                     [&editor, posted = QString()]() mutable { guide(editor, posted); });
    QObject::connect(&editor.session(), &Editable::dataChanged, soon, qOverload<>(&QTimer::start));
    QObject::connect(&editor.session(), &Session::progressed, soon, qOverload<>(&QTimer::start));
    soon->start();
}

}  // namespace shopwright::ui::floor_ui
