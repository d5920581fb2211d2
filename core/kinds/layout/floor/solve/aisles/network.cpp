#include "core/kinds/layout/floor/solve/aisles/network.h"

#include "core/platform/vectorised.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

constexpr std::size_t floatsInVector = 8;

float middleOf(Span span) {
    return 0.5F * static_cast<float>(span.from + span.to);
}

/// Floyd (1962). It runs after every change of the aisles, on a few dozen junctions.
SHOPWRIGHT_VECTORISED void closeTable(float* table, std::size_t count, std::size_t stride, float far) {
    for (std::size_t via = 1; via < count; ++via) {
        const float* __restrict onward = table + via * stride;
        for (std::size_t from = 1; from < count; ++from) {
            float* __restrict row = table + from * stride;
            const float first = row[via];
            if (from == via || first >= far) continue;
            for (std::size_t to = 0; to < stride; to += floatsInVector) {
                for (std::size_t lane = to; lane < to + floatsInVector; ++lane)
                    row[lane] = std::min(row[lane], first + onward[lane]);
            }
        }
    }
}

}  // namespace

void Network::addJunction(const std::vector<Aisle>& aisles, int first, int second) {
    const Aisle& one = aisles[first];
    const Aisle& other = aisles[second];
    const auto junction = static_cast<int>(detours_.size());
    const bool inLine = one.level == other.level;
    const float joint =
        middleOf({std::max(one.extent.from, other.extent.from), std::min(one.extent.to, other.extent.to)});
    crossings_[first].push_back({inLine ? joint : middleOf(other.band), junction});
    crossings_[second].push_back({inLine ? joint : middleOf(one.band), junction});
    detours_.push_back(inLine ? 0.5F * std::abs(middleOf(one.band) - middleOf(other.band)) : 0);
}

void Network::rebuild(const Site& site, const std::vector<Aisle>& aisles) {
    far_ = 8.0F * static_cast<float>(site.hall.width() + site.hall.height());
    crossings_.resize(aisles.size());
    for (auto& crossings : crossings_) crossings.clear();
    detours_.assign(1, 0);
    for (int first = 0; first < std::ssize(aisles); ++first) {
        forEachBit(aisles[first].links & ((1ULL << first) - 1),
                   [&](int second) { addJunction(aisles, first, second); });
    }
    for (auto& crossings : crossings_) std::ranges::sort(crossings, {}, &Crossing::position);
    stride_ = (detours_.size() + floatsInVector - 1) / floatsInVector * floatsInVector;
    tables_.assign(site.vehicles.size() * stride_ * stride_, far_);
    for (std::size_t fleet = 0; fleet < site.vehicles.size(); ++fleet) {
        float* table = &tables_[fleet * stride_ * stride_];
        for (std::size_t index = 0; index < aisles.size(); ++index) {
            if (aisles[index].band.length() < site.vehicles[fleet]) continue;
            const std::vector<Crossing>& crossings = crossings_[index];
            for (std::size_t next = 1; next < crossings.size(); ++next) {
                const std::size_t from = crossings[next - 1].junction;
                const std::size_t to = crossings[next].junction;
                const float run = crossings[next].position - crossings[next - 1].position;
                const float length = run + detours_[from] + detours_[to];
                if (aisles[index].way >= 0 || run == 0)
                    table[from * stride_ + to] = std::min(table[from * stride_ + to], length);
                if (aisles[index].way <= 0 || run == 0)
                    table[to * stride_ + from] = std::min(table[to * stride_ + from], length);
            }
        }
        for (std::size_t junction = 1; junction < detours_.size(); ++junction) table[junction * stride_ + junction] = 0;
        closeTable(table, detours_.size(), stride_, far_);
    }
}

Access Network::accessOf(const Site& site, const std::vector<Aisle>& aisles, int index, const Stance& stance,
                         int aisleIndex) const {
    const Stop& stop = site.stops[index];
    const Square square = squareOf(site, stop, stance);
    Access access{.aisle = aisleIndex,
                  .leaving = {far_, far_},
                  .arriving = {far_, far_},
                  .x = static_cast<float>(square.x) + 0.5F,
                  .y = static_cast<float>(square.y) + 0.5F};
    if (site.floor.measure == Measure::Centres) {
        access.x = middleOf(along(true, boxOf(site, stop.place, stance)));
        access.y = middleOf(along(false, boxOf(site, stop.place, stance)));
    }
    if (aisleIndex == noAisle) return access;

    const Aisle& aisle = aisles[aisleIndex];
    const bool isGiven = aisleIndex < std::ssize(site.given);
    const int at = along(aisle.level, square);
    access.gap = gapTo(aisle, isGiven, square);
    Span room = isGiven ? aisle.extent : along(aisle.level, site.hall);
    if (site.floor.isDoor(stop.place)) {
        if (!isGiven) room = along(aisle.level, stop.room);
    } else if (const Side side = sideOf(site, stop, stance); side == (aisle.level ? Side::Right : Side::Bottom)) {
        room.from = std::max(room.from, at);
    } else if (side == (aisle.level ? Side::Left : Side::Top)) {
        room.to = std::min(room.to, at + 1);
    }
    const float half = 0.5F * static_cast<float>(stop.vehicle);
    const float abreast = static_cast<float>(at) + 0.5F;
    access.along =
        std::max(static_cast<float>(room.from) + half, std::min(abreast, static_cast<float>(room.to) - half));
    access.setBack = std::abs(access.along - abreast);
    access.window = {static_cast<int>(access.along - half), static_cast<int>(access.along + half + 0.75F)};
    access.aside = static_cast<float>(across(aisle.level, square)) + 0.5F - middleOf(aisle.band);

    const float toMiddle = access.setBack + std::abs(access.aside);
    const std::vector<Crossing>& crossings = crossings_[aisleIndex];
    std::size_t after = 0;
    while (after < crossings.size() && crossings[after].position < access.along) ++after;
    const auto join = [&](int end, const Crossing& crossing, int way) {
        const float length = toMiddle + std::abs(crossing.position - access.along) + detours_[crossing.junction];
        access.junctions[end] = crossing.junction;
        if (aisle.way != -way) access.leaving[end] = length;
        if (aisle.way != way) access.arriving[end] = length;
    };
    if (after > 0) join(0, crossings[after - 1], -1);
    if (after < crossings.size()) join(1, crossings[after], 1);
    return access;
}

}  // namespace shopwright::layout::floor::aisle_search
