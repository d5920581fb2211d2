#include "ui/kinds/hoist/tank_tool.h"

#include <QKeyEvent>
#include <cmath>

#include "core/catalog/study_types.h"
#include "core/study/editing.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::hoist_ui {
namespace {

constexpr double gridStepsAMetre = 20;
constexpr double leastDragPixels = 4;

double snapped(double position) {
    return std::round(position * gridStepsAMetre) / gridStepsAMetre + 0.0;
}

}  // namespace

std::optional<std::size_t> TankTool::tankAt(const Pointer& pointer) const {
    if (!pointer.hotspot || pointer.hotspot->tag < 0) return {};
    return hoist::tankNamed(page_.session().data(), pointer.hotspot->items.front().id);
}

std::optional<std::size_t> TankTool::selectedTank() const {
    for (const Item& item : page_.session().selection().items()) {
        if (item.sort == "tank") return hoist::tankNamed(page_.session().data(), item.id);
    }
    return {};
}

bool TankTool::press(const Pointer& pointer) {
    const auto tank = tankAt(pointer);
    if (!tank || !hasPositions()) return false;
    page_.session().selection().select({pointer.hotspot->items.front()});
    held_ = {*tank, pointer.pixel,
             hoist::tankPlacesOf(page_.session().data())[*tank].position.value_or(0) - pointer.world.x()};
    return true;
}

void TankTool::drag(const Pointer& pointer) {
    if (!held_ || (!held_->position && std::abs(pointer.pixel.x() - held_->grabbedPixel.x()) < leastDragPixels)) return;
    held_->position = snapped(pointer.world.x() + held_->offset);
    view_.update();
}

void TankTool::release(const Pointer&) {
    const std::optional<Held> held = std::exchange(held_, std::nullopt);
    if (held && held->position) moveTank(held->tank, *held->position);
}

bool TankTool::doubleClick(const Pointer& pointer) {
    held_.reset();
    if (const auto tank = tankAt(pointer)) {
        editTank(*tank);
    } else {
        addTank(snapped(pointer.world.x()));
    }
    return true;
}

bool TankTool::key(const QKeyEvent& event) {
    const auto tank = selectedTank();
    if (!tank) return false;
    const double position = hoist::tankPlacesOf(page_.session().data())[*tank].position.value_or(0);
    switch (event.key()) {
    case Qt::Key_F2: editTank(*tank); return true;
    case Qt::Key_Delete: removeTank(*tank); return true;
    case Qt::Key_Left:
    case Qt::Key_Right:
        if (hasPositions())
            moveTank(*tank, snapped(position + (event.key() == Qt::Key_Left ? -1 : 1) / gridStepsAMetre));
        return hasPositions();
    default: return false;
    }
}

QCursor TankTool::cursor(const Pointer& pointer) const {
    return tankAt(pointer) && hasPositions() ? Qt::SizeHorCursor : Qt::ArrowCursor;
}

QString TankTool::hint() const {
    return Words::tr("Drag a tank to move it. Double-click a tank to name it, or a free spot to add one.");
}

void TankTool::paintOverlay(Canvas& canvas) const {
    const auto* drawing = dynamic_cast<const LineDrawing*>(view_.drawing().get());
    if (!held_ || !held_->position || !drawing) return;
    const QRectF box = drawing->tankBox(*held_->position, canvas.view);
    canvas.shape(box, {Ink::Accent}, Look::Light);
    canvas.label(QPointF(box.center().x(), box.top() - 8), Words::tr("%1 m").arg(numberText(*held_->position, 2)),
                 canvas.theme.accent);
}

void TankTool::moveTank(std::size_t index, double position) {
    Session& session = page_.session();
    session.edit(hoist::withTankMoved(session.data(), index, position), Words::tr("Move tank"));
}

void TankTool::addTank(std::optional<double> position) {
    Session& session = page_.session();
    const auto [study, id] = hoist::withTankAdded(session.data(), position);
    session.edit(study, Words::tr("Add tank"));
    session.selection().select({{"tank", id}});
}

void TankTool::removeTank(std::size_t index) {
    Session& session = page_.session();
    session.edit(hoist::withoutTank(session.data(), index), Words::tr("Remove tank"));
}

void TankTool::editTank(std::size_t index) {
    Session& session = page_.session();
    const Table table = tableNamed(session.form(), "tanks");
    const std::vector<Json> rows = rowValues(table, session.data());
    const auto applied = [&](const Json& values) {
        std::vector<CellEdit> edits;
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const Json& value = values[table.columns[column].key];
            if (value != rows[index][table.columns[column].key]) edits.push_back({index, column, value});
        }
        return withCells(session.data(), session.form(), table, rows, edits);
    };
    const auto faultsOfTank = [&](const Json& values) {
        Diagnostics faults;
        const auto namesake = hoist::tankNamed(session.data(), itemOfRow(table, values).value_or(Item()).id);
        if (namesake && *namesake != index)
            faults.error(Path() / "id", messageOf(Words::tr("another tank has this name")));
        const Diagnostics all = validateStudy(applied(values));
        for (const Diagnostic& fault : all.all()) {
            const auto* key = fault.place.empty() ? nullptr : std::get_if<std::string>(&fault.place.steps().back());
            if (key && fault.severity == Severity::Error && fault.place.parent() == hoist::placeOfTank(index))
                faults.error(Path() / *key, fault.message);
        }
        return faults;
    };
    const auto answer = askFor(
        &page_, Words::tr("Tank"), Words::tr("A new name is also used in the recipes."), rows[index],
        [&](const Json&) { return Form{.settings = table.columns}; }, faultsOfTank);
    if (answer) session.edit(applied(*answer), Words::tr("Edit tank"));
}

}  // namespace shopwright::ui::hoist_ui
