#include "core/kinds/layout/model/cell_templates.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/base/diagnostics.h"

namespace shopwright::layout {
namespace {

constexpr double usualSize = 2;  // metres
constexpr double usualGap = 1;
constexpr double laneWidth = 2;

double inCentimetres(double metres) {
    return std::round(100 * metres) / 100;
}

Json onRing(Json study, int count, double pitch, bool oneWay) {
    const int across = (count + 1) / 2;
    const double radius = pitch / (2 * std::sin(std::numbers::pi / std::max(count, 4)));
    Json::Array sites;
    Json::Array ids;
    std::vector<double> along;  // the loop
    for (int site = 0; site < count; ++site) {
        const double angle = 2 * std::numbers::pi * site / count;
        const bool returning = site >= across;
        const double x = oneWay ? pitch * (returning ? 2 * across - 1 - site : site) : radius * (1 - std::cos(angle));
        const double y = oneWay ? (returning ? pitch + laneWidth : 0) : radius * (1 - std::sin(angle));
        ids.emplace_back("S" + std::to_string(site + 1));
        sites.push_back(Json::object({{"id", ids.back()}, {"x", inCentimetres(x)}, {"y", inCentimetres(y)}}));
        along.push_back(pitch * site + (returning ? laneWidth : 0));
    }
    study.set("model", "sites").set("sites", sites).set("metric", "euclidean");
    if (!oneWay || count == 0) return study;
    const double length = 2 * (across * pitch + laneWidth);
    Json::Array rows;
    for (const double from : along) {
        Json::Array row;
        for (const double to : along) row.emplace_back(inCentimetres(to >= from ? to - from : length + to - from));
        rows.emplace_back(std::move(row));
    }
    return study.set("distance_matrix", Json::object({{"ids", ids}, {"rows", rows}}));
}

}  // namespace

Json withTemplate(Json study, CellTemplate shape) {
    const bool inRows = shape != CellTemplate::Circle && shape != CellTemplate::OneWayLoop;
    if (inRows && study["periods"].size() > 0)
        throw InputError("machines in rows cannot be planned over periods; remove the periods first");
    Json::Array machines = study["machines"].items();
    const int count = static_cast<int>(machines.size());
    double largest = 0;
    double deepest = 0;
    for (Json& machine : machines) {
        for (const char* key : {"row", "slot", "at", "fixed", "forbidden_sites", "move_cost", "move_cost_per_unit"})
            machine.erase(key);
        machine.set("w", machine["w"].number(usualSize)).set("h", machine["h"].number(usualSize));
        deepest = std::max(deepest, machine["h"].number());
        largest = std::max({largest, deepest, machine["w"].number()});
    }
    const double gap = study["gap"].number(usualGap);
    for (const char* key :
         {"sites", "distance_matrix", "row_count", "per_row", "row_pitch", "gap", "max_moves", "move_budget"})
        study.erase(key);
    study.set("machines", machines);
    if (!inRows)
        return onRing(study, count, largest + gap + (shape == CellTemplate::Circle ? 0.25 * largest : 0),
                      shape == CellTemplate::OneWayLoop);

    const int rows = shape == CellTemplate::Line         ? 1
                     : shape == CellTemplate::DoubleLine ? 2
                                                         : std::max(3, static_cast<int>(std::sqrt(count)));
    study.set("model", "rows").set("row_count", rows).set("gap", gap).set("metric", "manhattan");
    if (rows > 1) study.set("per_row", std::max(1, (count + rows - 1) / rows));
    return shape == CellTemplate::DoubleLine ? study.set("row_pitch", deepest + laneWidth) : study;
}

}  // namespace shopwright::layout
