#include "ui/widgets/result_table_view.h"

#include <QHeaderView>
#include <QScopedValueRollback>

#include "core/study/field_text.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

class ResultTableView::Model final : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;
    ResultTable table;
    std::vector<int> decimals;  // by column

    void replace(ResultTable other) {
        beginResetModel();
        table = std::move(other);
        for (ResultTable::Row& row : table.rows) row.cells.resize(table.headers.size());
        decimals.clear();
        for (std::size_t column = 0; column < table.headers.size(); ++column) {
            std::vector<double> numbers;
            for (const ResultTable::Row& row : table.rows) numbers.push_back(row.cells[column].number());
            decimals.push_back(decimalsOfColumn(std::move(numbers)));
        }
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table.rows.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table.headers.size());
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || role != Qt::DisplayRole || section >= std::ssize(table.headers)) return {};
        return translated(table.headers[section]).replace(" (", "\n(");
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) return {};
        const Json& cell = table.rows[index.row()].cells[index.column()];
        switch (role) {
        case Qt::DisplayRole: return valueText(cell, decimals[index.column()]);
        case Qt::EditRole: return qs(fieldText({}, cell, decimalMark()));
        case Qt::ToolTipRole: return cell.isNumber() ? QString() : plainTip(valueText(cell));
        case Qt::TextAlignmentRole:
            return static_cast<int>((cell.isNumber() ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
        default: return {};
        }
    }

    void sort(int column, Qt::SortOrder order) override {
        if (column < 0 || column >= std::ssize(table.headers)) return;
        const auto key = [column](const ResultTable::Row& row) {
            return std::pair<double, std::string_view>(row.cells[column].number(), row.cells[column].text());
        };
        ResultTable sorted = table;
        std::ranges::stable_sort(sorted.rows, [&](const auto& first, const auto& second) {
            return order == Qt::AscendingOrder ? key(first) < key(second) : key(second) < key(first);
        });
        replace(std::move(sorted));
    }
};

ResultTableView::ResultTableView(Selection* selection, QWidget* parent)
    : SheetView(parent), model_(new Model(this)), selection_(selection) {
    setModel(model_);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    verticalHeader()->hide();
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    horizontalHeader()->setSortIndicatorShown(false);
    if (!selection) return;
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &ResultTableView::publishSelection);
    connect(selection, &Selection::changed, this, &ResultTableView::followSelection);
}

const ResultTable& ResultTableView::table() const {
    return model_->table;
}

void ResultTableView::setTable(ResultTable table) {
    model_->replace(std::move(table));
    setAccessibleName(translated(model_->table.title));
    fitColumns(420);
    if (selection_) followSelection();
}

void ResultTableView::publishSelection() {
    if (syncing_) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<Item> items;
    for (const int row : selectedRowNumbers()) {
        if (const auto& item = table().rows[row].item) items.push_back(*item);
    }
    selection_->select(items);
}

void ResultTableView::followSelection() {
    if (syncing_) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<int> rows;
    for (int row = 0; row < std::ssize(table().rows); ++row) {
        if (const auto& item = table().rows[row].item; item && selection_->contains(*item)) rows.push_back(row);
    }
    markRows(rows);
}

}  // namespace shopwright::ui
