#include "core/kinds/hoist/model/levers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/diagnostics.h"
#include "core/base/json_text.h"
#include "core/base/message.h"

namespace shopwright::hoist {
namespace {

double leverValue(const Json& value, double least, double most, bool whole = false) {
    const double number = value.number(-1);
    if (number >= least && number <= most && (!whole || number == std::floor(number))) return number;
    throw InputError(
        say("expected a {}number from {} to {}, found {}", whole ? "whole " : "", least, most, compactText(value)));
}

Json withEach(Json owner, std::string_view key, const std::function<Json(Json)>& change) {
    if (!owner[key].isArray()) return owner;
    Json::Array items = owner[key].items();
    for (Json& item : items) item = change(std::move(item));
    return owner.set(key, std::move(items));
}

Json withEachStep(const Json& study, const std::function<Json(Json)>& change) {
    return withEach(study, "recipes", [&](const Json& recipe) { return withEach(recipe, "steps", change); });
}

Json withSpeedFactor(Json study, const Json& value) {
    const double factor = leverValue(value, 0.001, 100);
    for (const std::string_view key : {"speed", "loaded_speed"}) {
        if (study[key].isNumber()) study.set(key, study[key].number() * factor);
    }
    if (study["travel_times"].isObject()) {
        Json::Object rows = study["travel_times"].members();
        for (auto& [from, row] : rows) {
            Json::Object entries = row.members();
            for (auto& [to, seconds] : entries)
                seconds = seconds.isNumber() ? Json(seconds.number() / factor) : seconds;
            row = std::move(entries);
        }
        study.set("travel_times", std::move(rows));
    }
    const double vertical = study["lift_time"].number() + study["lower_time"].number();
    return withEachStep(study, [&](Json step) {
        const double horizontal = step["move_time"].number() - vertical - step["drip"].number();
        return horizontal > 0 ? step.set("move_time", step["move_time"].number() - horizontal + horizontal / factor)
                              : step;
    });
}

Json withWindowFactor(const Json& study, const Json& value) {
    const double factor = leverValue(value, 0, 100);
    return withEachStep(study, [&](Json step) {
        return step["max"].isNumber() ? step.set("max", std::lerp(step["min"].number(), step["max"].number(), factor))
                                      : step;
    });
}

/// The ends of the track stay as they were; limits between the hoists belong to one number of them.
Json withHoistCount(Json study, const Json& value) {
    const auto count = static_cast<std::size_t>(leverValue(value, 1, 100, true));
    const Json::Array before = study["hoists"].items();
    if (count == std::max<std::size_t>(1, before.size())) return study;
    Json::Array hoists;
    for (std::size_t index = 1; index <= count; ++index)
        hoists.push_back(Json::object({{"id", fmt::format("H{}", index)}}));
    if (!before.empty() && before.front()["min_position"].isNumber())
        hoists.front().set("min_position", before.front()["min_position"]);
    if (!before.empty() && before.back()["max_position"].isNumber())
        hoists.back().set("max_position", before.back()["max_position"]);
    return study.set("hoists", std::move(hoists));
}

Json withDegree(const Json& study, const Json& value) {
    const double repeats = leverValue(value, 1, 1000, true);
    return withEach(study, "recipes",
                    [&](Json recipe) { return recipe.set("count", recipe["count"].number(1) * repeats); });
}

Lever fieldLever(const Json& study, const Path& place, Field field, const Json& fallback) {
    field.type = FieldType::Integer;
    return {std::move(field), study.at(place).isNull() ? fallback : study.at(place),
            [place](Json changed, const Json& value) { return changed.setAt(place, value); }};
}

}  // namespace

std::vector<Lever> leversOf(const Json& study) {
    std::vector<Lever> levers{
        {{"speed_factor", "Share of the hoist speed", FieldType::Number, "",
          "Scales every horizontal move: 0.9 is a hoist a tenth slower."},
         1,
         withSpeedFactor},
        {{"window_factor", "Share of the soak windows", FieldType::Number, "",
          "Moves every longest soak towards its shortest: 0.5 leaves half of each window."},
         1,
         withWindowFactor},
        {{"hoists", "Number of hoists", FieldType::Integer, "",
          "Hoists that share the whole track. Two or more need a safety distance."},
         std::max<std::size_t>(1, study["hoists"].size()),
         withHoistCount},
        {{"degree", "Repeats of the mix in a cycle", FieldType::Integer, "",
          "Multiplies the carriers of every recipe in a cycle. Compare the time a carrier, not the cycle time."},
         1,
         withDegree}};
    for (std::size_t index = 0; index < study["tanks"].items().size(); ++index) {
        const Json& tank = study["tanks"][index];
        const std::string& id = tank["id"].text();
        if (tank.has("capacity") && tank["capacity"].isNull()) continue;
        levers.push_back(fieldLever(
            study, Path() / "tanks" / index / "capacity",
            {.key = "places_" + id, .label = "Places in " + id, .help = "How many carriers this tank holds at once."},
            1));
    }
    for (std::size_t index = 0; index < study["recipes"].items().size(); ++index) {
        const std::string& id = study["recipes"][index]["id"].text();
        const Path recipe = Path() / "recipes" / index;
        levers.push_back(fieldLever(study, recipe / "count",
                                    {.key = "count_" + id,
                                     .label = id + " in a cycle",
                                     .help = "Carriers of this recipe that enter in each cycle."},
                                    1));
        if (study.at(recipe / "carriers").isNull()) continue;
        levers.push_back(fieldLever(study, recipe / "carriers",
                                    {.key = "carriers_" + id,
                                     .label = "Carriers kept for " + id,
                                     .help = "The size of this recipe's own pool."},
                                    1));
    }
    return levers;
}

double Drive::secondsFor(double metres) const {
    return metres >= speed * speed / acceleration ? metres / speed + speed / acceleration
                                                  : 2 * std::sqrt(metres / acceleration);
}

Json withTravelTable(Json study, const Drive& drive) {
    const Json::Array tanks = study["tanks"].items();
    Json::Object table;
    for (std::size_t from = 0; from + 1 < tanks.size(); ++from) {
        Json::Object row;
        for (std::size_t to = from + 1; to < tanks.size(); ++to) {
            const double metres = std::abs(tanks[to]["position"].number() - tanks[from]["position"].number());
            // Rounded up, so that no detour becomes quicker than the direct trip.
            row.emplace_back(tanks[to]["id"].text(), std::ceil(drive.secondsFor(metres) * 100 - 1e-9) / 100);
        }
        table.emplace_back(tanks[from]["id"].text(), std::move(row));
    }
    return study.set("travel_times", std::move(table));
}

}  // namespace shopwright::hoist
