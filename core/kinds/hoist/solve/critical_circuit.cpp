#include "core/kinds/hoist/solve/critical_circuit.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/hoist/solve/search/structure.h"

namespace shopwright::hoist {
namespace {

std::string capitalised(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z')
        text.front() = static_cast<char>(std::toupper(text.front()));
    return text;
}

/// A circuit, sorted into what an engineer can change.
class Chain {
public:
    Chain(const Workload& work, const Choices& choices, const std::vector<Arc>& circuit)
        : work_(work), choices_(choices) {
        for (const Arc& arc : circuit) {
            seconds += arc.seconds;
            cycles -= arc.cycles;
            causes.insert(arc.cause);
            if (arc.cause == Cause::ShortestSoak) shortest.push_back(arc.first);
            if (arc.cause == Cause::LongestSoak) longest.push_back(arc.first);
            if (arc.cause == Cause::HoistTrip) trips.push_back(arc.first);
            if (arc.cause == Cause::TankPlace) addStations(arc.first, arc.second);
            if (arc.cause == Cause::Carrier)
                addStations(work.jobs[arc.first].lastStay, work.jobs[arc.second].firstStay);
            if (arc.cause == Cause::Carrier || arc.cause == Cause::HandOver) pool = work.jobs[arc.first].pool;
            if (arc.from != arc.to && arc.from < work.moveCount()) moves.push_back(arc.from);
        }
        std::ranges::sort(shortest);
        std::ranges::sort(longest);
        shortest.erase(std::ranges::unique(shortest).begin(), shortest.end());
    }

    [[nodiscard]] const Tank& tankOf(int stay) const { return work_.line.tanks[choices_.tank(stay)]; }
    [[nodiscard]] const Recipe& recipeOf(int stay) const {
        return work_.line.recipes[work_.jobs[work_.stays[stay].job].recipe];
    }
    [[nodiscard]] double total(const std::vector<int>& stays, double Step::* limit) const {
        double sum = 0;
        for (const int stay : stays) sum += work_.stays[stay].step->*limit;
        return sum;
    }

    /// "plate of zinc in T16 (1,800 s) and ...", the longest first.
    [[nodiscard]] Message soaks(std::vector<int> stays, double Step::* limit) const {
        std::ranges::stable_sort(stays, std::greater(), [&](int stay) { return work_.stays[stay].step->*limit; });
        std::vector<Message> parts;
        for (const int stay : stays) {
            const Step& step = *work_.stays[stay].step;
            const std::string& name = step.name.empty() ? step.id : step.name;
            parts.push_back(say("{}{}{} ({} s)", name,
                                work_.line.recipes.size() > 1 ? say(" of {}", recipeOf(stay).label()) : "",
                                name == tankOf(stay).id ? "" : say(" in {}", tankOf(stay).id), readable(step.*limit)));
        }
        return listed(parts);
    }

    [[nodiscard]] std::vector<Item> items(const std::vector<int>& stays) const {
        std::set<Item> tanks;
        for (const int stay : stays) tanks.insert({"tank", tankOf(stay).id});
        return {tanks.begin(), tanks.end()};
    }

    double seconds = 0;
    std::int64_t cycles = 0;
    int pool = -1;
    std::set<Cause> causes;
    std::vector<int> shortest;
    std::vector<int> longest;
    std::vector<int> trips;
    std::vector<int> moves;

private:
    /// Without hand-overs a stay at a station has no arc of its own.
    void addStations(int leaving, int entering) {
        if (work_.handsOver) return;
        if (work_.stays[leaving].isLast()) shortest.push_back(leaving);
        if (work_.stays[entering].isFirst()) shortest.push_back(entering);
    }

    const Workload& work_;
    const Choices& choices_;
};

Message spanOf(const Chain& chain) {
    return chain.cycles == 1 ? "" : say(", over {} cycles", chain.cycles);
}

std::optional<Finding> tankAsBottleneck(const Workload& work, const Chain& chain) {
    const std::vector<Item> tanks = chain.items(chain.shortest);
    if (tanks.size() != 1 || !chain.longest.empty() || chain.trips.size() > 2 * chain.shortest.size()) return {};
    const Tank& tank = chain.tankOf(chain.shortest.front());
    if (tank.capacity != chain.cycles) return {};
    std::set<std::string> recipes;
    for (const int stay : chain.shortest) recipes.insert(chain.recipeOf(stay).label());
    const double soak = chain.total(chain.shortest, &Step::min);
    const bool atStation = work.stays[chain.shortest.front()].isFirst() || work.stays[chain.shortest.front()].isLast();
    std::vector names(recipes.begin(), recipes.end());
    if (!names.empty()) names.front() = capitalised(names.front());
    return Finding{
        say("{} in {}: {} s {}{} and {} s to change carriers{}.", listed(names), tank.id, readable(soak),
            atStation ? "at the station" : "of soak",
            chain.shortest.size() > 1 && !atStation ? say(" for {} carriers", chain.shortest.size()) : "",
            readable(chain.seconds - soak), chain.cycles > 1 ? say(", shared by {} places", chain.cycles) : ""),
        tanks};
}

std::vector<Finding> describeLimit(const Workload& work, const Chain& chain) {
    if (const auto tank = tankAsBottleneck(work, chain)) {
        return {*tank,
                {say("A shorter soak or one more place in {} would ease this.", tank->items.front().id), tank->items}};
    }
    const double soak = chain.total(chain.shortest, &Step::min);
    const double allowed = chain.total(chain.longest, &Step::max);
    const Message handling = readable(chain.seconds - soak + allowed);
    const bool sharesTrack = chain.causes.contains(Cause::KeepingClear);
    const Message activity = sharesTrack ? "moves and of waiting for the other hoist" : "hoist moves";
    if (chain.shortest.empty() && chain.longest.empty()) {
        return {{say("{}: {} s of {}{}, with no time to spare. Faster handling or another hoist would ease this.",
                     sharesTrack ? "The hoists" : "The hoist", handling, activity, spanOf(chain))}};
    }
    if (chain.pool >= 0 && chain.trips.empty() && chain.longest.empty() &&
        chain.cycles == work.line.pools[chain.pool]) {
        const Recipe& recipe = chain.recipeOf(chain.shortest.front());
        return {{say("The carriers of {}: {} s of soaks and {} s of moves on the way round, with {} to do it. "
                     "One more would ease this.",
                     recipe.label(), readable(soak), handling, counted(chain.cycles, "carrier")),
                 {{"recipe", recipe.id}}}};
    }
    std::vector<Finding> findings{
        {say("A chain of soaks and moves with no slack: {} s of soaks and {} s of {}{}{}.", readable(soak), handling,
             activity,
             chain.longest.empty() ? "" : say(", less {} s of soaks that cannot last longer", readable(allowed)),
             spanOf(chain)),
         chain.items(chain.shortest)}};
    if (!chain.shortest.empty()) {
        findings.push_back({say("Shorter soaks would ease it: {}.", chain.soaks(chain.shortest, &Step::min)),
                            chain.items(chain.shortest)});
    }
    if (!chain.longest.empty()) {
        findings.push_back({say("Later limits would ease it: {}.", chain.soaks(chain.longest, &Step::max)),
                            chain.items(chain.longest)});
    }
    return findings;
}

}  // namespace

std::string stepLabel(const Line& line, const Step& step, int tank) {
    return !step.name.empty() ? step.name : !line.tanks[tank].name.empty() ? line.tanks[tank].name : step.id;
}

Bottleneck bottleneckOf(const Line& line, const Schedule& schedule) {
    const Workload work(line);
    const Choices choices = choicesOf(work, schedule);
    const Retiming retiming = Structure(line, schedule).retime(line);
    if (!retiming.schedule || retiming.circuit.empty()) return {};
    const Chain chain(work, choices, retiming.circuit);
    const auto ofStays = [&](const std::vector<int>& stays) {
        std::vector<JobStep> steps;
        for (const int stay : stays)
            steps.push_back({work.stays[stay].job, stay - work.jobs[work.stays[stay].job].firstStay});
        return steps;
    };
    const auto ofMoves = [&](std::vector<int> moves) {
        for (int& move : moves) move = work.origins[move];
        return ofStays(moves);
    };
    Bottleneck bottleneck{describeLimit(work, chain), ofStays(chain.shortest), ofStays(chain.longest),
                          ofMoves(chain.moves), ofMoves(chain.trips)};
    if (line.hoistBuffer > 0 && !chain.trips.empty()) {
        bottleneck.findings.push_back({say("Of that, {} s is spare time kept before moves.",
                                           readable(line.hoistBuffer * static_cast<double>(chain.trips.size())))});
    }
    const double least = retiming.schedule->cycleTime;
    if (least < schedule.cycleTime - 0.01) {
        const bool rounded = roundedUp(least, line.cycleTimeStep) > schedule.cycleTime - 0.01;
        bottleneck.findings.push_back(
            {say("This order of moves needs {} s; {}.", readable(least),
                 rounded ? "the rest is rounding up to the step of the cycle time" : "the rest is idle")});
    }
    return bottleneck;
}

Finding describeConflict(const Workload& work, const Choices& choices, const std::vector<Arc>& circuit) {
    const Chain chain(work, choices, circuit);
    std::vector<int> stays = chain.longest;
    stays.insert(stays.end(), chain.shortest.begin(), chain.shortest.end());
    if (chain.longest.empty()) {
        const Message lacking = chain.causes.contains(Cause::Carrier) ? "more carriers" : "more places in a tank";
        return {say("This order needs {} than there are.", lacking), chain.items(stays)};
    }
    const Message spanned = chain.shortest.empty()
                                ? "the hoist's moves in the meantime"
                                : say("{} and the moves between", chain.soaks(chain.shortest, &Step::min));
    return {
        say("At its longest, {} is too short for {}{}.", chain.soaks(chain.longest, &Step::max), spanned,
            chain.cycles == 0 ? say(", by {} s", readable(chain.seconds)) : ", at any cycle time that the rest allows"),
        chain.items(stays)};
}

}  // namespace shopwright::hoist
