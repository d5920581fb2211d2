#include "core/kinds/layout/solve/sequencing.h"

#include <algorithm>
#include <cmath>

namespace shopwright::layout {
namespace {

constexpr std::size_t mostLabels = 3'000'000;

struct Label {
    double cost = 0;
    double spent = 0;
    std::optional<int> layout;
    int parent = 0;  // among the labels of the period before
};

/// Adds the ways into one layout that are cheaper than `ceiling`. `before` is sorted by cost.
std::int64_t extend(const std::vector<Label>& before, const PeriodChoice& choice, const RelocationOf& relocation,
                    const MoveLimits& limits, double ceiling, std::vector<Label>& labels) {
    const double budget = limits.budget.value_or(HUGE_VAL);
    std::vector<Label> ways;
    int parent = 0;
    for (; std::cmp_less(parent, before.size()) && before[parent].cost + choice.cost < ceiling; ++parent) {
        const Relocation change = relocation(before[parent].layout, choice.layout);
        const Label way{before[parent].cost + choice.cost + change.cost, before[parent].spent + change.cost,
                        choice.layout, parent};
        const bool affordable = way.spent <= budget + 0.5 * ruleTolerance * std::max(1.0, budget);
        if (way.cost >= ceiling || !affordable || change.moves > limits.mostMoves.value_or(change.moves)) continue;
        ways.push_back(way);
        if (!limits.budget) ceiling = way.cost;
    }
    std::ranges::sort(ways, {}, [](const Label& way) { return std::tuple(way.cost, way.spent, way.parent); });
    double leastSpent = HUGE_VAL;
    for (const Label& way : ways) {
        if (way.spent >= leastSpent) continue;
        labels.push_back(way);
        leastSpent = limits.budget ? way.spent : 0;
    }
    return parent;
}

}  // namespace

Sequence cheapestSequence(const std::vector<std::vector<PeriodChoice>>& choices, const RelocationOf& relocation,
                          const MoveLimits& limits, double ceiling, const RunControl& control) {
    std::vector<double> leastAfter(choices.size(), 0);
    for (std::size_t period = choices.size(); period-- > 0;) {
        if (choices[period].empty()) return {};
        if (period == 0) break;
        leastAfter[period - 1] = leastAfter[period] + std::ranges::min(choices[period], {}, &PeriodChoice::cost).cost;
    }
    std::vector<std::vector<Label>> labels{{Label{}}};
    std::size_t kept = 0;
    for (std::size_t period = 0; period < choices.size(); ++period) {
        std::vector<Label> next;
        for (const PeriodChoice& choice : choices[period]) {
            const std::int64_t work =
                extend(labels.back(), choice, relocation, limits, ceiling - leastAfter[period], next);
            if (!control.spend(work / 8) || kept + next.size() > mostLabels) return {.exhaustive = false};
        }
        if (next.empty()) return {};
        std::ranges::stable_sort(next, {}, &Label::cost);
        kept += next.size();
        labels.push_back(std::move(next));
    }
    Sequence best{.layouts = std::vector<int>(choices.size()), .cost = labels.back().front().cost};
    int index = 0;
    for (std::size_t period = choices.size(); period > 0; --period) {
        best.layouts[period - 1] = *labels[period][index].layout;
        index = labels[period][index].parent;
    }
    return best;
}

}  // namespace shopwright::layout
