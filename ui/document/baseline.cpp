#include "ui/document/baseline.h"

#include <QCoreApplication>

#include "core/study/checked_solve.h"
#include "ui/document/plan_units.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

struct BaselineWords {
    Q_DECLARE_TR_FUNCTIONS(Baseline)
};

}  // namespace

QString Baseline::label() const {
    constexpr qsizetype longestName = 24;
    return (!value        ? BaselineWords::tr("%1 does not fit these data")
            : breaksRules ? BaselineWords::tr("Against %1, which breaks rules")
                          : BaselineWords::tr("Against %1"))
        .arg(name.size() > longestName ? name.left(longestName - 1) + QStringLiteral("…") : name);
}

QString Baseline::changeTo(const Figure& objective) const {
    if (!value) return BaselineWords::tr("not comparable");
    const double change = objective.value - *value;
    // The difference of two large figures needs no decimals.
    const QString difference = signedText(std::abs(objective.value) >= 10'000 ? std::round(change) : change);
    QString text = (difference + ' ' + translated(objective.unit)).trimmed();
    if (*value == 0 || difference == numberText(0)) return text;
    return BaselineWords::tr("%1 (%2 %)").arg(text, signedText(std::round(1000 * change / std::abs(*value)) / 10));
}

std::string asDrawnName() {
    return BaselineWords::tr("As drawn").toStdString();
}

const Candidate* BaselinePricer::today(const Json& study) {
    if (std::exchange(todaysStudy_, study) == study) return today_ ? &*today_ : nullptr;
    // Moving a cell of the new plan changes the data, but not what today costs.
    if (!today_ || isOutOfDate(type_, *today_, study) || type_.today(study) != type_.today(today_->study)) {
        today_ = todayOf(type_, study);
        if (today_) today_->name = BaselineWords::tr("Today").toStdString();
    }
    return today_ ? &*today_ : nullptr;
}

const Baseline& BaselinePricer::priced(const Candidate& candidate, const Json& study) {
    const bool sameData =
        !pricedOn_.isNull() && (pricedOn_ == study || type_.essence(pricedOn_) == type_.essence(study));
    pricedOn_ = study;
    if (sameData && pricedCandidate_ == candidate) return price_;
    pricedCandidate_ = candidate;
    price_ = {qs(candidate.name)};
    if (const auto fitting = isOutOfDate(type_, candidate, study) ? repriced(type_, candidate, study) : candidate) {
        const Evaluation evaluation = checkSolution(type_, study, fitting->solution);
        if (evaluation.objective && !evaluation.figures.empty())
            price_.value = shownFigures(type_, study, evaluation.figures).front().value;
        price_.breaksRules = !evaluation.legal();
    }
    return price_;
}

}  // namespace shopwright::ui
