#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "core/search/run_control.h"

namespace shopwright::line {

enum class Verdict { Satisfied, Refuted, Undecided };

/// A variable, or its negation as the negative number.
using Literal = int;
/// A number in unary: literal i is forced when the number exceeds i.
using Unary = std::vector<Literal>;

/// Clauses on an incremental CaDiCaL (Biere et al. 2020).
class Formula {
public:
    static constexpr Literal yes = 1;
    static constexpr Literal no = -1;

    /// Formulas of different variants search differently.
    explicit Formula(int variant);
    ~Formula();

    [[nodiscard]] Literal fresh() { return ++variables_; }
    void add(std::span<const Literal> clause);
    void add(std::initializer_list<Literal> clause) { add(std::span(clause.begin(), clause.size())); }
    /// Equal to the conjunction.
    [[nodiscard]] Literal both(Literal one, Literal other);
    /// Forced by each of the literals.
    [[nodiscard]] Literal anyOf(std::vector<Literal> literals);
    /// The totaliser of Bailleux and Boufkhad (2003), counting no further than `length`.
    [[nodiscard]] Unary sum(std::span<const Unary> numbers, int length);
    [[nodiscard]] Unary count(const std::vector<Literal>& literals, int length);
    void limit(const Unary& number, int most);
    void atMost(const std::vector<Literal>& literals, int most);

    /// A conflict is a unit of work. `moot` is asked now and then, and ends the search if it says so.
    [[nodiscard]] Verdict solve(const RunControl& control, const std::function<bool()>& moot);
    /// Valid from a satisfied search until the next clause.
    [[nodiscard]] bool holds(Literal literal) const;

private:
    struct Engine;
    std::unique_ptr<Engine> engine_;
    int variables_ = 1;
};

}  // namespace shopwright::line
