#include "ui/shell/dropped_files.h"

#include <QFileInfo>

#include "core/catalog/open_project.h"
#include "core/platform/files.h"
#include "ui/page/import_dialog.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/messages.h"

namespace shopwright::ui {
namespace {

bool hasTableSuffix(const QString& file) {
    return tableSuffixes().contains(QFileInfo(file).suffix().toLower());
}

/// An exported workbook, or a public format in a text file. Opening a damaged one says what is wrong with it.
bool isWholeProject(const QString& file) {
    try {
        return openUnlessTables(readFile(file.toStdString()), {}).has_value();
    } catch (const InputError&) {
        return !file.endsWith(".csv", Qt::CaseInsensitive) && !file.endsWith(".tsv", Qt::CaseInsensitive);
    }
}

}  // namespace

void takeDroppedFiles(MainWindow& window, QStringList files) {
    std::ranges::stable_partition(files, hasTableSuffix);
    for (const QString& file : files) {
        if (hasTableSuffix(file) && (window.studyPage() || !isWholeProject(file))) {
            bool imported = false;
            attempt(&window, QFileInfo(file).fileName(),
                    [&] { imported = importTableFile(file, window.workbench(), window.studyPage(), &window); });
            if (!imported) return;
        } else if (!window.studyPage() || !window.studyPage()->takeFile(file)) {
            if (!window.files().open(file)) return;
        }
    }
}

}  // namespace shopwright::ui
