#include "ui/page/import_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QSpinBox>

#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "core/exchange/xlsx/xlsx.h"
#include "ui/page/import_memory.h"
#include "ui/page/import_preview.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr int intoOpenStudy = -1;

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

ImportDialog::ImportDialog(ImportSource source, Json study, const std::string& tableName, QWidget* parent)
    : QDialog(parent),
      source_(std::move(source)),
      openStudy_(std::move(study)),
      choices_{.feet = prefersFeet(),
               .fileName = source_.name,
               .likelyTable = tableName,
               .remembered = rememberedMappings()},
      into_(new QComboBox),
      encoding_(new QComboBox),
      separator_(new QComboBox),
      headers_(new QComboBox),
      decimal_(new QComboBox),
      clock_(new QComboBox),
      parts_(new QListWidget),
      table_(new QComboBox),
      shape_(new QComboBox),
      range_(new QLineEdit),
      firstRow_(new QSpinBox),
      preview_(new ImportPreview),
      messages_(new QListWidget),
      create_(new QCheckBox),
      verdict_(plainLabel({}, true)) {
    setWindowTitle(source_.name.empty() ? tr("Import tables") : tr("Import “%1”").arg(qs(source_.name)));
    resize(1080, 660);
    parts_->setObjectName("import.parts");
    parts_->setAccessibleName(tr("The tables of the file"));
    parts_->setFixedWidth(210);
    messages_->setObjectName("import.messages");
    messages_->setFixedHeight(7 * fontMetrics().height() + 8);
    messages_->setWordWrap(true);
    create_->setObjectName("import.create");
    for (QListWidget* list : {parts_, messages_}) {
        list->setIconSize({14, 14});
        list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    auto* sheet = new QVBoxLayout;
    auto* middle = new QHBoxLayout;
    auto* bottom = new QHBoxLayout;
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(createFileControls());
    layout->addLayout(middle, 1);
    middle->addWidget(parts_);
    middle->addLayout(sheet, 1);
    sheet->addLayout(createPartControls());
    sheet->addWidget(preview_, 1);
    layout->addWidget(messages_);
    layout->addWidget(create_);
    layout->addLayout(bottom);
    bottom->addWidget(verdict_, 1);
    bottom->addWidget(buttons);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(parts_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0) shownId_ = import_.parts.at(row).id;
        showPart();
    });
    connect(messages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        const QVariantList place = item ? item->data(Qt::UserRole).toList() : QVariantList();
        if (!place.isEmpty()) parts_->setCurrentRow(place[0].toInt());
        if (place.size() > 1) preview_->goTo({place[1].toULongLong(), place[2].toULongLong()});
    });
    connect(create_, &QCheckBox::clicked, this, [this](bool wanted) {
        choices_.createNames = wanted;
        readTables();
    });
    readSource();
    chooseLikeliestStudy();
    readTables();
}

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

bool ImportDialog::makesNewStudy() const {
    return into_->currentData().toInt() != intoOpenStudy;
}

Json ImportDialog::targetStudy() const {
    return makesNewStudy() ? blankStudy(*studyTypes().at(into_->currentData().toInt()), source_.name) : openStudy_;
}

const PartImport* ImportDialog::shownPart() const {
    const auto found = std::ranges::find(import_.parts, shownId_, &PartImport::id);
    return found == import_.parts.end() ? nullptr : &*found;
}

PartChoices& ImportDialog::heldChoices() {
    const PartImport& part = *shownPart();
    PartChoices& own = choices_.parts[part.id];
    if (!part.table.empty()) {
        own.table = part.table;
        own.shape = part.shape;
    }
    return own;
}

void ImportDialog::readSource() {
    format_ = {chosenValue<Encoding>(*encoding_), chosenValue<char>(*separator_), chosenValue<bool>(*headers_)};
    unreadable_.clear();
    try {
        std::vector<Grid> read;
        waitFor([&] { read = readTableFile(source_.bytes, format_); });
        sheets_ = std::move(read);
    } catch (const InputError& error) {
        sheets_.clear();
        unreadable_ = causeOf(error);
    }
    if (format_.encoding) nameDetected(*encoding_, static_cast<int>(*format_.encoding));
    if (format_.separator) nameDetected(*separator_, *format_.separator);
    choices_.likelyDecimalMark =
        source_.decimalMark || sheets_.empty() ? source_.decimalMark : likelyDecimalMark(sheets_.front(), format_);
}

// A dropped file may be meant for another kind of study than the one that is open.
void ImportDialog::chooseLikeliestStudy() {
    const bool wasPasted = source_.name.empty();
    if (!openStudy_.isNull() && (wasPasted || fitOfSheets(typeOf(openStudy_), openStudy_, sheets_) > 0)) return;
    const auto type = std::ranges::find(studyTypes(), likeliestType(sheets_));
    const bool isOfOpenType = type != studyTypes().end() && !openStudy_.isNull() && *type == &typeOf(openStudy_);
    if (type != studyTypes().end() && !isOfOpenType)
        into_->setCurrentIndex(into_->findData(static_cast<int>(type - studyTypes().begin())));
}

void ImportDialog::startOver() {
    choices_.parts.clear();
    choices_.createNames.reset();
    shownId_.reset();
    readTables();
}

void ImportDialog::readTables() {
    choices_.decimalMark = chosenValue<char>(*decimal_);
    choices_.clock = chosenValue<ClockReading>(*clock_);
    const Json study = targetStudy();
    refusal_ = unreadable_;
    try {
        Import read;
        waitFor([&] { read = importSheets(typeOf(study), study, sheets_, choices_); });
        import_ = std::move(read);
    } catch (const InputError& error) {
        import_ = {};
        refusal_ = causeOf(error);
    }
    showParts();
    showMessages();
    showVerdict();
}

// Enter in a box shows the new reading; it must not import one that the user has not seen.
void ImportDialog::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!isEnter || (focusWidget() != range_ && focusWidget() != firstRow_)) QDialog::keyPressEvent(event);
}

void ImportDialog::accept() {
    if (import_.study.isNull()) return;
    rememberMappings(import_, choices_);
    QDialog::accept();
}

}  // namespace shopwright::ui
