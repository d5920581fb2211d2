#include "ui/page/import_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>
#include <QStandardItemModel>

#include "core/exchange/tables/headers.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/study/locator.h"
#include "ui/widgets/sheet_view.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

constexpr std::size_t mostPreviewRows = 300;
constexpr std::size_t mostPreviewColumns = 60;

template <class Value>
std::optional<Value> chosenValue(const QComboBox& box) {
    return box.currentIndex() == 0 ? std::nullopt : std::optional(static_cast<Value>(box.currentData().toInt()));
}

template <class Value>
void offer(QComboBox& box, std::initializer_list<std::pair<QString, Value>> choices) {
    box.addItem(ImportDialog::tr("Detect"));
    for (const auto& [text, value] : choices) box.addItem(text, static_cast<int>(value));
}

void nameDetected(QComboBox& box, int value) {
    if (box.currentIndex() == 0)
        box.setItemText(0, ImportDialog::tr("Detected: %1").arg(box.itemText(box.findData(value))));
}

}  // namespace

ImportDialog::ImportDialog(const StudyType& type, Json study, const std::string& tableName, std::string bytes,
                           std::optional<char> decimalMark, QWidget* parent)
    : QDialog(parent),
      type_(type),
      study_(std::move(study)),
      form_(type.form(study_)),
      bytes_(std::move(bytes)),
      likelyMark_(decimalMark),
      table_(new QComboBox),
      sheet_(new QComboBox),
      encoding_(new QComboBox),
      separator_(new QComboBox),
      decimal_(new QComboBox),
      firstRow_(new QSpinBox),
      grid_(new SheetView),
      verdict_(plainLabel({}, true)),
      faults_(new QListWidget) {
    setWindowTitle(tr("Import a table"));
    resize(900, 600);
    for (const Table& each : form_.tables) table_->addItem(translated(each.title), qs(each.name));
    table_->setCurrentIndex(std::max(0, table_->findData(qs(tableName))));
    grid_->setModel(new QStandardItemModel(grid_));
    grid_->setEditTriggers(QTableView::NoEditTriggers);
    grid_->setTabKeyNavigation(false);
    grid_->setFrameShape(QFrame::StyledPanel);
    grid_->horizontalHeader()->hide();
    faults_->setMaximumHeight(6 * fontMetrics().height());
    faults_->setIconSize({14, 14});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(createControls());
    layout->addWidget(grid_, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{verdict_, faults_, buttons}) layout->addWidget(part);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(faults_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        const QPoint cell = item ? item->data(Qt::UserRole).toPoint() : QPoint();
        if (cell.y() > 0) grid_->setCurrentIndex(grid_->model()->index(cell.y(), cell.x()));
    });
    readSource();
    chooseLikeliestTable();
    readTable();
}

QLayout* ImportDialog::createControls() {
    offer<Encoding>(*encoding_, {{"UTF-8", Encoding::Utf8},
                                 {"UTF-16 LE", Encoding::Utf16LittleEndian},
                                 {"UTF-16 BE", Encoding::Utf16BigEndian},
                                 {"Windows-1252", Encoding::Windows1252},
                                 {"DOS 850", Encoding::Dos850},
                                 {"Mac Roman", Encoding::MacRoman}});
    offer<char>(*separator_, {{tr("Comma"), ','}, {tr("Semicolon"), ';'}, {tr("Tab"), '\t'}, {tr("Bar"), '|'}});
    offer<char>(*decimal_, {{tr("Point: 1,234.5"), '.'}, {tr("Comma: 1.234,5"), ','}});
    auto* controls = new QGridLayout;
    int column = 0;
    const auto add = [&](const char* id, const QString& label, QWidget* box, const QString& tip, bool shown = true) {
        box->setObjectName(id);
        box->setToolTip(tip);
        box->setAccessibleName(label);
        controls->addWidget(box, 1, column);
        box->setVisible(shown);
        if (shown) controls->addWidget(plainLabel(label), 0, column);
        controls->setColumnStretch(column++, shown ? 1 : 0);
    };
    const bool isWorkbook = looksLikeWorkbook(bytes_);
    add("import.table", tr("Replace the table"), table_, tr("The table of the study that the rows go to"));
    add("import.sheet", tr("From the sheet"), sheet_, tr("The sheet of the workbook"), isWorkbook);
    add("import.encoding", tr("Encoding"), encoding_, tr("Change this if accents look wrong"), !isWorkbook);
    add("import.separator", tr("Separator"), separator_, tr("What stands between the columns"), !isWorkbook);
    add("import.decimal", tr("Decimal mark"), decimal_, tr("Decides what a number such as 1,234 means"));
    add("import.firstRow", tr("Data start in row"), firstRow_, tr("The row above it holds the headers"));

    const auto startOver = [this] {
        choices_ = {};
        readTable();
    };
    for (const QComboBox* box : {encoding_, separator_}) {
        connect(box, &QComboBox::activated, this, [this, startOver] {
            readSource();
            startOver();
        });
    }
    for (const QComboBox* box : {table_, sheet_}) connect(box, &QComboBox::activated, this, startOver);
    connect(decimal_, &QComboBox::activated, this, &ImportDialog::readTable);
    connect(firstRow_, &QSpinBox::valueChanged, this, [this](int row) {
        choices_.firstDataRow = row - 1;
        readTable();
    });
    return controls;
}

const Table& ImportDialog::table() const {
    return form_.tables.at(table_->currentIndex());
}

void ImportDialog::readSource() {
    format_ = {chosenValue<Encoding>(*encoding_), chosenValue<char>(*separator_)};
    unreadable_.clear();
    try {
        sheets_ = readTableFile(bytes_, format_);
    } catch (const InputError& error) {
        sheets_ = {{}};
        unreadable_ = QString::fromUtf8(error.what());
    }
    if (format_.encoding) nameDetected(*encoding_, static_cast<int>(*format_.encoding));
    if (format_.separator) nameDetected(*separator_, *format_.separator);
    sheet_->clear();
    for (const Grid& sheet : sheets_) sheet_->addItem(qs(sheet.name));
}

// A dropped file may well be meant for another table than the one that is showing.
void ImportDialog::chooseLikeliestTable() {
    const auto fit = [this](const Table& candidate) {
        const TableImport trial =
            importTable(study_, candidate, sheets_[likeliestSheet(sheets_, candidate)], {.decimalMark = '.'}, nullptr);
        const bool lacksColumns = !trial.misreadings.empty() && !trial.misreadings.front().row;
        return lacksColumns
                   ? 0
                   : std::ranges::count_if(trial.columns, [](const auto& column) { return column.has_value(); });
    };
    if (fit(table()) < 2) {
        const auto fitting = std::ranges::find_if(form_.tables, [&fit](const Table& each) { return fit(each) >= 2; });
        if (fitting != form_.tables.end()) table_->setCurrentIndex(static_cast<int>(fitting - form_.tables.begin()));
    }
    sheet_->setCurrentIndex(static_cast<int>(likeliestSheet(sheets_, table())));
}

void ImportDialog::readTable() {
    const Grid& grid = sheets_.at(sheet_->currentIndex());
    choices_.decimalMark = chosenValue<char>(*decimal_);
    choices_.likelyDecimalMark = likelyMark_ ? likelyMark_ : likelyDecimalMark(grid, format_);
    import_ = importTable(study_, table(), grid, choices_, &type_);
    if (!unreadable_.isEmpty()) import_ = {.misreadings = {{.message = unreadable_.toStdString()}}};
    const QSignalBlocker blocker(firstRow_);
    firstRow_->setRange(1, static_cast<int>(import_.source.grid.rows.size()) + 1);
    firstRow_->setValue(static_cast<int>(import_.firstDataRow) + 1);
    showGrid();
    showVerdict();
}

void ImportDialog::showGrid() {
    const Theme theme = Theme::of(palette());
    const auto& lines = import_.source.grid.rows;
    auto& model = *static_cast<QStandardItemModel*>(grid_->model());
    model.clear();
    model.setColumnCount(static_cast<int>(std::min(import_.columns.size(), mostPreviewColumns)));
    model.setVerticalHeaderItem(0, new QStandardItem(tr("Use as")));
    for (std::size_t line = 0; line < std::min(lines.size(), mostPreviewRows); ++line) {
        const int row = static_cast<int>(line) + 1;
        model.setVerticalHeaderItem(row, new QStandardItem(QString::number(import_.source.sourceRows[line])));
        for (int column = 0; column < model.columnCount(); ++column) {
            auto* item =
                new QStandardItem(column < std::ssize(lines[line]) ? qs(cellText(lines[line][column])) : QString());
            if (line < import_.firstDataRow || !import_.columns[column]) item->setForeground(theme.muted);
            if (line + 1 == import_.firstDataRow) item->setBackground(theme.panel);
            model.setItem(row, column, item);
        }
    }
    for (const ImportFault& fault : import_.misreadings.empty() ? import_.faults : import_.misreadings) {
        QStandardItem* item =
            fault.row ? model.item(static_cast<int>(*fault.row) + 1, static_cast<int>(fault.column.value_or(0)))
                      : nullptr;
        if (!item) continue;
        item->setBackground(theme.tint({Ink::Danger}, 0.28));
        item->setToolTip(plainTip(qs(fault.message)));
    }
    showColumnChoices();
}

void ImportDialog::showColumnChoices() {
    grid_->fitColumns();
    grid_->setRowHeight(0, table_->sizeHint().height() + 2);
    for (int column = 0; column < grid_->model()->columnCount(); ++column) {
        auto* box = new QComboBox;
        box->setObjectName(QStringLiteral("import.column%1").arg(column));
        box->addItem(tr("(left out)"));
        for (const Field& field : table().columns) box->addItem(fieldLabel(field));
        box->setCurrentIndex(import_.columns[column] ? static_cast<int>(*import_.columns[column]) + 1 : 0);
        const auto choose = [this, column](int index) {
            std::erase_if(choices_.columns, [index](const auto& entry) {
                return index > 0 && entry.second == static_cast<std::size_t>(index - 1);
            });
            choices_.columns[column] = index == 0 ? std::nullopt : std::optional<std::size_t>(index - 1);
            readTable();
        };
        connect(box, &QComboBox::activated, this, choose, Qt::QueuedConnection);
        grid_->setIndexWidget(grid_->model()->index(0, column), box);
        grid_->setColumnWidth(column, std::max(grid_->columnWidth(column),
                                               box->fontMetrics().horizontalAdvance(box->currentText()) + 40));
    }
}

void ImportDialog::showVerdict() {
    const bool readable = import_.misreadings.empty();
    faults_->clear();
    for (const ImportFault& fault : readable ? import_.faults : import_.misreadings) {
        auto* item = new QListWidgetItem(icon("x-octagon-fill", {Ink::Danger}), qs(fault.message), faults_);
        if (fault.row)
            item->setData(Qt::UserRole,
                          QPoint(static_cast<int>(fault.column.value_or(0)), static_cast<int>(*fault.row) + 1));
    }
    faults_->setVisible(faults_->count() > 0);
    QStringList words{translated(import_.source.how)};
    if (readable) {
        words << tr("Rows read: %1.").arg(import_.rowCount);
        if (holdsData(table(), table().read(study_)))
            words << tr("They replace what is in “%1” now.").arg(translated(table().title));
    } else {
        words << tr("Nothing can be imported until this is settled, with the boxes above or in the file.");
    }
    if (readable && (!import_.faults.empty() || import_.faultsElsewhere.hasErrors()))
        words << tr("The study will have problems to mend afterwards.");
    verdict_->setText(words.join(' ').trimmed());
    accept_->setEnabled(readable);
    accept_->setText(readable && !import_.faults.empty() ? tr("Import anyway") : tr("Import"));
}

}  // namespace shopwright::ui
