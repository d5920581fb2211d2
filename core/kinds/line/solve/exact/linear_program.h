#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/search/run_control.h"

namespace shopwright::line {

struct Term {
    int variable;  // -1 stands for a variable that is always 0
    double factor;
};
using Terms = std::vector<Term>;

/// A mixed-integer program to minimise, solved by CBC.
class LinearProgram {
public:
    struct Result {
        std::optional<std::vector<double>> values;
        double bound = 0;
        bool complete = false;  // nothing cheaper than `values`, or than the cutoff, exists
    };

    int addBinary(double cost = 0);
    int addReal(double most);
    void addAtMost(const Terms& terms, double most);
    void addEqual(const Terms& terms, double value);
    [[nodiscard]] std::size_t termCount() const { return variables_.size(); }

    /// Only solutions below the cutoff are looked for.
    [[nodiscard]] Result solve(double cutoff, const RunControl& control) const;

private:
    void addRow(const Terms& terms, double least, double most);

    std::vector<double> costs_;
    std::vector<double> uppers_;
    std::vector<int> binaries_;
    std::vector<int> rowStarts_{0};
    std::vector<int> variables_;
    std::vector<double> factors_;
    std::vector<double> rowLeast_;
    std::vector<double> rowMost_;
};

}  // namespace shopwright::line
