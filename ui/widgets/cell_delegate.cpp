#include "ui/widgets/cell_delegate.h"

#include <QComboBox>
#include <QCompleter>
#include <QLineEdit>

#include "ui/widgets/text.h"

namespace shopwright::ui {

QCompleter* idCompleter(const Editable& source, const Field& field, QObject* parent) {
    if (field.type != FieldType::Reference) return nullptr;
    QStringList ids;
    for (const std::string& id : idsIn(source.data(), source.form(), field.ids)) ids.append(qs(id));
    auto* completer = new QCompleter(ids, parent);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    return completer;
}

CellDelegate::CellDelegate(TableModel& model) : QStyledItemDelegate(&model), model_(model) {}

QWidget* CellDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex& index) const {
    const Field& field = model_.table().columns[index.column()];
    if (field.type != FieldType::Choice) {
        auto* line = new QLineEdit(parent);
        line->setFrame(false);
        line->setMaxLength(1'000'000);
        line->setCompleter(idCompleter(model_.source(), field, line));
        return line;
    }
    auto* list = new QComboBox(parent);
    for (const Choice& choice : field.choices) list->addItem(translated(choice.label), qs(choice.label));
    connect(list, &QComboBox::activated, this,
            [this, list] { emit const_cast<CellDelegate*>(this)->commitData(list); });
    return list;
}

void CellDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const {
    if (auto* list = qobject_cast<QComboBox*>(editor)) return list->setCurrentIndex(list->findData(index.data()));
    // A result that arrives from a solver must not wipe what is being typed.
    if (auto* line = static_cast<QLineEdit*>(editor); !line->isModified())
        line->setText(index.data(Qt::EditRole).toString());
}

void CellDelegate::setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const {
    const auto* list = qobject_cast<QComboBox*>(editor);
    if (list && (list->currentIndex() < 0 || list->currentData() == index.data())) return;
    model->setData(index, list ? list->currentData() : static_cast<QLineEdit*>(editor)->text(), Qt::EditRole);
}

void CellDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option, const QModelIndex&) const {
    QRect box = option.rect;
    box.setWidth(std::max(box.width(), qobject_cast<QComboBox*>(editor) ? editor->sizeHint().width() : 80));
    editor->setGeometry(box);
}

}  // namespace shopwright::ui
