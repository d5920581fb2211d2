#include "core/study/checked_solve.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"

namespace shopwright {
namespace {

/// How far two computations of one objective may differ through rounding.
double roundingAllowance(double objective) {
    return 1e-6 * std::max(1.0, std::abs(objective));
}

void requireMethod(const StudyType& type, const std::string& method) {
    const StudyType::Description description = type.description();
    std::vector<std::string> names;
    for (const Method& each : description.methods) names.push_back(each.name);
    if (std::ranges::find(names, method) != names.end()) return;
    throw InputError(say("there is no method \"{}\" for a study of type \"{}\"; choose {}", method,
                         term(description.title), listed(names, Joint::Or)));
}

std::vector<Finding> contradictions(const Candidate& candidate, const Evaluation& evaluation) {
    if (!evaluation.legal()) return evaluation.violations;
    if (!evaluation.objective) return {{"The checker could not compute the objective."}};
    const double objective = *evaluation.objective;
    const double allowance = roundingAllowance(objective);
    const auto stated = [&](const Message& what, double value) {
        return std::vector<Finding>{{say("The stated {} is {}, but the checker computes an objective of {}.", what,
                                         readable(value, 6), readable(objective, 6))}};
    };
    if (candidate.objective && !(std::abs(*candidate.objective - objective) <= allowance)) {
        return stated("objective", *candidate.objective);
    }
    if (candidate.bound && *candidate.bound > objective + allowance) return stated("lower bound", *candidate.bound);
    return {};
}

/// Replaces the solver's figures by the checker's, or throws if they disagree.
void confirm(const StudyType& type, Candidate& candidate) {
    const Evaluation evaluation = checkSolution(type, candidate.study, candidate.solution);
    if (const auto faults = contradictions(candidate, evaluation); !faults.empty()) {
        throw RejectedSolution(fmt::format("the checker rejected the answer of method \"{}\": {}", candidate.method,
                                           faults.front().message));
    }
    candidate.objective = evaluation.objective;
    if (candidate.status == Status::Optimal) candidate.bound = candidate.objective;
    if (candidate.bound) candidate.bound = std::min(*candidate.bound, *candidate.objective);
}

}  // namespace

Diagnostics validateStudy(const StudyType& type, const Json& study) {
    Diagnostics diagnostics;
    const Reader reader(study, diagnostics);
    reader.allow({"kind", "derived_from"});
    if (!type.description().model.empty()) reader.allow({"model"});
    static_cast<void>(reader["name"].text(""));
    type.read(reader);
    // A reader may give up at an error, and would then not have asked for keys that it knows.
    if (!diagnostics.hasErrors()) {
        reader.warnOfUnknownKeys();
    } else {
        reader.warnOfMisspeltKeys();
    }
    return diagnostics;
}

Candidate checkedCandidate(const StudyType& type, const Json& study, Outcome outcome, const RunControl& control) {
    const SolveOptions& options = control.options();
    Candidate answer{.name = options.method,
                     .method = options.method,
                     .seed = options.seed,
                     .status = outcome.status,
                     .objective = outcome.objective,
                     .bound = outcome.bound && std::isfinite(*outcome.bound) ? outcome.bound : std::nullopt,
                     .seconds = std::round(control.seconds() * 1e4) / 1e4,
                     .reasons = std::move(outcome.reasons),
                     .solution = std::move(outcome.solution),
                     .study = study};
    if (!answer.hasSolution()) {
        answer.objective.reset();
        if (answer.status == Status::Infeasible) answer.bound.reset();
        return answer;
    }
    confirm(type, answer);
    return answer;
}

std::vector<Candidate> solveStudy(const StudyType& type, const Json& study, const RunControl& control) {
    requireMethod(type, control.options().method);
    validateStudy(type, study).throwIfErrors();
    Outcome outcome = type.solve(study, control);
    std::vector<Json> alternatives = std::move(outcome.alternatives);
    const Candidate answer = checkedCandidate(type, study, std::move(outcome), control);
    if (!answer.hasSolution()) return {answer};

    std::vector<Candidate> candidates{answer};
    for (Json& solution : alternatives) {
        Candidate other = answer;
        other.status = Status::Feasible;
        other.objective.reset();
        other.solution = std::move(solution);
        confirm(type, other);
        if (answer.status == Status::Optimal && *other.objective <= *answer.objective + 1e-9 * *answer.objective) {
            other.status = Status::Optimal;
        }
        candidates.push_back(std::move(other));
    }
    return candidates;
}

Evaluation checkSolution(const StudyType& type, const Json& study, const Json& solution) {
    try {
        return type.check(study, solution);
    } catch (const InputError& error) {
        Evaluation refused;
        for (const Diagnostic& fault : error.diagnostics().all()) {
            if (fault.severity == Severity::Error) refused.violations.push_back({fault.text()});
        }
        return refused;
    }
}

std::vector<Finding> faultsOf(const StudyType& type, const Candidate& candidate) {
    if (!candidate.hasSolution()) return {};
    return contradictions(candidate, checkSolution(type, candidate.study, candidate.solution));
}

const Candidate* bestCandidate(const StudyType& type, const Study& study) {
    const auto rank = [](const Candidate& each) {
        return std::pair(each.objective.value_or(HUGE_VAL), each.status != Status::Optimal);
    };
    const Candidate* best = nullptr;
    for (const Candidate& candidate : study.candidates) {
        if (!isOutOfDate(type, candidate, study.data) && (!best || rank(candidate) <= rank(*best))) best = &candidate;
    }
    return best;
}

bool isOutOfDate(const StudyType& type, const Candidate& candidate, const Json& study) {
    return candidate.study != study && type.essence(candidate.study) != type.essence(study);
}

}  // namespace shopwright
