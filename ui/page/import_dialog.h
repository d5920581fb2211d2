#pragma once

#include <QDialog>

#include "core/exchange/tables/table_file.h"

class QComboBox;
class QLabel;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace shopwright::ui {

class SheetView;
class StudyPage;

/// Shows how a file or a pasted text reads as a table of a study, and lets the user correct the reading.
class ImportDialog final : public QDialog {
    Q_OBJECT
public:
    /// `decimalMark` is the likely one, where the source is known to follow the user's locale.
    ImportDialog(const StudyType& type, Json study, const std::string& tableName, std::string bytes,
                 std::optional<char> decimalMark, QWidget* parent);

    /// The study with the table replaced; null while the file cannot be read.
    [[nodiscard]] const Json& imported() const { return import_.study; }
    [[nodiscard]] const Table& table() const;

private:
    QLayout* createControls();
    void readSource();
    void chooseLikeliestTable();
    void readTable();
    void showGrid();
    void showColumnChoices();
    void showVerdict();

    const StudyType& type_;
    Json study_;
    Form form_;
    std::string bytes_;
    std::optional<char> likelyMark_;
    TableFormat format_;
    std::vector<Grid> sheets_;
    QString unreadable_;
    ImportChoices choices_;
    TableImport import_;
    QComboBox* table_;
    QComboBox* sheet_;
    QComboBox* encoding_;
    QComboBox* separator_;
    QComboBox* decimal_;
    QSpinBox* firstRow_;
    SheetView* grid_;
    QLabel* verdict_;
    QListWidget* faults_;
    QPushButton* accept_ = nullptr;
};

/// Lets the page's tables take files, by menu or by dropping, and pasted tables with headers.
void addImportCommands(StudyPage& page);

}  // namespace shopwright::ui
