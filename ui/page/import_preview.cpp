#include "ui/page/import_preview.h"

#include <QComboBox>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStandardItemModel>

#include "core/exchange/import/fit/uses.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

constexpr std::size_t mostPreviewRows = 300;
constexpr std::size_t mostPreviewColumns = 80;
constexpr int rowsOfBoxes = 2;

QStringList usualUnits(Dimension dimension) {
    switch (dimension) {
    case Dimension::Length: return {"mm", "cm", "m", "in", "ft", "yd"};
    case Dimension::Area: return {"m²", "ft²"};
    case Dimension::Time: return {"s", "cmin", "min", "h", "days", "weeks"};
    case Dimension::Speed: return {"mm/min", "mm/s", "m/min", "m/s", "ft/min"};
    }
    return {};
}

}  // namespace

ImportPreview::ImportPreview() {
    setObjectName("import.preview");
    setModel(new QStandardItemModel(this));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    connect(model(), &QAbstractItemModel::dataChanged, this,
            [this](const QModelIndex& index, const QModelIndex&, const QList<int>& roles) {
                if (filling_ || !roles.contains(Qt::EditRole) || index.row() < rowsOfBoxes) return;
                const std::size_t row = shown_.top + static_cast<std::size_t>(index.row() - rowsOfBoxes);
                const std::size_t column = shown_.left + static_cast<std::size_t>(index.column());
                // Queued, since the answer replaces the cells.
                QMetaObject::invokeMethod(
                    this, [this, row, column, text = index.data().toString()] { emit cellMended(row, column, text); },
                    Qt::QueuedConnection);
            });
    setTabKeyNavigation(false);
    setFrameShape(QFrame::StyledPanel);
    setSelectionMode(QAbstractItemView::ContiguousSelection);
}

void ImportPreview::showNothing() {
    static_cast<QStandardItemModel*>(model())->clear();
    shown_ = {};
}

QModelIndex ImportPreview::indexOf(CellPlace place) const {
    const std::size_t column = place.column.value_or(shown_.left);
    if (!shown_.contains(place.row, column)) return {};
    return model()->index(static_cast<int>(place.row - shown_.top) + rowsOfBoxes,
                          static_cast<int>(column - shown_.left));
}

void ImportPreview::goTo(CellPlace place) {
    if (const QModelIndex index = indexOf(place); index.isValid()) setCurrentIndex(index);
}

std::optional<CellRange> ImportPreview::selectedRange() const {
    const QItemSelection selection = selectionModel()->selection();
    if (selection.isEmpty() || selection[0].bottom() <= std::max(rowsOfBoxes, selection[0].top())) return std::nullopt;
    const auto rowAt = [this](int row) {
        return shown_.top + static_cast<std::size_t>(std::max(0, row - rowsOfBoxes));
    };
    CellRange range{rowAt(selection[0].top()), shown_.left + static_cast<std::size_t>(selection[0].left()),
                    rowAt(selection[0].bottom()) + 1, shown_.left + static_cast<std::size_t>(selection[0].right()) + 1};
    if (range.bottom == shown_.bottom) range.bottom = filled_.bottom;
    if (range.right == shown_.right) range.right = filled_.right;
    return range;
}

void ImportPreview::fillCells(const Grid& sheet, const PartImport& part) {
    const QScopedValueRollback guard(filling_, true);
    const Theme theme = Theme::of(palette());
    auto& cells = *static_cast<QStandardItemModel*>(model());
    cells.setVerticalHeaderLabels({tr("Use as"), tr("Unit")});
    for (int section = 0; std::cmp_less(section, shown_.width()); ++section) {
        cells.setHorizontalHeaderItem(section, new QStandardItem(qs(columnLetters(shown_.left + section))));
        for (int row = 0; row < rowsOfBoxes; ++row) {
            cells.setItem(row, section, new QStandardItem);
            cells.item(row, section)->setEditable(false);
        }
    }
    for (std::size_t row = shown_.top; row < shown_.bottom; ++row) {
        const int line = static_cast<int>(row - shown_.top) + rowsOfBoxes;
        cells.setVerticalHeaderItem(line, new QStandardItem(QString::number(row + 1)));
        for (std::size_t column = shown_.left; column < shown_.right; ++column) {
            auto* item = new QStandardItem(qs(cellText(sheet.at(row, column))));
            if (!part.range.contains(row, column)) item->setForeground(theme.muted);
            if (row == part.headerRow && part.range.contains(row, column)) item->setBackground(theme.panel);
            cells.setItem(line, static_cast<int>(column - shown_.left), item);
        }
    }
    for (const LeftOut& gap : part.leftOut) {
        for (const CellRange range : gap.ranges) {
            for (std::size_t row = std::max(range.top, shown_.top); row < std::min(range.bottom, shown_.bottom);
                 ++row) {
                for (std::size_t column = std::max(range.left, shown_.left);
                     column < std::min(range.right, shown_.right); ++column)
                    cells.itemFromIndex(indexOf({row, column}))->setForeground(theme.muted);
            }
        }
    }
    for (const ImportFault& fault : part.misreadings.empty() ? part.faults : part.misreadings) {
        for (const CellPlace place : fault.places) {
            QStandardItem* item = cells.itemFromIndex(indexOf({place.row, place.column.value_or(part.range.left)}));
            if (!item) continue;
            item->setBackground(theme.tint({Ink::Danger}, 0.28));
            item->setToolTip(plainTip(qs(fault.message)));
        }
    }
}

QComboBox* ImportPreview::createUseBox(const PartImport& part, std::size_t column) {
    auto* box = new QComboBox;
    box->setObjectName(QStringLiteral("import.column%1").arg(column));
    box->setAccessibleName(tr("Use of column %1").arg(qs(columnLetters(column))));
    box->addItem(tr("(left out)"), QString());
    for (const Use& use : part.uses) box->addItem(translated(use.field.label), qs(use.field.key));
    const auto use = part.columns[column - part.range.left].use;
    box->setCurrentIndex(use ? static_cast<int>(*use) + 1 : 0);
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 30);
    // Queued, since the answer replaces the box.
    connect(box, &QComboBox::activated, this, [this, box, column] {
        QMetaObject::invokeMethod(
            this, [this, column, key = box->currentData().toString()] { emit useChosen(column, key); },
            Qt::QueuedConnection);
    });
    return box;
}

QComboBox* ImportPreview::createUnitBox(const PartImport& part, std::size_t column, const Json& study) {
    const ImportColumn& own = part.columns[column - part.range.left];
    const auto wanted = own.use ? importing::unitOfField(part.uses[*own.use].field, study) : std::nullopt;
    if (!wanted) return nullptr;
    const QString usual = qs(part.uses[*own.use].field.unit);
    const QString present = own.unit.empty() ? usual : qs(own.unit);
    QStringList units = usualUnits(wanted->dimension);
    for (const QString& unit : {usual, present}) {
        if (!units.contains(unit)) units.prepend(unit);
    }
    auto* box = new QComboBox;
    box->setObjectName(QStringLiteral("import.unit%1").arg(column));
    box->setAccessibleName(tr("Unit of column %1").arg(qs(columnLetters(column))));
    box->setToolTip(tr("The unit of the numbers in the file"));
    box->addItems(units);
    box->setCurrentText(present);
    connect(box, &QComboBox::activated, this, [this, box, column] {
        QMetaObject::invokeMethod(
            this, [this, column, unit = box->currentText()] { emit unitChosen(column, unit); }, Qt::QueuedConnection);
    });
    return box;
}

void ImportPreview::showPart(const Grid& sheet, const PartImport& part, const Json& study) {
    const CellRange before = shown_;
    const int scrolled = horizontalScrollBar()->value();
    showNothing();
    filled_ = filledRange(sheet);
    const std::size_t top = part.range.top < 8 ? 0 : part.range.top - 2;
    const std::size_t left = part.range.left < 8 ? 0 : part.range.left - 2;
    shown_ = {top, left, std::min(filled_.bottom, top + mostPreviewRows),
              std::min(filled_.right, left + mostPreviewColumns)};
    if (shown_.empty()) return;
    fillCells(sheet, part);
    fitColumns();
    bool hasUnits = false;
    for (std::size_t column = part.range.left; column < std::min(shown_.right, part.range.left + part.columns.size());
         ++column) {
        const int section = static_cast<int>(column - shown_.left);
        QComboBox* uses = createUseBox(part, column);
        for (const int row : {0, 1}) setRowHeight(row, uses->sizeHint().height() + 2);
        setColumnWidth(section,
                       std::max(columnWidth(section), uses->fontMetrics().horizontalAdvance(uses->currentText()) + 40));
        setIndexWidget(model()->index(0, section), uses);
        if (QComboBox* units = createUnitBox(part, column, study)) {
            setIndexWidget(model()->index(1, section), units);
            hasUnits = true;
        }
    }
    setRowHidden(0, part.columns.empty());
    setRowHidden(1, !hasUnits);
    if (before == shown_) horizontalScrollBar()->setValue(scrolled);
}

}  // namespace shopwright::ui
