// What the dialog of an import shows of its present reading.

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "core/study/editing.h"
#include "core/study/locator.h"
#include "ui/page/import_dialog.h"
#include "ui/page/import_preview.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

QString partName(const Grid& sheet, const PartImport& part) {
    QStringList words{qs(sheet.name)};
    if (sheet.name.empty() || part.range != filledRange(sheet)) words << qs(rangeText(part.range));
    return words.join(' ').trimmed();
}

QString asSentence(const Message& text) {
    QString sentence = qs(text);
    if (!sentence.isEmpty()) sentence[0] = sentence[0].toUpper();
    return sentence;
}

}  // namespace

void ImportDialog::showParts() {
    const auto urgency = [](const PartImport& part) {
        return !part.misreadings.empty() ? 3 : !part.faults.empty() ? 2 : !part.table.empty();
    };
    if (!shownPart() && !import_.parts.empty()) shownId_ = std::ranges::max_element(import_.parts, {}, urgency)->id;
    const QSignalBlocker blocker(parts_);
    parts_->clear();
    for (const PartImport& part : import_.parts) {
        const QString fate = part.table.empty() ? tr("left out") : tr("to “%1”").arg(translated(part.tableTitle));
        const QIcon sign = urgency(part) > 1    ? icon("x-octagon-fill", {Ink::Danger})
                           : part.table.empty() ? icon("exclamation-triangle-fill", {Ink::Warning})
                                                : icon("check-circle", {Ink::Good});
        auto* item = new QListWidgetItem(sign, partName(sheets_[part.sheet], part) + '\n' + fate, parts_);
        if (part.id == shownId_) parts_->setCurrentItem(item);
    }
    parts_->setVisible(import_.parts.size() > 1);
    clock_->setEnabled(std::ranges::any_of(import_.parts, &PartImport::hasClockTimes));
    showPart();
}

void ImportDialog::showPart() {
    const PartImport* part = shownPart();
    const bool isUsed = part && !part->table.empty();
    table_->clear();
    shape_->clear();
    table_->setEnabled(part && !part->range.empty());
    range_->setEnabled(table_->isEnabled());
    shape_->setEnabled(isUsed);
    firstRow_->setEnabled(isUsed);
    if (!part) return preview_->showNothing();
    const Json study = targetStudy();
    const Form form = typeOf(study).form(study);
    table_->addItem(tr("(left out)"), QString());
    for (const Table& each : form.tables) table_->addItem(translated(each.title), qs(each.name));
    table_->setCurrentIndex(std::max(0, table_->findData(qs(part->table))));
    for (const ShapeName& name : shapeNames()) {
        if (isUsed && std::ranges::count(shapesOf(tableNamed(form, part->table)), name.shape) > 0)
            shape_->addItem(translated(name.title), static_cast<int>(name.shape));
    }
    shape_->setCurrentIndex(shape_->findData(static_cast<int>(part->shape)));
    range_->setText(qs(rangeText(part->range)));
    const QSignalBlocker blocker(firstRow_);
    firstRow_->setRange(static_cast<int>(part->range.top) + 1, static_cast<int>(part->range.bottom) + 1);
    firstRow_->setValue(static_cast<int>(part->firstDataRow) + 1);
    preview_->showPart(sheets_[part->sheet], *part, study);
}

void ImportDialog::showMessages() {
    const QSignalBlocker blocker(messages_);
    messages_->clear();
    const QIcon error = icon("x-octagon-fill", {Ink::Danger});
    const QIcon warning = icon("exclamation-triangle-fill", {Ink::Warning});
    const QIcon note = icon("file-earmark-text", {Ink::Muted});
    const auto add = [this](const QIcon& sign, const PartImport& part, const Message& text,
                            std::optional<CellPlace> cell) {
        const QString start = import_.parts.size() > 1 ? partName(sheets_[part.sheet], part) + ": " : QString();
        QVariantList place{static_cast<int>(&part - import_.parts.data())};
        if (cell) place << qulonglong{cell->row} << qulonglong{cell->column.value_or(part.range.left)};
        (new QListWidgetItem(sign, start + asSentence(text), messages_))->setData(Qt::UserRole, place);
    };
    if (!refusal_.isEmpty()) new QListWidgetItem(error, refusal_, messages_);
    for (const PartImport& part : import_.parts) {
        for (const ImportFault& fault : part.misreadings.empty() ? part.faults : part.misreadings)
            add(error, part, fault.message, fault.places.empty() ? std::nullopt : std::optional(fault.places[0]));
    }
    if (format_.encoding && !isUnicode(*format_.encoding) && encoding_->currentIndex() == 0)
        new QListWidgetItem(warning,
                            tr("The file does not say its encoding, and is read as %1. Check its accents.")
                                .arg(qs(nameOf(*format_.encoding))),
                            messages_);
    for (const PartImport& part : import_.parts) {
        for (const LeftOut& gap : part.leftOut)
            add(warning, part, gap.sentence, CellPlace{gap.ranges[0].top, gap.ranges[0].left});
    }
    for (const PartImport& part : import_.parts) {
        for (const Message& sentence : part.notes) add(note, part, sentence, std::nullopt);
    }
    for (const Message& fault : import_.toMend)
        new QListWidgetItem(note, tr("To mend afterwards: %1").arg(qs(fault)), messages_);
    messages_->setVisible(messages_->count() > 0);
}

void ImportDialog::showVerdict() {
    const bool readable = !import_.study.isNull();
    const QString names = fontMetrics().elidedText(qs(listed(import_.newNames)), Qt::ElideRight, 600);
    create_->setText(withoutMnemonics(tr("Create the names that the study lacks: %1").arg(names)));
    create_->setChecked(choices_.createNames.value_or(import_.createdNames && !import_.hasFaults()));
    create_->setVisible(!import_.newNames.empty());
    const Json study = targetStudy();
    const Form form = typeOf(study).form(study);
    QStringList counts;
    bool replaces = false;
    for (const PartImport& part : import_.parts) {
        if (part.table.empty()) continue;
        counts << tr("%1 to “%2”").arg(part.rowCount).arg(translated(part.tableTitle));
        const Table& table = tableNamed(form, part.table);
        replaces = replaces || holdsData(table, table.read(study));
    }
    QStringList words{tr("Rows read: %1.").arg(counts.join(", "))};
    if (replaces) words << tr("They replace what is there now.");
    if (import_.hasFaults())
        words << tr("If the columns are read rightly, you can import now and mend what is red in the study.");
    if (makesNewStudy()) words << tr("The new study has the sample’s settings; check them.");
    verdict_->setText(readable ? words.join(' ')
                      : counts.isEmpty() && refusal_.isEmpty()
                          ? tr("Choose a table for at least one part of the file.")
                          : tr("Nothing can be imported until this is settled. Use the boxes above, or double-click a "
                               "cell to mend it."));
    accept_->setEnabled(readable);
    accept_->setText(readable && import_.hasFaults() ? tr("Import anyway") : tr("Import"));
}

}  // namespace shopwright::ui
