#pragma once

#include "core/base/json.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// What a study holds only to be drawn. All of these take any data.

/// A picture, or the lines and texts of a CAD plan, under the hall.
struct Underlay {
    Point corner;         // metres from the hall's top left one
    double width = 0;     // metres
    std::string picture;  // PNG or JPEG, in Base64
    // These are in a frame whose width is 1.
    std::vector<std::vector<Point>> lines;
    std::vector<std::pair<Point, std::string>> texts;
};
[[nodiscard]] Underlay underlayOf(const Json& study);
[[nodiscard]] bool hasUnderlay(const Json& study);
[[nodiscard]] Json withPicture(Json study, const std::string& base64);
[[nodiscard]] Json withUnderlayPlaced(Json study, Point corner, double width);
[[nodiscard]] Json withoutUnderlay(Json study);

struct CellDetails {
    std::string description;
    std::string bay;  // that it must lie in, if any
    /// In squares from the cell's top left corner, at rotation 0.
    std::vector<std::pair<std::string, Extent>> machines;
};
[[nodiscard]] std::vector<CellDetails> cellDetailsOf(const Json& study, const Floor& floor);

}  // namespace shopwright::layout::floor
