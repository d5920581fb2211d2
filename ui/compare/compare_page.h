#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets/drawing_view.h"

class QComboBox;
class QGridLayout;

namespace shopwright::ui {

class SheetView;

/// Candidates side by side at one scale, over their figures and the data in which they differ.
class ComparePage final : public QWidget {
    Q_OBJECT
public:
    /// Throws `InputError` if they cannot be compared.
    ComparePage(const Kinds& kinds, const std::vector<Candidate>& candidates);
    [[nodiscard]] const Comparison& comparison() const { return comparison_; }

private:
    QWidget* createDrawings();
    void refresh();
    void fill(SheetView& table, const std::vector<Comparison::Line>& lines) const;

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
};

}  // namespace shopwright::ui
