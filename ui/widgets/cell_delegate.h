#pragma once

#include <QStyledItemDelegate>

#include "ui/widgets/table_model.h"

class QCompleter;

namespace shopwright::ui {

/// Completes the ids that a reference may name; null for any other field.
[[nodiscard]] QCompleter* idCompleter(const Editable& source, const Field& field, QObject* parent);

/// Edits a cell as text, with completion for ids and a list for choices.
class CellDelegate final : public QStyledItemDelegate {
public:
    explicit CellDelegate(TableModel& model);

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;
    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& index) const override;

private:
    TableModel& model_;
};

}  // namespace shopwright::ui
