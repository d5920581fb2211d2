#include "core/kinds/layout/floor/model/edit/setup.h"

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/floor/model/starter.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::layout::floor {
namespace {

/// The search lays aisles of one width only, so the cells along any other could not stay where they are.
Json withOddAislesPinned(Json study, const Floor& floor, Layout today) {
    std::vector<std::string> taken = idsOf(study["zones"]);
    const auto pinned = std::erase_if(today.aisles, [&](const Rect& aisle) {
        if (std::min(aisle.w, aisle.h) == floor.newAisles->width) return false;
        taken.push_back(unusedName("Gangway", taken));
        study.setAt(
            Path() / "zones" / study["zones"].size(),
            Lengths(floor).withExtent(Json::object({{"id", taken.back()}, {"type", "aisle"}}), extentOf(aisle)));
        return true;
    });
    if (pinned == 0) return study;
    return withLayout(withLayout(study, floor, today, Drawn::Today), floor, today, Drawn::Present);
}

}  // namespace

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
        const bool hasItsOwn = cell["move_cost"].number() > 0 || cell["move_cost_per_unit"].number() > 0;
        for (const char* key : {"move_cost", "move_cost_per_unit"}) {
            if (!hasItsOwn) carry(cell, key);
        }
    }
    for (const char* key : {"max_moves", "move_budget", "payback_periods"}) carry(study, key);
    if (floor.newAisles) study = withOddAislesPinned(study, floor, today);
    return study.set("cells", cells);
}

bool saysWhereVehiclesDrive(const Json& study) {
    return !study["keep_to_aisles"].isNull();
}

bool hasRoutesButNoDoors(const Json& study) {
    return study["doors"].size() == 0 && study["products"].size() > 0;
}

std::optional<double> statedPaybackPeriods(const Json& study) {
    return study["payback_periods"].optionalNumber();
}

std::string firstTransportOf(const Json& study) {
    return study["transports"][std::size_t{0}]["id"].text();
}

}  // namespace shopwright::layout::floor
