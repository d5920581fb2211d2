#include "core/kinds/line/solve/exact/formula.h"

#include <algorithm>
#include <cadical.hpp>

namespace shopwright::line {

struct Formula::Engine final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver solver;
    const RunControl* control = nullptr;
    const std::function<bool()>* moot = nullptr;
    int conflicts = 0;

    bool terminate() override { return !control->spend(std::exchange(conflicts, 0)) || (*moot && (*moot)()); }
    bool learning(int /*size*/) override {
        ++conflicts;
        return false;
    }
    void learn(int /*literal*/) override {}
};

Formula::Formula(int variant) : engine_(std::make_unique<Engine>()) {
    CaDiCaL::Solver& solver = engine_->solver;
    solver.set("quiet", 1);
    solver.set("seed", variant);
    solver.connect_learner(engine_.get());
    solver.add(yes);
    solver.add(0);
}

Formula::~Formula() = default;

void Formula::add(std::span<const Literal> clause) {
    if (std::ranges::find(clause, yes) != clause.end()) return;
    for (const Literal literal : clause) {
        if (literal != no) engine_->solver.add(literal);
    }
    engine_->solver.add(0);
}

Literal Formula::both(Literal one, Literal other) {
    if (one == no || other == no || one == -other) return no;
    if (one == yes || other == yes) return one == yes ? other : one;
    const Literal result = fresh();
    add({-result, one});
    add({-result, other});
    add({result, -one, -other});
    return result;
}

Literal Formula::anyOf(std::vector<Literal> literals) {
    std::erase(literals, no);
    if (literals.size() <= 1) return literals.empty() ? no : literals.front();
    const Literal result = fresh();
    for (const Literal literal : literals) add({-literal, result});
    return result;
}

Unary Formula::sum(std::span<const Unary> numbers, int length) {
    if (numbers.size() <= 1) return numbers.empty() ? Unary() : numbers.front();
    const Unary left = sum(numbers.first(numbers.size() / 2), length);
    const Unary right = sum(numbers.subspan(numbers.size() / 2), length);
    Unary total(std::min<std::size_t>(length, left.size() + right.size()));
    for (Literal& literal : total) literal = fresh();
    for (std::size_t value = 1; value < total.size(); ++value) add({-total[value], total[value - 1]});
    const auto reaches = [](const Unary& number, std::size_t value) { return value == 0 ? yes : number[value - 1]; };
    // Where a literal stands for several values, only the greatest matters.
    const auto repeated = [&](const Unary& number, std::size_t value) {
        return value < number.size() && reaches(number, value) == number[value];
    };
    for (std::size_t one = 0; one <= left.size(); ++one) {
        for (std::size_t other = one == 0 ? 1 : 0; other <= right.size() && !repeated(left, one); ++other) {
            if (repeated(right, other)) continue;
            add({-reaches(left, one), -reaches(right, other), total[std::min(one + other, total.size()) - 1]});
            if (one + other >= total.size()) break;
        }
    }
    return total;
}

Unary Formula::count(const std::vector<Literal>& literals, int length) {
    std::vector<Unary> ones;
    for (const Literal literal : literals) {
        if (literal != no) ones.push_back({literal});
    }
    return sum(ones, length);
}

void Formula::limit(const Unary& number, int most) {
    if (std::cmp_less(most, number.size())) add({-number[most]});
}

void Formula::atMost(const std::vector<Literal>& literals, int most) {
    if (std::cmp_less(most, literals.size())) limit(count(literals, most + 1), most);
}

Verdict Formula::solve(const RunControl& control, const std::function<bool()>& moot) {
    constexpr int satisfiable = 10;
    constexpr int unsatisfiable = 20;
    engine_->control = &control;
    engine_->moot = &moot;
    engine_->solver.reserve(variables_);
    engine_->solver.connect_terminator(engine_.get());
    const int result = engine_->solver.solve();
    engine_->solver.disconnect_terminator();
    static_cast<void>(control.spend(1 + std::exchange(engine_->conflicts, 0)));
    if (result == satisfiable) return Verdict::Satisfied;
    return result == unsatisfiable ? Verdict::Refuted : Verdict::Undecided;
}

bool Formula::holds(Literal literal) const {
    return (engine_->solver.val(std::abs(literal)) > 0) == (literal > 0);
}

}  // namespace shopwright::line
