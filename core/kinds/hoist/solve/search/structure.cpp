#include "core/kinds/hoist/solve/search/structure.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/hoist/solve/search/benchmark_arcs.h"

namespace shopwright::hoist {
namespace {

/// Reads the orders of a schedule as arcs.
class OrderReader {
public:
    OrderReader(const Workload& work, const Schedule& schedule)
        : work_(work), schedule_(schedule), choices_(choicesOf(work, schedule)), arcs_(work, choices_) {}

    void addMoves(const std::vector<char>& kept, std::vector<Arc>& orders) const {
        std::vector<std::vector<std::pair<double, int>>> programmes(work_.line.hoists.size());
        for (int move = 0; move < work_.moveCount(); ++move) {
            if (!kept[move]) continue;
            programmes[hoistOf(move)].emplace_back(phaseOf(startOf(move), schedule_.cycleTime), move);
            for (int first = 0; first < move && !work_.oneHoist; ++first) {
                if (!kept[first] || (work_.plantRules && hoistOf(first) == hoistOf(move))) continue;
                const auto pair = arcs_.betweenMoves(first, move, hoistOf(move) - hoistOf(first));
                if (!pair) continue;
                const Arc follows = tightest(pair->follows, startOf(move) - startOf(first));
                orders.insert(orders.end(), {follows, pair->precedesAt(follows.cycles)});
            }
        }
        if (!work_.plantRules) return;
        for (auto& programme : programmes) {
            std::ranges::sort(programme);
            for (std::size_t index = 0; index < programme.size(); ++index) {
                const int move = programme[index].second;
                const int next = programme[(index + 1) % programme.size()].second;
                orders.push_back(tightest(arcs_.trip(move, next), startOf(next) - startOf(move)));
            }
        }
    }

    void addTanks(std::vector<Arc>& orders) const {
        std::vector<std::vector<Tenure>> tanks(work_.line.tanks.size());
        for (int stay = 0; stay < work_.stayCount(); ++stay) {
            const Visit& visit = work_.visitOf(schedule_, stay);
            if (work_.line.tanks[visit.tank].capacity != unlimited)
                tanks[visit.tank].push_back({stay, visit.enter, visit.leave});
        }
        for (const std::vector<Tenure>& tenures : tanks) addSuccessions(tenures, Cause::TankPlace, orders);
    }

    void addCarriers(std::vector<Arc>& orders) const {
        for (std::size_t pool = 0; pool < work_.jobsOfPool.size(); ++pool) {
            if (work_.line.pools[pool] != unlimited) addSuccessions(tenuresOfPool(pool), Cause::Carrier, orders);
            if (work_.handsOver) addHandOvers(tenuresOfPool(pool), orders);
        }
    }

    /// Those of each pool in which the schedule has them all right.
    void keepHandOvers(Scope& scope) const {
        for (std::size_t pool = 0; work_.handsOver && pool < work_.jobsOfPool.size(); ++pool) {
            std::vector<Arc> orders;
            if (addHandOvers(tenuresOfPool(pool), orders) > tolerance) continue;
            for (const Arc& arc : orders) scope.choices.state.takers[arc.first] = arc.second;
            scope.arcs.insert(scope.arcs.end(), orders.begin(), orders.end());
        }
    }

private:
    struct Tenure {
        int owner;
        double enter;
        double leave;
    };

    [[nodiscard]] int hoistOf(int move) const { return choices_.state.hoists[move].first; }
    [[nodiscard]] double startOf(int move) const { return work_.visitOf(schedule_, work_.origins[move]).leave; }
    /// With as many cycles added as events `lag` apart still satisfy.
    [[nodiscard]] Arc tightest(const Arc& arc, double lag) const {
        return arc.plusCycles(wholeCycles(lag - arc.seconds + 1.5 * tolerance, schedule_.cycleTime));
    }

    /// In a crowded vessel only the next few entries are listed; the order of the moves implies the later ones.
    void addSuccessions(const std::vector<Tenure>& tenures, Cause cause, std::vector<Arc>& orders) const {
        const std::size_t listed = std::min<std::size_t>(tenures.size(), tenures.size() > 200 ? 4 : 200);
        std::vector<std::pair<double, Arc>> successions;
        for (const Tenure& out : tenures) {
            successions.clear();
            for (const Tenure& in : tenures) {
                const Arc arc =
                    tightest({.cause = cause, .first = out.owner, .second = in.owner}, in.enter - out.leave);
                successions.emplace_back(in.enter - out.leave - arc.cycles * schedule_.cycleTime, arc);
            }
            std::ranges::partial_sort(successions, successions.begin() + static_cast<std::ptrdiff_t>(listed), {},
                                      &std::pair<double, Arc>::first);
            for (std::size_t index = 0; index < listed; ++index) orders.push_back(successions[index].second);
        }
    }

    [[nodiscard]] std::vector<Tenure> tenuresOfPool(std::size_t pool) const {
        std::vector<Tenure> tenures;
        for (const int job : work_.jobsOfPool[pool]) {
            tenures.push_back({job, schedule_.jobs[job].visits.front().enter, schedule_.jobs[job].visits.back().leave});
        }
        return tenures;
    }

    /// Pairs each job with the one that starts nearest to its end, and gives the widest miss.
    double addHandOvers(const std::vector<Tenure>& tenures, std::vector<Arc>& orders) const {
        std::vector<Tenure> waiting = tenures;
        double widestMiss = 0;
        for (const Tenure& giver : tenures) {
            const auto missOf = [&](const Tenure& other) {
                const bool sameTank =
                    schedule_.jobs[giver.owner].visits.back().tank == schedule_.jobs[other.owner].visits.front().tank;
                return sameTank ? std::abs(std::remainder(giver.leave - other.enter, schedule_.cycleTime)) : endless;
            };
            const auto taker = std::ranges::min_element(waiting, {}, missOf);
            const int turns = wholeCycles(giver.leave - taker->enter + schedule_.cycleTime / 2, schedule_.cycleTime);
            const Alternation pair = arcs_.handOver(giver.owner, taker->owner);
            orders.insert(orders.end(), {pair.followsAt(turns), pair.precedesAt(turns)});
            widestMiss = std::max(widestMiss, missOf(*taker));
            waiting.erase(taker);
        }
        return widestMiss;
    }

    const Workload& work_;
    const Schedule& schedule_;
    Choices choices_;
    ArcMaker arcs_;
};

/// The arc of the same order with the lengths of another line.
Arc remade(const Arc& order, const ArcMaker& arcs, const Choices& choices) {
    switch (order.cause) {
    case Cause::HoistTrip: return arcs.trip(order.first, order.second).plusCycles(order.cycles);
    case Cause::TankPlace: return arcs.leavesFirst(order.first, order.second).plusCycles(order.cycles);
    case Cause::Carrier: return arcs.freesCarrier(order.first, order.second).plusCycles(order.cycles);
    case Cause::KeepingClear: break;
    default: return order;
    }
    const auto [first, second] = std::minmax(order.first, order.second);
    const auto pair =
        arcs.betweenMoves(first, second, choices.state.hoists[second].first - choices.state.hoists[first].first);
    return (order.first == first ? pair.value().follows : pair.value().precedes).plusCycles(order.cycles);
}

}  // namespace

Choices choicesOf(const Workload& work, const Schedule& schedule) {
    Choices choices(work);
    for (int stay = 0; stay < work.stayCount(); ++stay) {
        const Visit& visit = work.visitOf(schedule, stay);
        if (choices.allows(stay, visit.tank)) choices.chooseTank(stay, visit.tank);
        if (!work.stays[stay].isLast()) choices.state.hoists[work.stays[stay].moveOut] = {visit.hoist, visit.hoist};
    }
    return choices;
}

Scope scopeKeeping(const Workload& work, const Choices& open, const Schedule& schedule,
                   const std::vector<char>& keptMoves) {
    Scope scope{.choices = open, .settled = keptMoves};
    for (int move = 0; move < work.moveCount(); ++move) {
        if (!keptMoves[move]) continue;
        const int origin = work.origins[move];
        for (const int stay : {origin, origin + 1}) scope.choices.chooseTank(stay, work.visitOf(schedule, stay).tank);
        const int hoist = work.visitOf(schedule, origin).hoist;
        scope.choices.state.hoists[move] = {hoist, hoist};
    }
    const OrderReader reader(work, schedule);
    reader.addMoves(keptMoves, scope.arcs);
    if (std::ranges::count(keptMoves, 0) == 0) reader.keepHandOvers(scope);
    return scope;
}

Structure::Structure(const Line& line, const Schedule& schedule) : schedule_(schedule) {
    const Workload work(line);
    const OrderReader reader(work, schedule);
    reader.addMoves(std::vector<char>(work.moveCount(), true), orders_);
    if (!work.plantRules) return;
    reader.addTanks(orders_);
    reader.addCarriers(orders_);
}

Retiming Structure::retime(const Line& changed) const {
    const Workload work(changed);
    const Choices choices = choicesOf(work, schedule_);
    const ArcMaker arcs(work, choices);
    std::vector<Arc> all;
    for (int stay = 0; stay < work.stayCount(); ++stay) arcs.addWindow(stay, all);
    for (const Arc& order : orders_) all.push_back(remade(order, arcs, choices));
    if (!work.plantRules) keepCycleEnds(work, arcs, schedule_, all);
    // Jobs that share no hoist or tank with the first are not tied to it by any rule.
    for (int job = 1; job < work.jobCount(); ++job) all.push_back({0, work.firstMove(job), 0, -2 * work.stayCount()});
    Timing timing(work.eventCount(), 2 * tolerance, std::nullopt);
    timing.add(all);
    const bool feasible = timing.settle();
    return {feasible ? std::optional(normalised(arcs.scheduleAt(timing))) : std::nullopt, timing.criticalCircuit()};
}

}  // namespace shopwright::hoist
