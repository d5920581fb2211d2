#pragma once

#include <QTableView>

namespace shopwright::ui {

/// The look and the keys that all tables share: tight rows, a first column that stays in view, and a selection that
/// copies into a spreadsheet.
class SheetView : public QTableView {
    Q_OBJECT
public:
    explicit SheetView(QWidget* parent = nullptr);

    /// Fits each column to its contents, within reason.
    void fitColumns(int widest = 260);
    /// So that what was just typed can be read.
    void widenCurrentColumn(int widest = 260);
    void copy() const;
    /// Rising.
    [[nodiscard]] std::vector<int> selectedRowNumbers() const;
    /// Selects whole rows without moving the current cell, and scrolls to the first.
    void markRows(const std::vector<int>& rows);
    /// Written in the free space below the rows.
    void setHint(const QString& hint);
    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void scrollContentsBy(int across, int down) override;
    void updateGeometries() override;

private:
    class NameColumn;
    QString hint_;
    NameColumn* names_ = nullptr;
};

}  // namespace shopwright::ui
