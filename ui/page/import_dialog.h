#pragma once

#include <QDialog>

#include "core/exchange/import/import.h"
#include "core/exchange/tables/table_file.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace shopwright::ui {

class ImportPreview;
class StudyPage;
class Workbench;

/// A file or a pasted text.
struct ImportSource {
    std::string bytes;
    std::string name;
    std::optional<char> decimalMark;  // the likely one, where the source is known to follow the user's locale
};

/// Shows how a source reads as the tables of a study, and lets the user correct the reading.
class ImportDialog final : public QDialog {
    Q_OBJECT
public:
    /// `study` is the open one, or null; `tableName` is the table that it shows.
    ImportDialog(ImportSource source, Json study, const std::string& tableName, QWidget* parent);

    /// Its `study` is null while the source cannot be read.
    [[nodiscard]] const Import& reading() const { return import_; }
    [[nodiscard]] bool makesNewStudy() const;
    void accept() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    static constexpr int intoOpenStudy = -1;

    QLayout* createFileControls();
    QLayout* createPartControls();
    void readSource();
    void chooseLikeliestStudy();
    void startOver();
    void readTables();
    /// The choices of the part that is showing, with its table and shape held as they are.
    PartChoices& heldChoices();
    [[nodiscard]] const PartImport* shownPart() const;
    [[nodiscard]] Json targetStudy() const;
    void showParts();
    void showPart();
    void showMessages();
    void showVerdict();

    ImportSource source_;
    Json openStudy_;
    TableFormat format_;
    std::vector<Grid> sheets_;
    QString unreadable_;
    QString refusal_;
    ImportChoices choices_;
    Import import_;
    bool isReading_ = false;
    std::optional<std::size_t> shownId_;
    QComboBox* into_;
    QComboBox* encoding_;
    QComboBox* separator_;
    QComboBox* headers_;
    QComboBox* decimal_;
    QComboBox* clock_;
    QListWidget* parts_;
    QComboBox* table_;
    QComboBox* shape_;
    QLineEdit* range_;
    QSpinBox* firstRow_;
    ImportPreview* preview_;
    QListWidget* messages_;
    QCheckBox* create_;
    QLabel* verdict_;
    QPushButton* accept_ = nullptr;
};

/// Lets the page's tables take files, by menu or by dropping, and pasted tables with headers.
void addImportCommands(StudyPage& page);

/// The suffixes of files that may hold tables, in lower case.
[[nodiscard]] QStringList tableSuffixes();

/// Previews a file of tables, and imports it into the page's study or into a new one. `page` may be null. Returns
/// false if the user cancelled; throws `InputError`.
bool importTableFile(const QString& file, Workbench& workbench, StudyPage* page, QWidget* parent);

}  // namespace shopwright::ui
