#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/building/tracing.h"

namespace shopwright::layout::floor {
namespace {

/// The beginnings of words, in English, French and German, and in the AIA's layer names. An earlier row wins.
constexpr std::array<std::pair<LayerRole, std::string_view>, 10> layerWords{{
    {LayerRole::Ignore,
     "dim cote cotation bemass bemaß grid axis axes achs raster hatch hachur schraff defpoints flows ports title "
     "cartouche frame"},
    {LayerRole::Background, "text txt anno iden name label beschrift patt"},
    {LayerRole::Door, "door dock gate porte portail quai tür tuer tor rolltor"},
    {LayerRole::Column, "col pillar poteau pilier stütz stuetz säule saeule"},
    {LayerRole::Bay, "crane bay kran pont"},
    {LayerRole::Aisle, "firelane escape flucht secours"},
    {LayerRole::TodayAisle, "aisle lane gangway allée allee circulation weg fahrweg verkehr"},
    {LayerRole::Blocked,
     "blocked office bureau büro buero room raum pit fosse grube stair escalier treppe toilet sanit sozial"},
    {LayerRole::Cell, "cell machine maschine equip eqpm depart dept abteil"},
    {LayerRole::Hall,
     "wall mur wand wänd waend aussenwand außenwand hall building bâtiment batiment gebäude gebaeude outline contour"},
}};

/// The direction, up to quarter turns, that most length of line has.
double prevailingDegrees(const CadPlan& plan, const Tracing& tracing) {
    const bool hasWalls =
        std::ranges::any_of(tracing.roles, [](const auto& layer) { return layer.second == LayerRole::Hall; });
    std::map<long, std::pair<double, double>> byTenths;  // the length, and the sum of degrees times length
    for (const CadOutline& outline : plan.outlines) {
        if (hasWalls && tracing.roles.at(outline.layer) != LayerRole::Hall) continue;
        for (std::size_t index = outline.closed ? 0 : 1; index < outline.points.size(); ++index) {
            const CadPoint from = outline.points[(index + outline.points.size() - 1) % outline.points.size()];
            const CadPoint to = outline.points[index];
            const double degrees =
                std::remainder(std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi, 90);
            const double length = std::hypot(to.x - from.x, to.y - from.y);
            if (!std::isfinite(length) || length == 0) continue;
            auto& [sum, weighted] = byTenths[std::lround(10 * degrees)];
            sum += length;
            weighted += length * degrees;
        }
    }
    if (byTenths.empty()) return 0;
    const auto [length, weighted] =
        std::ranges::max_element(byTenths, {}, [](const auto& entry) { return entry.second.first; })->second;
    return std::round(1e4 * weighted / length) / 1e4 + 0.0;
}

}  // namespace

LayerRole roleByName(const std::string& layer) {
    std::string spaced = lowercase(layer);
    std::ranges::replace_if(
        spaced, [](char letter) { return (letter & 0x80) == 0 && (letter < 'a' || letter > 'z'); }, ' ');
    for (const auto& [role, stems] : layerWords) {
        for (const std::string_view stem : split(stems, ' ')) {
            if ((" " + spaced).find(" " + std::string(stem)) != std::string::npos) return role;
        }
    }
    return LayerRole::Background;
}

const std::vector<std::string>& layerRoleWords() {
    static const std::vector<std::string> words{"ignore", "background", "hall", "blocked", "aisle",
                                                "column", "cell",       "door", "bay",     "today-aisle"};
    return words;
}

Tracing proposedTracing(const CadPlan& plan) {
    constexpr double longestHallInMetres = 2000;
    Tracing tracing;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const CadOutline& outline : plan.outlines) {
        if (!tracing.roles.contains(outline.layer)) tracing.roles[outline.layer] = roleByName(outline.layer);
        for (const CadPoint point : outline.points)
            std::tie(least, most) = std::pair(std::min(least, point.x), std::max(most, point.x));
    }
    for (const CadLabel& label : plan.labels) {
        tracing.roles.emplace(label.layer,
                              roleByName(label.layer) == LayerRole::Ignore ? LayerRole::Ignore : LayerRole::Background);
    }
    tracing.metresPerUnit = plan.metresPerUnit.value_or(most - least > longestHallInMetres ? 0.001 : 1);
    tracing.degrees = prevailingDegrees(plan, tracing);
    return tracing;
}

}  // namespace shopwright::layout::floor
