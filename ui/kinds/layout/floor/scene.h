#pragma once

#include <QCoreApplication>
#include <QRectF>

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/routes.h"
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
[[nodiscard]] inline QPointF pointAt(Point point) {
    return {point.x, point.y};
}
[[nodiscard]] inline Square squareAt(QPointF point) {
    const auto whole = [](double value) {
        return static_cast<int>(std::floor(std::clamp(value, -50'000.0, 50'000.0)));
    };
    return {whole(point.x()), whole(point.y())};
}

/// The stage that stands for the cells' present places, before the first change of layout.
inline constexpr int today = -1;

/// What does not depend on the layout, and so is read once for a whole drag or search.
struct Hall {
    explicit Hall(const Json& data);

    Json study;
    Floor floor;
    Background background;
    /// Whether moves from the cells' present places cost or are limited. A result then differs from the drawn
    /// layout, and does not replace it.
    bool plansMoves = false;

    [[nodiscard]] QString metres(double squares) const;
};

/// One layout in its hall, with all that its drawings need.
struct Scene {
    /// Throws `InputError` for a malformed solution.
    Scene(std::shared_ptr<const Hall> shownHall, const Subject& subject, int shownStage);

    std::shared_ptr<const Hall> hall;
    std::size_t stage = 0;
    Layout layout;
    Layout before;  // what moves are marked against; empty if nothing is
    bool live = false;
    std::vector<Route> routes;  // heaviest first; none for a large plant in a search
    std::vector<BrokenRule> broken;
    std::vector<QRectF> boxes;  // of each cell, in the hall or in the tray
    QRectF tray;                // null while every cell is placed

    [[nodiscard]] const Floor& floor() const { return hall->floor; }
    [[nodiscard]] QRectF hallBox() const { return boxOf({0, 0, floor().width, floor().height}); }
};

}  // namespace shopwright::ui::floor_ui
