#pragma once

#include "core/study/study_type.h"

namespace shopwright::layout {

/// What the layout models have in common: one layout is sought for all scenarios, and then judged under each.
///
/// `auto` keeps a little of its time to solve each scenario alone, and notes those costs in the solution's
/// `scenario_best`: the yardstick for the robustness of Rosenblatt and Lee (1987).
class LayoutType : public StudyType {
public:
    [[nodiscard]] Outcome solve(const Json& study, const RunControl& control) const final;
    [[nodiscard]] std::vector<Finding> explain(const Json& study, const Json& solution) const final;
    [[nodiscard]] std::vector<ResultTable> resultTables(const Json& study, const Json& solution) const final;

private:
    [[nodiscard]] virtual Outcome solveModel(const Json& study, const RunControl& control) const = 0;
    [[nodiscard]] virtual std::vector<Finding> explainModel(const Json& study, const Json& solution) const = 0;
    [[nodiscard]] virtual std::vector<ResultTable> modelTables(const Json& study, const Json& solution) const = 0;
};

/// For `essence`: without the places of the list's unpinned things, unless moves from them cost or are limited.
[[nodiscard]] Json withoutIdlePlaces(Json study, std::string_view listKey);
/// For `essence`: without the choices that only shape a cell's outline.
[[nodiscard]] Json withoutOutline(Json study);

/// For `evaluate`: throws `InputError` for each thing of the list that has no `at`.
void requirePlaces(const Json& study, std::string_view listKey);
/// The answer of `evaluate`: the given solution if it is legal, else `infeasible` with `violations` in it.
[[nodiscard]] Outcome judged(Json solution, const Evaluation& evaluation);

}  // namespace shopwright::layout
