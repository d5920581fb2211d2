#include "tests/core/layout/floor_studies.h"

namespace shopwright::test {
namespace {

Json randomPort(Random& random, int w, int h) {
    const int side = random.below(4);
    return Json::object({{"side", std::array{"top", "right", "bottom", "left"}[side]},
                         {"offset", random.below(side % 2 == 0 ? w : h)}});
}

Json randomCell(Random& random, const std::string& id, int width, int height) {
    const int w = random.between(1, std::max(2, width / 5));
    const int h = random.between(1, std::max(2, height / 5));
    Json cell = Json::object({{"id", id}, {"w", w}, {"h", h}, {"can_mirror", random.chance(0.3)}});
    cell.set("entry", randomPort(random, w, h)).set("exit", randomPort(random, w, h));
    if (random.chance(0.2)) cell.set("ports", Json::array({randomPort(random, w, h).set("id", "swarf")}));
    if (random.chance(0.3)) cell.set("rotations", Json::array({0, 90 * random.between(1, 3)}));
    if (random.chance(0.1)) cell.set("region", Json::object({{"x", 1}, {"y", 0}, {"w", width - 2}, {"h", height - 1}}));
    return cell;
}

}  // namespace

Json twoCells() {
    return parseJson(R"({"kind":"layout","name":"Two cells","model":"floor","width":10,"height":6,"clearance":1,
        "zones":[{"id":"post","x":8,"y":3,"w":1,"h":1}],
        "doors":[{"id":"in","x":0,"y":2},{"id":"out","x":9,"y":5}],
        "cells":[{"id":"saw","w":3,"h":2,"at":{"x":1,"y":1}},
                 {"id":"mill","w":3,"h":2,"entry":{"side":"top","offset":0},"exit":{"side":"bottom","offset":2},
                  "at":{"x":5,"y":1,"rotation":90}}],
        "products":[{"id":"shaft","demand":40,"batch":10,"route":["in","saw","mill","out"]}],
        "proximity":[{"a":"saw","b":"mill","min":5,"weight":0.5}]})");
}

Json randomHall(Random& random, int cells, int width, int height) {
    Json study = Json::object({{"kind", "layout"}, {"width", width}, {"height", height}});
    study.set("clearance", random.below(3)).set("wall_clearance", random.below(2));
    if (random.chance(0.3)) {
        study.set("metric", random.chance(0.5) ? "manhattan" : "euclidean");
        if (random.chance(0.5)) study.set("measure", "centres");
    }
    Json zones = Json::array();
    for (int count = random.below(4); count > 0; --count) {
        const bool upright = random.chance(0.5);
        const int w = upright ? 1 : random.between(1, width / 2);
        const int h = upright ? random.between(1, height - 2) : 1;
        zones.push(Json::object({{"id", "Z" + std::to_string(count)},
                                 {"type", std::array{"blocked", "blocked", "aisle", "column"}[random.below(4)]},
                                 {"x", random.between(1, width - w)},
                                 {"y", random.between(0, height - h)},
                                 {"w", w},
                                 {"h", h},
                                 {"clearance", random.below(2)}}));
    }
    study.set("zones", zones);
    study.set("doors", Json::array({Json::object({{"id", "door"}, {"x", 0}, {"y", random.below(height)}})}));

    std::vector<std::string> ids{"door"};
    Json list = Json::array();
    for (int cell = 0; cell < cells; ++cell) {
        ids.push_back("C" + std::to_string(cell));
        list.push(randomCell(random, ids.back(), width, height));
    }
    Json flows = Json::array();
    for (int count = 0; count < 2 * cells + 1; ++count) {
        flows.push(
            Json::object({{"from", random.pick(ids)}, {"to", random.pick(ids)}, {"rate", random.between(1, 9)}}));
    }
    Json rules = Json::array();
    for (int count = random.below(3); count > 0; --count) {
        random.shuffle(ids);
        rules.push(Json::object({{"a", ids[0]},
                                 {"b", ids[1]},
                                 {random.chance(0.5) ? "min" : "max", random.between(2, width / 2)},
                                 {"hard", random.chance(0.4)},
                                 {"between", random.chance(0.5) ? "edges" : "centres"}}));
    }
    return study.set("cells", list).set("flows", flows).set("proximity", rules);
}

}  // namespace shopwright::test
