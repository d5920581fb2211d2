#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QMimeData>

#include "core/base/json_text.h"
#include "core/kinds/layout/floor/model/json.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/kinds/layout/floor/tools.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr auto clipboardType = "application/x-shopwright-floor";

/// An action whose keys work while the plan has the focus, so that they stay free for typing in the tables.
QAction* addPlanAction(Editor& editor, const StudyPage::Command& command, std::function<void()> run) {
    QAction* action = editor.page().addCommand(command, std::move(run));
    action->setShortcutContext(Qt::WidgetShortcut);
    editor.pane().view().addAction(action);
    return action;
}

void addTools(Editor& editor) {
    using Thing = Sketch::Thing;
    auto* group = new QActionGroup(&editor);
    const auto add = [&](StudyPage::Command command, const std::shared_ptr<CanvasTool>& tool) {
        command.submenu = Words::tr("Drawing tool");
        QAction* action = addPlanAction(editor, command, [&editor, tool] {
            editor.page().showResult("plan");
            editor.pane().view().setTool(tool);
            editor.pane().view().setFocus();
        });
        action->setCheckable(true);
        editor.pane().addControl(group->addAction(action));
    };
    const auto select = selectTool(editor);
    add({"floor.select", Words::tr("Select and move"), Words::tr("Select, move and resize; drag ports"), "cursor",
         Qt::Key_V},
        select);
    add({"floor.pan", Words::tr("Pan"), Words::tr("Drag the plan about"), "arrows-move", Qt::Key_H}, nullptr);
    add({"floor.cell", Words::tr("Draw a cell"), Words::tr("A rectangle that the search may move"), "plus-square",
         Qt::Key_C},
        drawTool(editor, Thing::Cell));
    add({"floor.zone", Words::tr("Draw a blocked zone"),
         Words::tr("A wall, an office, or the outside of an L-shaped hall"), "bricks", Qt::Key_B},
        drawTool(editor, Thing::Blocked));
    add({"floor.aisle", Words::tr("Draw an aisle"),
         Words::tr("One of today's aisles, or in the new plan one that the search must keep"), "signpost-split",
         Qt::Key_A},
        drawTool(editor, Thing::Aisle));
    add({"floor.column", Words::tr("Draw a column"), Words::tr("A post that a cell may enclose"), "record-btn",
         Qt::Key_O},
        drawTool(editor, Thing::Column));
    add({"floor.bay", Words::tr("Draw a bay"), Words::tr("An area, such as a crane's, that some cells must lie in"),
         "bounding-box", Qt::Key_Y},
        drawTool(editor, Thing::Bay));
    add({"floor.door", Words::tr("Add a door"), Words::tr("Where goods enter or leave"), "door-open", Qt::Key_D},
        drawTool(editor, Thing::Door));
    add({"floor.hall", Words::tr("Size the hall"), Words::tr("Drag the hall's far corner"), "bounding-box-circles",
         Qt::Key_S},
        hallTool(editor));
    add({"floor.measure", Words::tr("Measure"), Words::tr("Drag to read a distance"), "rulers", Qt::Key_L},
        measureTool(editor));
    group->actions().front()->setChecked(true);
    editor.pane().view().setTool(select);
}

void swapPair(Sketch& sketch, const std::vector<int>& cells) {
    const auto canMove = [&sketch](int cell) { return sketch.layout()[cell] && !sketch.isHeld(cell); };
    if (cells.size() != 2 || !std::ranges::all_of(cells, canMove)) {
        throw InputError(messageOf(Words::tr("Select two cells that are placed and not pinned.")));
    }
    sketch.swap(cells[0], cells[1]);
}

void sendToTray(Sketch& sketch, const std::vector<int>& cells) {
    for (const int cell : cells) {
        if (!sketch.isHeld(cell)) sketch.place(cell, std::nullopt);
    }
}

/// False unless the selection is one aisle.
bool changeAisle(Editor& editor, const QString& text, Item (Sketch::*change)(const Item&)) {
    std::optional<Sketch> sketch = editor.sketch();
    if (!sketch || editor.selected().size() != 1 || !sketch->isAisle(*editor.selected().begin())) return false;
    const Item changed = ((*sketch).*change)(*editor.selected().begin());
    editor.commit(*sketch, text);
    editor.session().selection().select({changed});
    return true;
}

void copySelection(Editor& editor) {
    const std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    auto* data = new QMimeData;
    data->setData(clipboardType, QByteArray::fromStdString(compactText(sketch->copyOf(editor.selected()))));
    QApplication::clipboard()->setMimeData(data);
}

void pasteThings(Editor& editor) {
    const QMimeData* data = QApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(clipboardType)) return;
    std::vector<Item> added;
    editor.change(Words::tr("Paste"),
                  [&](Sketch& sketch) { added = sketch.paste(parseJson(data->data(clipboardType).toStdString())); });
    editor.session().selection().select(added);
}

void addSelectionActions(Editor& editor) {
    QList<QAction*> needSelection;
    const auto add = [&editor](StudyPage::Command command, std::function<void()> run) {
        command.submenu = Words::tr("Selection");
        QAction* action = addPlanAction(editor, command, std::move(run));
        if (!command.iconName.isEmpty()) editor.pane().addControl(action);
        return action;
    };
    const auto onCells = [&](const StudyPage::Command& command,
                             const std::function<void(Sketch&, const std::vector<int>&)>& apply) {
        needSelection << add(command, [&editor, apply, text = command.text] {
            editor.change(text, [&](Sketch& sketch) { apply(sketch, sketch.cellsOf(editor.selected())); });
        });
    };
    const auto remove = [&editor] {
        editor.change(Words::tr("Delete"), [&editor](Sketch& sketch) { sketch.remove(editor.selected()); });
        editor.session().selection().select({});
    };
    onCells({"floor.rotate", Words::tr("Rotate"), Words::tr("Turn to the next allowed rotation"), "arrow-repeat",
             Qt::Key_R},
            &Sketch::rotate);
    onCells({"floor.mirror", Words::tr("Mirror"), Words::tr("Mirror the cell, and allow the search to do so too"),
             "symmetry-vertical", Qt::Key_M},
            &Sketch::mirror);
    needSelection << add(
        {"floor.pin", Words::tr("Pin or free"),
         Words::tr("A pinned cell or aisle stays where it is when you solve again"), "pin-angle", Qt::Key_P},
        [&editor] {
            if (!changeAisle(editor, Words::tr("Pin or free"), &Sketch::togglePinOfAisle)) {
                editor.change(Words::tr("Pin or free"),
                              [&](Sketch& sketch) { sketch.togglePins(sketch.cellsOf(editor.selected())); });
            }
        });
    needSelection << add(
        {"floor.oneWay", Words::tr("One-way or both ways"),
         Words::tr("Turn the aisle one way, then the other, then back to both. This pins it"), "arrow-right-square",
         Qt::Key_W},
        [&editor] {
            if (!changeAisle(editor, Words::tr("Change an aisle's direction"), &Sketch::turnAisleDirection)) {
                throw InputError(messageOf(Words::tr("Select one aisle.")));
            }
        });
    onCells({"floor.swap", Words::tr("Swap two cells"), Words::tr("Exchange the places of the two selected cells"),
             "arrow-left-right", Qt::Key_X},
            swapPair);
    onCells({"floor.tray",
             Words::tr("Put in the tray"),
             Words::tr("Take the cells out of the hall, to place them again"),
             {},
             Qt::Key_T},
            sendToTray);
    needSelection << add({"floor.delete", Words::tr("Delete"),
                          Words::tr("Delete the selection, with its flows and rules"), "trash", Qt::Key_Delete},
                         remove);
    needSelection << add(
        {"floor.cut", Words::tr("Cut"), Words::tr("Copy the selection and delete it"), {}, QKeySequence::Cut},
        [&editor, remove] {
            copySelection(editor);
            remove();
        });
    needSelection << add({"floor.copy",
                          Words::tr("Copy"),
                          Words::tr("Copy cells, zones and doors, also to another study"),
                          {},
                          QKeySequence::Copy},
                         [&editor] { copySelection(editor); });
    add({"floor.paste", Words::tr("Paste"), Words::tr("Add what was copied"), {}, QKeySequence::Paste},
        [&editor] { pasteThings(editor); });
    add({"floor.selectAll",
         Words::tr("Select all cells"),
         Words::tr("In the hall and in the tray"),
         {},
         QKeySequence::SelectAll},
        [&editor] {
            std::vector<Item> cells;
            for (const Cell& cell : readAnyway(editor.session().data(), readFloor).cells)
                cells.push_back({"place", cell.id});
            editor.session().selection().select(cells);
        });

    const auto enable = [&editor, needSelection] {
        for (QAction* action : needSelection) action->setEnabled(!editor.selected().empty());
    };
    QObject::connect(&editor.session().selection(), &Selection::changed, &editor, enable);
    enable();
}

}  // namespace

void addEditingCommands(Editor& editor) {
    addTools(editor);
    addSelectionActions(editor);
    editor.pane().view().setContextMenuPolicy(Qt::ActionsContextMenu);
}

}  // namespace shopwright::ui::floor_ui
