#include "ui/widgets/field_editor.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>
#include <QWheelEvent>

#include "core/study/field_text.h"
#include "ui/widgets/cell_delegate.h"
#include "ui/widgets/growing_text.h"
#include "ui/widgets/table_editor.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

/// Lets the wheel scroll the panel, and not change a value that it happens to pass over.
class SteadyComboBox final : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

bool mayBeLong(const Field& field) {
    return field.key == "notes" || field.type == FieldType::ReferenceList || field.type == FieldType::TextList ||
           field.type == FieldType::NumberList;
}

QString shapeOf(const std::vector<Field>& fields) {
    QString shape;
    for (const Field& field : fields) {
        shape += qs(field.key) + fieldLabel(field) + QString::number(static_cast<int>(field.type));
        for (const Choice& choice : field.choices) shape += qs(choice.label);
    }
    return shape;
}

}  // namespace

FieldEditor::FieldEditor(const Editable& source, OnEdit onEdit, QWidget* parent)
    : QWidget(parent), source_(source), onEdit_(std::move(onEdit)), rows_(new QFormLayout(this)) {
    rows_->setContentsMargins({});
    rows_->setVerticalSpacing(2);
    rows_->setRowWrapPolicy(QFormLayout::WrapLongRows);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    rows_->setLabelAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void FieldEditor::show(const std::vector<Field>& fields, const Json& values, const std::optional<Path>& place) {
    fields_ = fields;
    values_ = values;
    if (const QString shape = shapeOf(fields); std::exchange(shape_, shape) != shape) {
        // Later, since one of the boxes may be the sender of this very change.
        while (QLayoutItem* item = rows_->count() > 0 ? rows_->takeAt(0) : nullptr) {
            item->widget()->disconnect(this);
            item->widget()->setObjectName({});
            item->widget()->hide();
            item->widget()->deleteLater();
            delete item;
        }
        while (rows_->rowCount() > 0) rows_->removeRow(0);
        boxes_.clear();
        for (std::size_t index = 0; index < fields.size(); ++index) {
            QWidget* box = boxes_.emplace_back(createBox(index));
            box->setObjectName("field:" + qs(fields[index].key));
            box->setAccessibleName(fieldLabel(fields[index]));
            box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            QLabel* label = plainLabel(fieldLabel(fields[index]).replace('/', QStringLiteral("/\u2060")), true);
            label->setToolTip(plainTip(translated(fields[index].help)));
            label->setFixedWidth(
                std::min(label->fontMetrics().horizontalAdvance(label->text()) + 4,
                         (window()->inherits("QDialog") ? 40 : 21) * fontMetrics().averageCharWidth()));

            rows_->addRow(label, box);
        }
    }
    for (std::size_t index = 0; index < fields.size(); ++index) fill(boxes_[index], fields[index], place);
}

QWidget* FieldEditor::createBox(std::size_t index) {
    if (fields_[index].type == FieldType::Flag) {
        auto* box = new QCheckBox;
        connect(box, &QCheckBox::clicked, this, [this, index](bool checked) { commit(index, checked); });
        return box;
    }
    if (fields_[index].type == FieldType::Choice) {
        auto* list = new SteadyComboBox;
        list->setFocusPolicy(Qt::StrongFocus);
        list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        list->setMinimumContentsLength(4);
        for (const Choice& choice : fields_[index].choices) list->addItem(translated(choice.label));
        list->view()->setMinimumWidth(list->view()->sizeHintForColumn(0) + 30);
        connect(list, &QComboBox::activated, this,
                [this, index](int chosen) { commit(index, fields_[index].choices[chosen].value); });
        return list;
    }
    if (mayBeLong(fields_[index])) {
        auto* text = new GrowingText;
        connect(text, &GrowingText::edited, this,
                [this, index, text] { commit(index, enteredValue(fields_[index], text->toPlainText())); });
        return text;
    }
    auto* line = new QLineEdit;
    line->setMaxLength(1'000'000);
    connect(line, &QLineEdit::editingFinished, this, [this, index, line] {
        if (!line->isModified()) return;
        line->setModified(false);
        commit(index, enteredValue(fields_[index], line->text()));
    });
    return line;
}

void FieldEditor::commit(std::size_t index, const Json& value) {
    // Copies: the edit comes back through show(), which replaces the fields.
    if (value != values_.at(Path::parse(fields_[index].key))) onEdit_(Field(fields_[index]), Json(value));
}

void FieldEditor::fill(QWidget* box, const Field& field, const std::optional<Path>& place) const {
    const Path key = Path::parse(field.key);
    const Json& value = values_.at(key);
    // A value that would be clipped beside its label gets a line of its own.
    const QString text = shownText(field, value.isNull() ? field.fallback : value);
    const int trimmings = field.type == FieldType::Choice ? 36 : 12;
    box->setMinimumWidth(
        std::clamp(fontMetrics().horizontalAdvance(text) + trimmings, 50, 46 * fontMetrics().averageCharWidth()));
    if (auto* check = qobject_cast<QCheckBox*>(box)) {
        check->setChecked(value.flag(field.fallback.flag()));
    } else if (auto* list = qobject_cast<QComboBox*>(box)) {
        auto chosen = std::ranges::find(field.choices, value, &Choice::value);
        if (chosen == field.choices.end() && value.isNull())
            chosen = std::ranges::find(field.choices, field.fallback, &Choice::value);
        list->setPlaceholderText(qs(fieldText(field, value.isNull() ? field.fallback : value, decimalMark())));
        list->setCurrentIndex(chosen == field.choices.end() ? -1 : static_cast<int>(chosen - field.choices.begin()));
    } else if (auto* lines = qobject_cast<GrowingText*>(box)) {
        lines->setPlaceholderText(shownText(field, field.fallback));
        if (!lines->document()->isModified() && lines->toPlainText() != shownText(field, value))
            lines->setPlainText(shownText(field, value));
    } else if (auto* line = static_cast<QLineEdit*>(box); !line->isModified()) {
        line->setPlaceholderText(qs(fieldText(field, field.fallback, decimalMark())));
        line->setText(shownText(field, value));
        if (!line->hasFocus()) line->setCursorPosition(0);
        if (QCompleter* old = line->completer()) old->deleteLater();
        line->setCompleter(idCompleter(source_, field, line));
    }

    const auto& faults = source_.diagnostics().all();
    const auto fault = std::ranges::find_if(
        faults, [&](const Diagnostic& each) { return place && each.place.startsWith(*place / key); });
    QPalette colors;
    if (fault != faults.end()) {
        const QColor tint = Theme::of(QApplication::palette())
                                .tint({fault->severity == Severity::Error ? Ink::Danger : Ink::Warning}, 0.28);
        colors.setColor(QPalette::Base, tint);
        colors.setColor(QPalette::Button, tint);
    }
    box->setPalette(colors);
    box->setToolTip(plainTip(fault != faults.end() ? qs(fault->message) : translated(field.help)));
}

bool FieldEditor::focusField(const Path& place) {
    for (std::size_t index = 0; index < fields_.size(); ++index) {
        if (!place.startsWith(Path::parse(fields_[index].key))) continue;
        boxes_[index]->setFocus(Qt::ShortcutFocusReason);
        if (auto* line = qobject_cast<QLineEdit*>(boxes_[index])) line->selectAll();
        return true;
    }
    return false;
}

std::optional<Json> askFor(QWidget* parent, const QString& title, const QString& explanation, const Json& initial,
                           const ScratchData::FormOf& formOf, const ScratchData::Validate& validate) {
    ScratchData scratch(initial, formOf, validate);
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(420);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(plainLabel(explanation, true));
    auto* settings = new FieldEditor(scratch, [&scratch](const Field& field, const Json& value) {
        scratch.edit(withField(scratch.data(), field, value), {});
    });
    layout->addWidget(settings);
    if (!scratch.form().tables.empty()) {
        auto* tabs = new QTabWidget;
        tabs->setTabBarAutoHide(true);
        for (const Table& table : scratch.form().tables)
            tabs->addTab(new TableEditor(scratch, table.name), translated(table.title));
        layout->addWidget(tabs, 1);
        dialog.resize(680, 540);
    }
    QLabel* firstFault = plainLabel({}, true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    layout->addWidget(firstFault);
    layout->addWidget(buttons);

    const auto refresh = [&] {
        settings->show(scratch.form().settings, scratch.data());
        const auto& faults = scratch.diagnostics().all();
        const auto error = std::ranges::find(faults, Severity::Error, &Diagnostic::severity);
        const Theme theme = Theme::of(dialog.palette());
        firstFault->setStyleSheet("color: " + (error == faults.end() ? theme.warning : theme.danger).name());
        firstFault->setText(faults.empty() ? QString() : qs((error == faults.end() ? faults.front() : *error).message));
    };
    refresh();
    if (!scratch.form().settings.empty()) {
        settings->focusField(Path::parse(scratch.form().settings.front().key));
    } else if (auto* table = dialog.findChild<TableEditor*>()) {
        table->goTo(0, std::nullopt);
    }
    QObject::connect(&scratch, &Editable::dataChanged, &dialog, refresh);
    // Never disabled: the click on it is what commits the value that mends the error.
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (!scratch.diagnostics().hasErrors()) dialog.accept();
    });
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    const bool accepted = dialog.exec() == QDialog::Accepted && !scratch.diagnostics().hasErrors();
    return accepted ? std::optional(scratch.data()) : std::nullopt;
}

}  // namespace shopwright::ui
