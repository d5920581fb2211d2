#include "ui/widgets/sheet_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <set>

#include "core/base/numbers.h"
#include "core/exchange/tables/csv.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

SheetView::SheetView(QWidget* parent) : QTableView(parent) {
    setFrameShape(QFrame::NoFrame);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setMinimumSectionSize(fontMetrics().height() + 4);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setResizeContentsPrecision(100);
}

void SheetView::fitColumns(int widest) {
    for (int column = 0; column < model()->columnCount(); ++column) {
        if (isColumnHidden(column)) continue;
        const int content = std::min(widest, sizeHintForColumn(column) + 8);
        setColumnWidth(column, std::max({44, content, horizontalHeader()->sectionSizeHint(column)}));
    }
}

std::vector<int> SheetView::selectedRowNumbers() const {
    std::set<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) rows.insert(row);
    }
    return {rows.begin(), rows.end()};
}

void SheetView::markRows(const std::vector<int>& rows) {
    if (rows == selectedRowNumbers() || model()->columnCount() == 0) return;
    QItemSelection marked;
    for (const int row : rows) marked.select(model()->index(row, 0), model()->index(row, model()->columnCount() - 1));
    selectionModel()->select(marked, QItemSelectionModel::ClearAndSelect);
    if (rows.empty()) return;
    const QModelIndex first = model()->index(rows.front(), std::max(0, columnAt(0)));
    selectionModel()->setCurrentIndex(first, QItemSelectionModel::NoUpdate);
    scrollTo(first);
}

void SheetView::copy() const {
    std::set<int> columns;
    for (const QModelIndex& index : selectedIndexes()) columns.insert(index.column());
    Grid block;
    for (const int row : selectedRowNumbers()) {
        std::vector<Json>& cells = block.rows.emplace_back();
        for (const int column : columns) {
            const std::string text = model()->index(row, column).data(Qt::EditRole).toString().toStdString();
            // A negative number must not be guarded as a formula.
            const auto number = text.starts_with('-') ? parseNumber(text, decimalMark()) : std::nullopt;
            cells.push_back(number ? Json(*number) : Json(text));
        }
    }
    if (!block.rows.empty()) QApplication::clipboard()->setText(qs(csvText(block, '\t', decimalMark())));
}

void SheetView::setHint(const QString& hint) {
    hint_ = hint;
    viewport()->update();
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) return copy();
    QTableView::keyPressEvent(event);
}

void SheetView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (hint_.isEmpty()) return;
    QPainter painter(viewport());
    painter.setPen(Theme::of(palette()).muted);
    painter.drawText(viewport()->rect().adjusted(12, verticalHeader()->length() + 14, -12, 0),
                     Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap, hint_);
}

}  // namespace shopwright::ui
