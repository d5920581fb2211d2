#include "core/kinds/layout/floor/solve/search/elite.h"

namespace shopwright::layout::floor {

Elite::Elite(const Hall& hall, const RunControl& control)
    : hall_(hall), control_(control), capacity_(16 + std::clamp(control.options().alternatives, 0, 100)) {}

/// Two layouts really differ if a quarter of the cells that can move stand more than a cell's size apart. Where
/// moves are counted, few cells move at all, and a quarter of those is enough.
bool Elite::areAlike(const Poses& first, const Poses& second) const {
    const Floor& floor = hall_.floor;
    int inPlay = 0;
    int apart = 0;
    for (const int index : hall_.movable) {
        const Cell& cell = floor.cells[index];
        const bool counted = cell.at && (cell.moveCost.any() || floor.moveLimits.any());
        if (counted && first[index] == poseOf(*cell.at) && second[index] == first[index]) continue;
        ++inPlay;
        const Piece& piece = hall_.pieces[index];
        apart += piece.boxAt(first[index]).centreDistance(piece.boxAt(second[index])) > hall_.cellSize ? 1 : 0;
    }
    return apart == 0 || 4 * apart < inPlay;
}

void Elite::offer(const Scored& offered) {
    const std::scoped_lock lock(mutex_);
    const auto isAlike = [&](const Scored& kept) { return areAlike(kept.poses, offered.poses); };
    if (std::ranges::any_of(layouts_, [&](const Scored& kept) { return kept.cost < offered.cost && isAlike(kept); }))
        return;
    std::erase_if(layouts_, isAlike);
    layouts_.insert(std::ranges::upper_bound(layouts_, offered.cost, {}, &Scored::cost), offered);
    if (layouts_.size() > capacity_) layouts_.pop_back();
    cost_ = layouts_.front().cost;
    control_.reportBest(layouts_.front().cost);
}

std::optional<Scored> Elite::ranked(std::size_t rank) const {
    const std::scoped_lock lock(mutex_);
    return layouts_.empty() ? std::nullopt : std::optional(layouts_[std::min(rank, layouts_.size() - 1)]);
}

std::vector<Scored> Elite::all() const {
    const std::scoped_lock lock(mutex_);
    return layouts_;
}

}  // namespace shopwright::layout::floor
