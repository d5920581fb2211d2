#include "ui/kinds/layout/grouping/matrix_drawing.h"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <set>

#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "ui/kinds/layout/cell/words.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::grouping_ui {
namespace {

using namespace layout::grouping;
using cell_ui::Words;

/// The machines or the products in the order in which they are drawn: by group, and those in none last.
struct Axis {
    std::vector<Item> items;  // by index in the study
    std::vector<int> groupOf;
    std::vector<int> order;
    std::vector<int> positionOf;

    Axis(std::vector<Item> named, std::vector<int> groups)
        : items(std::move(named)), groupOf(std::move(groups)), order(items.size()), positionOf(items.size()) {
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [this](int index) { return static_cast<unsigned>(groupOf[index]); });
        for (int position = 0; position < count(); ++position) positionOf[order[position]] = position;
    }

    [[nodiscard]] int count() const { return static_cast<int>(items.size()); }

    [[nodiscard]] double labelRoom(const QFontMetricsF& metrics) const {
        double widest = 0;
        for (const Item& item : items | std::views::take(300))
            widest = std::max(widest, metrics.horizontalAdvance(qs(item.id)));
        return std::min(widest, 36 * metrics.averageCharWidth()) + 12;
    }

    [[nodiscard]] QString tip(int index) const {
        const QString name = qs(items[index].id);
        return groupOf[index] == noGroup ? name : Words::tr("%1, in cell %2").arg(name).arg(groupOf[index] + 1);
    }
};

class MatrixDrawing final : public Drawing {
public:
    MatrixDrawing(Axis machines, Axis products, Groups groups, const Plant& plant, const Subject& subject)
        : machines_(std::move(machines)),
          products_(std::move(products)),
          groups_(std::move(groups)),
          visits_(plant.visits),
          productsMove_(plant.objective == Objective::Efficacy) {
        for (const Finding& fault : subject.faults) faulty_.insert(fault.items.begin(), fault.items.end());
    }

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override {
        return {.bounds = {0, 0, std::max(1.0, 1.0 * products_.count()), machines_.count() + 0.6},
                .margins = {machines_.labelRoom(metrics), products_.labelRoom(metrics), 8, 4},
                .greatestUnitHeight = 34};
    }

    void paint(Canvas& canvas) const override {
        {
            const PainterScope scope(canvas.painter, canvas.view.area.adjusted(-1, -1, 1, 1));
            paintBlocks(canvas);
            paintGrid(canvas);
            paintVisits(canvas);
        }
        paintMachineNames(canvas);
        paintProductNames(canvas);
    }

    [[nodiscard]] std::vector<LegendEntry> legend() const override {
        std::vector<LegendEntry> entries{{Words::tr("Product visits machine"), {Ink::Text}, Look::Dot}};
        if (!groups_.empty()) entries.push_back({Words::tr("Exception: outside its cell"), {Ink::Danger}, Look::Cross});
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            entries.push_back({Words::tr("Cell %1").arg(group + 1), Ink::series(group), Look::Light});
        }
        return entries;
    }

private:
    void paintBlocks(Canvas& canvas) const {
        QPointF corner;
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            const QSizeF size(static_cast<double>(groups_[group].products.size()),
                              static_cast<double>(groups_[group].machines.size()));
            canvas.painter.fillRect(canvas.view.rect({0, corner.y(), 1.0 * products_.count(), size.height()}),
                                    canvas.theme.tint(Ink::series(group), 0.07));
            if (!size.isEmpty()) canvas.shape(canvas.view.rect({corner, size}), Ink::series(group), Look::Light, 0);
            corner += QPointF(size.width(), size.height());
        }
    }

    void paintGrid(Canvas& canvas) const {
        const Viewport& view = canvas.view;
        const QRectF all = view.rect({0, 0, 1.0 * products_.count(), 1.0 * machines_.count()});
        canvas.painter.setPen(QPen(translucent(canvas.theme.muted, 0.25), 1));
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.drawRect(all);
        for (int row = 1; view.scaleY() > 8 && row < machines_.count(); ++row)
            canvas.painter.drawLine(QLineF(all.left(), view.y(row), all.right(), view.y(row)));
        for (int column = 1; view.scaleX() > 8 && column < products_.count(); ++column) {
            canvas.painter.drawLine(QLineF(view.x(column), all.top(), view.x(column), all.bottom()));
        }
        for (int machine = 0; machine < machines_.count(); ++machine) {
            const QRectF row(all.left(), view.y(machines_.positionOf[machine]), all.width(), view.scaleY());
            if (canvas.isSelected(machines_.items[machine])) canvas.selectionFrame(row);
            canvas.hotspot({row, {machines_.items[machine]}, machines_.tip(machine), machine});
        }
        for (int product = 0; product < products_.count(); ++product) {
            if (!canvas.isSelected(products_.items[product])) continue;
            canvas.selectionFrame({view.x(products_.positionOf[product]), all.top(), view.scaleX(), all.height()});
        }
    }

    void paintVisits(Canvas& canvas) const {
        const double size = std::clamp(0.55 * canvas.view.scaleX(), 1.5, 14.0);
        for (int product = 0; product < products_.count(); ++product) {
            for (const int machine : visits_[product]) {
                const QPointF centre =
                    canvas.view.point({products_.positionOf[product] + 0.5, machines_.positionOf[machine] + 0.5});
                if (!canvas.view.area.contains(centre)) continue;
                const bool isException = machines_.groupOf[machine] != products_.groupOf[product];
                const Ink ink{isException ? Ink::Danger : Ink::Text};
                const QRectF mark(centre - QPointF(size, size) / 2, QSizeF(size, size));
                if (size < 5) {
                    canvas.painter.fillRect(mark, canvas.theme.color(ink));
                    continue;
                }
                canvas.shape(isException ? mark.adjusted(1, 1, -1, -1) : mark, ink,
                             isException ? Look::Cross : Look::Dot);
                canvas.hotspot({mark,
                                {machines_.items[machine]},
                                products_.tip(product) + '\n' + machines_.tip(machine),
                                machine});
            }
        }
    }

    /// Writes to the right or the left end of the box, in smaller letters where the rows are narrow.
    void writeName(Canvas& canvas, const QRectF& box, const Item& item, Qt::Alignment alignment) const {
        const PainterScope scope(canvas.painter);
        QFont font = canvas.painter.font();
        if (box.height() < canvas.metrics.height())
            font.setPixelSize(std::max(8, static_cast<int>(0.8 * box.height())));
        canvas.painter.setFont(font);
        canvas.text(box, qs(item.id), alignment, faulty_.contains(item) ? canvas.theme.danger : canvas.theme.text);
    }

    void paintMachineNames(Canvas& canvas) const {
        const Viewport& view = canvas.view;
        const double room = view.area.left() - canvas.page.left();
        for (int machine = 0; machine < machines_.count(); ++machine) {
            const QRectF box(std::max(view.area.left(), view.x(0)) - room, view.y(machines_.positionOf[machine]),
                             room - 6, view.scaleY());
            if (box.center().y() < view.area.top() || box.center().y() > view.area.bottom()) continue;
            writeName(canvas, box, machines_.items[machine], Qt::AlignRight);
            canvas.hotspot({box, {machines_.items[machine]}, machines_.tip(machine), machine});
        }
    }

    void paintProductNames(Canvas& canvas) const {
        const Viewport& view = canvas.view;
        const double room = view.area.top() - canvas.page.top();
        for (int product = 0; product < products_.count(); ++product) {
            const QRectF box(view.x(products_.positionOf[product]), std::max(view.area.top(), view.y(0)) - room,
                             view.scaleX(), room - 6);
            if (box.center().x() < view.area.left() || box.center().x() > view.area.right()) continue;
            canvas.hotspot({box,
                            {products_.items[product]},
                            products_.tip(product),
                            productsMove_ ? machines_.count() + product : -1});
            const PainterScope scope(canvas.painter);
            canvas.painter.translate(box.bottomLeft());
            canvas.painter.rotate(-90);
            writeName(canvas, {0, 0, box.height(), box.width()}, products_.items[product], Qt::AlignLeft);
        }
    }

    Axis machines_;
    Axis products_;
    Groups groups_;
    std::vector<std::vector<int>> visits_;
    bool productsMove_;
    std::set<Item> faulty_;
};

}  // namespace

DrawingPtr matrixDrawing(const Subject& subject) {
    const Plant plant = plantOf(subject.study);
    if (plant.machines.empty()) return nullptr;
    const Groups groups = subject.solution.isNull() ? Groups() : groupsOf(plant, subject.solution);
    const Membership membership = membershipOf(plant, groups);
    std::vector<Item> machines;
    std::vector<Item> products;
    for (int machine = 0; machine < plant.machineCount(); ++machine) machines.push_back(plant.itemOf(machine));
    for (int product = 0; product < plant.productCount(); ++product) products.push_back(plant.productItem(product));
    return std::make_shared<MatrixDrawing>(Axis(machines, membership.ofMachine), Axis(products, membership.ofProduct),
                                           groups, plant, subject);
}

}  // namespace shopwright::ui::grouping_ui
