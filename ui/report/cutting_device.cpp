#include "ui/report/cutting_device.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <optional>

namespace shopwright::ui {
namespace {

/// The part of a line that lies in the box (Liang and Barsky, 1984).
std::optional<QLineF> partWithin(const QLineF& line, const QRectF& box) {
    double enters = 0;
    double leaves = 1;
    for (const auto& [towards, room] : {std::pair(-line.dx(), line.x1() - box.left()),
                                        {line.dx(), box.right() - line.x1()},
                                        {-line.dy(), line.y1() - box.top()},
                                        {line.dy(), box.bottom() - line.y1()}}) {
        if (towards == 0 && room < 0) return std::nullopt;
        if (towards < 0) enters = std::max(enters, room / towards);
        if (towards > 0) leaves = std::min(leaves, room / towards);
    }
    return enters < leaves ? std::optional(QLineF(line.pointAt(enters), line.pointAt(leaves))) : std::nullopt;
}

QPainterPath outlineWithin(const QPainterPath& path, const QRectF& box) {
    QPainterPath cut;
    for (const QPolygonF& points : path.toSubpathPolygons()) {
        for (qsizetype index = 1; index < points.size(); ++index) {
            const auto part = partWithin({points[index - 1], points[index]}, box);
            if (!part) continue;
            if (cut.elementCount() == 0 || cut.currentPosition() != part->p1()) cut.moveTo(part->p1());
            cut.lineTo(part->p2());
        }
    }
    return cut;
}

}  // namespace

class CuttingDevice::Engine final : public QPaintEngine {
public:
    explicit Engine(QPainter& target) : QPaintEngine(AllFeatures), target_(target) {}

private:
    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState&) override {}
    [[nodiscard]] Type type() const override { return User; }

    /// Gives the target the painter's state, and returns the box to cut to.
    QRectF prepare() {
        constexpr double far = 1e9;
        target_.setTransform(painter()->combinedTransform());
        target_.setOpacity(painter()->opacity());
        target_.setPen(painter()->pen());
        return painter()->hasClipping() ? painter()->clipBoundingRect() : QRectF(-far, -far, 2 * far, 2 * far);
    }

    void paint(const QPainterPath& path, const QBrush& brush) {
        const QRectF box = prepare();
        const QRectF extent = path.controlPointRect().adjusted(-0.01, -0.01, 0.01, 0.01);
        if (!box.intersects(extent)) return;
        if (box.contains(extent)) {
            target_.setBrush(brush);
            return target_.drawPath(path);
        }
        QPainterPath window;
        window.addRect(box);
        if (brush.style() != Qt::NoBrush) target_.fillPath(path.intersected(window), brush);
        if (painter()->pen().style() != Qt::NoPen) target_.strokePath(outlineWithin(path, box), painter()->pen());
    }

    void drawPath(const QPainterPath& path) override { paint(path, painter()->brush()); }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QPolygonF(QList<QPointF>(points, points + count)));
        if (mode != PolylineMode) path.closeSubpath();
        paint(path, mode == PolylineMode ? QBrush() : painter()->brush());
    }

    /// Half a word would mislead, so a text is written whole or not at all.
    void drawTextItem(const QPointF& start, const QTextItem& item) override {
        const QRectF letters(start.x(), start.y() - 0.6 * item.ascent(), item.width(), 0.6 * item.ascent());
        if (!prepare().adjusted(-2, -2, 2, 2).contains(letters)) return;
        target_.setFont(item.font());
        target_.drawText(start, item.text());
    }

    void drawImage(const QRectF& place, const QImage& image, const QRectF& source, Qt::ImageConversionFlags) override {
        const QRectF seen = prepare() & place;
        if (seen.isEmpty()) return;
        // The writer takes whole pixels only, and does not crop.
        const QSizeF pixel(place.width() / source.width(), place.height() / source.height());
        const auto sourceOf = [&](QPointF at) {
            return source.topLeft() +
                   QPointF((at.x() - place.left()) / pixel.width(), (at.y() - place.top()) / pixel.height());
        };
        const QRect kept = QRectF(sourceOf(seen.topLeft()), sourceOf(seen.bottomRight())).toRect() & image.rect();
        if (!kept.isEmpty()) target_.drawImage(seen, image.copy(kept));
    }

    void drawPixmap(const QRectF& place, const QPixmap& picture, const QRectF& source) override {
        drawImage(place, picture.toImage(), source, {});
    }

    QPainter& target_;
};

CuttingDevice::CuttingDevice(QPainter& target) : paper_(*target.device()), engine_(std::make_unique<Engine>(target)) {}

CuttingDevice::~CuttingDevice() = default;

QPaintEngine* CuttingDevice::paintEngine() const {
    return engine_.get();
}

int CuttingDevice::metric(PaintDeviceMetric wanted) const {
    switch (wanted) {
    case PdmWidth: return paper_.width();
    case PdmHeight: return paper_.height();
    case PdmDevicePixelRatio: return 1;
    case PdmDevicePixelRatioScaled: return static_cast<int>(devicePixelRatioFScale());
    case PdmDepth: return paper_.depth();
    default: return paper_.logicalDpiX();
    }
}

}  // namespace shopwright::ui
