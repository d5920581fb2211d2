#include "tests/support/plants.h"

#include <cmath>

#include "core/base/json_text.h"
#include "core/search/random.h"

namespace shopwright::test {

Json generatedPlant(int count, double fill, std::uint64_t seed) {
    constexpr int lineLength = 8;
    Random random(seed);
    const auto name = [](int cell) { return "C" + std::to_string(cell + 1); };
    Json cells;
    double area = 0;
    for (int cell = 0; cell < count; ++cell) {
        const double w = random.between(80, 180) / 10.0;
        const double h = random.between(60, 120) / 10.0;
        area += w * h;
        cells.push(cell % 3 == 2 ? Json::object({{"id", name(cell)}, {"area", std::round(w * h)}, {"max_aspect", 3}})
                                 : Json::object({{"id", name(cell)}, {"w", w}, {"h", h}, {"access", "any_side"}}));
    }
    const double height = std::round(std::sqrt(area / fill / 1.5));
    const double width = std::round(area / fill / height);
    Json columns = Json::array();
    for (int x = 18; x < width - 3; x += 18) {
        for (int y = 24; y < height - 3; y += 24)
            columns.push(Json::object({{"type", "column"}, {"x", x}, {"y", y}, {"w", 0.5}, {"h", 0.5}}));
    }
    Json products;
    for (int first = 0; first < count; first += lineLength) {
        for (int variant = 0; variant < 3; ++variant) {
            Json route = Json::array({"In"});
            for (int cell = first; cell < std::min(count, first + lineLength); ++cell) {
                if (variant == 0 || random.chance(0.7)) route.push(name(cell));
                if (random.chance(0.08)) route.push(name(random.below(count)));
            }
            products.push(Json::object({{"id", "P" + std::to_string(products.size() + 1)},
                                        {"demand", random.between(200, 3000)},
                                        {"route", route.push("Out")}}));
        }
    }
    Json study =
        parseJson(R"({"kind": "layout", "name": "Generated plant", "lengths": "metres", "unit": 0.5, "clearance": 0.5,
        "wall_clearance": 0, "currency": "EUR", "keep_to_aisles": true, "new_aisles": {"width": 3, "cost_per_m2": 10},
        "transports": [{"id": "forklift", "width": 3, "speed": 1.5, "handling_time": 30, "cost_per_hour": 45}]})");
    study.setAt(Path() / "new_aisles" / "most", 3 + std::lround(1.2 * std::sqrt(count)));
    const Json doors =
        Json::array({Json::object({{"id", "In"}, {"x", 0}, {"y", std::round(height / 3) + 2}}),
                     Json::object({{"id", "Out"}, {"x", width}, {"y", std::round(2 * height / 3) + 2}})});
    return study.set("width", width)
        .set("height", height)
        .set("zones", columns)
        .set("doors", doors)
        .set("cells", cells)
        .set("products", products);
}

}  // namespace shopwright::test
