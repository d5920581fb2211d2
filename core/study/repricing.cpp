#include "core/study/repricing.h"

#include <algorithm>
#include <cmath>

#include "core/study/checked_solve.h"

namespace shopwright {
namespace {

Candidate vouchedByChecker(Evaluation evaluation, const Json& study, const Json& solution,
                           std::optional<double> bound) {
    const bool legal = evaluation.legal() && evaluation.objective;
    return {.method = std::string(byHand),
            .status = legal ? Status::Feasible : Status::Infeasible,
            .objective = legal ? evaluation.objective : std::nullopt,
            .bound = legal && bound ? std::min(bound, evaluation.objective) : bound,
            .reasons = std::move(evaluation.violations),
            .solution = solution,
            .study = study};
}

}  // namespace

bool scoresOnePlan(std::string_view method) {
    return method == byHand || method == "evaluate" || method == "simulate" || method == "sequence";
}

Candidate scoredByHand(const StudyType& type, const Json& study, const Json& solution, std::optional<double> bound) {
    return vouchedByChecker(checkSolution(type, study, solution), study, solution, bound);
}

std::optional<Candidate> repriced(const StudyType& type, const Candidate& candidate, const Json& study) {
    if (!candidate.hasSolution() && candidate.method != byHand) return std::nullopt;
    Json solution;
    try {
        solution = type.restated(study, candidate.solution);
    } catch (const InputError&) {
        return std::nullopt;
    }
    Evaluation evaluation = checkSolution(type, study, solution);
    if (!evaluation.objective || (!evaluation.legal() && candidate.hasSolution())) return std::nullopt;
    Candidate priced = vouchedByChecker(std::move(evaluation), study, solution, std::nullopt);
    priced.name = candidate.name;
    priced.method = candidate.method;
    priced.seed = candidate.seed;
    priced.seconds = candidate.seconds;
    return priced;
}

std::optional<Candidate> todayOf(const StudyType& type, const Json& study) {
    try {
        const Json solution = type.today(study);
        if (solution.isNull()) return std::nullopt;
        return repriced(type, {.name = "Today", .method = std::string(byHand), .solution = solution}, study);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool borrowBetter(const StudyType& type, Candidate& own, const std::vector<Candidate>& others,
                  const std::stop_token& stop) {
    if (own.status == Status::Optimal || own.status == Status::Infeasible || scoresOnePlan(own.method)) return false;
    bool improved = false;
    for (const Candidate& other : others) {
        if (stop.stop_requested()) break;
        const auto priced = other.solution == own.solution ? std::nullopt : repriced(type, other, own.study);
        if (!priced || !priced->objective) continue;
        if (own.objective && *priced->objective >= *own.objective - 1e-9 * std::abs(*own.objective)) continue;
        own.status = Status::Feasible;
        own.objective = priced->objective;
        if (own.bound) own.bound = std::min(own.bound, own.objective);
        own.solution = priced->solution;
        own.reasons = {{say("First found as \"{}\", then checked and priced on these data.", other.name)}};
        improved = true;
    }
    return improved;
}

}  // namespace shopwright
