#include "core/kinds/layout/floor/solve/aisles/aisle_moves.h"

#include <limits>
#include <tuple>

#include "core/kinds/layout/floor/solve/aisles/cell_moves.h"

namespace shopwright::layout::floor::aisle_search {

AisleMoves::AisleMoves(const Site& site, Random& random) : site_(site), random_(random) {
    const std::pair<bool (AisleMoves::*)(), int> weights[]{
        {&AisleMoves::shift, 20},     {&AisleMoves::stretch, 22},    {&AisleMoves::toggleLink, 10},
        {&AisleMoves::layBranch, 12}, {&AisleMoves::layCrossing, 4}, {&AisleMoves::layToFixedStop, 8},
        {&AisleMoves::drop, 5},       {&AisleMoves::moveBranch, 6},  {&AisleMoves::mirrorRow, 8},
        {&AisleMoves::mirrorAll, 1}};
    for (const auto& [move, weight] : weights) lottery_.insert(lottery_.end(), weight, move);
}

bool AisleMoves::draw(const PricedPlan& plan, Docking& changed) {
    plan_ = &plan;
    docking_ = &changed;
    pruneIdleAisles(site_, changed);
    if (!(this->*random_.pick(lottery_))()) return false;
    settle();
    return true;
}

/// A stop that has lost its aisle, or is not carried with it, takes the nearest.
void AisleMoves::settle() {
    for (int index = 0; index < std::ssize(site_.stops); ++index) {
        const Stop& stop = site_.stops[index];
        int& aisle = docking_->aisleOf[index];
        const Place& place = site_.places[stop.place];
        const bool isCarried = place.movable && index == place.stops.front();
        if (isCarried && aisle != noAisle && docking_->aisles[aisle].used) continue;
        aisle =
            nearestAisle(site_, docking_->aisles, stop, squareOf(site_, stop, docking_->stances[stop.place]), aisle);
    }
    pruneIdleAisles(site_, *docking_);
}

int AisleMoves::anyAisle(bool laidOnly) {
    const auto first = static_cast<int>(laidOnly ? site_.given.size() : 0);
    const auto count = static_cast<int>(docking_->aisles.size()) - first;
    for (int tries = 0; tries < 3 * count; ++tries) {
        const int aisle = first + random_.below(count);
        if (docking_->aisles[aisle].used) return aisle;
    }
    return noAisle;
}

int AisleMoves::crossingAisle(int aisle) {
    for (int tries = 0; tries < 6; ++tries) {
        const int other = anyAisle(false);
        if (other != noAisle && docking_->aisles[other].level != docking_->aisles[aisle].level) return other;
    }
    return noAisle;
}

int AisleMoves::aisleOfCell(int cell) const {
    return site_.places[cell].docked ? docking_->aisleOf[site_.places[cell].stops.front()] : noAisle;
}

int AisleMoves::anyStep() {
    const int length = 1 + random_.below(random_.below(3) == 0 ? static_cast<int>(1.5 * site_.cellSize) + 1 : 2);
    return random_.below(2) == 0 ? length : -length;
}

int AisleMoves::lay(bool level, int start) {
    if (start < 0 || start + site_.aisleWidth > across(level, site_.hall).to) return noAisle;
    const auto slot = std::ranges::find(docking_->aisles, false, &Aisle::used);
    if (slot == docking_->aisles.end()) return noAisle;
    *slot = {true, level, {start, start + site_.aisleWidth}};
    return static_cast<int>(slot - docking_->aisles.begin());
}

int AisleMoves::clearBand(const Aisle& crossed, Span span) {
    int best = 0;
    int longest = -1;
    for (int tries = 0; tries < 3; ++tries) {
        const int start = std::max(
            0, std::min(random_.between(span.from, span.to), along(crossed.level, site_.hall).to - site_.aisleWidth));
        const int run = site_.freeRun(!crossed.level, {start, start + site_.aisleWidth}, crossed.band.from).length();
        if (run <= longest) continue;
        longest = run;
        best = start;
    }
    return best;
}

bool AisleMoves::dockOn(int cell, int aisle, Span span) {
    const Place& place = site_.places[cell];
    if (!place.docked || docking_->aisles[aisle].band.length() < site_.stops[place.stops.front()].vehicle) return false;
    const auto stance =
        stanceBeside(site_, cell, docking_->aisles[aisle], random_.between(span.from, std::max(span.from, span.to - 1)),
                     random_.below(2) == 0, random_);
    if (!stance) return false;
    docking_->stances[cell] = *stance;
    docking_->aisleOf[place.stops.front()] = aisle;
    return true;
}

void AisleMoves::shiftCell(int cell, Square by) {
    docking_->stances[cell] = shiftedStance(site_, cell, docking_->stances[cell], by, random_);
}

bool AisleMoves::shiftWithCells(int index, Square by) {
    Aisle& aisle = docking_->aisles[index];
    const int aside = across(aisle.level, by);
    aisle.band = {aisle.band.from + aside, aisle.band.to + aside};
    for (const int cell : site_.movable) {
        if (aisleOfCell(cell) == index) shiftCell(cell, by);
    }
    return aisle.band.from >= 0 && aisle.band.to <= across(aisle.level, site_.hall).to;
}

bool AisleMoves::shift() {
    const int aisle = anyAisle(true);
    if (aisle == noAisle) return false;
    const bool level = docking_->aisles[aisle].level;
    return shiftWithCells(aisle, random_.below(4) == 0 ? squareAt(level, anyStep(), 0) : squareAt(level, 0, anyStep()));
}

/// All that lies on one side of a line moves towards it or away from it; with no line, the whole plan moves.
bool AisleMoves::stretch() {
    if (site_.movable.empty()) return false;
    const bool inX = random_.below(2) == 0;
    const Square by = squareAt(inX, anyStep(), 0);
    const Span cutAt = along(inX, plan_->boxOfPlace(random_.pick(site_.movable)));
    const int choice = random_.below(7);
    const auto goes = [&](Span span) {
        return choice == 0 || (choice % 2 == 0 ? span.from + span.to >= cutAt.from + cutAt.to
                                               : span.from + span.to <= cutAt.from + cutAt.to);
    };
    for (const int cell : site_.movable) {
        const int aisle = aisleOfCell(cell);
        if ((aisle == noAisle || docking_->aisles[aisle].level == inX) && goes(along(inX, plan_->boxOfPlace(cell))))
            shiftCell(cell, by);
    }
    for (auto aisle = static_cast<int>(site_.given.size()); aisle < std::ssize(docking_->aisles); ++aisle) {
        const Aisle& laid = docking_->aisles[aisle];
        if (laid.used && laid.level != inX && goes(laid.band) && !shiftWithCells(aisle, by)) return false;
    }
    return true;
}

bool AisleMoves::toggleLink() {
    const int aisle = anyAisle(true);
    const int other = aisle == noAisle ? noAisle : crossingAisle(aisle);
    if (other == noAisle) return false;
    const std::uint64_t links = docking_->aisles[aisle].links;
    if (links >> other & 1U) {
        docking_->unlink(aisle, other);
        return true;
    }
    if (links != 0 && random_.below(2) == 0)
        docking_->unlink(aisle, random_.below(2) == 0 ? std::countr_zero(links) : 63 - std::countl_zero(links));
    docking_->link(aisle, other);
    return true;
}

/// A side aisle. The cells in its mouth turn onto it, or else any cell does.
bool AisleMoves::layBranch() {
    if (site_.movable.empty()) return false;
    const int parent = anyAisle(false);
    if (parent == noAisle) return false;
    const Aisle trunk = docking_->aisles[parent];
    const Span extent = along(trunk.level, plan_->boxOfAisle(parent));
    const int size = static_cast<int>(site_.cellSize);
    const int beyond = isLaid(parent) ? size : 0;
    const int branch =
        lay(!trunk.level, clearBand(trunk, {extent.from - site_.aisleWidth - beyond, extent.to + beyond}));
    if (branch == noAisle) return false;
    docking_->link(branch, parent);
    const bool far = random_.below(2) == 0;
    const int length = size * random_.between(1, 3);
    const Span run =
        far ? Span{trunk.band.to, trunk.band.to + length} : Span{trunk.band.from - length, trunk.band.from};
    const Box mouth = boxAt(!trunk.level, run, docking_->aisles[branch].band);
    const Span ports = far ? Span{run.from + size / 3, run.to} : Span{run.from, run.to - size / 3};
    bool docked = false;
    for (const int cell : site_.movable) {
        if (plan_->boxOfPlace(cell).meets(mouth)) docked = dockOn(cell, branch, ports) || docked;
    }
    return docked || dockOn(random_.pick(site_.movable), branch, ports);
}

/// A short cut between two aisles that run side by side.
bool AisleMoves::layCrossing() {
    const int first = anyAisle(false);
    const int second = anyAisle(false);
    if (first == noAisle || second == noAisle || first == second) return false;
    const Aisle one = docking_->aisles[first];
    if (one.level != docking_->aisles[second].level) return false;
    const Span extent = along(one.level, plan_->boxOfAisle(first));
    const int crossing = lay(!one.level, clearBand(one, {extent.from - site_.aisleWidth, extent.to}));
    if (crossing == noAisle) return false;
    docking_->link(crossing, first);
    docking_->link(crossing, second);
    return true;
}

/// An aisle past the stop or straight at it, joined to the others directly or by one more.
bool AisleMoves::layTo(int index) {
    const Stop& stop = site_.stops[index];
    Stance& stance = docking_->stances[stop.place];
    if (site_.aisleWidth < stop.vehicle) return false;
    if (!site_.places[stop.place].movable)
        stance.shape = static_cast<int>(random_.below(site_.places[stop.place].shapes.size()));
    const Square square = squareOf(site_, stop, stance);
    const int neighbour = anyAisle(false);
    bool level = false;
    int start = 0;
    int longest = -1;
    for (int tries = 0; tries < 3; ++tries) {
        const bool tried = random_.below(2) == 0;
        const int choice = random_.below(3);
        const int inset = choice == 0 ? 0 : choice == 1 ? site_.aisleWidth - 1 : random_.below(site_.aisleWidth);
        const int from =
            std::max(0, std::min(across(tried, square) - inset, across(tried, site_.hall).to - site_.aisleWidth));
        const int run = std::min(site_.freeRun(tried, {from, from + site_.aisleWidth}, along(tried, square)).length(),
                                 static_cast<int>(2 * site_.cellSize));
        if (run <= longest) continue;
        std::tie(longest, level, start) = std::tuple(run, tried, from);
    }
    const int laid = lay(level, start);
    if (laid == noAisle) return false;
    docking_->aisleOf[index] = laid;
    if (neighbour == noAisle) return true;
    if (docking_->aisles[neighbour].level != level) {
        docking_->link(laid, neighbour);
        return true;
    }
    const Span run = site_.freeRun(level, docking_->aisles[laid].band, along(level, square));
    const int reach = random_.below(2) == 0 ? static_cast<int>(site_.cellSize) : run.length();
    const Span near{std::max(run.from, along(level, square) - reach), std::min(run.to, along(level, square) + reach)};
    const int crossing = lay(!level, clearBand(docking_->aisles[laid], near));
    if (crossing == noAisle) return false;
    docking_->link(crossing, laid);
    docking_->link(crossing, neighbour);
    return true;
}

/// Also to a second port of a cell, which the aisle of its first seldom passes.
bool AisleMoves::layToFixedStop() {
    if (site_.stops.empty()) return false;
    const auto any = static_cast<int>(random_.below(site_.stops.size()));
    const Place& place = site_.places[site_.stops[any].place];
    const bool isLeftBehind = site_.stops[any].vehicle > 0 &&
                              (any != place.stops.front() || site_.countsMoves || docking_->aisleOf[any] == noAisle);
    if (isLeftBehind) return layTo(any);
    return !site_.fixedStops.empty() && layTo(random_.pick(site_.fixedStops));
}

/// Its cells go to the ends of the other aisles, where there is most often room.
bool AisleMoves::drop() {
    constexpr int mostCellsRedocked = 3;
    const int dropped = anyAisle(true);
    if (dropped == noAisle || std::ranges::count(docking_->aisleOf, dropped) > mostCellsRedocked) return false;
    forEachBit(docking_->aisles[dropped].links, [&](int other) { docking_->unlink(dropped, other); });
    docking_->aisles[dropped].used = false;
    const int size = static_cast<int>(site_.cellSize);
    for (const int cell : site_.movable) {
        if (aisleOfCell(cell) != dropped) continue;
        const int aisle = anyAisle(false);
        if (aisle == noAisle) return false;
        const Span extent = along(docking_->aisles[aisle].level, plan_->boxOfAisle(aisle));
        const Span atEnd =
            random_.below(2) == 0 ? Span{extent.from - size, extent.from} : Span{extent.to, extent.to + size};
        if (!dockOn(cell, aisle, isLaid(aisle) ? atEnd : extent)) return false;
    }
    return true;
}

/// An aisle with one link goes, with its cells, to any place on any aisle that it can cross.
bool AisleMoves::moveBranch() {
    const int branch = anyAisle(true);
    if (branch == noAisle || std::popcount(docking_->aisles[branch].links) != 1) return false;
    const int parent = std::countr_zero(docking_->aisles[branch].links);
    const int adopter = crossingAisle(branch);
    if (adopter == noAisle) return false;
    const Aisle& trunk = docking_->aisles[adopter];
    const Span extent = along(trunk.level, plan_->boxOfAisle(adopter));
    const int start = clearBand(trunk, {extent.from - site_.aisleWidth, extent.to});
    docking_->unlink(branch, parent);
    docking_->link(branch, adopter);
    return shiftWithCells(branch, squareAt(trunk.level, start - docking_->aisles[branch].band.from,
                                           trunk.band.from - docking_->aisles[parent].band.from));
}

void AisleMoves::mirrorCell(int cell, bool inX, int twiceAxis) {
    Stance& stance = docking_->stances[cell];
    const Box box = boxOf(site_, cell, stance);
    const Span span = along(inX, box);
    const Square by = squareAt(inX, twiceAxis - span.to - span.from, 0);
    const std::vector<int>& stops = site_.places[cell].stops;
    const Side side = stops.empty() ? Side::Top : sideOf(site_, site_.stops[stops.front()], stance);
    if (stops.empty() || (side != sideFacing(!inX, true) && side != sideFacing(!inX, false)))
        return shiftCell(cell, by);
    const Square port = squareOf(site_, site_.stops[stops.front()], stance);
    const Square image = squareAt(inX, twiceAxis - 1 - along(inX, port), across(inX, port));
    stance =
        stanceAt(site_, cell, image, sideFacing(!inX, side != sideFacing(!inX, true)), random_, &box).value_or(stance);
}

/// The cells of an aisle change sides, or change ends about one of its links, or those of a stretch reverse their
/// order.
bool AisleMoves::mirrorRow() {
    const int index = anyAisle(false);
    if (index == noAisle) return false;
    const Aisle& aisle = docking_->aisles[index];
    const Span extent = along(aisle.level, plan_->boxOfAisle(index));
    const int choice = random_.below(4);
    const auto [from, to] =
        std::minmax({random_.between(extent.from, extent.to), random_.between(extent.from, extent.to)});
    const Span chosen = random_.below(2) == 0 || choice == 1 ? extent : Span{from, to};
    const auto isChosen = [&](int cell) {
        return aisleOfCell(cell) == index && along(aisle.level, plan_->boxOfPlace(cell)).meets(chosen);
    };
    Span mirror = choice == 0 ? aisle.band : Span{std::numeric_limits<int>::max(), 0};
    if (choice == 1) {
        if (aisle.links == 0) return false;
        mirror = docking_->aisles[std::countr_zero(aisle.links)].band;
    }
    for (const int cell : site_.movable) {
        if (choice > 1 && isChosen(cell)) mirror = mirror.joined(along(aisle.level, plan_->boxOfPlace(cell)));
    }
    if (mirror.from > mirror.to) return false;
    for (const int cell : site_.movable) {
        if (isChosen(cell)) mirrorCell(cell, aisle.level != (choice == 0), mirror.from + mirror.to);
    }
    return true;
}

/// About the middle line of an aisle, so that this one stays where it is.
bool AisleMoves::mirrorAll() {
    const int index = anyAisle(false);
    if (index == noAisle) return false;
    const Aisle axis = docking_->aisles[index];
    const int twice = axis.band.from + axis.band.to;
    for (auto aisle = site_.given.size(); aisle < docking_->aisles.size(); ++aisle) {
        Aisle& laid = docking_->aisles[aisle];
        if (!laid.used || laid.level != axis.level) continue;
        laid.band = {twice - laid.band.to, twice - laid.band.from};
        if (laid.band.from < 0 || laid.band.to > across(laid.level, site_.hall).to) return false;
    }
    for (const int cell : site_.movable) mirrorCell(cell, !axis.level, twice);
    return true;
}

Docking AisleMoves::randomStart() {
    Docking start(site_);
    docking_ = &start;
    std::vector<Span> runs;  // along each aisle: how far it could go
    for (const Aisle& aisle : site_.given) runs.push_back(aisle.extent);
    // Both sides of an aisle give frontage, less what the crossings take.
    double wanted = site_.cellSize * static_cast<double>(site_.movable.size()) * random_.uniform(0.6, 1.4);
    for (const Span run : runs) wanted -= run.length();
    const int spare = std::min(static_cast<int>(site_.fixedStops.size()), site_.aislesToLay / 2);
    for (int count = 0; count < site_.aislesToLay - spare && (wanted > 0 || runs.empty()); ++count) {
        // A longer aisle is likelier to get a branch.
        int parent = runs.empty() ? noAisle : static_cast<int>(random_.below(runs.size()));
        if (const int rival = runs.empty() ? noAisle : static_cast<int>(random_.below(runs.size()));
            rival != noAisle && runs[rival].length() > runs[parent].length())
            parent = rival;
        const bool level = random_.below(site_.hall.width() + site_.hall.height()) >= site_.hall.width();
        const int middle = random_.below(across(level, site_.hall).to);
        const Aisle trunk =
            parent == noAisle ? Aisle{.level = level, .band = {middle, middle + 1}} : start.aisles[parent];
        const int laid =
            lay(!trunk.level, clearBand(trunk, parent == noAisle ? along(level, site_.hall) : runs[parent]));
        if (laid == noAisle) break;
        if (parent != noAisle) start.link(laid, parent);
        runs.push_back(site_.freeRun(!trunk.level, start.aisles[laid].band, trunk.band.from));
        wanted -= runs.back().length();
    }
    for (const int cell : site_.movable) {
        const Box& range = site_.places[cell].range;
        start.stances[cell].corner = {random_.between(range.left, std::max(range.left, range.right - 1)),
                                      random_.between(range.top, std::max(range.top, range.bottom - 1))};
        for (int tries = 0; tries < 20 && !runs.empty(); ++tries) {
            const auto aisle = static_cast<int>(random_.below(runs.size()));
            if (random_.below(std::max(site_.hall.width(), site_.hall.height())) > runs[aisle].length() && tries < 10)
                continue;
            if (dockOn(cell, aisle, runs[aisle]) && range.meets(boxOf(site_, cell, start.stances[cell]))) break;
        }
    }
    std::vector<int> fixedStops = site_.fixedStops;
    random_.shuffle(fixedStops);
    for (const int index : fixedStops) {
        const Stop& stop = site_.stops[index];
        const Square square = squareOf(site_, stop, start.stances[stop.place]);
        const int nearest = nearestAisle(site_, start.aisles, stop, square, noAisle);
        if (nearest == noAisle || gapTo(start.aisles[nearest], !isLaid(nearest), square) > 0) layTo(index);
    }
    settle();
    return start;
}

}  // namespace shopwright::layout::floor::aisle_search
