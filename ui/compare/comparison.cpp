#include "ui/compare/comparison.h"

#include <QCoreApplication>

#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"
#include "core/study/differences.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

struct ComparisonWords {
    Q_DECLARE_TR_FUNCTIONS(Comparison)
};

std::optional<double> valueOf(const Shown& result, const Figure& wanted) {
    for (const Figure& figure : result.evaluation.figures) {
        if (figure.label == wanted.label && figure.unit == wanted.unit) return figure.value;
    }
    return std::nullopt;
}

}  // namespace

Comparison::Comparison(const Kinds& kinds, const std::vector<Candidate>& candidates, const Json& commonData)
    : kinds_(&kinds), onCommonData_(!commonData.isNull()) {
    if (candidates.size() < 2 || candidates.size() > mostCandidates + 1) {
        throw InputError(messageOf(
            ComparisonWords::tr("A comparison takes two to six candidates. Solve the study more than once, or "
                                "select candidates in the project with Ctrl+click.")));
    }
    type_ = &typeOf(candidates.front().study);
    for (const Candidate& candidate : candidates) {
        if (&typeOf(candidate.study) != type_) {
            throw InputError(messageOf(ComparisonWords::tr("Only candidates of one type of study can be compared.")));
        }
        const bool otherData = isOutOfDate(*type_, candidate, onCommonData_ ? commonData : candidates.front().study);
        const auto again = otherData && onCommonData_ ? repriced(*type_, candidate, commonData) : std::nullopt;
        pricing_.push_back(again                        ? Pricing::Again
                           : otherData && onCommonData_ ? Pricing::DoesNotFit
                                                        : Pricing::AsSolved);
        dataDiffer_ = dataDiffer_ || otherData;
        results_.push_back(
            assess(*type_, again.value_or(candidate), Shown::Source::Kept, otherData ? Json() : commonData));
        const bool placed = !results_.back().subject.solution.isNull();
        const Json& own = otherData ? candidate.study : results_.back().subject.study;
        solvedOn_.push_back(placed ? ui().adopt(own, candidate.solution).value_or(own) : own);
    }
}

QString Comparison::pricingNote() const {
    if (!dataDiffer_) return {};
    return onCommonData_
               ? ComparisonWords::tr(
                     "Candidates of other data are priced again where they still fit; the others are not compared.")
               : ComparisonWords::tr("Each is priced on its own data, so a difference includes what the data change.");
}

QStringList Comparison::names() const {
    QStringList all;
    for (const Shown& result : results_) all.append(qs(result.candidate.name));
    return all;
}

std::vector<DrawingPtr> Comparison::draw(const Chart& chart) const {
    std::vector<DrawingPtr> drawings;
    for (const Shown& result : results_) {
        Subject subject = result.subject;
        if (&result != &results_[baseline_]) {
            subject.baselineStudy = results_[baseline_].subject.study;
            subject.baselineSolution = results_[baseline_].subject.solution;
        }
        const bool hasResult = !subject.solution.isNull() || (!subject.account.isNull() && !chart.showsData);
        try {
            drawings.push_back(hasResult ? chart.draw(subject) : nullptr);
        } catch (const InputError&) {
            drawings.emplace_back();
        }
    }
    return drawings;
}

Comparison::Line Comparison::figureLine(const Figure& figure) const {
    Line line{fieldLabel({.label = figure.label, .unit = figure.unit})};
    const double sign = figure.better == Better::Higher ? -1 : 1;
    const auto fits = [this](const Shown& result) {
        return pricing_[&result - results_.data()] != Pricing::DoesNotFit;
    };
    std::vector<double> legalValues;
    for (const Shown& result : results_) {
        if (const auto value = valueOf(result, figure); value && result.evaluation.legal() && fits(result))
            legalValues.push_back(sign * *value);
    }
    std::ranges::sort(legalValues);
    const bool ranks = figure.better != Better::Neither && !legalValues.empty() &&
                       numberText(legalValues.front()) != numberText(legalValues.back());
    const auto base = fits(results_[baseline_]) ? valueOf(results_[baseline_], figure) : std::nullopt;
    for (const Shown& result : results_) {
        const auto value = valueOf(result, figure);
        Cell& cell = line.cells.emplace_back(Cell{value ? numberText(*value) : QStringLiteral("–")});
        if (!value || !fits(result)) continue;
        cell.best = ranks && result.evaluation.legal() && cell.text == numberText(sign * legalValues.front());
        if (!base || figure.better == Better::Neither || cell.text == numberText(*base)) continue;
        const QString change = signedText(*value - *base);
        cell.text += *base == 0 || figure.unit == "%"
                         ? QStringLiteral("  (%1)").arg(change)
                         : ComparisonWords::tr("  (%1; %2 %)")
                               .arg(change, signedText(std::round(1000 * (*value - *base) / std::abs(*base)) / 10));
    }
    return line;
}

std::vector<Comparison::Line> Comparison::figures() const {
    std::vector<Line> lines;
    std::set<std::pair<std::string, std::string>> seen;
    Line status{ComparisonWords::tr("Result")};
    Line method{ComparisonWords::tr("Method")};
    for (const Shown& result : results_) {
        status.cells.push_back(
            {result.evaluation.legal() ? statusText(result.candidate) : ComparisonWords::tr("Breaks a rule")});
        method.cells.push_back(
            {result.candidate.method == byHand ? ComparisonWords::tr("by hand") : qs(result.candidate.method)});
        for (const Figure& figure : result.evaluation.figures) {
            if (seen.emplace(figure.label, figure.unit).second) lines.push_back(figureLine(figure));
        }
    }
    Line data{ComparisonWords::tr("Priced on")};
    for (const Pricing pricing : pricing_) {
        data.cells.push_back({pricing == Pricing::DoesNotFit ? ComparisonWords::tr("Other data: cannot be compared")
                              : pricing == Pricing::Again    ? ComparisonWords::tr("The same data, priced again")
                              : onCommonData_                ? ComparisonWords::tr("The same data")
                                                             : ComparisonWords::tr("Its own data")});
    }
    const auto afterObjective = lines.insert(lines.begin() + (lines.empty() ? 0 : 1), status);
    if (dataDiffer_) lines.insert(afterObjective + 1, data);
    lines.push_back(method);
    return lines;
}

std::vector<Comparison::Line> Comparison::differingData() const {
    constexpr std::size_t mostListed = 500;

    const std::vector<Difference> found = differences(*type_, solvedOn_, decimalMark(), prefersFeet());
    std::vector<Line> lines;
    for (std::size_t index = 0; index < std::min(found.size(), mostListed); ++index) {
        Line& line = lines.emplace_back(Line{qs(found[index].what)});
        for (const std::string& value : found[index].values)
            line.cells.push_back({value.empty() ? QStringLiteral("–") : qs(value)});
    }
    if (found.size() > mostListed)
        lines.push_back(
            {ComparisonWords::tr("and %1 more").arg(found.size() - mostListed), std::vector<Cell>(results_.size())});
    return lines;
}

QRectF boundsAtOneScale(const Drawing& drawing, const std::vector<DrawingPtr>& all, const QFont& font) {
    const Frame own = drawing.frame(QFontMetricsF(font));
    QRectF united;
    QSizeF largest;
    for (const DrawingPtr& each : all) {
        const QRectF bounds = each ? each->frame(QFontMetricsF(font)).bounds : own.bounds;
        united |= bounds;
        largest = largest.expandedTo(bounds.size());
    }
    // Plots share their axes, charts of rows their time, and plans only their scale.
    if (own.scaling == Frame::Scaling::Timeline)
        return own.leastUnitHeight == 0 ? united
                                        : QRectF(united.left(), own.bounds.top(), united.width(), own.bounds.height());
    return {own.bounds.center() - QPointF(largest.width(), largest.height()) / 2, largest};
}

}  // namespace shopwright::ui
