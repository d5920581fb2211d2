#pragma once

#include <QWidget>

#include "ui/document/runner.h"

class QProgressBar;
class QToolButton;

namespace shopwright::ui {

/// Runs and Problems as the status bar shows them. Each button opens its panel; that of Problems also opens by itself
/// when there comes to be one.
class StatusItems final : public QWidget {
    Q_OBJECT
public:
    StatusItems(Runner& runner, QWidget& runsPanel, QWidget& problemsPanel);
    void setProblemCount(int count);

private:
    void refreshRuns();

    Runner& runner_;
    QProgressBar* progress_;
    QToolButton* runs_;
    QToolButton* problems_;
    int problemCount_ = -1;
};

}  // namespace shopwright::ui
