#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/findings.h"
#include "core/base/json.h"

namespace shopwright {

/// `Optimal` and `Infeasible` need a proof. Running out of time with nothing found is `Unknown`.
enum class Status { Optimal, Feasible, Infeasible, Unknown };
[[nodiscard]] std::string_view statusWord(Status status);

/// The largest whole number that a project file holds exactly.
inline constexpr double largestSeed = 9007199254740991.0;

/// What a method returns. Every objective is minimised.
struct Outcome {
    Status status = Status::Unknown;
    std::optional<double> objective;  // the solver's own figure, which the checker must confirm
    std::optional<double> bound;
    Json solution;                   // when there is none, null or the kind's own account of why
    std::vector<Finding> reasons;    // why it is infeasible or unknown
    std::vector<Json> alternatives;  // further solutions, best first: equal optima, or layouts that really differ
};

[[nodiscard]] Outcome provedInfeasible(std::vector<Finding> reasons);
/// The outcome with its solution, if it has one, and each alternative rewritten.
[[nodiscard]] Outcome withEachSolution(Outcome outcome, const std::function<Json(const Json&)>& rewrite);

/// Bound and objective as a share of the objective, when both are known.
[[nodiscard]] std::optional<double> relativeGap(std::optional<double> objective, std::optional<double> bound);

/// What a checker computes from a study and a solution.
struct Evaluation {
    std::optional<double> objective;  // also of an illegal solution, wherever it can be computed
    std::vector<Figure> figures;      // the objective comes first
    std::vector<Finding> violations;

    [[nodiscard]] bool legal() const { return violations.empty(); }
};

/// A read-only table of a solution, for the window, reports and spreadsheets.
struct ResultTable {
    struct Row {
        std::vector<Json> cells;
        std::optional<Item> item;  // selected with the row
        /// By column, the cells that are messages; `cells` holds their English.
        std::map<std::size_t, Message> messages;

        void word(std::size_t column, const Message& message) {
            cells.resize(std::max(cells.size(), column + 1));
            cells[column] = message.english();
            messages[column] = message;
        }
    };
    std::string title;
    std::vector<std::string> headers;  // with their units: "Start (s)"
    std::vector<Row> rows;
};

}  // namespace shopwright
