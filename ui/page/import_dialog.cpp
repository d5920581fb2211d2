#include "ui/page/import_dialog.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSpinBox>

#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "ui/page/import_memory.h"
#include "ui/page/import_preview.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

template <class Value>
std::optional<Value> chosenValue(const QComboBox& box) {
    return box.currentIndex() == 0 ? std::nullopt : std::optional(static_cast<Value>(box.currentData().toInt()));
}

void nameDetected(QComboBox& box, int value) {
    if (box.currentIndex() == 0)
        box.setItemText(0, ImportDialog::tr("Detected: %1").arg(box.itemText(box.findData(value))));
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
        const QScopedValueRollback busy(isReading_, true);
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
