#include <fmt/format.h>

#include <cmath>

#include "core/kinds/line/model/contents.h"
#include "core/kinds/line/model/part/plan.h"
#include "ui/kinds/line/drawings.h"
#include "ui/kinds/line/scene.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

/// A hole or a plane. Lengths are millimetres, and y grows downwards.
struct Mark {
    QString name;
    std::vector<int> operations;
    bool plane = false;
    bool located = false;
    QRectF box;
};

struct FaceView {
    QString name;
    std::vector<Mark> marks;
    QRectF outline;
    bool toScale = true;
};

QRectF centredBox(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

/// Operations are one mark if they name one feature or, without a name, stand at one point.
std::vector<FaceView> gatherFaces(const Scene& scene, const Json& study) {
    std::vector<FaceView> faces;
    std::map<std::string, std::size_t> faceIndex;
    std::map<std::pair<std::string, std::string>, std::size_t> markIndex;
    for (int index = 0; index < std::ssize(scene.study.operations); ++index) {
        const line::Operation& operation = scene.study.operations[index];
        if (faceIndex.try_emplace(operation.face, faces.size()).second) faces.push_back({qs(operation.face)});
        std::vector<Mark>& marks = faces[faceIndex[operation.face]].marks;
        const bool located = operation.x && operation.y;
        const std::string name = operation.feature.empty() ? operation.id : operation.feature;
        const std::string key =
            operation.feature.empty() && located ? fmt::format("{} {}", *operation.x, *operation.y) : name;
        const auto [entry, isNew] = markIndex.try_emplace({operation.face, key}, marks.size());
        if (isNew) marks.push_back({.name = qs(name), .plane = operation.tool == "mill", .located = located});
        Mark& mark = marks[entry->second];
        mark.operations.push_back(index);
        const double width = std::max(mark.box.width(), operation.diameter.value_or(10));
        QSizeF size(width, width);
        if (mark.plane) {
            const line::PlaneSize plane = line::sizeOfPlane(study, operation.feature);
            size = QSizeF(plane.length.value_or(width), plane.width.value_or(width))
                       .expandedTo({1, 1})
                       .boundedTo({1e6, 1e6});
        }
        mark.box = centredBox(isNew && located ? QPointF(*operation.x, -*operation.y) : mark.box.center(), size);
    }
    return faces;
}

/// A plane without a position lies under the face's holes; other such marks go in rows below them.
void arrangeFace(FaceView& face) {
    QRectF used;
    for (const Mark& mark : face.marks) used |= mark.located ? mark.box : QRectF();
    std::vector<Mark*> loose;
    bool underlaid = used.isNull();
    for (Mark& mark : face.marks) {
        if (mark.located) continue;
        if (mark.plane && !std::exchange(underlaid, true)) {
            mark.box.moveCenter(used.center());
            used |= mark.box;
        } else {
            loose.push_back(&mark);
        }
    }
    if (!loose.empty()) {
        std::vector<double> widths;
        for (const Mark* mark : loose) widths.push_back(mark->box.width());
        std::ranges::sort(widths);
        const double usual = 1.5 * widths[widths.size() / 2];
        const double largest = used.isNull() ? usual : std::min(usual, used.width() / 5);
        const double pitch = 1.9 * largest;
        const int perRow = std::max(static_cast<int>(std::min(used.width() / pitch, 1e3)),
                                    static_cast<int>(std::ceil(std::sqrt(loose.size()))));
        const QPointF first = used.bottomLeft() + QPointF(pitch, pitch) / 2;
        for (int index = 0; index < std::ssize(loose); ++index) {
            const int row = index / perRow;
            const QPointF centre = first + pitch * QPointF(index % perRow, row);
            loose[index]->box = centredBox(centre, loose[index]->box.size().boundedTo({largest, largest}));
            used |= centredBox(centre, {0.8 * pitch, 0.8 * pitch});
        }
        face.toScale = false;
    }
    face.outline = used;
    std::ranges::stable_sort(face.marks, std::greater(), [](const Mark& mark) { return mark.box.width(); });
}

class PartDrawing final : public Drawing {
public:
    explicit PartDrawing(const Subject& subject)
        : scene_(subject), fromPart_(line::followsPart(subject.study)), faces_(gatherFaces(scene_, subject.study)) {
        double area = 0;
        double widest = 0;
        for (FaceView& face : faces_) {
            arrangeFace(face);
            widest = std::max({widest, face.outline.width(), face.outline.height()});
        }
        for (FaceView& face : faces_) {
            const double across = std::max(0.09 * widest, (0.4 * widest - face.outline.width()) / 2);
            face.outline.adjust(-across, -0.09 * widest, across, 0.09 * widest);
            area += face.outline.width() * face.outline.height();
        }
        const double gap = 0.07 * std::sqrt(area);
        QPointF next;
        for (FaceView& face : faces_) {
            if (next.x() > 0 && next.x() + face.outline.width() > 1.7 * std::sqrt(area))
                next = {0, bounds_.bottom() + 1.6 * gap};
            const QPointF by = next - face.outline.topLeft();
            face.outline.translate(by);
            for (Mark& mark : face.marks) mark.box.translate(by);
            bounds_ |= face.outline;
            next.rx() += face.outline.width() + gap;
        }
    }

    [[nodiscard]] bool hasShape() const {
        return std::ranges::any_of(scene_.study.operations, [](const line::Operation& each) {
            return !each.face.empty() || each.x || each.diameter;
        });
    }

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override {
        return {.bounds = bounds_, .margins = {8, metrics.height() + 8, 8, metrics.height() + 10}};
    }
    [[nodiscard]] std::vector<LegendEntry> legend() const override { return scene_.legend(); }

    void paint(Canvas& canvas) const override {
        for (const FaceView& face : faces_) {
            const QRectF outline = canvas.view.rect(face.outline);
            canvas.painter.setPen(canvas.pen({Ink::Muted}));
            canvas.painter.setBrush(canvas.theme.panel);
            canvas.painter.drawRoundedRect(outline, 4, 4);
            const QString name = face.name.isEmpty() ? Words::tr("No face given") : face.name;
            const QRectF title(outline.left(), outline.top() - canvas.metrics.height() - 1, outline.width(),
                               canvas.metrics.height());
            canvas.text(title, face.toScale ? name : Words::tr("%1 (positions not given)").arg(name), Qt::AlignLeft);
            canvas.reserve(title);
            for (const Mark& mark : face.marks) paintMark(canvas, mark);
        }
        constexpr std::size_t mostLabels = 300;
        std::size_t labels = 0;
        for (const FaceView& face : faces_) {
            for (const Mark& mark : face.marks) {
                const QRectF box = boxOf(canvas, mark);
                if (!box.intersects(canvas.page) || ++labels > mostLabels) continue;
                canvas.label(box.center(), mark.name, {}, box.height() / 2 + 1);
            }
        }
        if (std::ranges::any_of(faces_, &FaceView::toScale)) paintScale(canvas);
    }

private:
    static QRectF boxOf(const Canvas& canvas, const Mark& mark) {
        const QRectF box = canvas.view.rect(mark.box);
        return centredBox(box.center(), box.size().expandedTo({12, 12}));
    }

    /// A hole has a sector for each operation, clockwise from the top; a plane has a stripe.
    void paintMark(Canvas& canvas, const Mark& mark) const {
        const QRectF box = boxOf(canvas, mark);
        if (!box.intersects(canvas.page)) return;
        const int count = static_cast<int>(mark.operations.size());
        std::vector<Item> items;
        QStringList tips;
        for (int index = 0; index < count; ++index) {
            const int operation = mark.operations[index];
            const Ink ink = scene_.inkOfOperation(operation);
            canvas.painter.setPen(mark.plane ? canvas.pen(ink) : QPen(canvas.theme.background, 1));
            canvas.painter.setBrush(mark.plane ? canvas.theme.tint(ink) : canvas.theme.color(ink));
            if (mark.plane) {
                canvas.painter.drawRect(
                    QRectF(box.left(), box.top() + box.height() * index / count, box.width(), box.height() / count));
            } else if (count == 1) {
                canvas.painter.drawEllipse(box);
            } else {
                canvas.painter.drawPie(box, 16 * (90 - 360 * index / count), -16 * 360 / count);
            }
            items.push_back(scene_.item(operation));
            tips << scene_.operationTip(operation);
        }
        if (const std::string& feature = scene_.study.operations[mark.operations.front()].feature; !feature.empty()) {
            items.insert(fromPart_ ? items.begin() : items.end(), {"feature", feature});
        }
        if (std::ranges::any_of(mark.operations, [this](int operation) { return scene_.atFault[operation]; })) {
            canvas.painter.setBrush(Qt::NoBrush);
            canvas.painter.setPen(canvas.pen({Ink::Danger}, 2));
            canvas.painter.drawRoundedRect(box.adjusted(-3, -3, 3, 3), 4, 4);
        }
        if (canvas.anySelected(items)) canvas.selectionFrame(box.adjusted(-1, -1, 1, 1));
        if (!mark.plane) canvas.reserve(box);
        canvas.hotspot({box, items, tips.mid(0, 8).join("\n\n"), -1, mark.name});
    }

    static void paintScale(Canvas& canvas) {
        const double wanted = 40 / canvas.view.scaleX();
        const std::vector<double> ticks = roundTicks(wanted, 3 * wanted, wanted);
        if (ticks.empty()) return;
        const QRectF bar(canvas.page.left() + 10, canvas.page.bottom() - canvas.metrics.height() / 2 - 4,
                         ticks.front() * canvas.view.scaleX(), 3);
        canvas.painter.fillRect(bar, canvas.theme.muted);
        canvas.text({bar.right() + 6, bar.center().y() - canvas.metrics.height() / 2, 120, canvas.metrics.height()},
                    Words::tr("%1 mm").arg(numberText(ticks.front())), Qt::AlignLeft, canvas.theme.muted);
    }

    Scene scene_;
    bool fromPart_;  // then a click selects the feature, whose row is the one to edit
    std::vector<FaceView> faces_;
    QRectF bounds_;
};

}  // namespace

DrawingPtr drawPart(const Subject& subject) {
    auto drawing = std::make_shared<PartDrawing>(subject);
    return drawing->hasShape() ? drawing : nullptr;
}

}  // namespace shopwright::ui::line_ui
