#pragma once

#include "ui/document/session.h"
#include "ui/widgets/result_table_view.h"

class QSpinBox;

namespace shopwright::ui::agv_ui {

/// The table of bounds for the shown entry order, with any number of its first jobs fixed.
class BoundsPanel final : public QWidget {
public:
    explicit BoundsPanel(Session& session);

protected:
    void showEvent(QShowEvent*) override { refresh(); }

private:
    void refresh();

    Session& session_;
    QSpinBox* prefix_;
    ResultTableView* table_;
};

}  // namespace shopwright::ui::agv_ui
