#pragma once

#include <QStyledItemDelegate>

#include "ui/widgets/table_model.h"

class QCompleter;
class QTableView;

namespace shopwright::ui {

/// Completes the ids that a reference may name; null for any other field.
[[nodiscard]] QCompleter* idCompleter(const Editable& source, const Field& field, QObject* parent);

/// Edits a cell as text, with completion for ids and a list for choices. Enter goes to the row below.
class CellDelegate final : public QStyledItemDelegate {
public:
    CellDelegate(TableModel& model, QTableView& view);

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

private:
    TableModel& model_;
};

}  // namespace shopwright::ui
