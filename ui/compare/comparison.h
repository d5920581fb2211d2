#pragma once

#include <QStringList>

#include "ui/document/session.h"

namespace shopwright::ui {

/// Several candidates of one type, checked, and measured against one of them.
class Comparison {
public:
    static constexpr std::size_t mostCandidates = 6;

    /// Throws `InputError` unless there are two to six beside a baseline, all of one type. With `commonData`, each is
    /// priced on those, and one that does not fit them is compared with none. Without, they are variants, each priced
    /// on its own data.
    Comparison(const Kinds& kinds, const std::vector<Candidate>& candidates, const Json& commonData = {});

    [[nodiscard]] const StudyType& type() const { return *type_; }
    [[nodiscard]] const StudyUi& ui() const { return kinds_->uiOf(*type_); }
    [[nodiscard]] const std::vector<Shown>& results() const { return results_; }
    [[nodiscard]] QStringList names() const;
    void setBaseline(std::size_t index) { baseline_ = index; }
    /// How the figures were priced, if the data differ; else empty.
    [[nodiscard]] QString pricingNote() const;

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
    enum class Pricing { AsSolved, Again, DoesNotFit };
    std::vector<Pricing> pricing_;
    std::vector<Json> solvedOn_;  // each one's own data, with its solution as their draft
    bool onCommonData_;
    bool dataDiffer_ = false;
    std::size_t baseline_ = 0;
};

/// The bounds that show a drawing at the same scale as all the others.
[[nodiscard]] QRectF boundsAtOneScale(const Drawing& drawing, const std::vector<DrawingPtr>& all, const QFont& font);

}  // namespace shopwright::ui
