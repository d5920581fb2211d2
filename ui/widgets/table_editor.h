#pragma once

#include <QWidget>

#include "ui/widgets/sheet_view.h"
#include "ui/widgets/table_model.h"

class QComboBox;
class QToolBar;

namespace shopwright::ui {

/// Edits a table of a form as a spreadsheet would: type, Tab, paste a block, fill, insert, move and delete rows.
class TableEditor final : public QWidget {
    Q_OBJECT
public:
    TableEditor(Editable& source, const std::string& tableName, QWidget* parent = nullptr);

    void showTable(const std::string& tableName);
    /// `row` counts in the whole table, whatever group is shown.
    void goTo(std::size_t row, std::optional<std::size_t> column);
    [[nodiscard]] TableModel& model() const { return *model_; }
    [[nodiscard]] SheetView& view() const { return *view_; }
    [[nodiscard]] QToolBar& toolBar() const { return *toolBar_; }

    /// Offered each pasted text first; returns true if it took it, as it should a table with headers.
    std::function<bool(const QString& text)> onPaste;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addActions();
    QAction* addCommand(const char* id, const QString& text, const QString& iconName, const QKeySequence& keys,
                        const std::function<void()>& run);
    void afterReload();
    void goDown();
    void paste();
    void clearCells();
    void fillDown();
    void moveCurrentRow(int by);
    [[nodiscard]] std::vector<int> chosenRows() const;
    void publishSelection();
    void followSelection();

    TableModel* model_;
    SheetView* view_;
    QToolBar* toolBar_;
    QComboBox* groups_;
    QAction* groupsAction_ = nullptr;
    QAction* allColumns_ = nullptr;
    QList<QAction*> rowActions_;
    QString fittedShape_;
    bool syncing_ = false;
};

}  // namespace shopwright::ui
