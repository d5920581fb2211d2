#pragma once

#include "core/study/outcome.h"
#include "ui/widgets/selection.h"
#include "ui/widgets/sheet_view.h"

namespace shopwright::ui {

/// Shows a table of results, which can be sorted and copied, and shares the selection.
class ResultTableView final : public SheetView {
    Q_OBJECT
public:
    explicit ResultTableView(Selection* selection = nullptr, QWidget* parent = nullptr);
    void setTable(ResultTable table);
    /// In the order shown.
    [[nodiscard]] const ResultTable& table() const;

private:
    class Model;
    void publishSelection();
    void followSelection();

    Model* model_;
    Selection* selection_;
    bool syncing_ = false;
};

}  // namespace shopwright::ui
