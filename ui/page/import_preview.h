#pragma once

#include "core/exchange/import/import.h"
#include "ui/widgets/sheet_view.h"

class QComboBox;

namespace shopwright::ui {

/// A sheet as the file has it, under boxes for each column's use and unit. What is left out is grey, and what is at
/// fault is red.
class ImportPreview final : public SheetView {
    Q_OBJECT
public:
    ImportPreview();

    void showPart(const Grid& sheet, const PartImport& part, const Json& study);
    void showNothing();
    void goTo(CellPlace place);
    /// Cells of the sheet. A selection that reaches the last row shown goes on to the sheet's last.
    [[nodiscard]] std::optional<CellRange> selectedRange() const;

signals:
    /// An empty key leaves the column out.
    void useChosen(std::size_t column, const QString& key);
    /// The file itself stays as it is.
    void cellMended(std::size_t row, std::size_t column, const QString& text);
    /// An empty unit takes the numbers as they stand.
    void unitChosen(std::size_t column, const QString& unit);

private:
    void fillCells(const Grid& sheet, const PartImport& part);
    [[nodiscard]] QComboBox* createUseBox(const PartImport& part, std::size_t column);
    [[nodiscard]] QComboBox* createUnitBox(const PartImport& part, std::size_t column, const Json& study);
    [[nodiscard]] QModelIndex indexOf(CellPlace place) const;

    CellRange shown_;
    CellRange filled_;
    bool filling_ = false;
};

}  // namespace shopwright::ui
