#include "ui/shell/dropped_files.h"

#include <QFileInfo>

#include "core/catalog/open_project.h"
#include "core/catalog/study_of_tables.h"
#include "core/exchange/dxf/cad_plan.h"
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

/// Says whether the file is a CAD plan.
bool startWorkshop(MainWindow& window, const QString& file) {
    const QFileInfo info(file);
    if (!isCadFileName(file.toStdString())) return false;
    window.workbench().addStudies({blankStudy(typeNamed("floor"), info.completeBaseName().toStdString())},
                                  MainWindow::tr("New workshop"));
    return window.studyPage() && window.studyPage()->takeFile(file);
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
            if (!startWorkshop(window, file) && !window.files().open(file)) return;
        }
    }
}

void openOrImport(MainWindow& window, const QString& file) {
    if (isCadFileName(file.toStdString()) || (hasTableSuffix(file) && !isWholeProject(file)))
        return takeDroppedFiles(window, {file});
    window.files().open(file);
}

void browse(MainWindow& window) {
    const QString file = askOpenName(
        &window, MainWindow::tr("Open"),
        MainWindow::tr(
            "Projects, tables and plans (*.shop *.json *.xlsx *.xlsm *.csv *.tsv *.txt *.dxf *.alb *.dat *.dzn)"));
    if (!file.isEmpty()) openOrImport(window, file);
}

}  // namespace shopwright::ui
