// The boxes with which the user corrects an import's reading.
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTimer>

#include "core/catalog/study_types.h"
#include "core/exchange/xlsx/xlsx.h"
#include "ui/page/import_dialog.h"
#include "ui/page/import_preview.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

template <class Value>
void offer(QComboBox& box, std::initializer_list<std::pair<QString, Value>> choices) {
    box.addItem(ImportDialog::tr("Detect"));
    for (const auto& [text, value] : choices) box.addItem(text, static_cast<int>(value));
}

/// Adds a column of a label over its control.
void addLabelled(QGridLayout& row, const char* id, const QString& label, QWidget* box, const QString& tip,
                 bool shown = true) {
    const int column = row.count() / 2;
    QLabel* caption = plainLabel(label);
    box->setObjectName(id);
    box->setToolTip(tip);
    box->setAccessibleName(label);
    row.addWidget(caption, 0, column);
    row.addWidget(box, 1, column);
    if (!shown) caption->hide();
    if (!shown) box->hide();
    row.setColumnStretch(column, shown ? 1 : 0);
}

}  // namespace

QLayout* ImportDialog::createFileControls() {
    if (!openStudy_.isNull()) into_->addItem(tr("This study: %1").arg(qs(nameOf(openStudy_))), intoOpenStudy);
    for (int index = 0; index < std::ssize(studyTypes()); ++index)
        into_->addItem(tr("A new study: %1").arg(translated(studyTypes()[index]->description().title)), index);
    offer<Encoding>(*encoding_, {});
    for (const EncodingName& each : encodingNames())
        encoding_->addItem(isUnicode(each.encoding) ? each.name : tr("%1 (%2)").arg(each.name, translated(each.script)),
                           static_cast<int>(each.encoding));
    offer<char>(*separator_,
                {{tr("Comma"), ','}, {tr("Semicolon"), ';'}, {tr("Tab"), '\t'}, {tr("Bar"), '|'}, {tr("Blank"), ' '}});
    offer<bool>(*headers_, {{tr("In a row"), false}, {tr("In a column"), true}});
    offer<char>(*decimal_, {{tr("Point: 1,234.5"), '.'}, {tr("Comma: 1.234,5"), ','}});
    offer<ClockReading>(*clock_, {{tr("Minutes and seconds"), ClockReading::MinutesAndSeconds},
                                  {tr("Hours and minutes"), ClockReading::HoursAndMinutes}});
    auto* row = new QGridLayout;
    const bool isText = !looksLikeWorkbook(source_.bytes);
    addLabelled(*row, "import.into", tr("Import into"), into_, tr("The study that the tables go to"));
    addLabelled(*row, "import.encoding", tr("Encoding"), encoding_, tr("Change this if accents look wrong"), isText);
    addLabelled(*row, "import.separator", tr("Separator"), separator_, tr("What stands between the columns"), isText);
    addLabelled(*row, "import.headers", tr("Headers"), headers_,
                tr("A table whose headers stand in a column is shown turned"));
    addLabelled(*row, "import.decimal", tr("Decimal mark"), decimal_, tr("Decides what a number such as 1,234 means"));
    addLabelled(*row, "import.clock", tr("Times such as 1:30"), clock_,
                tr("A spreadsheet takes a typed 1:30 for a time of day, and may show it as 1:30:00"));
    for (QComboBox* box : {into_, encoding_, separator_, headers_, decimal_, clock_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(box == into_ ? 24 : box == headers_ ? 8 : 13);
    }
    for (const QComboBox* box : {encoding_, separator_, headers_}) {
        connect(box, &QComboBox::activated, this, [this] {
            readSource();
            startOver();
        });
    }
    connect(into_, &QComboBox::activated, this, &ImportDialog::startOver);
    for (const QComboBox* box : {decimal_, clock_})
        connect(box, &QComboBox::activated, this, &ImportDialog::readTables);
    return row;
}

QLayout* ImportDialog::createPartControls() {
    auto* row = new QGridLayout;
    auto* selected = new QPushButton(tr("Use the selected cells"));
    selected->setAutoDefault(false);
    firstRow_->setKeyboardTracking(false);
    addLabelled(*row, "import.table", tr("Replaces the table"), table_,
                tr("The table of the study that these rows go to"));
    addLabelled(*row, "import.shape", tr("Laid out as"), shape_, tr("How the file arranges the table"));
    addLabelled(*row, "import.firstRow", tr("Data start in row"), firstRow_, tr("The row above it holds the headers"));
    addLabelled(*row, "import.range", tr("Cells"), range_, tr("The cells to read, with their headers, such as B3:F20"));
    addLabelled(*row, "import.selected", {}, selected,
                tr("Select a table's cells below, with its headers, to read only those"));
    for (const int column : {2, 3, 4}) row->setColumnStretch(column, 0);
    range_->setMaximumWidth(120);

    const auto choose = [this](const std::function<void(PartChoices&)>& change) {
        if (!shownPart()) return;
        change(heldChoices());
        readTables();
    };
    const auto chooseRange = [this, choose](std::optional<CellRange> range) {
        if (!range || !shownPart() || range == shownPart()->range ||
            filledRange(sheets_[shownPart()->sheet], *range).empty())
            return showPart();
        choose([&](PartChoices& own) { own = {.table = own.table == "" ? std::nullopt : own.table, .range = range}; });
    };
    connect(table_, &QComboBox::activated, this, [this, choose] {
        choose([this](PartChoices& own) {
            own = {.table = table_->currentData().toString().toStdString(), .range = own.range};
        });
    });
    connect(shape_, &QComboBox::activated, this, [this, choose] {
        choose([this](PartChoices& own) {
            own = {own.table, static_cast<Shape>(shape_->currentData().toInt()), own.range};
        });
    });
    connect(firstRow_, &QSpinBox::valueChanged, this,
            [choose](int number) { choose([number](PartChoices& own) { own.firstDataRow = number - 1; }); });
    connect(range_, &QLineEdit::editingFinished, this,
            [this, chooseRange] { chooseRange(parseRange(range_->text().toStdString())); });
    connect(selected, &QPushButton::clicked, this, [this, chooseRange] { chooseRange(preview_->selectedRange()); });
    connect(preview_, &ImportPreview::useChosen, this, [this, choose](std::size_t column, const QString& key) {
        choose([&](PartChoices& own) {
            const PartImport& part = *shownPart();
            // The column that had this use gives it up.
            for (std::size_t other = 0; other < part.columns.size(); ++other) {
                const auto use = part.columns[other].use;
                if (use && !part.uses[*use].several && part.uses[*use].field.key == key.toStdString())
                    own.columns[part.range.left + other] = {};
            }
            own.columns[column] = {key.toStdString()};
        });
    });
    connect(preview_, &ImportPreview::cellMended, this,
            [this](std::size_t line, std::size_t column, const QString& text) {
                // Another thread is reading the cells.
                if (isReading_)
                    return QTimer::singleShot(20, this, [=, this] { emit preview_->cellMended(line, column, text); });
                if (!shownPart()) return;
                std::vector<Json>& cells = sheets_[shownPart()->sheet].rows.at(line);
                cells.resize(std::max(cells.size(), column + 1));
                cells[column] = text.trimmed().isEmpty() ? Json() : Json(text.toStdString());
                readTables();
                preview_->goTo({line, column});
            });
    connect(preview_, &ImportPreview::unitChosen, this, [this, choose](std::size_t column, const QString& unit) {
        choose([&](PartChoices& own) {
            const PartImport& part = *shownPart();
            // The entries of a matrix have one unit.
            for (std::size_t other = 0; other < part.columns.size(); ++other) {
                if (part.columns[other].use == part.columns[column - part.range.left].use)
                    own.columns[part.range.left + other].unit = unit.toStdString();
            }
        });
    });
    return row;
}

}  // namespace shopwright::ui
