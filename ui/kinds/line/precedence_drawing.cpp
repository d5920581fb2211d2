#include "ui/kinds/line/precedence_drawing.h"

#include "core/kinds/line/model/json.h"
#include "ui/kinds/line/layering.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

constexpr double layerGap = 34;
constexpr double dotSize = 7;

LegendEntry lookOf(line::Gap gap) {
    switch (gap) {
    case line::Gap::LaterBlock: return {Words::tr("A later head"), {Ink::Text}, Look::Line};
    case line::Gap::LaterStation: return {Words::tr("A later station"), {Ink::Text}, Look::Dashed};
    case line::Gap::None: break;
    }
    return {Words::tr("Same head or later"), {Ink::Muted}, Look::Line};
}

double distanceTo(QPointF at, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double share = QPointF::dotProduct(at - from, along) / std::max(1e-9, QPointF::dotProduct(along, along));
    return QLineF(at, from + along * std::clamp(share, 0.0, 1.0)).length();
}

}  // namespace

DrawingPtr PrecedenceDrawing::of(const Subject& subject) {
    Diagnostics faults;
    line::LineStudy study = line::readStudy(Reader(subject.study, faults));
    if (study.operations.empty()) return nullptr;
    return std::make_shared<PrecedenceDrawing>(Scene(std::move(study), faults.hasErrors() ? Subject() : subject));
}

PrecedenceDrawing::PrecedenceDrawing(Scene scene) : scene_(std::move(scene)) {
    const int operations = static_cast<int>(scene_.study.operations.size());
    int nodes = operations;
    std::vector<std::pair<int, int>> ends;
    for (std::size_t index = 0; index < scene_.study.precedence.size(); ++index) {
        const line::Precedence& rule = scene_.study.precedence[index];
        const auto connect = [&](const std::vector<int>& from, const std::vector<int>& to) {
            const auto name = [&](int node) {
                return node < operations ? scene_.study.operations[node].id : std::string();
            };
            for (const int earlier : from) {
                for (const int later : to) {
                    ends.emplace_back(earlier, later);
                    arcs_.push_back({index, name(earlier), name(later)});
                }
            }
        };
        if (rule.earlier.size() <= 1 || rule.later.size() <= 1) {
            connect(rule.earlier, rule.later);
        } else {
            connect(rule.earlier, {nodes});
            connect({nodes++}, rule.later);
        }
    }
    const double width = std::max(30.0, scene_.chipWidth());
    const Layering layering = layOutInLayers(nodes, ends, {width + layerGap, chipHeight + 8});
    for (int node = 0; node < nodes; ++node) {
        QRectF& box =
            nodes_.emplace_back(QPointF(), node < operations ? QSizeF(width, chipHeight) : QSizeF(dotSize, dotSize));
        box.moveCenter(layering.centres[node]);
        bounds_ |= box;
    }
    for (std::size_t index = 0; index < arcs_.size(); ++index) {
        const QRectF& from = nodes_[ends[index].first];
        const QRectF& to = nodes_[ends[index].second];
        QPolygonF& path = arcs_[index].path;
        arcs_[index].onCycle = layering.onCycle[index];
        if (to.left() > from.right()) {
            path << QPointF(from.right(), from.center().y());
            for (const QPointF bend : layering.bends[index])
                path << bend - QPointF(width / 2, 0) << bend + QPointF(width / 2, 0);
            path << QPointF(to.left(), to.center().y());
        } else {
            const double above = std::min(from.top(), to.top()) - 14;
            path << QPointF(from.center().x(), from.top()) << QPointF(from.center().x() - 6, above)
                 << QPointF(to.center().x() + 6, above) << QPointF(to.center().x(), to.top());
        }
        bounds_ |= path.boundingRect();
    }
}

Frame PrecedenceDrawing::frame(const QFontMetricsF& /*metrics*/) const {
    return {.bounds = bounds_.adjusted(-4, -4, 4, 4), .greatestUnitHeight = 1.35};
}

std::vector<LegendEntry> PrecedenceDrawing::legend() const {
    std::vector<LegendEntry> entries;
    if (std::ranges::any_of(arcs_, &Arc::onCycle))
        entries.push_back({Words::tr("On a cycle"), {Ink::Danger}, Look::Line});
    for (const line::Gap gap : {line::Gap::None, line::Gap::LaterBlock, line::Gap::LaterStation}) {
        if (std::ranges::count(scene_.study.precedence, gap, &line::Precedence::gap) > 0)
            entries.push_back(lookOf(gap));
    }
    std::ranges::copy(scene_.legend(), std::back_inserter(entries));
    return entries;
}

void PrecedenceDrawing::paintArc(Canvas& canvas, const Arc& arc, const QPen& pen) {
    QPolygonF pixels;
    for (const QPointF point : arc.path) pixels << canvas.view.point(point);
    canvas.painter.setPen(pen);
    canvas.painter.drawPolyline(pixels);
    const double head = std::min(8.0, 7 * canvas.view.scaleX());
    if (!arc.later.empty() && head > 2) canvas.arrowHead(pixels[pixels.size() - 2], pixels.back(), pen.color(), head);
}

QString PrecedenceDrawing::tipOf(const Arc& arc) const {
    const line::Precedence& rule = scene_.study.precedence[arc.rule];
    const auto side = [this](const std::string& one, const std::vector<int>& all) {
        return qs(one.empty() ? line::namesOf(scene_.study, all) : verbatim(one));
    };
    const QString tip = Words::tr("%1 → %2\n%3")
                            .arg(side(arc.earlier, rule.earlier), side(arc.later, rule.later), lookOf(rule.gap).label);
    return rule.origin.empty() ? tip : tip + '\n' + Words::tr("Made by the rule: %1").arg(translated(rule.origin));
}

void PrecedenceDrawing::paint(Canvas& canvas) const {
    const bool readable = canvas.view.scaleX() > 0.3;
    for (const Arc& arc : arcs_) {
        if (!arc.path.boundingRect().adjusted(-1, -1, 1, 1).intersects(canvas.view.world)) continue;
        const LegendEntry look = lookOf(scene_.study.precedence[arc.rule].gap);
        const bool lit = canvas.isSelected({"operation", arc.earlier}) || canvas.isSelected({"operation", arc.later});
        const Ink ink = arc.onCycle ? Ink{Ink::Danger} : (lit ? Ink{Ink::Accent} : look.ink);
        paintArc(canvas, arc,
                 canvas.pen(ink, arc.onCycle || lit ? 2 : std::clamp(canvas.view.scaleX(), 0.3, 1.0),
                            readable && look.look == Look::Dashed));
        const QPointF middle = canvas.view.point((arc.path[0] + arc.path[1]) / 2);
        if (readable) canvas.hotspot({{middle - QPointF(8, 5), QSizeF(16, 10)}, {}, tipOf(arc)});
    }
    for (int node = 0; node < std::ssize(nodes_); ++node) {
        const QRectF box = canvas.view.rect(nodes_[node]);
        if (node < std::ssize(scene_.study.operations)) {
            scene_.paintChip(canvas, box, node);
        } else {
            canvas.shape(box.adjusted(-1, -1, 1, 1), {Ink::Text}, Look::Dot);
        }
    }
}

const PrecedenceDrawing::Arc* PrecedenceDrawing::arcNear(QPointF at, double distance) const {
    const Arc* nearest = nullptr;
    for (const Arc& arc : arcs_) {
        for (qsizetype index = 1; index < arc.path.size(); ++index) {
            if (const double own = distanceTo(at, arc.path[index - 1], arc.path[index]); own < distance) {
                distance = own;
                nearest = &arc;
            }
        }
    }
    return nearest;
}

}  // namespace shopwright::ui::line_ui
