
#include <set>

#include "core/base/wording.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/solve/measures.h"
#include "core/kinds/line/solve/solve.h"

namespace shopwright::line {
namespace {

/// For each of the searches that an explanation takes.
constexpr std::int64_t workPerQuestion = 20'000;

Finding worded(const LineStudy& study, const Contradiction& proof) {
    using Cause = Contradiction::Cause;
    const Message names = namesOf(study, proof.operations);
    const Message subject = proof.operations.size() == 1 ? say("Operation {}", names)
                                                         : say("Operations {} must share a head, which", names);
    Message sentence;
    switch (proof.cause) {
    case Cause::TooSlow:
        sentence = say("Cycle time: {} takes {} with the idle times, and only {} are allowed.", subject,
                       timeText(study, proof.time + study.rules.stationTime + study.rules.tableTime),
                       timeText(study, study.rules.cycleTime));
        break;
    case Cause::FeedsClash: sentence = say("Feed: {} has no feed that suits them all.", subject); break;
    case Cause::NoHeadType: sentence = say("Head type: {} has no head type that is allowed.", subject); break;
    case Cause::TooManySpindles:
        sentence = say("Spindles per head: {} may carry only {}.", subject, study.rules.maxSpindles);
        break;
    case Cause::ApartInBlock:
        sentence =
            say("Operations {} must share a head, as a same-head rule holds them or their station has no time for two "
                "heads, but a rule or their precedence keeps them apart.",
                names);
        break;
    case Cause::ApartInStep:
        sentence =
            say("Operations {} must cut at the same moment, as precedence ties them to a same-head rule, "
                "but they cannot.",
                names);
        break;
    case Cause::ApartInStation:
        sentence =
            say("Operations {} must share a station, by a same-station or same-head rule or by lying "
                "between its operations, but they cannot.",
                names);
        break;
    }
    return findingAbout(study, sentence, proof.operations);
}

/// Drops tasks, in ever smaller lots, while the rest can still be proved to have no line.
std::vector<int> conflictingOperations(const Problem& problem, const RunControl& control) {
    std::vector<int> kept = problem.everything().list();
    for (std::size_t lot = (kept.size() + 1) / 2; lot > 0 && !control.shouldStop(); lot /= 2) {
        for (std::size_t first = 0; first < kept.size() && lot < kept.size() && !control.shouldStop();) {
            std::vector<int> rest = kept;
            rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(first),
                       rest.begin() + static_cast<std::ptrdiff_t>(std::min(first + lot, rest.size())));
            const Answer answer =
                optimise(restricted(problem, Bits(problem.size(), rest)), Strategy::Quick,
                         control.limitedTo(workPerQuestion / 10), {.anyWillDo = true, .nested = true});
            if (answer.proven && !answer.line) {
                kept = std::move(rest);
            } else {
                first += lot;
            }
        }
    }
    std::vector<int> operations;
    for (const int task : kept) {
        operations.insert(operations.end(), problem.tasks[task].members.begin(), problem.tasks[task].members.end());
    }
    std::ranges::sort(operations);
    return operations;
}

/// The kinds of constraint that join two or more of the operations, with the trade rules that made them.
std::vector<Message> constraintsAmong(const LineStudy& study, const std::vector<int>& operations) {
    const Bits among(static_cast<int>(study.operations.size()), operations);
    const auto hits = [&](const std::vector<int>& set) {
        return std::ranges::count_if(set, [&](int each) { return among.has(each); });
    };
    std::set<std::pair<std::string, std::string>> kinds;
    const auto note = [&](const std::string& kind, const std::string& origin) { kinds.emplace(kind, origin); };
    for (const Precedence& rule : study.precedence) {
        if (hits(rule.earlier) > 0 && hits(rule.later) > 0) note("precedence", rule.origin);
    }
    for (const auto& [kind, rules] : {std::pair("same head", &study.sameBlock), {"same station", &study.sameStation}}) {
        for (const Inclusion& rule : *rules) {
            if (hits(rule.operations) > 1) note(kind, rule.origin);
        }
    }
    for (const auto& [kind, rules] :
         {std::pair("separate heads", &study.notSameBlock), {"separate stations", &study.notSameStation}}) {
        for (const Exclusion& rule : *rules) {
            const bool whole = rule.groups.size() == 1 && std::cmp_equal(hits(rule.groups[0]), rule.groups[0].size());
            if (whole || std::ranges::count_if(rule.groups, hits) > 1) note(kind, rule.origin);
        }
    }
    std::vector<Message> named;
    for (const auto& [kind, origin] : kinds)
        named.push_back(origin.empty() ? term(kind) : say("{} ({})", term(kind), term(origin)));
    return named;
}

/// One limit or kind of rule to lift, and how to say that this would do.
struct Relaxation {
    bool applies;
    std::function<void(LineStudy&)> lift;
    std::function<Message(const Line&)> advice;
};

std::vector<Relaxation> limitsToLift(const LineStudy& study) {
    const MachineRules& rules = study.rules;
    return {
        {rules.maxStations < noLimit, [](LineStudy& each) { each.rules.maxStations = noLimit; },
         [&](const Line& line) {
             return say("Allowing more stations would do: there is a line with {}, and the limit is {}.", line.size(),
                        rules.maxStations);
         }},
        {rules.maxBlocks < noLimit, [](LineStudy& each) { each.rules.maxBlocks = each.rules.maxBlocksLast = noLimit; },
         [&](const Line& line) {
             return say("Allowing more heads per station would do: there is a line with up to {}, and the limit is {}.",
                        std::ranges::max(line, {}, &Station::size).size(), rules.maxBlocks);
         }},
        {true, [](LineStudy& each) { each.rules.cycleTime = 1e30; },
         [&](const Line& line) {
             return say("A longer cycle time would do: there is a line that takes {}.",
                        timeText(study, cycleOf(study, line)));
         }}};
}

std::vector<Relaxation> rulesToLift(const LineStudy& study) {
    const auto dropping = [](const char* what) {
        return [what](const Line&) { return say("Dropping {} would do.", what); };
    };
    return {
        {!study.sameStation.empty(), [](LineStudy& each) { each.sameStation.clear(); }, dropping("same-station rules")},
        {!study.sameBlock.empty(), [](LineStudy& each) { each.sameBlock.clear(); }, dropping("same-head rules")},
        {!study.notSameStation.empty(), [](LineStudy& each) { each.notSameStation.clear(); },
         dropping("separate-station rules")},
        {!study.notSameBlock.empty(), [](LineStudy& each) { each.notSameBlock.clear(); },
         dropping("separate-head rules")},
        {!study.rules.headConflicts.empty(),
         [](LineStudy& each) { each.rules.headConflicts = each.rules.lastHeadConflicts = {}; },
         dropping("head conflicts")}};
}

/// Halves the gap between the cycle that fails and one that works a few times, so that the advice is not wild.
Line withShorterCycle(LineStudy study, Line line, const RunControl& control) {
    double failing = study.rules.cycleTime;
    for (int round = 0; round < 10 && !control.shouldStop(); ++round) {
        study.rules.cycleTime = (failing + cycleOf(study, line)) / 2;
        const Answer answer = findLine(study, control.limitedTo(workPerQuestion / 4));
        if (answer.line) {
            line = *answer.line;
        } else {
            failing = study.rules.cycleTime;
        }
    }
    return line;
}

std::vector<Finding> whatWouldDo(const LineStudy& study, const std::vector<Relaxation>& relaxations,
                                 const RunControl& control) {
    std::vector<Finding> advice;
    for (const Relaxation& relaxation : relaxations) {
        if (!relaxation.applies || control.shouldStop()) continue;
        LineStudy relaxed = study;
        relaxation.lift(relaxed);
        auto line = findLine(relaxed, control.share(0.5).limitedTo(workPerQuestion)).line;
        if (line && relaxed.rules.cycleTime != study.rules.cycleTime)
            line = withShorterCycle(study, *line, control.share(0.5));
        if (line) advice.push_back({relaxation.advice(*line)});
    }
    return advice;
}

}  // namespace

std::vector<Finding> diagnose(const LineStudy& study, const NormalForm& form, const RunControl& run) {
    const RunControl control = run.limitedTo(10 * workPerQuestion).silent();
    std::vector<Finding> advice = whatWouldDo(study, limitsToLift(study), control.share(0.5));
    if (advice.empty()) advice = whatWouldDo(study, rulesToLift(study), control.share(0.5));

    std::vector<int> operations;
    std::vector<Finding> reasons;
    if (const auto* proof = std::get_if<Contradiction>(&form)) {
        operations = proof->operations;
        reasons.push_back(worded(study, *proof));
    } else {
        operations = conflictingOperations(std::get<Problem>(form), control.limitedTo(2 * workPerQuestion));
        const Message limit =
            study.rules.maxStations < noLimit ? say(" on {}", counted(study.rules.maxStations, "station")) : "";
        reasons.push_back(findingAbout(
            study,
            sayByCount(operations.size(),
                       "No line can do operation {} within a cycle of {}{} and keep the rules that bind them.",
                       "No line can do operations {} within a cycle of {}{} and keep the rules that bind them.",
                       namesOf(study, operations), timeText(study, study.rules.cycleTime), limit),
            operations));
    }
    if (const auto kinds = constraintsAmong(study, operations); !kinds.empty()) {
        reasons.push_back(findingAbout(study, say("The rules between them: {}.", listed(kinds)), operations));
    }
    reasons.insert(reasons.end(), advice.begin(), advice.end());
    return reasons;
}

}  // namespace shopwright::line
