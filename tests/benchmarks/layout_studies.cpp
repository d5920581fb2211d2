#include "tests/benchmarks/layout_studies.h"

#include <fmt/format.h>

#include <cmath>

#include "core/search/random.h"

namespace shopwright::bench {
namespace {

Json zone(const std::string& id, const std::string& type, int x, int y, int w, int h) {
    return Json::object({{"id", id}, {"type", type}, {"x", x}, {"y", y}, {"w", w}, {"h", h}});
}

/// Each product runs down most of one family, and now and then visits a place of another.
Json familyProducts(const std::vector<std::string>& ids, int familySize, Random& random) {
    Json products = Json::array();
    const int count = static_cast<int>(ids.size());
    for (int product = 0; product < count * 3 / 4; ++product) {
        const int first = product * familySize % (count - count % familySize);
        Json route = Json::array();
        for (int step = 0; step < familySize; ++step) {
            if (random.chance(0.75)) route.push(ids[first + step]);
            if (random.chance(0.04)) route.push(ids[(first + random.below(6 * familySize)) % count]);
        }
        products.push(Json::object({{"id", fmt::format("P{}", product + 1)},
                                    {"demand", 10 * random.between(1, 30)},
                                    {"batch", 10},
                                    {"route", route}}));
    }
    return products;
}

}  // namespace

Json generatedHall(int cells, int width, int height, int clearance, double fill) {
    Random random(cells);
    const int middle = height / 2;
    Json zones = Json::array({zone("Spine", "aisle", 0, middle - 2, width, 4),
                              zone("Wall north", "blocked", width / 2, 5, 1, middle - 7),
                              zone("Wall south", "blocked", width / 2, middle + 2, 1, height - middle - 2)});
    for (int x = 30; x < width - 10; x += 30) {
        for (int y = 30; y < height - 10; y += 30) {
            if (std::abs(y - middle) > 3) zones.push(zone(fmt::format("Column {} {}", x, y), "column", x, y, 1, 1));
        }
    }
    const double side = std::sqrt(fill * width * height / cells) - clearance;
    const auto anySide = [&] { return std::max(1, static_cast<int>(std::lround(side * random.uniform(0.55, 1.45)))); };
    std::vector<std::string> ids;
    Json list = Json::array();
    for (int cell = 0; cell < cells; ++cell) {
        ids.push_back(fmt::format("C{}", cell + 1));
        const int w = anySide();
        list.push(Json::object({{"id", ids.back()}, {"w", w}, {"h", anySide()}}));
        if (random.chance(0.4)) list.setAt(Path() / (ids.size() - 1) / "exit" / "side", "bottom");
    }
    Json flows = Json::array();
    for (int first = 0; first + 9 < cells; first += 10) {
        flows.push(Json::object({{"from", "In"}, {"to", ids[first]}, {"rate", 10}}));
        flows.push(Json::object({{"from", ids[first + 9]}, {"to", "Out"}, {"rate", 10}}));
    }
    const auto door = [&](const char* id, int x) { return Json::object({{"id", id}, {"x", x}, {"y", middle}}); };
    return Json::object({{"kind", "layout"},
                         {"width", width},
                         {"height", height},
                         {"clearance", clearance},
                         {"wall_clearance", 1},
                         {"zones", zones},
                         {"doors", Json::array({door("In", 0), door("Out", width - 1)})},
                         {"cells", list},
                         {"flows", flows},
                         {"products", familyProducts(ids, 10, random)}});
}

Json generatedMachines(const std::string& model, int machines) {
    Random random(machines);
    std::vector<std::string> ids;
    Json list = Json::array();
    Json sites = Json::array();
    const int across = static_cast<int>(std::ceil(std::sqrt(machines)));
    for (int machine = 0; machine < machines; ++machine) {
        ids.push_back(fmt::format("M{}", machine + 1));
        Json item = Json::object({{"id", ids.back()}});
        if (model == "rows") item.set("w", random.between(2, 8)).set("h", 3);
        list.push(item);
        sites.push(
            Json::object({{"id", fmt::format("S{}", machine + 1)}, {"x", machine % across}, {"y", machine / across}}));
    }
    Json study = Json::object(
        {{"kind", "layout"}, {"model", model}, {"machines", list}, {"products", familyProducts(ids, 8, random)}});
    if (model == "sites") study.set("sites", sites);
    if (model == "rows") study.set("row_count", across / 2).set("gap", 1);
    if (model == "grouping") study.set("max_size", 8);
    return study;
}

}  // namespace shopwright::bench
