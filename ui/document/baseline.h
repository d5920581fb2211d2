#pragma once

#include <QString>

#include "core/study/repricing.h"

namespace shopwright::ui {

/// What a result is measured against, priced on the same data as that result.
struct Baseline {
    QString name;
    std::optional<double> value;  // of the first figure, in the unit shown; none if it does not fit the data
    bool breaksRules = false;

    /// `Against Today, which breaks rules`
    [[nodiscard]] QString label() const;
    /// `−3,967 EUR a year (−19.6 %)`, or that there can be no comparison.
    [[nodiscard]] QString changeTo(const Figure& objective) const;
};

/// The name under which a draft is kept when a result takes its place. It is the baseline until another is chosen.
[[nodiscard]] std::string asDrawnName();

/// Prices baselines, and remembers the last of each sort: a drag asks at every step.
class BaselinePricer {
public:
    explicit BaselinePricer(const StudyType& type) : type_(type) {}

    /// Null if the study holds no solution that is in use today.
    [[nodiscard]] const Candidate* today(const Json& study);
    [[nodiscard]] const Baseline& priced(const Candidate& candidate, const Json& study);
    /// For when the units have changed.
    void forget() { pricedOn_ = {}; }

private:
    const StudyType& type_;
    Json todaysStudy_;
    std::optional<Candidate> today_;
    Json pricedOn_;
    Candidate pricedCandidate_;
    Baseline price_;
};

}  // namespace shopwright::ui
