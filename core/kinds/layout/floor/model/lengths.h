#pragma once

#include "core/base/message.h"
#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// Between a study's own lengths, which are metres or whole squares, and the squares of the model.
class Lengths {
public:
    explicit Lengths(const Floor& floor) : inMetres_(floor.inMetres), unit_(floor.unit) {}

    /// The range and the result are in squares; the fallback is in the study's unit.
    [[nodiscard]] double read(const Reader& value, Range range, std::optional<double> fallback = {}) const;
    [[nodiscard]] double coordinate(const Reader& value) const;
    [[nodiscard]] double size(const Reader& value) const;
    [[nodiscard]] int clearance(const Reader& value, int fallbackSquares) const;
    [[nodiscard]] Extent extent(const Reader& owner) const;

    [[nodiscard]] double squares(double written) const { return inMetres_ ? written / unit_ : written; }
    [[nodiscard]] double written(double squares) const;
    /// Sets `x`, `y`, `w` and `h`.
    [[nodiscard]] Json withExtent(Json owner, const Extent& extent) const;

private:
    bool inMetres_;
    double unit_;
};

/// `8.5 m`
[[nodiscard]] Message metresText(const Floor& floor, double squares);
/// `120 m²`
[[nodiscard]] Message areaText(const Floor& floor, double squares);

}  // namespace shopwright::layout::floor
