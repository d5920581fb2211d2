#include "core/kinds/layout/floor/model/drawing_data.h"

#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {

Underlay underlayOf(const Json& study) {
    const Json& data = study["background"];
    Underlay underlay{{data["x"].number(), data["y"].number()}, data["width"].number(), data["picture"].text()};
    for (const Json& line : data["lines"].items()) {
        std::vector<Point>& corners = underlay.lines.emplace_back();
        for (std::size_t index = 0; index + 1 < line.size(); index += 2)
            corners.push_back({line[index].number(), line[index + 1].number()});
    }
    for (const Json& text : data["texts"].items())
        underlay.texts.emplace_back(Point{text["x"].number(), text["y"].number()}, text["text"].text());
    return underlay;
}

bool hasUnderlay(const Json& study) {
    return !study["background"].isNull();
}

Json withPicture(Json study, const std::string& base64) {
    return study.set("background", Json::object({{"picture", base64}}));
}

Json withUnderlayPlaced(Json study, Point corner, double width) {
    return study.set("background", Json(study["background"]).set("x", corner.x).set("y", corner.y).set("width", width));
}

Json withoutUnderlay(Json study) {
    return study.erase("background");
}

std::vector<CellDetails> cellDetailsOf(const Json& study, const Floor& floor) {
    const Lengths lengths(floor);
    std::vector<CellDetails> cells;
    for (const Json& cell : study["cells"].items()) {
        cells.push_back({cell["name"].text(), cell["region"].text()});
        for (const Json& machine : cell["inside"].items()) {
            const auto squares = [&](const char* key) { return lengths.squares(machine[key].number()); };
            cells.back().machines.emplace_back(machine["id"].text(),
                                               Extent{squares("x"), squares("y"), squares("w"), squares("h")});
        }
    }
    return cells;
}

}  // namespace shopwright::layout::floor
