#include "ui/widgets/sheet_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyleOptionHeader>
#include <set>

#include "core/base/numbers.h"
#include "core/exchange/tables/csv.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

/// A picture of the first column, laid over the table's left edge while that column is scrolled away.
class SheetView::NameColumn final : public QWidget {
public:
    explicit NameColumn(SheetView& table) : QWidget(&table), table_(table) {
        setObjectName("sheet.names");
        setAttribute(Qt::WA_OpaquePaintEvent);
        hide();
    }

    /// -1 if the table has none.
    [[nodiscard]] int column() const {
        return table_.horizontalHeader()->logicalIndexAt(-table_.horizontalHeader()->offset());
    }
    [[nodiscard]] int wantedWidth() const {
        return std::min(table_.columnWidth(column()), table_.viewport()->width() / 2);
    }

    void follow() {
        const QRect cells = table_.viewport()->geometry();
        setGeometry(cells.left(), 0, wantedWidth(), cells.bottom() + 1);
        setVisible(table_.horizontalHeader()->offset() > 0 && column() >= 0);
        raise();
        update();
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.fillRect(rect(), table_.palette().base());
        const int top = table_.viewport()->y();
        QStyleOptionViewItem cell;
        table_.initViewItemOption(&cell);
        for (int row = table_.rowAt(0); row >= 0 && row < table_.model()->rowCount(); ++row) {
            cell.rect = {0, top + table_.rowViewportPosition(row), width() - 1, table_.rowHeight(row) - 1};
            if (cell.rect.top() > height()) break;
            const QModelIndex index = table_.model()->index(row, column());
            cell.state.setFlag(QStyle::State_Selected, table_.selectionModel()->isSelected(index));
            table_.itemDelegate()->paint(&painter, cell, index);
            painter.fillRect(0, cell.rect.bottom() + 1, width(), 1, Theme::of(palette()).grid);
        }
        QStyleOptionHeader header;
        header.initFrom(table_.horizontalHeader());
        header.rect = {0, 0, width(), top};
        header.text = table_.model()->headerData(column(), Qt::Horizontal).toString();
        header.textAlignment = Qt::AlignCenter;
        style()->drawControl(QStyle::CE_Header, &header, &painter, table_.horizontalHeader());
        painter.fillRect(width() - 1, 0, 1, height(), Theme::of(palette()).muted);
    }

    void mousePressEvent(QMouseEvent* event) override {
        const int row = table_.rowAt(event->position().toPoint().y() - table_.viewport()->y());
        if (row < 0) return;
        table_.setFocus();
        table_.setCurrentIndex(table_.model()->index(row, column()));
        table_.horizontalScrollBar()->setValue(0);
    }

    void wheelEvent(QWheelEvent* event) override { QApplication::sendEvent(table_.viewport(), event); }

private:
    SheetView& table_;
};

SheetView::SheetView(QWidget* parent) : QTableView(parent), names_(new NameColumn(*this)) {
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

void SheetView::widenCurrentColumn(int widest) {
    const int column = currentIndex().column();
    if (column >= 0 && !isColumnHidden(column))
        setColumnWidth(column, std::max(columnWidth(column), std::min(widest, sizeHintForColumn(column) + 8)));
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
    const QModelIndex first =
        model()->index(rows.front(), std::max(0, columnAt(names_->isVisible() ? names_->width() : 0)));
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

void SheetView::scrollTo(const QModelIndex& index, ScrollHint hint) {
    QTableView::scrollTo(index, hint);
    if (!index.isValid() || index.column() == names_->column() || isColumnHidden(index.column())) return;
    const int covered = names_->wantedWidth() - columnViewportPosition(index.column());
    if (covered > 0) horizontalScrollBar()->setValue(horizontalScrollBar()->value() - covered);
}

void SheetView::scrollContentsBy(int across, int down) {
    QTableView::scrollContentsBy(across, down);
    names_->follow();
}

void SheetView::updateGeometries() {
    QTableView::updateGeometries();
    if (names_) names_->follow();
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) return copy();
    QTableView::keyPressEvent(event);
}

void SheetView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (names_->isVisible()) names_->update();
    if (hint_.isEmpty()) return;
    QPainter painter(viewport());
    painter.setPen(Theme::of(palette()).muted);
    painter.drawText(viewport()->rect().adjusted(12, verticalHeader()->length() + 14, -12, 0),
                     Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap, hint_);
}

}  // namespace shopwright::ui
