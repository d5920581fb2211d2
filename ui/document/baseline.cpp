#include "ui/document/baseline.h"

#include <QCoreApplication>

#include "core/study/checked_solve.h"
#include "ui/document/plan_units.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

const Candidate* BaselinePricer::today(const Json& study) {
    if (std::exchange(todaysStudy_, study) != study) {
        today_ = todayOf(type_, study);
        if (today_) today_->name = QCoreApplication::translate("Baseline", "Today").toStdString();
    }
    return today_ ? &*today_ : nullptr;
}

const Baseline& BaselinePricer::priced(const Candidate& candidate, const Json& study) {
    if (pricedOn_ == study && pricedCandidate_ == candidate) return price_;
    pricedOn_ = study;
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
