#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets/drawing_view.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QGridLayout;

namespace shopwright::ui {

class SheetView;

/// Candidates side by side at one scale, over their figures and the data in which they differ.
class ComparePage final : public QWidget {
    Q_OBJECT
public:
    struct Request {
        std::vector<Candidate> candidates;  // the first is the baseline
        Json commonData;                    // to price them all on; null for variants, each with its own
        QString note;
    };
    /// Throws `InputError` if they cannot be compared.
    ComparePage(Workbench& workbench, Request request);
    [[nodiscard]] const Comparison& comparison() const { return comparison_; }

private:
    QWidget* createDrawings();
    void refresh();
    void price();
    void showDrawings(const std::vector<DrawingPtr>& drawings);
    void fill(SheetView& table, const std::vector<Comparison::Line>& lines) const;

    Workbench& workbench_;
    Request request_;
    Comparison comparison_;
    std::vector<Chart> charts_;
    Selection selection_;
    QComboBox* chart_;
    QComboBox* baseline_;
    std::vector<DrawingView*> views_;
    QGridLayout* grid_ = nullptr;
    DrawingView* legend_ = nullptr;
    SheetView* figures_;
    SheetView* differences_;
    QCheckBox* sameData_;
    QLabel* note_;
    int run_ = 0;
};

}  // namespace shopwright::ui
