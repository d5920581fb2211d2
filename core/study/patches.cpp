#include "core/study/patches.h"

#include <set>

namespace shopwright {
namespace {

bool hasSameUniqueIds(const Json& from, const Json& to) {
    std::set<std::string> ids;
    for (std::size_t index = 0; index < to.size(); ++index) {
        const Json& id = to[index]["id"];
        if (!id.isText() || id != from[index]["id"] || !ids.insert(id.text()).second) return false;
    }
    return true;
}

void collectPatches(const Json& from, const Json& to, const Json& place, std::vector<Patch>& patches) {
    if (from == to) return;
    if (from.isObject() && to.isObject()) {
        for (const auto& [key, value] : to.members()) {
            if (value.isNull() && !from.has(key)) patches.push_back({Json(place).push(key), {}, Json::array({value})});
            collectPatches(from[key], value, Json(place).push(key), patches);
        }
        for (const auto& [key, value] : from.members()) {
            if (!to.has(key)) patches.push_back({Json(place).push(key), value, Json::array()});
        }
    } else if (from.isArray() && to.isArray() && from.size() == to.size()) {
        const bool byId = hasSameUniqueIds(from, to);
        for (std::size_t index = 0; index < to.size(); ++index) {
            collectPatches(from[index], to[index],
                           Json(place).push(byId ? Json::array({to[index]["id"]}) : Json(index)), patches);
        }
    } else {
        patches.push_back({place, from, Json::array({to})});
    }
}

}  // namespace

std::vector<Patch> patchesBetween(const Json& from, const Json& to) {
    std::vector<Patch> patches;
    collectPatches(from, to, Json::array(), patches);
    return patches;
}

Json withPatch(Json value, const Patch& patch) {
    Path path;
    for (const Json& step : patch.place.items()) {
        const Json& owner = value.at(path);
        if (step.isText() && owner.isObject()) {
            path = path / step.text();
            continue;
        }
        const auto index =
            step.isArray() ? owner.indexOfId(step[0].text()) : static_cast<std::size_t>(step.integer64(-1));
        if (!index || *index >= owner.items().size()) return value;
        path = path / *index;
    }
    if (path.empty() || value.at(path) != patch.before) return value;
    return patch.after.size() == 0 ? value.eraseAt(path) : value.setAt(path, patch.after[0]);
}

}  // namespace shopwright
