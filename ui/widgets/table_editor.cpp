#include "ui/widgets/table_editor.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QToolBar>

#include "core/exchange/tables/csv.h"
#include "core/platform/encoding.h"
#include "ui/widgets/cell_delegate.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

TableEditor::TableEditor(Editable& source, const std::string& tableName, QWidget* parent)
    : QWidget(parent),
      model_(new TableModel(source, this)),
      view_(new SheetView),
      toolBar_(new QToolBar),
      groups_(new QComboBox) {
    view_->setModel(model_);
    view_->setItemDelegate(new CellDelegate(*model_));
    connect(view_->itemDelegate(), &CellDelegate::closeEditor, this, [this](QWidget*, CellDelegate::EndEditHint hint) {
        if (hint == CellDelegate::SubmitModelCache) goDown();
    });
    view_->setEditTriggers(QTableView::DoubleClicked | QTableView::EditKeyPressed | QTableView::AnyKeyPressed);
    view_->setContextMenuPolicy(Qt::ActionsContextMenu);
    view_->installEventFilter(this);
    toolBar_->setIconSize({16, 16});
    groups_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    groups_->setMinimumContentsLength(7);
    groupsAction_ = toolBar_->addWidget(groups_);
    addActions();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(toolBar_);
    layout->addWidget(view_);
    setFocusProxy(view_);

    QHeaderView* rowNumbers = view_->verticalHeader();
    connect(rowNumbers, &QHeaderView::sectionMoved, this, [this, rowNumbers](int, int from, int to) {
        if (syncing_) return;
        {
            const QScopedValueRollback guard(syncing_, true);
            rowNumbers->moveSection(to, from);  // the data move, not the header
        }
        to = std::min(to, model_->filledRows() - 1);
        model_->shiftRow(from, to);
        view_->selectRow(to);
    });
    connect(groups_, &QComboBox::textActivated, this,
            [this](const QString& group) { model_->showGroup(group.toStdString()); });
    connect(model_, &TableModel::reloaded, this, &TableEditor::afterReload);
    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TableEditor::publishSelection);
    connect(&source.selection(), &Selection::changed, this, &TableEditor::followSelection);
    showTable(tableName);
}

QAction* TableEditor::addCommand(const char* id, const QString& text, const QString& iconName, const QKeySequence& keys,
                                 const std::function<void()>& run) {
    auto* action = new QAction(text, this);
    action->setObjectName(id);
    action->setShortcut(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    if (!keys.isEmpty())
        action->setToolTip(QStringLiteral("%1 (%2)").arg(text, keys.toString(QKeySequence::NativeText)));
    connect(action, &QAction::triggered, this, run);
    view_->addAction(action);
    if (!iconName.isEmpty()) {
        action->setIcon(icon(iconName));
        toolBar_->addAction(action);
    }
    return action;
}

void TableEditor::addActions() {
    addCommand("table.cut", tr("Cut"), {}, QKeySequence::Cut, [this] {
        view_->copy();
        clearCells();
    });
    addCommand("table.copy", tr("Copy"), {}, QKeySequence::Copy, [this] { view_->copy(); });
    addCommand("table.paste", tr("Paste"), {}, QKeySequence::Paste, [this] { paste(); });
    addCommand("table.clear", tr("Clear"), {}, Qt::Key_Delete, [this] { clearCells(); });
    addCommand("table.fill", tr("Fill down"), {}, Qt::CTRL | Qt::Key_D, [this] { fillDown(); });
    rowActions_ = {
        addCommand("table.insert", tr("Insert a row"), "plus-lg", Qt::Key_Insert,
                   [this] {
                       const std::vector<int> rows = chosenRows();
                       const int row = rows.empty() ? model_->filledRows() : rows.back() + 1;
                       model_->insertNewRow(row);
                       view_->setCurrentIndex(model_->index(row, view_->isColumnHidden(0) ? 1 : 0));
                       view_->setFocus();
                   }),
        addCommand("table.duplicate", tr("Duplicate rows"), "files", Qt::CTRL | Qt::SHIFT | Qt::Key_D,
                   [this] { model_->duplicateRows(chosenRows()); }),
        addCommand("table.delete", tr("Delete rows"), "trash", Qt::CTRL | Qt::Key_Delete,
                   [this] { model_->deleteRows(chosenRows()); }),
        addCommand("table.up", tr("Move the row up"), "arrow-up", Qt::ALT | Qt::Key_Up, [this] { moveCurrentRow(-1); }),
        addCommand("table.down", tr("Move the row down"), "arrow-down", Qt::ALT | Qt::Key_Down,
                   [this] { moveCurrentRow(1); })};
    allColumns_ =
        addCommand("table.columns", tr("Show all columns"), "layout-three-columns", {}, [this] { afterReload(); });
    allColumns_->setCheckable(true);
}

void TableEditor::showTable(const std::string& tableName) {
    {
        const QScopedValueRollback guard(syncing_, true);
        view_->setCurrentIndex({});
        view_->clearSelection();
    }
    model_->show(tableName);
    view_->scrollToTop();
    followSelection();
}

void TableEditor::afterReload() {
    const Table& table = model_->table();
    QString shape = qs(table.name + model_->group()) + QString::number(model_->filledRows());
    bool hidesSome = false;
    for (int column = 0; column < model_->columnCount(); ++column) {
        const bool seldom = table.columns[column].advanced && !model_->columnInUse(column);
        const bool hidden = (column == 0 && !model_->groups().empty()) || (seldom && !allColumns_->isChecked());
        hidesSome = hidesSome || seldom;
        view_->setColumnHidden(column, hidden);
        shape += (hidden ? '-' : '+') + qs(table.columns[column].unit);
    }
    if (std::exchange(fittedShape_, shape) != shape) view_->fitColumns();
    view_->widenCurrentColumn();
    allColumns_->setVisible(hidesSome);
    for (QAction* action : rowActions_) action->setEnabled(!table.fixedRows);
    view_->verticalHeader()->setSectionsMovable(!table.fixedRows);
    view_->setHint(model_->filledRows() > 0 ? QString()
                   : table.fixedRows
                       ? translated(table.help)
                       : translated(table.help) + "\n\n" + tr("Type in the row above, or paste from a spreadsheet."));
    view_->setAccessibleName(translated(table.title));

    groups_->clear();
    for (const std::string& group : model_->groups()) groups_->addItem(qs(group));
    groups_->setCurrentText(qs(model_->group()));
    if (table.grouped) groups_->setToolTip(translated(table.columns.front().label));
    groupsAction_->setVisible(!model_->groups().empty());
}

void TableEditor::goTo(std::size_t row, std::optional<std::size_t> column) {
    const int shownRow = model_->reveal(row);
    const int shownColumn = static_cast<int>(column.value_or(model_->groups().empty() ? 0 : 1));
    if (view_->isColumnHidden(shownColumn) && shownColumn > 0) allColumns_->trigger();
    view_->setCurrentIndex(model_->index(shownRow, shownColumn));
    view_->setFocus();
}

bool TableEditor::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if ((key != Qt::Key_Return && key != Qt::Key_Enter) || !view_->hasFocus()) {
        return QWidget::eventFilter(watched, event);
    }
    goDown();
    return true;
}

void TableEditor::goDown() {
    const QModelIndex below = view_->currentIndex().siblingAtRow(view_->currentIndex().row() + 1);
    if (below.isValid()) view_->setCurrentIndex(below);
}

std::vector<int> TableEditor::chosenRows() const {
    std::vector<int> rows = view_->selectedRowNumbers();
    std::erase_if(rows, [this](int row) { return row >= model_->filledRows(); });
    return rows;
}

void TableEditor::moveCurrentRow(int by) {
    const QModelIndex current = view_->currentIndex();
    if (!current.isValid() || current.row() + by < 0 || current.row() + by >= model_->filledRows()) return;
    model_->shiftRow(current.row(), current.row() + by);
    view_->setCurrentIndex(current.siblingAtRow(current.row() + by));
}

void TableEditor::paste() {
    const QString text = QApplication::clipboard()->text();
    if (text.isEmpty() || (onPaste && onPaste(text))) return;
    Grid block;
    try {
        block = readCsv(decodeText(text.toStdString(), Encoding::Utf8), '\t');
    } catch (const InputError&) {
        block.rows = {{text.trimmed().toStdString()}};  // a lone quotation mark: plain text after all
    }
    const QModelIndexList selected = view_->selectionModel()->selectedIndexes();
    const QModelIndex corner = selected.isEmpty() ? model_->index(model_->filledRows() * !model_->table().fixedRows, 0)
                                                  : std::ranges::min(selected, std::less<>());
    std::vector<TableModel::Typed> cells;
    const auto put = [&](int row, int column, const Json& cell) {
        cells.push_back({row, column, enteredValue(model_->table().columns[column], qs(cell.text()))});
    };
    if (block.rows.size() == 1 && block.rows[0].size() == 1) {
        for (const QModelIndex& index : selected) {
            if (!view_->isColumnHidden(index.column())) put(index.row(), index.column(), block.rows[0][0]);
        }
    }
    int row = corner.row();
    for (const std::vector<Json>& line : cells.empty() ? block.rows : decltype(block.rows)()) {
        if (row >= model_->filledRows() && std::ranges::all_of(line, &Json::isNull)) continue;
        auto cell = line.begin();
        for (int column = std::max(0, corner.column()); column < model_->columnCount() && cell != line.end();
             ++column) {
            if (!view_->isColumnHidden(column)) put(row, column, *cell++);
        }
        ++row;
    }
    model_->setCells(cells, tr("Paste"));
    view_->fitColumns();
}

void TableEditor::clearCells() {
    const bool wholeRows = !view_->selectionModel()->selectedRows().isEmpty();
    if (wholeRows && !model_->table().fixedRows) return model_->deleteRows(chosenRows());
    std::vector<TableModel::Typed> cells;
    for (const QModelIndex& index : view_->selectionModel()->selectedIndexes()) {
        if (!view_->isColumnHidden(index.column())) cells.push_back({index.row(), index.column(), {}});
    }
    model_->setCells(cells, tr("Clear"));
}

void TableEditor::fillDown() {
    const std::vector<int> rows = view_->selectedRowNumbers();
    if (rows.empty()) return;
    const int sourceRow = std::max(0, rows.size() == 1 ? rows.front() - 1 : rows.front());
    std::vector<TableModel::Typed> cells;
    for (const QModelIndex& index : view_->selectionModel()->selectedIndexes()) {
        if (view_->isColumnHidden(index.column()) || model_->table().columns[index.column()].type == FieldType::Id)
            continue;
        cells.push_back({index.row(), index.column(), model_->valueAt(index.siblingAtRow(sourceRow))});
    }
    model_->setCells(cells, tr("Fill down"));
}

void TableEditor::publishSelection() {
    if (syncing_ || !idColumn(model_->table())) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<Item> items;
    // An id in a grouped table is unique only within its group: as an item, it might stand for another group's row.
    if (!model_->table().grouped) {
        for (const int row : chosenRows()) items.push_back(*itemOfRow(model_->table(), model_->rowAt(row).values));
    }
    model_->source().selection().select(items);
}

void TableEditor::followSelection() {
    if (syncing_ || !idColumn(model_->table())) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<int> rows;
    for (int row = 0; row < model_->filledRows(); ++row) {
        if (model_->source().selection().contains(*itemOfRow(model_->table(), model_->rowAt(row).values)))
            rows.push_back(row);
    }
    view_->markRows(rows);
}

}  // namespace shopwright::ui
