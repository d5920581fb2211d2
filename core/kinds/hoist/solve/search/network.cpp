#include "core/kinds/hoist/solve/search/network.h"

#include <algorithm>
#include <numeric>

#include "core/kinds/hoist/solve/search/benchmark_arcs.h"

namespace shopwright::hoist {

using Mode = Standing::Mode;

Network::Network(const Workload& work) : work_(work), choices_(work), arcs_(work, choices_) {
    listRivalries();
    listVessels();
    if (work.plantRules && !work.oneHoist) geometries_.resize(rivalries_.size());
}

void Network::listRivalries() {
    rivalriesOfStay_.resize(work_.stays.size());
    rivalriesOfMove_.resize(work_.origins.size());
    const auto add = [&](Rivalry rivalry, std::initializer_list<int> stays) {
        const int index = static_cast<int>(rivalries_.size());
        rivalries_.push_back(rivalry);
        for (const int stay : stays) {
            if (stay < 0 || stay >= work_.stayCount() || choices_.tankDecided(stay)) continue;
            std::vector<int>& list = rivalriesOfStay_[stay];
            if (list.empty() || list.back() != index) list.push_back(index);
        }
        return index;
    };
    for (int second = 0; second < work_.moveCount(); ++second) {
        for (int first = 0; first < second; ++first) {
            const int from = work_.origins[first];
            const int other = work_.origins[second];
            const int index = add({Rivalry::Sort::Moves, first, second}, {from, from + 1, other, other + 1});
            rivalriesOfMove_[first].push_back(index);
            rivalriesOfMove_[second].push_back(index);
        }
    }
    if (!work_.plantRules) {
        add({Rivalry::Sort::LastMove}, {});
        return;
    }
    for (int second = 0; second < work_.stayCount(); ++second) {
        for (int first = 0; first < second; ++first) {
            const auto shared = [&](int tank) {
                return work_.line.tanks[tank].capacity == 1 && choices_.allows(second, tank);
            };
            if (std::ranges::none_of(choices_.tanks(first), shared)) continue;
            add({Rivalry::Sort::Stays, first, second}, {first - 1, first, first + 1, second - 1, second, second + 1});
        }
    }
    for (int job = 0; work_.handsOver && job < work_.jobCount(); ++job) {
        handOverOfJob_.push_back(add({Rivalry::Sort::HandOver, job}, {}));
    }
}

bool Network::start(const Scope& scope, const Ticks& ticks) {
    choices_ = scope.choices;
    ticks_ = ticks;
    distances_ = Distances(work_.eventCount());
    standings_.assign(rivalries_.size(), {});
    open_.resize(rivalries_.size());
    std::iota(open_.begin(), open_.end(), 0);
    openCount_ = static_cast<int>(open_.size());
    trail_.clear();
    culprit_ = -1;
    const auto holds = [this](const Arc& arc) { return require(arc); };
    if (!std::ranges::all_of(arcs_.routes(true), holds) || !std::ranges::all_of(scope.arcs, holds)) return false;
    if (!work_.plantRules) {
        if (const auto arc = lastMoveInTime(work_, arcs_); arc && !require(*arc)) return false;
    }
    for (int rivalry = 0; rivalry < std::ssize(rivalries_); ++rivalry) {
        if (!refresh(rivalry)) return false;
    }
    return true;
}

void Network::save(Saved& saved) const {
    saved.distances = distances_;
    saved.choices = choices_.state;
    saved.trail = trail_.size();
    saved.open = openCount_;
}

void Network::restore(const Saved& saved) {
    distances_ = saved.distances;
    choices_.state = saved.choices;
    for (; trail_.size() > saved.trail; trail_.pop_back()) standings_[trail_.back().first] = trail_.back().second;
    openCount_ = saved.open;
    culprit_ = -1;
}

const std::optional<Interval>& Network::forbiddenAt(int rivalry, int offset) {
    const auto [sort, first, second] = rivalries_[rivalry];
    const int hoists = work_.line.hoistCount();
    const std::array tanks{choices_.tank(work_.origins[first]), choices_.tank(work_.origins[first] + 1),
                           choices_.tank(work_.origins[second]), choices_.tank(work_.origins[second] + 1)};
    Geometry& geometry = geometries_[rivalry];
    if (geometry.tanks != tanks) {
        geometry = {tanks, {}};
        for (int each = 1 - hoists; each < hoists; ++each) {
            const auto pair = arcs_.betweenMoves(first, second, each);
            geometry.forbidden.push_back(pair ? std::optional(Interval{-pair->precedes.seconds, pair->follows.seconds})
                                              : std::nullopt);
        }
    }
    return geometry.forbidden[offset + hoists - 1];
}

std::optional<Alternation> Network::assessMoves(int rivalry, Standing& standing) {
    const auto [sort, first, second] = rivalries_[rivalry];
    const int lowest = choices_.state.hoists[second].first - choices_.state.hoists[first].last;
    const int highest = choices_.state.hoists[second].last - choices_.state.hoists[first].first;
    if (!work_.plantRules) {
        standing.mode = lowest > 0 ? Mode::Void : highest > 0 ? Mode::Threat : Mode::Binding;
        if (standing.mode == Mode::Void) return {};
        return arcs_.betweenMoves(first, second, 0);
    }
    standing.hoistsOpen = false;
    standing.mode = Mode::Binding;
    if (lowest == 0 && highest == 0) return arcs_.betweenMoves(first, second, 0);
    standing.mode = Mode::Waiting;
    if (!arcs_.tanksDecided(first) || !arcs_.tanksDecided(second)) return {};
    standing.hoistsOpen = lowest < highest;
    Interval always{-endless, endless};  // forbidden whichever hoists are chosen
    bool canMeet = false;
    for (int offset = lowest; offset <= highest; ++offset) {
        const std::optional<Interval>& forbidden = forbiddenAt(rivalry, offset);
        canMeet = canMeet || forbidden;
        always = forbidden ? Interval{std::max(always.low, forbidden->low), std::min(always.high, forbidden->high)}
                           : Interval{endless, -endless};
    }
    if (!canMeet) standing.mode = Mode::Void;
    if (always.low >= always.high) return {};
    standing.mode = Mode::Binding;
    return Alternation{{first, second, always.high}, {second, first, -always.low}};
}

/// Sets the mode from the choices, and gives the alternation if there is one to watch.
std::optional<Alternation> Network::assess(int rivalry, Standing& standing) {
    const auto [sort, first, second] = rivalries_[rivalry];
    switch (sort) {
    case Rivalry::Sort::Moves: return assessMoves(rivalry, standing);
    case Rivalry::Sort::LastMove: standing.mode = Mode::Binding; return lastMoveInOneCycle(work_, arcs_);
    case Rivalry::Sort::HandOver:
        if (choices_.state.takers[first] < 0) return {};
        standing.mode = Mode::Binding;
        return arcs_.handOver(first, choices_.state.takers[first]);
    case Rivalry::Sort::Stays: break;
    }
    const int decided = choices_.tankDecided(first) ? first : second;
    const int other = first + second - decided;
    if (!choices_.tankDecided(decided)) return {};
    const int tank = choices_.tank(decided);
    if (work_.line.tanks[tank].capacity > 1 || !choices_.allows(other, tank)) {
        standing.mode = Mode::Void;
        return {};
    }
    standing.mode = choices_.tankDecided(other) ? Mode::Binding : Mode::Threat;
    return Alternation{arcs_.makesRoom(first, second), arcs_.makesRoom(second, first)};
}

bool Network::refresh(int rivalry) {
    Standing& standing = standings_[rivalry];
    if (standing.mode == Mode::Void) return true;
    trail_.emplace_back(rivalry, standing);
    const std::optional<Alternation> pair = assess(rivalry, standing);
    if (!pair) return true;
    standing.followsCell = distances_.cell(pair->follows.from, pair->follows.to);
    standing.precedesCell = distances_.cell(pair->precedes.from, pair->precedes.to);
    standing.followsTicks = ticks_.of(pair->follows);
    standing.precedesTicks = ticks_.of(pair->precedes);
    if (standing.fewestTurns == -Standing::noLimit || enforce(standing)) return true;
    culprit_ = rivalry;
    return false;
}

void Network::listArcs(std::vector<Arc>& arcs, std::vector<int>& owners) {
    for (int rivalry = 0; rivalry < std::ssize(rivalries_); ++rivalry) {
        Standing standing = standings_[rivalry];
        if (standing.mode != Mode::Binding || standing.fewestTurns == -Standing::noLimit) continue;
        const std::optional<Alternation> pair = assess(rivalry, standing);
        if (!pair) continue;
        arcs.insert(arcs.end(), {pair->followsAt(standing.fewestTurns), pair->precedesAt(standing.mostTurns)});
        owners.insert(owners.end(), 2, rivalry);
    }
}

bool Network::tanksChanged(int stay) {
    ++narrowings_;
    const Route& route = work_.jobs[work_.stays[stay].job];
    if ((stay == route.firstStay || stay == route.lastStay) && !carriersCanReturn(work_, choices_)) return false;
    std::vector<Arc> arcs;
    for (int near = std::max(stay - 1, route.firstStay); near <= std::min(stay + 1, route.lastStay); ++near) {
        if (near != stay && choices_.tankDecided(stay)) {
            if (!ruleOutTank(near, choices_.tank(stay))) return false;
            const int move = work_.stays[std::min(near, stay)].moveOut;
            if (choices_.tankDecided(near)) {
                const HoistRange reaching = hoistsReaching(work_.line, choices_.tank(stay), choices_.tank(near));
                if (!limitHoists(move, reaching.first, reaching.last)) return false;
            }
        }
        arcs_.addStay(near, true, arcs);
    }
    return std::ranges::all_of(arcs, [this](const Arc& arc) { return require(arc); }) &&
           std::ranges::all_of(rivalriesOfStay_[stay], [this](int rivalry) { return refresh(rivalry); });
}

bool Network::chooseTank(int stay, int tank) {
    if (!choices_.allows(stay, tank)) return false;
    if (choices_.tankDecided(stay)) return true;
    choices_.chooseTank(stay, tank);
    return tanksChanged(stay);
}

bool Network::ruleOutTank(int stay, int tank) {
    if (!choices_.allows(stay, tank)) return true;
    if (choices_.tankDecided(stay)) return false;
    choices_.ruleOutTank(stay, tank);
    return tanksChanged(stay);
}

bool Network::limitHoists(int move, int first, int last) {
    HoistRange& range = choices_.state.hoists[move];
    if (first <= range.first && last >= range.last) return true;
    if (std::max(first, range.first) > std::min(last, range.last)) return false;
    range = {std::max(first, range.first), std::min(last, range.last)};
    ++narrowings_;
    // Under the benchmark's rules the arcs do not depend on the hoists, and the next scan updates the modes.
    return !work_.plantRules || std::ranges::all_of(rivalriesOfMove_[move], [this](int each) { return refresh(each); });
}

bool Network::chooseTaker(int job, int taker) {
    choices_.state.takers[job] = taker;
    return carriersCanReturn(work_, choices_) && refresh(handOverOfJob_[job]);
}

}  // namespace shopwright::hoist
