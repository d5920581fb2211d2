#include "core/kinds/layout/floor/model/lengths.h"

#include "core/base/units.h"
#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {

double Lengths::read(const Reader& value, Range range, std::optional<double> fallback) const {
    if (!inMetres_) return fallback ? value.integer(range, static_cast<int>(*fallback)) : value.integer(range);
    const Range metres{written(range.least), written(range.most), range.excludesLeast};
    return squares(fallback ? value.number(metres, *fallback) : value.number(metres));
}

double Lengths::coordinate(const Reader& value) const {
    return read(value, {-100'000, 100'000});
}

double Lengths::size(const Reader& value) const {
    return read(value, inMetres_ ? Range{0, 100'000, true} : Range{1, 100'000});
}

int Lengths::clearance(const Reader& value, int fallbackSquares) const {
    return value.present() ? roundedUp(read(value, {0, 1000})) : fallbackSquares;
}

Extent Lengths::extent(const Reader& owner) const {
    return {coordinate(owner["x"]), coordinate(owner["y"]), size(owner["w"]), size(owner["h"])};
}

double Lengths::written(double squares) const {
    return inMetres_ ? withoutRoundingNoise(squares * unit_) : squares;
}

Json Lengths::withExtent(Json owner, const Extent& extent) const {
    return owner.set("x", written(extent.x))
        .set("y", written(extent.y))
        .set("w", written(extent.w))
        .set("h", written(extent.h));
}

Message metresText(const Floor& floor, double squares) {
    return inMetresOrFeet(squares * floor.unit);
}

Message areaText(const Floor& floor, double squares) {
    const double area = squares * floor.unit * floor.unit;
    return areaInMetresOrFeet(area, area < 100 ? 1 : 0);
}

}  // namespace shopwright::layout::floor
