#pragma once

#include "core/kinds/hoist/model/tank_edits.h"
#include "ui/kinds/hoist/line_drawing.h"
#include "ui/page/study_page.h"
#include "ui/widgets/canvas_tool.h"

namespace shopwright::ui::hoist_ui {

/// Adds, moves, names and removes tanks in the drawing of the line.
class TankTool final : public CanvasTool {
public:
    TankTool(StudyPage& page, DrawingView& view) : page_(page), view_(view) {}

    bool press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void cancel() override { held_.reset(); }
    bool doubleClick(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override;
    [[nodiscard]] QString hint() const override;
    void paintOverlay(Canvas& canvas) const override;

    /// At the end of the line unless a position is given.
    void addTank(std::optional<double> position = {});
    void editTank(std::size_t index);
    [[nodiscard]] std::optional<std::size_t> selectedTank() const;

private:
    struct Held {
        std::size_t tank;
        QPointF grabbedPixel;
        double offset;
        std::optional<double> position;  // once the pointer has really moved
    };

    /// In the present data, which may differ from what is drawn.
    [[nodiscard]] std::optional<std::size_t> tankAt(const Pointer& pointer) const;
    [[nodiscard]] bool hasPositions() const { return !hoist::hasTravelTable(page_.session().data()); }
    void moveTank(std::size_t index, double position);
    void removeTank(std::size_t index);

    StudyPage& page_;
    DrawingView& view_;
    std::optional<Held> held_;
};

}  // namespace shopwright::ui::hoist_ui
