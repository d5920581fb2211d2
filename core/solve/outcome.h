#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "core/project/json.h"

namespace shopwright {

/// `Optimal` and `Infeasible` need a proof. Running out of time with nothing found is `Unknown`.
enum class Status { Optimal, Feasible, Infeasible, Unknown };
[[nodiscard]] std::string_view statusWord(Status status);

/// The largest whole number that a project file holds exactly.
inline constexpr double largestSeed = 9007199254740991.0;

/// A named thing of a study. `sort` is the name of an `IdSpace` of its form, such as "tank".
struct Item {
    std::string sort;
    std::string id;
    friend auto operator<=>(const Item&, const Item&) = default;
};

/// A sentence for the designer, and the things that it is about.
struct Finding {
    std::string message;
    std::vector<Item> items;
    friend bool operator==(const Finding&, const Finding&) = default;
};

/// What a method returns. Every objective is minimised.
struct Outcome {
    Status status = Status::Unknown;
    std::optional<double> objective;  // the solver's own figure, which the checker must confirm
    std::optional<double> bound;
    Json solution;                   // when there is none, null or the kind's own account of why
    std::vector<Finding> reasons;    // why it is infeasible or unknown
    std::vector<Json> alternatives;  // further solutions, best first: equal optima, or layouts that really differ
};

/// Bound and objective as a share of the objective, when both are known.
[[nodiscard]] std::optional<double> relativeGap(std::optional<double> objective, std::optional<double> bound);

enum class Better { Neither, Lower, Higher };

/// A key figure. Figures with one label are compared across candidates.
struct Figure {
    std::string label;
    double value = 0;
    std::string unit;
    Better better = Better::Neither;
};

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
    };
    std::string title;
    std::vector<std::string> headers;  // with their units: "Start (s)"
    std::vector<Row> rows;
};

}  // namespace shopwright
