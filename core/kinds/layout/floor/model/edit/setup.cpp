#include "core/kinds/layout/floor/model/edit/setup.h"

#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/floor/model/starter.h"

namespace shopwright::layout::floor {

Json withTransportAndAisles(const Json& before) {
    const Json usual = blankStudy();
    Json study = inMetres(before);
    for (const char* key : {"transports", "new_aisles", "currency"}) {
        if (study[key].size() == 0 && !study[key].isText()) study.set(key, usual[key]);
    }
    if (!before["keep_to_aisles"].isNull()) return study;
    Json::Array cells = study["cells"].items();
    for (Json& cell : cells) cell.set("access", "any_side");
    // The clearance stood for the aisles, which now have floor of their own.
    study.set("clearance", std::min(study["clearance"].number(1), usual["clearance"].number()));
    return study.set("cells", cells).set("keep_to_aisles", true).erase("metric").erase("measure");
}

Json withDistanceRule(Json study, const Json& rule) {
    return study.set("proximity", Json(study["proximity"]).push(rule));
}

Json withMovesPriced(Json study, const Floor& floor, const Layout& today, const Json& terms) {
    study = withLayout(study, floor, today, floor.inMetres ? Drawn::Today : Drawn::Present);
    const auto carry = [&terms](Json& owner, const char* key) {
        terms[key].isNull() ? owner.erase(key) : owner.set(key, terms[key]);
    };
    Json::Array cells = study["cells"].items();
    for (Json& cell : cells) {
        for (const char* key : {"move_cost", "move_cost_per_unit"}) carry(cell, key);
    }
    for (const char* key : {"max_moves", "move_budget"}) carry(study, key);
    return study.set("cells", cells);
}

}  // namespace shopwright::layout::floor
