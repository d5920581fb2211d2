#pragma once

#include <QString>

namespace shopwright::ui {

/// A file or folder that ships with the program, such as "examples" or "docs/hoist.md".
[[nodiscard]] QString installedFile(const QString& name);

}  // namespace shopwright::ui
