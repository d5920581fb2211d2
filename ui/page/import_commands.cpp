#include <QAction>
#include <QToolBar>

#include "core/exchange/tables/headers.h"
#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/page/import_dialog.h"
#include "ui/page/study_page.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

void importBytes(StudyPage& page, std::string bytes, std::optional<char> likelyMark) {
    Session& session = page.session();
    const Json before = session.data();
    ImportDialog dialog(session.type(), before, page.dataPanel().editor().model().table().name, std::move(bytes),
                        likelyMark, &page);
    if (dialog.exec() != QDialog::Accepted) return;
    session.edit(dialog.imported(), ImportDialog::tr("Import %1").arg(translated(dialog.table().title)));
    page.dataPanel().choose(qs(dialog.table().name));
}

/// A block with headers, or in another shape than the table's, needs the preview; a plain one goes where it is pasted.
bool needsPreview(const Table& table, const std::string& text) {
    try {
        TableFormat format;
        const Grid grid = readTableFile(text, format).front();
        if (grid.rows.size() < 2) return false;
        const auto header = findHeaderRow(grid, table);
        return !reshapeFor(table, grid).how.empty() || (header && matchColumns(grid.rows[*header], table).count >= 2);
    } catch (const InputError&) {
        return text.find('\t') != std::string::npos;
    }
}

}  // namespace

void addImportCommands(StudyPage& page) {
    const auto importFile = [&page](const QString& file) {
        importBytes(page, readFile(file.toStdString()), std::nullopt);
    };
    page.acceptFiles({"csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"}, importFile);
    QAction* action = page.addCommand(
        {"study.import", ImportDialog::tr("Import a table…"),
         ImportDialog::tr("From CSV or a workbook; dropping the file on the window does the same"), "box-arrow-in-down",
         Qt::CTRL | Qt::Key_I},
        [&page, importFile] {
            const QString file = askOpenName(&page, ImportDialog::tr("Import a table"),
                                             ImportDialog::tr("Tables (*.csv *.tsv *.txt *.xlsx *.xlsm)"));
            if (!file.isEmpty()) importFile(file);
        });
    TableEditor& editor = page.dataPanel().editor();
    editor.toolBar().addAction(action);
    editor.onPaste = [&page, &editor](const QString& text) {
        if (!needsPreview(editor.model().table(), text.toStdString())) return false;
        importBytes(page, text.toStdString(), text.contains('\t') ? std::optional(decimalMark()) : std::nullopt);
        return true;
    };
}

}  // namespace shopwright::ui
