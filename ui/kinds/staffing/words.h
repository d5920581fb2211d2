#pragma once

#include <QCoreApplication>

namespace shopwright::ui::staffing_ui {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Staffing)
};

}  // namespace shopwright::ui::staffing_ui
