#pragma once

#include "ui/kinds/agv/shop_run.h"

namespace shopwright::ui::agv_ui {

enum class BufferRows { Together, EachMachine };

/// Machines and vehicles over time, with the jobs in the system and in the buffers beneath.
[[nodiscard]] DrawingPtr drawSchedule(const Subject& subject, BufferRows buffers);

/// How each machine and vehicle spends its time.
[[nodiscard]] DrawingPtr drawUtilisation(const Subject& subject);

}  // namespace shopwright::ui::agv_ui
