#include "core/kinds/layout/model/cell_outline.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/model/demand_form.h"

namespace shopwright::layout {
namespace {

using floor::Side;

/// The best point of a side is level with the weighted median of the machines.
OutlinePort bestPort(const CellOutline& outline, const std::vector<MachineBox>& machines,
                     const std::vector<double>& trips, std::optional<Side> chosen, Side usual) {
    const auto median = [&](double MachineBox::* axis, double middle) {
        std::vector<std::pair<double, double>> along;
        double rest = 0;
        for (std::size_t machine = 0; machine < machines.size(); ++machine) {
            if (trips[machine] > 0) along.emplace_back(machines[machine].*axis, trips[machine]);
            rest += trips[machine] / 2;
        }
        std::ranges::sort(along);
        for (const auto& [position, weight] : along) {
            if ((rest -= weight) <= 0) return position;
        }
        return middle;
    };
    const double x = median(&MachineBox::centreX, outline.left + outline.w / 2);
    const double y = median(&MachineBox::centreY, outline.top + outline.h / 2);
    const std::array<OutlinePort, 4> ports{{{Side::Top, x, outline.top},
                                            {Side::Right, outline.left + outline.w, y},
                                            {Side::Bottom, x, outline.top + outline.h},
                                            {Side::Left, outline.left, y}}};
    if (chosen) return ports[static_cast<int>(*chosen)];
    return std::ranges::min(ports, {}, [&](const OutlinePort& port) {
        return std::pair(std::round(1e6 * (std::abs(port.x - x) + std::abs(port.y - y))), port.side != usual);
    });
}

}  // namespace

CellOutline outlineOf(const std::vector<MachineBox>& machines, const Demand& demand, const OutlineChoices& choices) {
    if (machines.empty()) return {.w = 2 * choices.band, .h = 2 * choices.band};
    double left = HUGE_VAL;
    double top = HUGE_VAL;
    double right = -HUGE_VAL;
    double bottom = -HUGE_VAL;
    for (const MachineBox& machine : machines) {
        left = std::min(left, machine.centreX - machine.w / 2 - choices.band);
        top = std::min(top, machine.centreY - machine.h / 2 - choices.band);
        right = std::max(right, machine.centreX + machine.w / 2 + choices.band);
        bottom = std::max(bottom, machine.centreY + machine.h / 2 + choices.band);
    }
    std::vector<double> arriving(machines.size());
    std::vector<double> leaving(machines.size());
    for (const DemandCase& stage : demand.stages) {
        for (std::size_t product = 0; product < demand.products.size(); ++product) {
            for (const Routing& routing : demand.products[product].routings) {
                if (routing.places.empty()) continue;
                arriving[routing.places.front()] += stage.weight * stage.productTrips[product] * routing.share;
                leaving[routing.places.back()] += stage.weight * stage.productTrips[product] * routing.share;
            }
        }
    }
    CellOutline outline{left, top, right - left, bottom - top};
    outline.entry = bestPort(outline, machines, arriving, choices.entrySide, Side::Left);
    outline.exit = bestPort(outline, machines, leaving, choices.exitSide, Side::Right);
    return outline;
}

OutlineChoices readOutlineChoices(const Reader& study) {
    const auto side = [&](std::string_view key) {
        const int position = study[key].choice<int>({"best", "top", "right", "bottom", "left"});
        return position == 0 ? std::nullopt : std::optional(static_cast<Side>(position - 1));
    };
    return {study["safety_band"].number({0, 1000}, OutlineChoices().band), side("entry_side"), side("exit_side")};
}

void addOutlineSettings(Form& form) {
    const std::vector<Choice> sides{
        {"best", "Wherever is nearest"}, {"top", "Top"}, {"right", "Right"}, {"bottom", "Bottom"}, {"left", "Left"}};
    form.settings.push_back(field("safety_band", "Safety band", FieldType::Number,
                                  "The free width round the machines, inside the cell's outline.",
                                  OutlineChoices().band, "m"));
    form.settings.push_back(
        choiceField("entry_side", "Entry side", "The side on which products enter the cell.", sides));
    form.settings.push_back(choiceField("exit_side", "Exit side", "The side on which products leave the cell.", sides));
}

}  // namespace shopwright::layout
