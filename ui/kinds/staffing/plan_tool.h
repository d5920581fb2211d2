#pragma once

#include "core/kinds/staffing/check/check.h"
#include "ui/page/chart_pane.h"
#include "ui/widgets/canvas_tool.h"

namespace shopwright::ui::staffing_ui {

/// Moves an article along the plan chart, or changes the duration of one of its operations.
class PlanTool final : public CanvasTool {
public:
    PlanTool(Session& session, ChartPane& pane) : session_(session), pane_(pane) {}

    bool press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void cancel() override;
    bool doubleClick(const Pointer& pointer) override;
    bool key(const QKeyEvent& event) override;
    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override;
    [[nodiscard]] QString hint() const override;

private:
    struct Held {
        staffing::Line line;
        staffing::Plan plan;
        staffing::Visit visit;
        staffing::Passage original;
        bool stretches = false;
        double grabbedPixel = 0;
        double periodsAPixel = 0;
    };

    [[nodiscard]] std::optional<staffing::Visit> operationAt(const Pointer& pointer) const;
    [[nodiscard]] bool isAtEnd(const Pointer& pointer) const;
    /// None if no plan of the present study is shown.
    [[nodiscard]] std::optional<Held> hold(staffing::Visit visit) const;
    void commit(Held held);

    Session& session_;
    ChartPane& pane_;
    std::optional<Held> held_;
};

}  // namespace shopwright::ui::staffing_ui
