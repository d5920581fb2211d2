#include "ui/widgets/installed_files.h"

#include <QCoreApplication>
#include <QDir>

namespace shopwright::ui {

QString installedFile(const QString& name) {
    // The build folder mirrors the installed layout, so one rule serves both.
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + "/../share/shopwright/" + name);
}

}  // namespace shopwright::ui
