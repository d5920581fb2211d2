#include "core/kinds/line/explain/hand_edits.h"

#include <algorithm>
#include <map>

#include "core/kinds/line/check/check.h"

namespace shopwright::line {
namespace {

/// Unlike the solvers' tidying, this keeps the order of the blocks, so that nothing jumps under the pointer.
Line withoutEmpties(Line line) {
    for (Station& station : line) {
        std::erase_if(station, [](const Block& block) { return block.operations.empty(); });
        std::ranges::stable_sort(station, {}, &Block::step);
        std::map<int, int> numbers;
        for (Block& block : station) block.step = numbers.try_emplace(block.step, numbers.size() + 1).first->second;
    }
    std::erase_if(line, [](const Station& station) { return station.empty(); });
    return line;
}

/// The station with a new block, in every step and head type that it could have; later steps first.
std::vector<Station> withNewBlock(const LineStudy& study, Station station, int operation) {
    const Activation activation = study.rules.activation;
    int lastStep = 0;
    for (Block& block : station) lastStep = std::max(lastStep, block.step = 2 * std::min(block.step, mostOperations));
    std::vector<Station> options;
    for (int step = lastStep + 1; step > 0; --step) {
        const bool shared = step % 2 == 0;
        if (shared ? activation == Activation::Sequential : activation == Activation::Parallel && lastStep > 0)
            continue;
        for (int head = 0; head < mostHeadTypes; ++head) {
            if (study.operations[operation].heads >> head & 1)
                options.emplace_back(station).push_back({{operation}, head, step});
        }
    }
    return options;
}

Json::Array namesOfSide(const Json& side) {
    return side.isArray() ? side.items() : Json::Array{side};
}

}  // namespace

Line withOperationMoved(const LineStudy& study, const Line& line, int operation, const Destination& destination) {
    Line rest = line;
    int home = 0;
    for (int station = 0; std::cmp_less(station, rest.size()); ++station) {
        for (Block& block : rest[station]) home = std::erase(block.operations, operation) > 0 ? station : home;
    }
    if (destination.station && destination.block) {
        std::vector<int>& operations = rest.at(*destination.station).at(*destination.block).operations;
        operations.insert(std::ranges::find_if(operations, [&](int other) { return other > operation; }), operation);
        return withoutEmpties(std::move(rest));
    }
    Line best;
    std::size_t fewest = SIZE_MAX;
    const auto consider = [&](int place, const Station& station, bool isNew) {
        if (fewest == 0) return;
        Line option = rest;
        if (isNew) option.emplace(option.begin() + place);
        option.at(place) = station;
        option = withoutEmpties(std::move(option));
        if (const std::size_t broken = check(study, option).violations.size(); broken < fewest) {
            fewest = broken;
            best = std::move(option);
        }
    };
    if (destination.station) {
        for (const Station& station : withNewBlock(study, rest.at(*destination.station), operation))
            consider(*destination.station, station, false);
        return best;
    }
    constexpr int reach = 10;  // stations to either side
    for (int away = 0; away < reach; ++away) {
        for (const int place : {home + 1 + away, home - away}) {
            if (place < 0 || std::cmp_greater(place, rest.size())) continue;
            for (const Station& station : withNewBlock(study, {}, operation)) consider(place, station, true);
        }
    }
    return best;
}

Json withArc(Json study, const std::string& earlier, const std::string& later, Gap gap) {
    Json arc = Json::array({earlier, later});
    if (gap != Gap::None) arc.push(gap == Gap::LaterBlock ? "later_block" : "later_station");
    Json entries = study["precedence"];
    const auto& items = entries.items();
    const auto same =
        std::ranges::find_if(items, [&](const Json& entry) { return entry[0] == arc[0] && entry[1] == arc[1]; });
    return study.set("precedence",
                     same == items.end() ? entries.push(arc) : entries.setItem(same - items.begin(), arc));
}

Json withoutArc(Json study, std::size_t index, const std::string& earlier, const std::string& later) {
    Json::Array entries = study["precedence"].items();
    const Json entry = entries.at(index);
    const auto without = [](const Json& side, const std::string& name) {
        Json::Array names = name.empty() ? Json::Array() : namesOfSide(side);
        std::erase(names, Json(name));
        return names;
    };
    Json::Array pieces;
    const auto keep = [&](const Json::Array& first, const Json::Array& then) {
        const auto side = [](const Json::Array& names) { return names.size() == 1 ? names.front() : Json(names); };
        if (!first.empty() && !then.empty())
            pieces.push_back(Json(entry).setItem(0, side(first)).setItem(1, side(then)));
    };
    keep(without(entry[0], earlier), namesOfSide(entry[1]));
    keep(earlier.empty() ? namesOfSide(entry[0]) : Json::Array{Json(earlier)}, without(entry[1], later));
    entries.insert(entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(index)), pieces.begin(), pieces.end());
    return entries.empty() ? study.erase("precedence") : study.set("precedence", std::move(entries));
}

}  // namespace shopwright::line
