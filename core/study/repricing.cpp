#include "core/study/repricing.h"

#include <algorithm>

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

}  // namespace shopwright
