#include "core/kinds/line/check/check.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/line/check/timing.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {
namespace {

constexpr std::size_t mostViolations = 500;

class Checker {
public:
    Checker(const LineStudy& study, const Line& line, const LineTiming& timing)
        : study_(study), rules_(study.rules), line_(line), timing_(timing), places_(study.operations.size()) {}

    std::vector<Finding> violations() && {
        checkAssignment();
        if (std::cmp_greater(line_.size(), rules_.maxStations)) {
            broken("Most stations", say("the line has {}, and {} are allowed", line_.size(), rules_.maxStations));
        }
        for (std::size_t station = 0; station < line_.size(); ++station) {
            for (std::size_t block = 0; block < line_[station].size(); ++block) checkBlock(station, block);
            checkSteps(station);
            checkStation(station);
        }
        if (rules_.mobile() && !keepsCycle(study_, timing_.cycle)) {
            broken("Cycle time", say("the table and its stations take {}, and {} are allowed",
                                     timeText(study_, timing_.cycle), timeText(study_, rules_.cycleTime)));
        }
        for (const Precedence& rule : study_.precedence) checkPrecedence(rule);
        for (const Inclusion& rule : study_.sameBlock) checkInclusion(rule, &Place::block, "head");
        for (const Inclusion& rule : study_.sameStation) checkInclusion(rule, &Place::station, "station");
        for (const Exclusion& rule : study_.notSameBlock) checkExclusion(rule, &Place::block, "head");
        for (const Exclusion& rule : study_.notSameStation) checkExclusion(rule, &Place::station, "station");
        return std::move(violations_);
    }

private:
    struct Place {
        int station = -1;  // -1: in no block
        int step = 0;
        int block = -1;  // counted along the whole line
    };

    void broken(const Message& rule, const Message& how, const std::vector<int>& operations = {},
                const std::string& origin = {}) {
        if (violations_.size() >= mostViolations) return;
        const Message why = origin.empty() ? "" : say(" ({})", term(origin));
        violations_.push_back(findingAbout(study_, say("{}: {}{}.", rule, how, why), operations));
    }

    [[nodiscard]] const std::string& id(int operation) const { return study_.operations[operation].id; }

    void checkAssignment() {
        int blockNumber = 0;
        for (std::size_t station = 0; station < line_.size(); ++station) {
            for (const Block& block : line_[station]) {
                for (const int operation : block.operations) {
                    if (places_[operation].station >= 0) {
                        broken("Assignment", say("operation {} is done twice", id(operation)), {operation});
                    }
                    places_[operation] = {static_cast<int>(station), block.step, blockNumber};
                }
                ++blockNumber;
            }
        }
        std::vector<int> missing;
        for (std::size_t operation = 0; operation < places_.size(); ++operation) {
            if (places_[operation].station < 0) missing.push_back(static_cast<int>(operation));
        }
        if (!missing.empty()) broken("Assignment", say("no head does {}", namesOf(study_, missing)), missing);
    }

    void checkBlock(std::size_t station, std::size_t index) {
        const Block& block = line_[station][index];
        const BlockTiming& cut = timing_.stations[station].blocks[index];
        const auto head = [&] { return say("head {}.{}", station + 1, index + 1); };
        if (block.operations.empty()) broken("Assignment", say("{} has no operation", head()));
        if (cut.feedBy && study_.operations[*cut.leastFeedBy].feedMin > cut.feed) {
            broken(
                "Feed",
                say("on {}, {} needs a feed of at least {}, but {} allows at most {}", head(), id(*cut.leastFeedBy),
                    readable(study_.operations[*cut.leastFeedBy].feedMin, 3), id(*cut.feedBy), readable(cut.feed, 3)),
                {*cut.leastFeedBy, *cut.feedBy});
        }
        if (std::cmp_greater(block.operations.size(), rules_.maxSpindles)) {
            broken(
                "Spindles per head",
                say("{} has {} operations, over the limit of {}", head(), block.operations.size(), rules_.maxSpindles),
                block.operations);
        }
        if (block.head < 0) {
            broken("Head type", say("{} has no type", head()), block.operations);
            return;
        }
        for (const int operation : block.operations) {
            if (study_.operations[operation].heads >> block.head & 1) continue;
            broken("Head type",
                   say("{} is a {} head, which cannot do {}", head(), rules_.headTypes[block.head], id(operation)),
                   {operation});
        }
    }

    void checkSteps(std::size_t station) {
        std::map<int, std::vector<int>> typesOfStep;
        for (const Block& block : line_[station]) typesOfStep[block.step].push_back(block.head);
        if (!typesOfStep.empty() && std::cmp_not_equal(typesOfStep.rbegin()->first, typesOfStep.size())) {
            broken("Steps", say("the steps of station {} must count from 1 with none missing", station + 1));
        }
        if (std::cmp_greater(typesOfStep.size(), rules_.maxSteps)) {
            broken("Steps per station", say("station {} has {} steps, over the limit of {}", station + 1,
                                            typesOfStep.size(), rules_.maxSteps));
        }
        for (auto& [step, types] : typesOfStep) {
            if (std::cmp_greater(types.size(), rules_.maxParallelBlocks)) {
                broken("Heads per step", say("step {} of station {} has {} heads, over the limit of {}", step,
                                             station + 1, types.size(), rules_.maxParallelBlocks));
            }
            std::erase(types, -1);
            std::ranges::sort(types);
            const auto twice = std::ranges::adjacent_find(types);
            if (!rules_.headTypes.empty() && twice != types.end()) {
                broken("Head type",
                       say("station {} has two {} heads cutting at once", station + 1, rules_.headTypes[*twice]));
            }
        }
    }

    void checkStation(std::size_t station) {
        const bool last = station + 1 == line_.size();
        std::vector<int> operations;
        HeadSet types = 0;
        for (const Block& block : line_[station]) {
            operations.insert(operations.end(), block.operations.begin(), block.operations.end());
            if (block.head >= 0) types |= 1U << block.head;
        }
        if (line_[station].empty()) broken("Assignment", say("station {} has no head", station + 1));
        const int most = last ? rules_.maxBlocksLast : rules_.maxBlocks;
        if (std::cmp_greater(line_[station].size(), most)) {
            broken("Heads per station",
                   say("station {} has {} heads, over the limit of {}", station + 1, line_[station].size(), most));
        }
        for (const HeadSet conflict : last ? rules_.lastHeadConflicts : rules_.headConflicts) {
            if ((types & conflict) != conflict) continue;
            std::vector<std::string> names;
            for (std::size_t type = 0; type < rules_.headTypes.size(); ++type) {
                if (conflict >> type & 1) names.push_back(rules_.headTypes[type]);
            }
            broken("Head conflict",
                   say("station {} has no room for a {} head", station + 1, joined(names, " head with a ")));
        }
        const double time = timing_.stations[station].time;
        if (!rules_.mobile() && !keepsCycle(study_, time)) {
            broken("Cycle time",
                   say("station {} takes {}, and {} are allowed", station + 1, timeText(study_, time),
                       timeText(study_, rules_.cycleTime)),
                   operations);
        }
    }

    void checkPrecedence(const Precedence& rule) {
        const auto moment = [&](int operation) {
            return std::pair(places_[operation].station, rule.gap == Gap::LaterStation ? 0 : places_[operation].step);
        };
        const int latest = *std::ranges::max_element(rule.earlier, {}, moment);
        for (const int later : rule.later) {
            if (places_[later].station < 0 || moment(latest) < moment(later)) continue;
            if (rule.gap == Gap::None && moment(latest) == moment(later)) continue;
            const char* demand = rule.gap == Gap::None         ? "must not come before"
                                 : rule.gap == Gap::LaterBlock ? "must start after the end of"
                                                               : "must be on a later station than";
            broken("Precedence", say("{} {} {}", id(later), demand, id(latest)), {latest, later}, rule.origin);
        }
    }

    /// The different blocks, or stations, of the operations that are placed.
    [[nodiscard]] std::set<int> holders(const std::vector<int>& operations, int Place::* level) const {
        std::set<int> found;
        for (const int operation : operations) found.insert(places_[operation].*level);
        return found;
    }

    void checkInclusion(const Inclusion& rule, int Place::* level, const char* noun) {
        std::set<int> found = holders(rule.operations, level);
        found.erase(-1);
        if (found.size() <= 1) return;
        broken(say("Same {}", noun), say("{} must share a {}", namesOf(study_, rule.operations), noun), rule.operations,
               rule.origin);
    }

    void checkExclusion(const Exclusion& rule, int Place::* level, const char* noun) {
        const auto report = [&](const std::vector<int>& operations) {
            broken(
                say("Separate {}s", noun),
                say("{} must not {}share a {}", namesOf(study_, operations), operations.size() > 2 ? "all " : "", noun),
                operations, rule.origin);
        };
        if (rule.groups.size() == 1) {
            const std::set<int> found = holders(rule.groups.front(), level);
            if (found.size() == 1 && !found.contains(-1)) report(rule.groups.front());
            return;
        }
        std::map<int, std::pair<std::size_t, int>> firstIn;  // by holder: a group, and its operation
        std::set<int> reported;
        for (std::size_t group = 0; group < rule.groups.size(); ++group) {
            for (const int operation : rule.groups[group]) {
                const int holder = places_[operation].*level;
                const auto [firstGroup, first] = firstIn.try_emplace(holder, group, operation).first->second;
                if (holder >= 0 && firstGroup != group && reported.insert(holder).second) report({first, operation});
            }
        }
    }

    const LineStudy& study_;
    const MachineRules& rules_;
    const Line& line_;
    const LineTiming& timing_;
    std::vector<Place> places_;
    std::vector<Finding> violations_;
};

std::vector<Figure> figuresOf(const LineStudy& study, const LineTiming& timing) {
    const auto stations = static_cast<double>(timing.stations.size());
    std::vector<Figure> figures{{"Cost", timing.cost, "", Better::Lower},
                                {"Stations", stations, "", Better::Lower},
                                {"Heads", static_cast<double>(timing.blockCount), "", Better::Lower},
                                {"Cycle time", timing.cycle, study.timeUnit, Better::Lower}};
    if (const auto perHour = unitsPerHour(study.timeUnit); perHour && timing.cycle > 1e-12) {
        figures.push_back({"Parts per hour", *perHour / timing.cycle, "", Better::Higher});
    }
    if (!study.rules.mobile() && timing.cycle > 0) {
        double busy = 0;
        for (const StationTiming& station : timing.stations) busy += station.time;
        figures.push_back({"Efficiency", 100 * busy / (stations * timing.cycle), "%", Better::Higher});
    }
    figures.push_back({"Slowest station", timing.slowestStation + 1.0});
    figures.push_back({"Cost of stations", study.rules.stationCost * stations, "", Better::Lower});
    figures.push_back({"Cost of heads", study.rules.blockCost * timing.blockCount, "", Better::Lower});
    return figures;
}

}  // namespace

Evaluation check(const LineStudy& study, const Line& line) {
    const LineTiming timing = timingOf(study, line);
    return {timing.cost, figuresOf(study, timing), Checker(study, line, timing).violations()};
}

}  // namespace shopwright::line
