#pragma once

#include <QAbstractTableModel>
#include <map>

#include "core/study/editing.h"
#include "ui/widgets/editable.h"

namespace shopwright::ui {

/// One table of a form. Unless its rows are fixed, it ends in a blank row; typing there adds a row.
class TableModel final : public QAbstractTableModel {
    Q_OBJECT
public:
    explicit TableModel(Editable& source, QObject* parent = nullptr);

    void show(const std::string& tableName);
    /// In a grouped table, the owner whose rows are shown.
    void showGroup(const std::string& group);
    [[nodiscard]] const std::string& group() const { return group_; }
    [[nodiscard]] const std::vector<std::string>& groups() const { return groups_; }
    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] Editable& source() const { return source_; }

    /// Without the blank row.
    [[nodiscard]] int filledRows() const { return static_cast<int>(shown_.size()); }
    [[nodiscard]] const Row& rowAt(int row) const { return rows_[shown_[row]]; }
    [[nodiscard]] bool columnInUse(int column) const;
    /// Where a row of the whole table is shown; changes the group if need be.
    int reveal(std::size_t tableRow);

    /// Each of these is one undo step. Rows past the end are added.
    struct Typed {
        int row;
        int column;
        Json value;
    };
    void setCells(const std::vector<Typed>& cells, const QString& text);
    void insertNewRow(int before);
    void duplicateRows(const std::vector<int>& rows);
    void deleteRows(const std::vector<int>& rows);
    void shiftRow(int from, int to);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : height_; }
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : width_;
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    [[nodiscard]] Json valueAt(const QModelIndex& index) const;

signals:
    void reloaded();

private:
    void reload();
    void resizeTo(int height, int width);
    void noteFaults();
    [[nodiscard]] std::vector<Json> allValues() const;
    [[nodiscard]] std::vector<std::string> takenIds() const;
    [[nodiscard]] Json newRow(std::vector<std::string>& taken) const;
    /// The place in the whole table of a shown row, or of the row after the last one shown.
    [[nodiscard]] std::ptrdiff_t position(int row) const;

    Editable& source_;
    Table table_;
    std::vector<Path> keys_;  // of the columns
    std::vector<Row> rows_;
    std::vector<std::size_t> shown_;
    std::string group_;
    std::vector<std::string> groups_;
    std::map<std::pair<int, int>, Diagnostic> faults_;  // by row and column; column -1 is the whole row
    int height_ = 0;
    int width_ = 0;
};

}  // namespace shopwright::ui
