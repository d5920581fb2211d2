#include "core/kinds/line/solve/solve.h"

#include "core/base/message.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/solve/exact/sat_model.h"
#include "core/kinds/line/solve/measures.h"
#include "core/kinds/line/solve/packing/packing.h"
#include "core/kinds/line/solve/search/optima.h"

namespace shopwright::line {
namespace {

struct NamedStrategy {
    const char* name;
    const char* summary;
    Strategy strategy;
    bool sequentialOnly;
};

constexpr std::array<NamedStrategy, 9> strategies{{
    {"auto", "The best mix of the methods below; proves the cheapest line where it can", Strategy::Auto, false},
    {"graph", "Exact search over the states of the part; best when the rules leave few choices", Strategy::Graph,
     false},
    {"mip", "Exact mixed-integer model, solved by CBC; for small studies", Strategy::Mip, false},
    {"sat", "Exact logic model, solved by CaDiCaL; best when heads carry many operations", Strategy::Sat, false},
    {"beam", "The graph search, keeping ever more of the most promising states", Strategy::Beam, false},
    {"fsic", "Repeated random construction; sequential transfer lines only", Strategy::Fsic, true},
    {"greedy", "Repeated greedy loading of heads; sequential transfer lines only", Strategy::Greedy, true},
    {"decomposition", "Random construction, then runs of stations solved again; sequential transfer lines only",
     Strategy::Decomposition, true},
    {"grasp", "Self-tuning greedy loading, then runs of stations solved again; sequential transfer lines only",
     Strategy::Grasp, true},
}};

Strategy strategyFor(const LineStudy& study, const std::string& method) {
    const auto* const found = std::ranges::find(strategies, method, &NamedStrategy::name);
    if (found == strategies.end()) throw InputError(say("there is no method \"{}\" for a machining line", method));
    if (found->sequentialOnly && !study.rules.sequential()) {
        throw InputError(say(
            "method \"{}\" covers only transfer lines with sequential activation; choose auto, graph, mip, sat or beam",
            method));
    }
    return found->strategy;
}

Outcome withoutLine(Status status, std::vector<Finding> reasons, std::optional<double> bound = {}) {
    Json sentences = Json::array();
    for (const Finding& reason : reasons) sentences.push(reason.message.english());
    return {.status = status,
            .bound = bound,
            .solution = Json::object({{"reasons", sentences}}),
            .reasons = std::move(reasons)};
}

}  // namespace

std::vector<Method> methods() {
    std::vector<Method> all;
    for (const NamedStrategy& each : strategies) all.push_back({each.name, each.summary});
    return all;
}

Answer findLine(const LineStudy& study, const RunControl& control, double ceiling) {
    const NormalForm form = normalForm(study, control);
    const Problem* problem = std::get_if<Problem>(&form);
    if (!problem) return {.proven = std::holds_alternative<Contradiction>(form)};
    Answer answer = optimise(*problem, Strategy::Auto, control.silent(), {.ceiling = ceiling, .anyWillDo = true});
    if (answer.line) answer.line = expanded(*problem, *answer.line);
    return answer;
}

Outcome solve(const LineStudy& study, const RunControl& control) {
    const Strategy strategy = strategyFor(study, control.options().method);
    const NormalForm form = normalForm(study, control);
    const Problem* problem = std::get_if<Problem>(&form);
    const Answer answer =
        problem ? optimise(*problem, strategy, control) : Answer{.proven = std::holds_alternative<Contradiction>(form)};
    if (!answer.line && answer.proven) return withoutLine(Status::Infeasible, diagnose(study, form, control));
    if (!answer.line) {
        return withoutLine(Status::Unknown,
                           {{"No line was found, nor a proof that there is none. Allow more time or more stations, or "
                             "choose the method auto."}},
                           answer.bound);
    }

    std::vector<Line> lines{*answer.line};
    if (const int alternatives = control.options().alternatives; answer.proven && alternatives > 0) {
        const bool byGraph = strategy == Strategy::Graph || strategy == Strategy::Beam || isPacking(*problem);
        lines = equalOptima(*problem, *answer.line, static_cast<std::size_t>(alternatives) + 1, byGraph, control);
    }
    std::vector<std::pair<double, Line>> byCycle;
    for (const Line& each : lines) {
        Line line = expanded(*problem, each);
        const double cycle = cycleOf(study, line);
        byCycle.emplace_back(cycle, std::move(line));
    }
    std::ranges::sort(byCycle);
    Outcome outcome{.status = answer.proven ? Status::Optimal : Status::Feasible,
                    .objective = problem->cost(*answer.line),
                    .bound = answer.bound,
                    .solution = writeLine(study, byCycle.front().second)};
    for (std::size_t index = 1; index < byCycle.size(); ++index) {
        outcome.alternatives.push_back(writeLine(study, byCycle[index].second));
    }
    return outcome;
}

}  // namespace shopwright::line
