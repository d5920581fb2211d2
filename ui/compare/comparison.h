#pragma once

#include <QStringList>

#include "ui/document/session.h"

namespace shopwright::ui {

/// Several candidates of one type, checked, and measured against one of them.
class Comparison {
public:
    static constexpr std::size_t mostCandidates = 6;

    /// Throws `InputError` unless there are two to six, all of one type.
    Comparison(const Kinds& kinds, const std::vector<Candidate>& candidates);

    [[nodiscard]] const StudyType& type() const { return *type_; }
    [[nodiscard]] const StudyUi& ui() const { return kinds_->uiOf(*type_); }
    [[nodiscard]] const std::vector<Shown>& results() const { return results_; }
    [[nodiscard]] QStringList names() const;
    void setBaseline(std::size_t index) { baseline_ = index; }

    /// One drawing for each candidate, null where there is none, with what differs from the baseline marked.
    [[nodiscard]] std::vector<DrawingPtr> draw(const Chart& chart) const;

    struct Cell {
        QString text;
        bool best = false;
    };
    struct Line {
        QString label;
        std::vector<Cell> cells;
    };
    [[nodiscard]] std::vector<Line> figures() const;
    [[nodiscard]] std::vector<Line> differingData() const;

private:
    [[nodiscard]] Line figureLine(const Figure& figure) const;

    const Kinds* kinds_;
    const StudyType* type_ = nullptr;
    std::vector<Shown> results_;
    std::size_t baseline_ = 0;
};

/// The bounds that show a drawing at the same scale as all the others.
[[nodiscard]] QRectF boundsAtOneScale(const Drawing& drawing, const std::vector<DrawingPtr>& all, const QFont& font);

}  // namespace shopwright::ui
