#include "ui/widgets/table_model.h"

#include <QApplication>

#include "core/study/field_text.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

TableModel::TableModel(Editable& source, QObject* parent) : QAbstractTableModel(parent), source_(source) {
    connect(&source, &Editable::dataChanged, this, &TableModel::reload);
}

void TableModel::show(const std::string& tableName) {
    table_.name = tableName;
    reload();
}

void TableModel::showGroup(const std::string& group) {
    group_ = group;
    reload();
}

void TableModel::reload() {
    const std::vector<Table>& tables = source_.form().tables;
    const auto found = std::ranges::find(tables, table_.name, &Table::name);
    table_ = found != tables.end() ? *found : Table{.name = table_.name, .fixedRows = true};
    rows_ = table_.read ? table_.read(source_.data()) : std::vector<Row>();
    keys_.clear();
    for (const Field& column : table_.columns) keys_.push_back(Path::parse(column.key));

    groups_.clear();
    if (table_.grouped) {
        groups_ = idsIn(source_.data(), source_.form(), table_.columns.front().ids);
        for (const Row& row : rows_) {
            const std::string& owner = row.values.at(keys_.front()).text();
            if (std::ranges::find(groups_, owner) == groups_.end()) groups_.push_back(owner);
        }
        if (!groups_.empty() && std::ranges::find(groups_, group_) == groups_.end()) group_ = groups_.front();
    }
    shown_.clear();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (groups_.empty() || rows_[row].values.at(keys_.front()).text() == group_) shown_.push_back(row);
    }
    noteFaults();
    resizeTo(filledRows() + (table_.fixedRows ? 0 : 1), static_cast<int>(keys_.size()));
    emit reloaded();
}

// Never a reset: that would close the editor that is committing, and lose the current cell.
void TableModel::resizeTo(int height, int width) {
    if (height < height_) {
        beginRemoveRows({}, height, height_ - 1);
        height_ = height;
        endRemoveRows();
    } else if (height > height_) {
        beginInsertRows({}, height_, height - 1);
        height_ = height;
        endInsertRows();
    }
    if (width < width_) {
        beginRemoveColumns({}, width, width_ - 1);
        width_ = width;
        endRemoveColumns();
    } else if (width > width_) {
        beginInsertColumns({}, width_, width - 1);
        width_ = width;
        endInsertColumns();
    }
    if (width > 0) emit headerDataChanged(Qt::Horizontal, 0, width - 1);
    if (height > 0) emit headerDataChanged(Qt::Vertical, 0, height - 1);
    if (height > 0 && width > 0) emit dataChanged(index(0, 0), index(height - 1, width - 1));
}

void TableModel::noteFaults() {
    faults_.clear();
    for (const Diagnostic& fault : source_.diagnostics().all()) {
        for (int row = 0; row < filledRows(); ++row) {
            if (rowAt(row).place.empty() || !fault.place.startsWith(rowAt(row).place)) continue;
            const auto column = columnAt(table_, rowAt(row), fault.place);
            // A deeper place may belong to another table: a step of this recipe.
            if (column || fault.place == rowAt(row).place)
                faults_.try_emplace({row, column ? static_cast<int>(*column) : -1}, fault);
        }
    }
}

bool TableModel::columnInUse(int column) const {
    return std::ranges::any_of(rows_, [&](const Row& row) { return !row.values.at(keys_[column]).isNull(); });
}

int TableModel::reveal(std::size_t tableRow) {
    if (tableRow >= rows_.size()) return filledRows();
    if (const std::string owner = rows_[tableRow].values.at(keys_.front()).text(); table_.grouped && owner != group_) {
        showGroup(owner);
    }
    return static_cast<int>(std::ranges::find(shown_, tableRow) - shown_.begin());
}

Json TableModel::valueAt(const QModelIndex& index) const {
    return index.row() < filledRows() ? rowAt(index.row()).values.at(keys_[index.column()]) : Json();
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid() || index.row() >= filledRows() || index.column() >= std::ssize(keys_)) return {};
    const Field& field = table_.columns[index.column()];
    const Json value = valueAt(index);
    const bool isCheckBox = field.type == FieldType::Flag && !value.isText();
    auto fault = faults_.find({index.row(), index.column()});
    if (fault == faults_.end()) fault = faults_.find({index.row(), -1});
    switch (role) {
    case Qt::DisplayRole: return isCheckBox ? QString() : shownText(field, value.isNull() ? field.fallback : value);
    case Qt::EditRole: return shownText(field, value);
    case Qt::CheckStateRole:
        if (!isCheckBox) return {};
        return value.flag(field.fallback.flag()) ? Qt::Checked : Qt::Unchecked;
    case Qt::TextAlignmentRole:
        return static_cast<int>((isNumeric(field) ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    case Qt::ForegroundRole:
        if (!value.isNull()) return {};
        return Theme::of(QApplication::palette()).tint({Ink::Text}, 0.5);
    case Qt::BackgroundRole:
        if (fault == faults_.end()) return {};
        return Theme::of(QApplication::palette())
            .tint({fault->second.severity == Severity::Error ? Ink::Danger : Ink::Warning}, 0.28);
    case Qt::ToolTipRole:
        if (fault != faults_.end()) return plainTip(qs(fault->second.message));
        return plainTip(value.isArray() ? qs(fieldText(field, value, decimalMark())) : translated(field.help));
    default: return {};
    }
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Vertical) {
        if (role == Qt::ToolTipRole && !table_.fixedRows) {
            return section < filledRows() ? tr("Drag to move the row") : tr("Type or paste here to add rows");
        }
        if (role != Qt::DisplayRole) return {};
        return section < filledRows() ? QString::number(section + 1) : QStringLiteral("+");
    }
    if (section < 0 || section >= std::ssize(keys_)) return {};
    const Field& field = table_.columns[section];
    if (role == Qt::ToolTipRole) return plainTip(translated(field.help));
    if (role != Qt::DisplayRole) return {};
    // The unit goes on a second line, which keeps a column of numbers narrow.
    return field.unit.empty() ? translated(field.label)
                              : QStringLiteral("%1\n(%2)").arg(translated(field.label), translated(field.unit));
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
    if (!index.isValid() || index.column() >= std::ssize(keys_)) return {};
    const Qt::ItemFlags shown = Qt::ItemIsEnabled | Qt::ItemIsSelectable;
    if (table_.fixedRows && index.column() == 0) return shown;
    return shown | (data(index, Qt::CheckStateRole).isValid() ? Qt::ItemIsUserCheckable : Qt::ItemIsEditable);
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (!index.isValid() || (role != Qt::EditRole && role != Qt::CheckStateRole)) return false;
    const Field& field = table_.columns[index.column()];
    const Json typed =
        role == Qt::CheckStateRole ? Json(value.toInt() == Qt::Checked) : enteredValue(field, value.toString());
    // A length in feet is shown rounded, and must not change when that text is merely confirmed.
    const bool confirmed = role == Qt::EditRole && field.scale != 1 && value == data(index, Qt::EditRole);
    if (typed == valueAt(index) || confirmed) return false;
    setCells({{index.row(), index.column(), typed}}, tr("Change %1").arg(translated(field.label)));
    return true;
}

std::vector<Json> TableModel::allValues() const {
    std::vector<Json> values;
    for (const Row& row : rows_) values.push_back(row.values);
    return values;
}

std::ptrdiff_t TableModel::position(int row) const {
    if (row < filledRows()) return static_cast<std::ptrdiff_t>(shown_[row]);
    return static_cast<std::ptrdiff_t>(shown_.empty() ? rows_.size() : shown_.back() + 1);
}

std::vector<std::string> TableModel::takenIds() const {
    const auto column = idColumn(table_);
    if (!column) return {};
    std::vector<std::string> taken;
    if (!table_.grouped) taken = idsIn(source_.data(), source_.form(), table_.columns[*column].ids);
    for (const std::size_t row : shown_) taken.push_back(rows_[row].values.at(keys_[*column]).text());
    return taken;
}

Json TableModel::newRow(std::vector<std::string>& taken) const {
    const Json values = groups_.empty() ? table_.newRow : withField(table_.newRow, table_.columns.front(), group_);
    return withUnusedId(table_, values, taken);
}

void TableModel::setCells(const std::vector<Typed>& cells, const QString& text) {
    if (!table_.write) return;
    std::vector<Json> values = allValues();
    std::vector<std::string> taken = takenIds();
    std::vector<CellEdit> edits;
    const std::ptrdiff_t end = position(filledRows());
    int added = 0;
    for (const Typed& cell : cells) {
        if (table_.fixedRows && (cell.row >= filledRows() || cell.column == 0)) continue;
        if (cell.column >= std::ssize(keys_) || (cell.row >= filledRows() + added && cell.value.isNull())) continue;
        for (; cell.row >= filledRows() + added; ++added) values.insert(values.begin() + end + added, newRow(taken));
        const std::ptrdiff_t row = position(cell.row) + std::max(0, cell.row - filledRows());
        edits.push_back({static_cast<std::size_t>(row), static_cast<std::size_t>(cell.column), cell.value});
    }
    if (!edits.empty()) source_.edit(withCells(source_.data(), source_.form(), table_, values, edits), text);
}

void TableModel::insertNewRow(int before) {
    std::vector<Json> values = allValues();
    std::vector<std::string> taken = takenIds();
    values.insert(values.begin() + position(before), newRow(taken));
    source_.edit(table_.write(source_.data(), values), tr("Insert a row"));
}

void TableModel::duplicateRows(const std::vector<int>& rows) {
    if (rows.empty()) return;
    std::vector<Json> values = allValues();
    std::vector<std::string> taken = takenIds();
    std::vector<Json> copies;
    for (const int row : rows) copies.push_back(withUnusedId(table_, rowAt(row).values, taken));
    values.insert(values.begin() + position(rows.back()) + 1, copies.begin(), copies.end());
    source_.edit(table_.write(source_.data(), values), tr("Duplicate rows"));
}

void TableModel::deleteRows(const std::vector<int>& rows) {
    std::vector<Json> values = allValues();
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) values.erase(values.begin() + position(*row));
    source_.edit(table_.write(source_.data(), values), tr("Delete rows"));
}

void TableModel::shiftRow(int from, int to) {
    if (std::min(from, to) < 0 || std::max(from, to) >= filledRows()) return;
    std::vector<Json> values = allValues();
    values.erase(values.begin() + position(from));
    values.insert(values.begin() + position(to), rowAt(from).values);
    source_.edit(table_.write(source_.data(), values), tr("Move a row"));
}

}  // namespace shopwright::ui
