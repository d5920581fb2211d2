#include "ui/kinds/staffing/cost_charts.h"

#include "core/kinds/staffing/model/costs.h"
#include "core/kinds/staffing/model/json.h"
#include "ui/document/session.h"
#include "ui/kinds/staffing/words.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::staffing_ui {
namespace {

constexpr std::size_t mostPlans = 6;

struct Stack {
    QString name;
    staffing::Costs costs;  // all 0 if there is no plan
    QString caption;
    bool legal = true;
};

QString totalText(const staffing::Costs& costs) {
    return numberText(costs.total());
}

DrawingPtr drawStacks(const std::vector<Stack>& stacks, const Json& study) {
    if (stacks.empty()) return nullptr;
    const QString currency = qs(readAnyway(study, staffing::readLine).currency);
    Plot plot{.yTitle = currency.isEmpty() ? Words::tr("Cost") : Words::tr("Cost (%1)").arg(currency),
              .fromZero = true};
    for (const Stack& stack : stacks) plot.categories << stack.name;
    for (const staffing::CostTerm& term : staffing::costTerms) {
        Plot::Series series{translated(std::string(term.label)), Ink::series(plot.series.size()),
                            Plot::Series::Style::Bars};
        for (const Stack& stack : stacks) {
            const double amount = stack.costs.*term.amount;
            series.points.push_back(
                {.x = static_cast<double>(series.points.size()),
                 .y = amount,
                 .mark = stack.legal ? Look::Dot : Look::Ring,
                 .label = stack.caption,
                 .tip = Words::tr("%1\n%2: %3 of %4")
                            .arg(stack.name, series.name, numberText(amount), totalText(stack.costs))});
        }
        plot.series.push_back(std::move(series));
    }
    return std::make_shared<PlotChart>(std::move(plot));
}

}  // namespace

DrawingPtr drawCosts(const Subject& subject, const std::vector<Candidate>& candidates) {
    if (subject.solution.isNull()) return nullptr;
    std::vector<Stack> stacks;
    bool holdsSubject = false;
    for (auto candidate = candidates.rbegin(); candidate != candidates.rend(); ++candidate) {
        const bool isSubject = candidate->solution == subject.solution;
        if (!candidate->hasSolution() && !isSubject) continue;
        if (stacks.size() + !(holdsSubject || isSubject) >= mostPlans) continue;
        const staffing::Costs costs = staffing::statedCosts(candidate->solution);
        stacks.insert(stacks.begin(), {qs(candidate->name), costs, totalText(costs), candidate->hasSolution()});
        holdsSubject |= isSubject;
    }
    const staffing::Costs costs = staffing::statedCosts(subject.solution);
    if (!holdsSubject) stacks.push_back({Words::tr("This plan"), costs, totalText(costs), subject.faults.empty()});
    return drawStacks(stacks, subject.study);
}

DrawingPtr drawRounds(const Subject& subject) {
    std::vector<Stack> stacks;
    for (const staffing::Costs& costs :
         staffing::statedRounds(subject.solution.isNull() ? subject.account : subject.solution))
        stacks.push_back({Words::tr("Round %1").arg(stacks.size() + 1), costs, totalText(costs)});
    return drawStacks(stacks, subject.study);
}

DrawingPtr drawFlexibility(const std::vector<Candidate>& variants) {
    std::vector<Stack> stacks;
    for (const Candidate& variant : variants) {
        QString caption = variant.status == Status::Infeasible ? Words::tr("Impossible") : Words::tr("None found");
        if (variant.objective) {
            const std::optional<double> present = variants.front().objective;
            caption =
                stacks.empty() || !present ? numberText(*variant.objective) : signedText(*variant.objective - *present);
            if (variant.status != Status::Optimal || (present && variants.front().status != Status::Optimal))
                caption = Words::tr("≈ %1").arg(caption);
        }
        stacks.push_back({translated(variant.name), staffing::statedCosts(variant.solution), caption});
    }
    return variants.empty() ? nullptr : drawStacks(stacks, variants.front().study);
}

}  // namespace shopwright::ui::staffing_ui
