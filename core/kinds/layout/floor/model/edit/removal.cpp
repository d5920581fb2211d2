#include "core/kinds/layout/floor/model/edit/removal.h"

#include <functional>

namespace shopwright::layout::floor {
namespace {

using Names = std::set<std::string>;

/// Replaces each item of the list at `key`, if there is one; null drops the item.
Json withItems(Json owner, std::string_view key, const std::function<Json(const Json&, std::size_t index)>& replace) {
    if (!owner[key].isArray()) return owner;
    Json kept = Json::array();
    for (std::size_t index = 0; index < owner[key].size(); ++index) {
        if (Json item = replace(owner[key][index], index); !item.isNull()) kept.push(std::move(item));
    }
    return owner.set(key, kept);
}

Json withoutMentions(const Json& owner, std::string_view list, std::string_view first, std::string_view second,
                     const Names& gone) {
    return withItems(owner, list, [&](const Json& item, std::size_t) {
        return gone.contains(item[first].text()) || gone.contains(item[second].text()) ? Json() : item;
    });
}

/// Drops the entries of the list at `key` that face a name which has gone.
Json withoutFacing(const Json& owner, std::string_view key, const Json& names, const Names& gone) {
    return withItems(owner, key, [&](const Json& item, std::size_t index) {
        return gone.contains(names[index].text()) ? Json() : item;
    });
}

Json withoutSteps(const Json& routing, const Names& gone) {
    return withoutFacing(withoutFacing(routing, "times", routing["route"], gone), "route", routing["route"], gone);
}

Json withoutFlows(Json owner, const Names& gone) {
    if (Json matrix = owner["flow_matrix"]; matrix.isObject()) {
        const Json ids = matrix["ids"];
        matrix = withItems(withoutFacing(matrix, "rows", ids, gone), "rows", [&](const Json& row, std::size_t) {
            return withoutFacing(Json::object({{"row", row}}), "row", ids, gone)["row"];
        });
        owner.set("flow_matrix", withoutFacing(matrix, "ids", ids, gone));
    }
    return withoutMentions(owner, "flows", "from", "to", gone);
}

}  // namespace

Json withoutPlaces(Json study, Names places) {
    for (const Json& cell : study["cells"].items()) {
        if (!places.contains(cell["id"].text())) continue;
        for (const Json& machine : cell["machines"].items()) places.insert(machine.text());
    }
    for (const char* list : {"cells", "doors"}) study = withoutMentions(study, list, "id", "id", places);
    for (const char* list : {"scenarios", "periods"}) {
        study = withItems(study, list, [&](const Json& item, std::size_t) { return withoutFlows(item, places); });
    }
    study = withItems(study, "products", [&](const Json& product, std::size_t) {
        return withItems(withoutSteps(product, places), "routes",
                         [&](const Json& routing, std::size_t) { return withoutSteps(routing, places); });
    });
    return withoutFlows(withoutMentions(study, "proximity", "a", "b", places), places);
}

}  // namespace shopwright::layout::floor
