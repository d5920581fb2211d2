#include "ui/kinds/layout/cell/cell_drawing.h"

#include <QPainterPath>
#include <algorithm>

#include "ui/kinds/layout/cell/words.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::cell_ui {
namespace {

constexpr std::size_t mostFlowsDrawn = 40;

/// Where the line from the middle of the box towards a point leaves the box.
QPointF edgeTowards(const QRectF& box, QPointF towards) {
    const QPointF way = towards - box.center();
    const double reach =
        std::max(std::abs(way.x()) / (box.width() / 2 + 1), std::abs(way.y()) / (box.height() / 2 + 1));
    return reach > 0 ? box.center() + way / reach : box.center();
}

class CellDrawing final : public Drawing {
public:
    explicit CellDrawing(CellScene scene) : scene_(std::move(scene)) {
        std::erase_if(scene_.flows, [this](const layout::Flow& flow) {
            return flow.trips <= 0 || !scene_.machines[flow.from.place].box || !scene_.machines[flow.to.place].box;
        });
        std::ranges::stable_sort(scene_.flows, std::greater(), &layout::Flow::trips);
        for (const CellScene::Site& site : scene_.sites) bounds_ |= site.box;
        for (const CellScene::Machine& machine : scene_.machines) bounds_ |= machine.box.value_or(QRectF());
        if (scene_.outline) bounds_ |= outlineBox();
        const double air = 0.07 * std::max(bounds_.width(), bounds_.height());
        bounds_.adjust(-air, -air, air, air);
    }

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override {
        return {.bounds = bounds_, .margins = {8, 8, 8, scene_.toScale ? bottomAxisHeight(metrics) : 8}};
    }

    void paint(Canvas& canvas) const override {
        if (scene_.toScale) {
            paintBottomTicks(canvas);
            paintBottomTitle(canvas, Words::tr("Position (m)"));
        }
        const PainterScope scope(canvas.painter, canvas.view.area);
        if (scene_.outline) {
            canvas.painter.setPen(canvas.pen({Ink::Muted}, 1.2, true));
            canvas.painter.setBrush(canvas.theme.panel);
            canvas.painter.drawRect(canvas.view.rect(outlineBox()));
        }
        paintSites(canvas);
        for (std::size_t machine = 0; machine < scene_.machines.size(); ++machine) paintMachine(canvas, machine);
        paintFlows(canvas);
        paintNames(canvas);
        if (!scene_.outline) return;
        paintPort(canvas, scene_.outline->entry, true);
        paintPort(canvas, scene_.outline->exit, false);
    }

    [[nodiscard]] std::vector<LegendEntry> legend() const override {
        std::vector<LegendEntry> entries;
        if (!scene_.flows.empty()) {
            const QString widest = numberText(scene_.flows.front().trips);
            entries.push_back({scene_.flows.size() > mostFlowsDrawn
                                   ? Words::tr("The %1 heaviest flows, up to %2 trips").arg(mostFlowsDrawn).arg(widest)
                                   : Words::tr("Flow, as wide as its trips (up to %1)").arg(widest),
                               {Ink::Muted},
                               Look::Line});
        }
        if (scene_.outline) {
            entries.push_back({Words::tr("Outline, %1 × %2 m")
                                   .arg(numberText(scene_.outline->w, 1), numberText(scene_.outline->h, 1)),
                               {Ink::Muted},
                               Look::Dashed});
        }
        if (std::ranges::any_of(scene_.machines, [](const auto& machine) { return machine.cameFrom.has_value(); })) {
            entries.push_back({Words::tr("Move"), {Ink::Warning}, Look::Dashed});
        }
        if (std::ranges::any_of(scene_.machines, &CellScene::Machine::pinned))
            entries.push_back({Words::tr("Pinned"), {Ink::Text}, Look::Dot});
        if (!scene_.toScale)
            entries.push_back({Words::tr("Sites, placed by their distances"), {Ink::Muted}, Look::Outline});
        return entries;
    }

private:
    [[nodiscard]] QRectF outlineBox() const {
        return {scene_.outline->left, scene_.outline->top, scene_.outline->w, scene_.outline->h};
    }

    void paintSites(Canvas& canvas) const {
        for (const CellScene::Site& site : scene_.sites) {
            const QRectF box = canvas.view.rect(site.box);
            const auto standsHere = [&](const CellScene::Machine& machine) {
                return machine.box && machine.box->contains(site.box.center());
            };
            if (std::ranges::none_of(scene_.machines, standsHere)) {
                canvas.shape(box, {Ink::Muted}, Look::Outline);
                canvas.wholeText(box, qs(site.item.id), canvas.theme.muted);
                canvas.hotspot({box, {site.item}, Words::tr("Site %1, empty").arg(qs(site.item.id))});
            }
            if (canvas.isSelected(site.item)) canvas.selectionFrame(box);
        }
    }

    void paintMachine(Canvas& canvas, std::size_t index) const {
        const CellScene::Machine& machine = scene_.machines[index];
        if (!machine.box) return;
        const QRectF box = canvas.view.rect(*machine.box);
        canvas.shape(box, machine.atFault ? Ink{Ink::Danger} : Ink::series(index),
                     machine.atFault ? Look::Hatched : Look::Light);
        if (machine.pinned) canvas.shape({box.right() - 10, box.top() + 2, 8, 8}, {Ink::Text}, Look::Dot);
        if (canvas.isSelected(machine.item)) canvas.selectionFrame(box);
        canvas.reserve(box);
        canvas.hotspot({box, {machine.item}, qs(machine.item.id) + '\n' + machine.place, static_cast<int>(index)});
    }

    /// Each flow bows to its left, so that the two directions part and a long one clears the machines between.
    void paintFlow(Canvas& canvas, const layout::Flow& flow, const QColor& color) const {
        const CellScene::Machine& from = scene_.machines[flow.from.place];
        const CellScene::Machine& to = scene_.machines[flow.to.place];
        const QRectF start = canvas.view.rect(*from.box);
        const QRectF end = canvas.view.rect(*to.box);
        const QPointF way = end.center() - start.center();
        const QPointF bow = (start.center() + end.center()) / 2 + 0.22 * QPointF(way.y(), -way.x());
        const auto core = [](const QRectF& box) {
            return box.adjusted(0.12 * box.width(), 0.12 * box.height(), -0.12 * box.width(), -0.12 * box.height());
        };
        const QPointF tip = edgeTowards(core(end), bow);
        const double width =
            1 + std::clamp(std::min(end.width(), end.height()) / 9, 1.0, 5.0) * flow.trips / scene_.flows.front().trips;
        const double head = 5 + 1.6 * width;
        QLineF last(tip, bow);
        last.setLength(std::min(0.8 * head, last.length()));
        QPainterPath path(edgeTowards(core(start), bow));
        path.quadTo(bow, last.p2());
        canvas.painter.strokePath(path, QPen(color, width, Qt::SolidLine, Qt::FlatCap));
        canvas.arrowHead(bow, tip, color, head);
        canvas.hotspot({QRectF(path.pointAtPercent(0.5) - QPointF(4, 4), QSizeF(8, 8)),
                        {},
                        Words::tr("%1 to %2: %3 trips").arg(qs(from.item.id), qs(to.item.id), numberText(flow.trips))});
    }

    void paintFlows(Canvas& canvas) const {
        for (std::size_t rank = scene_.flows.size(); rank-- > 0;) {
            const layout::Flow& flow = scene_.flows[rank];
            const bool chosen = canvas.isSelected(scene_.machines[flow.from.place].item) ||
                                canvas.isSelected(scene_.machines[flow.to.place].item);
            if (chosen || rank < mostFlowsDrawn)
                paintFlow(canvas, flow, chosen ? canvas.theme.accent : translucent(canvas.theme.muted, 0.75));
        }
        for (const CellScene::Machine& machine : scene_.machines) {
            if (!machine.box || !machine.cameFrom) continue;
            const QRectF from = canvas.view.rect(*machine.cameFrom);
            const QRectF to = canvas.view.rect(*machine.box);
            canvas.arrow(edgeTowards(from, to.center()), edgeTowards(to, from.center()),
                         canvas.pen({Ink::Warning}, 1.6, true));
        }
    }

    void paintNames(Canvas& canvas) const {
        for (const CellScene::Machine& machine : scene_.machines) {
            if (!machine.box) continue;
            const QRectF box = canvas.view.rect(*machine.box).adjusted(1, 1, -1, -1);
            const QString name = qs(machine.item.id);
            if (!canvas.wholeText(box, name) && !canvas.label(box.center(), name, {}, box.height() / 2 + 2))
                canvas.text(box, name);
        }
    }

    static void paintPort(Canvas& canvas, const layout::OutlinePort& port, bool isEntry) {
        static constexpr std::array<QPointF, 4> outwards{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
        const QPointF out = outwards[static_cast<int>(port.side)];
        // Side by side, in case both are at one point.
        const QPointF inner =
            canvas.view.point({port.x, port.y}) + (isEntry ? -6 : 6) * QPointF(std::abs(out.y()), std::abs(out.x()));
        const QPointF outer = inner + 20 * out;
        const Ink ink{isEntry ? Ink::Good : Ink::Accent};
        canvas.arrow(isEntry ? outer : inner, isEntry ? inner : outer, canvas.pen(ink, 2.5));
        canvas.reserve(QRectF(inner, outer).normalized().adjusted(-4, -4, 4, 4));
        canvas.label(outer, isEntry ? Words::tr("In") : Words::tr("Out"), canvas.theme.color(ink), 6);
    }

    CellScene scene_;
    QRectF bounds_;
};

}  // namespace

QRectF rectOf(const layout::MachineBox& box) {
    return {box.centreX - box.w / 2, box.centreY - box.h / 2, box.w, box.h};
}

DrawingPtr cellDrawing(CellScene scene) {
    return scene.machines.empty() && scene.sites.empty() ? nullptr : std::make_shared<CellDrawing>(std::move(scene));
}

}  // namespace shopwright::ui::cell_ui
