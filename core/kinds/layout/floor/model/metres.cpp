#include "core/kinds/layout/floor/model/metres.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/base/units.h"
#include "core/base/wording.h"

namespace shopwright::layout::floor {
namespace {

/// A pattern is keys joined by dots, where `*` is every item of a list. What is not a number is passed over.
Json scaled(Json value, std::string_view pattern, double factor) {
    if (pattern.empty()) return value.isNumber() ? Json(withoutRoundingNoise(value.number() * factor)) : value;
    const std::string_view key = pattern.substr(0, pattern.find('.'));
    const std::string_view rest = pattern.substr(std::min(pattern.size(), key.size() + 1));
    if (key != "*") return value.has(key) ? value.set(key, scaled(value[key], rest, factor)) : value;
    if (!value.isArray()) return value;
    Json::Array items = value.items();
    for (Json& item : items) item = scaled(item, rest, factor);
    return items;
}

bool anyAt(const Json& study, std::string_view pattern, const std::function<bool(const Json&)>& test) {
    const std::string_view key = pattern.substr(0, pattern.find('.'));
    const std::string_view rest = pattern.substr(std::min(pattern.size(), key.size() + 1));
    if (study.isNull() || pattern.empty()) return !study.isNull() && test(study);
    if (key != "*") return anyAt(study[key], rest, test);
    return std::ranges::any_of(study.items(), [&](const Json& item) { return anyAt(item, rest, test); });
}

/// The lengths that a study in squares must give as whole numbers.
std::vector<std::string> wholeLengths() {
    std::vector<std::string> patterns{"width",
                                      "height",
                                      "clearance",
                                      "wall_clearance",
                                      "outline.*.*",
                                      "zones.*.clearance",
                                      "cells.*.entry.offset",
                                      "cells.*.exit.offset",
                                      "cells.*.ports.*.offset",
                                      "doors.*.width",
                                      "transports.*.width",
                                      "new_aisles.width"};
    for (const std::string owner : {"cells.*", "cells.*.at", "cells.*.today", "cells.*.region", "zones.*", "doors.*",
                                    "aisles.*", "today_aisles.*"}) {
        for (const char* key : {".x", ".y", ".w", ".h"}) patterns.push_back(owner + key);
    }
    return patterns;
}

}  // namespace

bool isInMetres(const Json& study) {
    return study["lengths"] == "metres";
}

bool usesPlantFields(const Json& study) {
    constexpr std::string_view fields =
        "lengths outline cad_frame transports.* keep_to_aisles new_aisles currency period payback_periods aisles.* "
        "today_aisles.* cells.*.access cells.*.area cells.*.max_aspect cells.*.around_columns cells.*.outside "
        "cells.*.today cells.*.at.side cells.*.at.w cells.*.at.h zones.*.direction doors.*.width doors.*.facing "
        "flows.*.transport products.*.transport scenarios.*.flows.*.transport periods.*.flows.*.transport";
    const auto isUsed = [&study](std::string_view field) {
        return anyAt(study, field, [](const Json&) { return true; });
    };
    return std::ranges::any_of(split(fields, ' '), isUsed) || anyAt(study, "cells.*.region", &Json::isText) ||
           anyAt(study, "zones.*.type", [](const Json& type) { return type == "bay"; });
}

bool needsMetres(const Json& study) {
    const auto hasFraction = [&study](const std::string& pattern) {
        return anyAt(study, pattern, [](const Json& length) { return length.number() != std::floor(length.number()); });
    };
    return !isInMetres(study) && (usesPlantFields(study) || std::ranges::any_of(wholeLengths(), hasFraction));
}

Json withLengthsScaled(Json study, double factor) {
    for (const std::string& pattern : wholeLengths()) study = scaled(study, pattern, factor);
    for (const char* pattern : {"proximity.*.min", "proximity.*.max", "cells.*.inside.*.x", "cells.*.inside.*.y",
                                "cells.*.inside.*.w", "cells.*.inside.*.h"}) {
        study = scaled(study, pattern, factor);
    }
    return scaled(study, "cells.*.area", factor * factor);
}

Json inMetres(Json study) {
    if (isInMetres(study)) return study;
    const double unit = study["unit"].number(1);
    if (study["clearance"].isNull()) study.set("clearance", 1);
    if (study["transports"].size() == 0) study = scaled(scaled(study, "cells.*.move_cost", unit), "move_budget", unit);
    return withLengthsScaled(study, unit).set("lengths", "metres");
}

}  // namespace shopwright::layout::floor
