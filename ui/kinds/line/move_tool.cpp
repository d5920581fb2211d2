#include <span>

#include "core/kinds/line/explain/timed_line.h"
#include "core/kinds/line/model/json.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/machine_drawing.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

QString destinationText(const line::Destination& destination) {
    if (!destination.station) return Words::tr("A new station");
    if (!destination.block) return Words::tr("A new head on station %1").arg(*destination.station + 1);
    return Words::tr("Head %1").arg(Scene::nameOf({*destination.station, *destination.block}));
}

Json solutionAfter(const Scene& scene, int operation, const line::Destination& destination) {
    return line::timedLineJson(scene.study,
                               line::withOperationMoved(scene.study, scene.stations, operation, destination));
}

QString moveText(const Scene& scene, int operation) {
    return Words::tr("Move %1").arg(qs(scene.study.operations[operation].id));
}

/// The machine stays as it was while an operation is carried over it; the banner and a note at the pointer
/// price the move.
class MoveTool final : public CanvasTool {
public:
    MoveTool(Session& session, ChartPane& pane) : session_(session), pane_(pane) {}

    [[nodiscard]] DrawingPtr held() const { return machine_; }

    bool press(const Pointer& pointer) override {
        if (!canCarry(pointer) || pointer.modifiers != Qt::NoModifier) return false;
        machine_ = std::dynamic_pointer_cast<const MachineDrawing>(pane_.view().drawing());
        operation_ = pointer.hotspot->tag;
        start_ = pixel_ = pointer.pixel;
        costBefore_ = machine_->scene().timing.cost;
        session_.selection().select(pointer.hotspot->items);
        return true;
    }

    void drag(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        carrying_ = carrying_ || (pixel_ - start_).manhattanLength() > 4;
        if (!carrying_) return;
        const Scene& scene = machine_->scene();
        auto destination =
            newStationBox().contains(pixel_) ? line::Destination{} : machine_->destinationAt(pointer.world);
        const Scene::Place home = scene.places[operation_].value();
        if (destination == line::Destination{home.station, home.block}) destination.reset();
        if (std::exchange(destination_, destination) == destination) return;
        moved_ = destination ? solutionAfter(scene, operation_, *destination) : Json();
        session_.tryOut(moved_);
    }

    void release(const Pointer& pointer) override {
        drag(pointer);
        const Json moved = moved_;
        const Scene& scene = machine_->scene();
        const bool changed = !moved.isNull() && moved != line::timedLineJson(scene.study, scene.stations);
        const QString text = moveText(scene, operation_);
        cancel();
        if (changed) session_.editSolution(moved, text);
    }

    void cancel() override {
        machine_.reset();
        destination_.reset();
        moved_ = {};
        if (std::exchange(carrying_, false)) session_.tryOut({});
    }

    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override {
        return canCarry(pointer) ? Qt::OpenHandCursor : Qt::ArrowCursor;
    }
    [[nodiscard]] QString hint() const override {
        return Words::tr("Drag an operation to another head, or beside the heads of a station for a new one.");
    }

    void paintOverlay(Canvas& canvas) const override {
        if (!carrying_) return;
        const Shown& shown = session_.shown();
        const Ink verdict{shown.evaluation.legal() ? Ink::Good : Ink::Danger};
        canvas.painter.setPen(canvas.pen({Ink::Muted}, 1, true));
        canvas.painter.setBrush(canvas.theme.background);
        canvas.painter.drawRoundedRect(newStationBox(), 5, 5);
        canvas.text(newStationBox(), Words::tr("New station"));
        if (destination_) {
            canvas.painter.setPen(canvas.pen(verdict, 2.5));
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.drawRoundedRect(
                destination_->station ? canvas.view.rect(machine_->areaOf(*destination_)) : newStationBox(), 5, 5);
            paintNote(canvas, shown, verdict);
        }
        const Scene& scene = machine_->scene();
        const QRectF chip(pixel_ - QPointF(scene.chipWidth(), chipHeight) / 2,
                          QSizeF(scene.chipWidth() + 4, chipHeight));
        canvas.text(chip, qs(scene.study.operations[operation_].id), Qt::AlignCenter,
                    canvas.shape(chip, scene.inkOfOperation(operation_), Look::Solid, 3));
    }

private:
    [[nodiscard]] bool canCarry(const Pointer& pointer) const {
        return pointer.hotspot && pointer.hotspot->tag >= 0 && !session_.shown().outOfDate;
    }

    [[nodiscard]] QRectF newStationBox() const { return {pane_.view().width() - 116.0, 6, 110, 28}; }

    void paintNote(Canvas& canvas, const Shown& shown, Ink verdict) const {
        constexpr std::size_t mostRules = 4;
        const double cost = shown.evaluation.objective.value_or(costBefore_);
        QStringList lines{Words::tr("%1: cost %2").arg(destinationText(*destination_), numberText(cost))};
        if (cost != costBefore_) lines.front() += QStringLiteral(" (%1)").arg(signedText(cost - costBefore_));
        const std::vector<Finding>& broken = shown.evaluation.violations;
        for (const Finding& rule : std::span(broken).first(std::min(mostRules, broken.size())))
            lines << qs(rule.message);
        if (broken.size() > mostRules) lines << Words::tr("and %1 more").arg(broken.size() - mostRules);
        if (broken.empty()) lines << Words::tr("Keeps every rule.");

        const QRectF room = QRectF(pane_.view().rect()).adjusted(10, 8, -10, -8);
        QRectF note = canvas.metrics.boundingRect(QRectF(0, 0, std::min(340.0, room.width()), 0), Qt::TextWordWrap,
                                                  lines.join('\n'));
        const bool below = pixel_.y() + 24 + note.height() < room.bottom();
        note.moveTopLeft({std::max(room.left(), std::min(pixel_.x() - 20, room.right() - note.width())),
                          below ? pixel_.y() + 24 : pixel_.y() - 24 - note.height()});
        canvas.painter.setPen(canvas.pen(verdict));
        canvas.painter.setBrush(canvas.theme.background);
        canvas.painter.drawRoundedRect(note.adjusted(-6, -4, 6, 4), 4, 4);
        canvas.painter.setPen(canvas.theme.text);
        canvas.painter.drawText(note, Qt::TextWordWrap | Qt::TextDontClip, lines.join('\n'));
    }

    Session& session_;
    ChartPane& pane_;
    std::shared_ptr<const MachineDrawing> machine_;  // during a gesture
    int operation_ = 0;
    QPointF start_;
    QPointF pixel_;
    bool carrying_ = false;
    double costBefore_ = 0;
    std::optional<line::Destination> destination_;
    Json moved_;
};

void askForMove(StudyPage& page) {
    Session& session = page.session();
    if (session.shown().subject.solution.isNull() || session.shown().outOfDate) {
        throw InputError(messageOf(Words::tr("There is no line to change. Press F5 to solve first.")));
    }
    const Scene scene(session.shown().subject);
    Field operation{.key = "operation",
                    .label = Words::tr("Operation").toStdString(),
                    .type = FieldType::Choice,
                    .help = Words::tr("The one to move.").toStdString()};
    Json initial = Json::object({{"operation", 0}, {"to", 0}});
    for (int index = 0; index < std::ssize(scene.places); ++index) {
        operation.choices.push_back({index, scene.study.operations[index].id});
        if (session.selection().contains(scene.item(index))) initial.set("operation", index);
    }
    std::vector<line::Destination> destinations;
    for (int station = 0; station < std::ssize(scene.stations); ++station) {
        for (int block = 0; !scene.coloursStations() && block < std::ssize(scene.stations[station]); ++block)
            destinations.push_back({station, block});
        destinations.push_back({station});
    }
    destinations.emplace_back();
    Field to{.key = "to",
             .label = Words::tr("To").toStdString(),
             .type = FieldType::Choice,
             .help = Words::tr("Where it is to be done.").toStdString()};
    for (const line::Destination& each : destinations)
        to.choices.push_back({to.choices.size(), destinationText(each).toStdString()});

    const auto answer = askFor(&page, Words::tr("Move an operation"),
                               Words::tr("The result is kept as a line made by hand, and checked."), initial,
                               [&](const Json&) { return Form{.settings = {operation, to}}; }, {});
    if (!answer) return;
    const int chosen = (*answer)["operation"].integer();
    session.editSolution(solutionAfter(scene, chosen, destinations.at((*answer)["to"].integer())),
                         moveText(scene, chosen));
}

}  // namespace

void addOperationMoving(StudyPage& page) {
    ChartPane& pane = page.chart("machine");
    const auto tool = std::make_shared<MoveTool>(page.session(), pane);
    pane.view().setTool(tool);
    pane.setDraw([tool, draw = pane.chart().draw](const Subject& subject) {
        return tool->held() ? tool->held() : draw(subject);
    });
    page.addCommand({.id = "line.move",
                     .text = Words::tr("Move an operation…"),
                     .tip = Words::tr("Put an operation on another head, and see what that costs and breaks")},
                    [&page] { askForMove(page); });
}

}  // namespace shopwright::ui::line_ui
