#pragma once

#include <QCoreApplication>
#include <QRectF>

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/edit/sketch.h"
#include "ui/document/study_ui.h"
#include "ui/kinds/layout/floor/background.h"

namespace shopwright::ui::floor_ui {

using namespace shopwright::layout::floor;

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Workshop)
};

[[nodiscard]] inline QRectF boxOf(const Rect& rect) {
    return QRect(rect.x, rect.y, rect.w, rect.h);
}
[[nodiscard]] inline QRectF trueBox(const Extent& extent) {
    return {extent.x, extent.y, extent.w, extent.h};
}
[[nodiscard]] inline QPointF pointAt(Point point) {
    return {point.x, point.y};
}
[[nodiscard]] inline Square squareAt(QPointF point) {
    const auto whole = [](double value) {
        return static_cast<int>(std::floor(std::clamp(value, -50'000.0, 50'000.0)));
    };
    return {whole(point.x()), whole(point.y())};
}

/// The stage that stands for the plant as it is, before the first change of layout.
inline constexpr int today = -1;

/// What does not depend on the layout, and so is read once for a whole drag or search.
struct Hall {
    explicit Hall(const Json& data);

    Json study;
    Floor floor;
    std::vector<CellDetails> details;
    Background background;
    bool pricesMoves = false;
    /// Whether a result stays apart from the drawn layout, as it has several periods or counts its moves from there.
    bool plansMoves = false;
    /// Whether today's layout is a second one in the study, and not the drawn one.
    bool keepsToday = false;

    [[nodiscard]] bool isLarge() const { return floor.cellCount() > 120; }
    /// In metres or in feet, as the user prefers.
    [[nodiscard]] double shown(double squares) const;
    [[nodiscard]] QString length(double squares) const;
    /// `13.5 × 8.2 m`
    [[nodiscard]] QString size(const QSizeF& squares) const;
};

/// In a large hall, routing every flow would make the window stutter.
enum class RouteChoice { All, Quick };

/// One layout in its hall, with all that its drawings need.
struct Scene {
    /// Throws `InputError` for a malformed solution.
    Scene(std::shared_ptr<const Hall> shownHall, const Subject& subject, int shownStage,
          RouteChoice routing = RouteChoice::All);

    std::shared_ptr<const Hall> hall;
    std::size_t stage = 0;
    Layout layout;
    Layout before;  // what moves are marked against; empty if nothing is
    bool live = false;
    std::vector<Route> routes;  // heaviest first; none for a large plant in a search
    bool lacksRoutes = false;
    std::vector<BrokenRule> broken;
    std::set<Item> atFault;     // of a study that has no solution
    std::vector<QRectF> boxes;  // of each cell at its true size, in the hall or in the tray
    QRectF tray;                // null while every cell is placed

    [[nodiscard]] const Floor& floor() const { return hall->floor; }
    [[nodiscard]] QRectF hallBox() const { return {0, 0, floor().trueSize.w, floor().trueSize.h}; }
};

/// The layout of the hall, ready to be changed by hand.
[[nodiscard]] Sketch sketchOf(const std::shared_ptr<const Hall>& hall, Layout layout, Drawn which);

}  // namespace shopwright::ui::floor_ui
