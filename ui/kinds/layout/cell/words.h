#pragma once

#include <QCoreApplication>

namespace shopwright::ui::cell_ui {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Cells)
};

}  // namespace shopwright::ui::cell_ui
