#include <QAction>
#include <QFileInfo>
#include <QToolBar>

#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/document/workbench.h"
#include "ui/page/import_dialog.h"
#include "ui/page/study_page.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

const std::string& shownTableName(const StudyPage& page) {
    return page.dataPanel().editor().model().table().name;
}

bool importSource(ImportSource source, Workbench& workbench, StudyPage* page, QWidget* parent) {
    ImportDialog dialog(std::move(source), page ? page->session().data() : Json(), page ? shownTableName(*page) : "",
                        parent);
    if (dialog.exec() != QDialog::Accepted) return false;
    const Import& imported = dialog.reading();
    QStringList titles;
    for (const PartImport& part : imported.parts) {
        if (!part.table.empty() && !titles.contains(translated(part.tableTitle))) titles << translated(part.tableTitle);
    }
    const QString text = ImportDialog::tr("Import %1").arg(titles.join(", "));
    if (dialog.makesNewStudy()) {
        workbench.addStudies({imported.study}, text);
    } else {
        page->session().edit(imported.study, text);
        page->dataPanel().choose(qs(
            std::ranges::find_if(imported.parts, [](const PartImport& part) { return !part.table.empty(); })->table));
    }
    return true;
}

/// A block with headers, or in another shape than the table's, needs the preview; a plain one goes where it is pasted.
bool needsPreview(const StudyPage& page, const std::string& text) {
    try {
        TableFormat format;
        std::vector<Grid> sheets = readTableFile(text, format);
        if (sheets[0].rows.size() < 2) return false;
        sheets[0].rows.resize(std::min<std::size_t>(sheets[0].rows.size(), 100));
        const Import trial = importSheets(page.session().type(), page.session().data(), sheets,
                                          {.everyPart = {.table = shownTableName(page)}});
        return std::ranges::any_of(
            trial.parts, [](const PartImport& part) { return part.headerRow && part.fit >= (part.complete ? 4 : 5); });
    } catch (const InputError&) {
        return text.find('\t') != std::string::npos;
    }
}

}  // namespace

QStringList tableSuffixes() {
    return {"csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"};
}

bool importTableFile(const QString& file, Workbench& workbench, StudyPage* page, QWidget* parent) {
    return importSource({readFile(file.toStdString()), QFileInfo(file).completeBaseName().toStdString()}, workbench,
                        page, parent);
}

void addImportCommands(StudyPage& page) {
    const auto importFile = [&page](const QString& file) {
        importTableFile(file, page.session().workbench(), &page, &page);
    };
    page.acceptFiles(tableSuffixes(), importFile);
    QAction* action =
        page.addCommand({"study.import", ImportDialog::tr("Import tables…"),
                         ImportDialog::tr("From CSV or a workbook; dropping the file on the window does the same"),
                         "box-arrow-in-down", Qt::CTRL | Qt::Key_I},
                        [&page, importFile] {
                            const QString file = askOpenName(
                                &page, ImportDialog::tr("Import tables"),
                                ImportDialog::tr("Tables and plans (*.%1)").arg(page.acceptedSuffixes().join(" *.")));
                            if (!file.isEmpty() && !page.takeFile(file)) importFile(file);
                        });
    TableEditor& editor = page.dataPanel().editor();
    editor.toolBar().addAction(action);
    editor.onPaste = [&page](const QString& text) {
        if (!needsPreview(page, text.toStdString())) return false;
        importSource({text.toStdString(), "", text.contains('\t') ? std::optional(decimalMark()) : std::nullopt},
                     page.session().workbench(), &page, &page);
        return true;
    };
}

}  // namespace shopwright::ui
