#pragma once

#include <QSplitter>

#include "ui/document/runner.h"
#include "ui/widgets/drawing_view.h"

class QTreeWidget;
class QTreeWidgetItem;

namespace shopwright::ui {

/// The runs, newest first, each with its progress and a Stop button; beside them, best and bound over time.
class RunsPanel final : public QSplitter {
    Q_OBJECT
public:
    explicit RunsPanel(Runner& runner, QWidget* parent = nullptr);
    [[nodiscard]] QSize sizeHint() const override { return {600, 8 * fontMetrics().height()}; }

private:
    void refresh();
    QTreeWidgetItem& addRow(const Runner::Run& run);
    void drawCurves();

    Runner& runner_;
    QTreeWidget* list_;
    DrawingView* curves_;
};

}  // namespace shopwright::ui
