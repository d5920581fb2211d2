#include "ui/report/drawing_dxf.h"

#include <QPaintEngine>
#include <QPainterPath>
#include <QtMath>
#include <span>

#include "core/exchange/dxf/cad_plan.h"
#include "ui/report/sheets.h"

namespace shopwright::ui {
namespace {

constexpr int dotsPerInch = 96;
constexpr double millimetresPerDot = 25.4 / dotsPerInch;

/// Keeps what is painted as outlines and labels.
class Tracer final : public QPaintDevice, private QPaintEngine {
public:
    explicit Tracer(QSize size) : QPaintEngine(AllFeatures), size_(size) {}
    [[nodiscard]] QPaintEngine* paintEngine() const override { return const_cast<Tracer*>(this); }
    CadPlan plan{.metresPerUnit = 0.001};

private:
    [[nodiscard]] int metric(PaintDeviceMetric wanted) const override {
        switch (wanted) {
        case PdmWidth: return size_.width();
        case PdmHeight: return size_.height();
        case PdmDevicePixelRatio: return 1;
        case PdmDevicePixelRatioScaled: return static_cast<int>(devicePixelRatioFScale());
        case PdmDepth: return 32;
        default: return dotsPerInch;
        }
    }

    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}
    [[nodiscard]] Type type() const override { return User; }

    [[nodiscard]] CadPoint onPaper(QPointF point) const {
        point = painter()->combinedTransform().map(point);
        return {point.x() * millimetresPerDot, (size_.height() - point.y()) * millimetresPerDot};
    }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        if (count < 2) return;
        CadOutline& outline = plan.outlines.emplace_back(CadOutline{.layer = "LINES", .closed = mode != PolylineMode});
        for (const QPointF point : std::span(points, static_cast<std::size_t>(count)))
            outline.points.push_back(onPaper(point));
    }

    void drawPath(const QPainterPath& path) override {
        for (const QPolygonF& part : path.toSubpathPolygons())
            drawPolygon(part.constData(), static_cast<int>(part.size()), PolylineMode);
    }

    void drawTextItem(const QPointF& start, const QTextItem& item) override {
        const double height = QFontMetricsF(item.font()).capHeight();
        const QTransform turn = painter()->combinedTransform();
        plan.labels.push_back(
            {"WORDS", item.text().toStdString(), onPaper(start + QPointF(item.width() / 2, -height / 2)),
             0.85 * height * millimetresPerDot, qRadiansToDegrees(std::atan2(-turn.m12(), turn.m11()))});
    }

    QSize size_;
};

}  // namespace

std::string paperDxfOf(const Drawing& drawing, const PaperPart& part) {
    Tracer tracer(part.size.toSize());
    QPainter painter(&tracer);
    paintCutToSize(painter, drawing, part);
    painter.end();
    return dxfText(tracer.plan);
}

}  // namespace shopwright::ui
