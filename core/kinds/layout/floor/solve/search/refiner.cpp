#include "core/kinds/layout/floor/solve/search/refiner.h"

#include <climits>

namespace shopwright::layout::floor {
namespace {

/// A box round the squares of `from` that are not in `to`.
Box vacatedBy(Box from, const Box& to) {
    if (!from.meets(to)) return from;
    if (to.top <= from.top && to.bottom >= from.bottom) {
        if (to.left <= from.left) from.left = to.right;
        if (to.right >= from.right) from.right = to.left;
    } else if (to.left <= from.left && to.right >= from.right) {
        if (to.top <= from.top) from.top = to.bottom;
        if (to.bottom >= from.bottom) from.bottom = to.top;
    }
    return from;
}

}  // namespace

Refiner::Refiner(const Problem& problem)
    : problem_(problem),
      hall_(problem.hall),
      draft_(problem, hall_.floor.clearance),
      grid_(hall_.routed ? hall_.grid : Grid(1, 1)),
      router_(grid_),
      breachPrice_(100 * problem.costScale / (hall_.cellSize * hall_.cellSize)),
      cutPrice_(20 * problem.costScale),
      lengths_(problem.links.size()),
      ways_(hall_.routed ? problem.links.size() : 0),
      watched_(ways_.size()) {}

bool Refiner::load(const Poses& poses, const RunControl& control) {
    const Arrangement& now = draft_.arrangement();
    if (!std::ranges::all_of(hall_.movable, [&](int cell) { return hall_.admits(cell, poses[cell]); })) return false;
    if (std::exchange(painted_, false)) {
        for (const int cell : hall_.movable) grid_.uncover(now.box(cell));
    }
    draft_.load(poses);
    if (std::ranges::any_of(hall_.movable, [&](int cell) { return collides(cell); })) return false;
    if (hall_.routed) {
        for (const int cell : hall_.movable) grid_.cover(now.box(cell));
        painted_ = true;
    }
    cutCount_ = 0;
    std::int64_t unclocked = 0;
    for (int index = 0; std::cmp_less(index, lengths_.size()); ++index) {
        const Link& link = problem_.links[index];
        if (!hall_.routed) {
            lengths_[index] = now.estimate(link);
            continue;
        }
        if (!router_.find(now.square(link.firstEnd), now.square(link.secondEnd), INT_MAX - 2, ways_[index]))
            ++cutCount_;
        watch(index);
        unclocked += takeEffort();
        if (unclocked > 20'000 && !control.spend(std::exchange(unclocked, 0))) return false;
    }
    recount();
    return true;
}

void Refiner::recount() {
    draft_.recount();
    handling_ = 0;
    for (std::size_t link = 0; link < lengths_.size(); ++link) handling_ += problem_.links[link].rate * lengths_[link];
}

void Refiner::watch(int link) {
    const Way& way = ways_[link];
    lengths_[link] = way.exists ? way.length : 0;
    watched_.set(link, !way.exists ? way.searched : way.searched.empty() ? way.span : way.span.joined(way.searched));
}

bool Refiner::collides(int cell) {
    found_.clear();
    draft_.claims().collectMeeting(draft_.claim(draft_.arrangement().box(cell)).grown(1), found_);
    for (const Step& step : draft_.before()) found_.push_back(step.cell);
    return std::ranges::any_of(found_,
                               [&](int other) { return other != cell && draft_.arrangement().collide(cell, other); });
}

double Refiner::priceOf(int link) const {
    const double rate = problem_.links[link].rate;
    if (cutCount_ == 0 || ways_[link].exists) return rate * lengths_[link];
    return cutPrice_ + rate * 2 * (hall_.width + hall_.height);
}

/// Lists the link, and gives the least change in its cost.
double Refiner::suspect(int link, double least) {
    suspects_.push_back({link, least});
    return problem_.links[link].rate * least - priceOf(link);
}

bool Refiner::attempt(const Move& move, double limit) {
    if (!std::ranges::all_of(move, [&](const Step& step) { return hall_.admits(step.cell, step.pose); })) return false;
    if (draft_.overlapAfter(move, 0) > 0) return false;
    draft_.begin(move);
    double spare = limit - (draft_.sideAfter().cost() - draft_.side().cost()) -
                   breachPrice_ * (draft_.breach(draft_.sideAfter()) - draft_.breach(draft_.side()));
    suspects_.clear();
    for (const Step& step : move) {
        for (const int index : problem_.linksOf[step.cell]) {
            const Link& link = problem_.links[index];
            if (draft_.leavesTo(step.cell, link.otherPiece(step.cell))) continue;
            spare -= suspect(index, draft_.arrangement().estimate(link));
        }
    }
    if (hall_.routed) spare -= suspectBystanders(move);
    const bool leavesLimits = isLegal() && draft_.breach(draft_.sideAfter()) > 0;
    bool accepted =
        spare >= 0 && !leavesLimits &&
        (draft_.spacing() > 0 || std::ranges::none_of(move, [&](const Step& step) { return collides(step.cell); }));
    if (accepted && hall_.routed) {
        repaint(draft_.before(), move);
        accepted = reroute(spare);
        if (!accepted) repaint(move, draft_.before());
    }
    if (accepted) {
        keep();
    } else {
        draft_.takeBack();
    }
    return accepted;
}

/// Lists the links between cells that stay, but whose way is blocked or may get shorter.
double Refiner::suspectBystanders(const Move& move) {
    found_.clear();
    vacated_.clear();
    for (int index = 0; index < move.size(); ++index) {
        const Box from = hall_.pieces[move[index].cell].boxAt(draft_.before()[index].pose);
        const Box& to = draft_.arrangement().box(move[index].cell);
        if (from == to) continue;
        if (const Box freed = vacatedBy(from, to); !freed.empty()) vacated_.push_back(freed);
        watched_.collectMeeting(from.meets(to) ? from.joined(to) : from, found_);
        if (!from.meets(to)) watched_.collectMeeting(to, found_);
    }
    std::ranges::sort(found_);
    double change = 0;
    int last = -1;
    for (const int index : found_) {
        const Link& link = problem_.links[index];
        if (std::exchange(last, index) == index || draft_.isMoving(link.firstPiece) ||
            draft_.isMoving(link.secondPiece)) {
            continue;
        }
        if (const auto least = leastLengthAfter(index, move)) change += suspect(index, *least);
    }
    return change;
}

/// Nothing if the link is sure to keep its way.
std::optional<int> Refiner::leastLengthAfter(int index, const Move& move) const {
    const Arrangement& now = draft_.arrangement();
    const Link& link = problem_.links[index];
    const Way& way = ways_[index];
    const Box ends = Box::of(now.square(link.firstEnd)).joined(Box::of(now.square(link.secondEnd)));
    int throughVacated = INT_MAX;
    for (const Box& freed : vacated_) {
        if (way.searched.empty() || !freed.meets(way.searched)) continue;
        const int aside = std::max({0, freed.left - ends.right + 1, ends.left - freed.right + 1}) +
                          std::max({0, freed.top - ends.bottom + 1, ends.top - freed.bottom + 1});
        throughVacated = std::min(throughVacated, ends.width() + ends.height() - 2 + 2 * aside);
    }
    if (throughVacated < (way.exists ? way.length : INT_MAX)) {
        const int least = std::max(throughVacated, now.routedEstimate(link));
        if (!way.exists || least < way.length) return least;
    }
    for (const Step& step : move) {
        const Box& box = now.box(step.cell);
        if (way.exists && box.meets(way.span) &&
            std::ranges::any_of(way.legs, [&](const Box& leg) { return leg.meets(box); })) {
            return way.length;
        }
    }
    return std::nullopt;
}

/// `spare` is what the suspects may cost on top of their lower bounds.
bool Refiner::reroute(double spare) {
    constexpr double endless = 1e9;
    const Arrangement& now = draft_.arrangement();
    if (newWays_.size() < suspects_.size()) newWays_.resize(suspects_.size());
    for (std::size_t index = 0; index < suspects_.size(); ++index) {
        const Suspect& each = suspects_[index];
        const Link& link = problem_.links[each.link];
        const bool wasCut = !ways_[each.link].exists;
        const double cap = wasCut || spare >= link.rate * endless ? endless : each.least + spare / link.rate;
        Way& way = newWays_[index];
        if (!router_.find(now.square(link.firstEnd), now.square(link.secondEnd), static_cast<int>(cap), way) &&
            !wasCut) {
            return false;
        }
        spare -= (way.exists ? link.rate * way.length : priceOf(each.link)) - link.rate * each.least;
        if (spare < 0) return false;
    }
    return true;
}

void Refiner::repaint(const Move& from, const Move& to) {
    for (const Step& step : from) grid_.uncover(hall_.pieces[step.cell].boxAt(step.pose));
    for (const Step& step : to) grid_.cover(hall_.pieces[step.cell].boxAt(step.pose));
}

void Refiner::keep() {
    draft_.keep();
    for (std::size_t index = 0; index < suspects_.size(); ++index) {
        const int link = suspects_[index].link;
        const double before = lengths_[link];
        if (hall_.routed) {
            cutCount_ -= !ways_[link].exists && newWays_[index].exists ? 1 : 0;
            std::swap(ways_[link], newWays_[index]);
            watch(link);
        } else {
            lengths_[link] = suspects_[index].least;
        }
        handling_ += problem_.links[link].rate * (lengths_[link] - before);
    }
}

}  // namespace shopwright::layout::floor
