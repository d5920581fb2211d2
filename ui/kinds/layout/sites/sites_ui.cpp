#include "ui/kinds/layout/sites/sites_ui.h"

#include <QLabel>
#include <QSlider>
#include <algorithm>
#include <cmath>

#include "core/kinds/layout/model/demand_json.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/model/positions.h"
#include "ui/kinds/layout/cell/cell_drawing.h"
#include "ui/kinds/layout/cell/rearranging.h"
#include "ui/kinds/layout/cell/words.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::sites_ui {
namespace {

using namespace layout::sites;
using cell_ui::Words;

/// A result then differs from where the machines stand today, and does not replace that.
bool plansMoves(const Shop& shop) {
    return shop.demand.hasPeriods || shop.moveLimits.any() ||
           std::ranges::any_of(shop.machines, &layout::MoveCost::any, &Machine::moveCost);
}

DrawingPtr drawSites(const Subject& subject, std::size_t wantedStage) {
    const Shop shop = shopOf(subject.study);
    const Assignment today = presentAssignment(shop);
    const Plan plan =
        subject.solution.isNull() ? Plan(shop.demand.stages.size(), today) : planOf(shop, subject.solution);
    const std::size_t stage = std::min(wantedStage, plan.size() - 1);
    const Assignment& before = stage == 0 ? today : plan[stage - 1];
    const std::vector<layout::MachineBox> sites = siteBoxes(shop);
    cell_ui::CellScene scene{.flows = shop.demand.stages[stage].traffic.flows, .toScale = shop.hasCoordinates};
    for (int site = 0; site < shop.siteCount(); ++site)
        scene.sites.push_back({{"site", shop.sites[site].id}, cell_ui::rectOf(sites[site])});
    const bool showsMoves = plansMoves(shop) && !subject.live;
    std::vector<layout::MachineBox> boxes;
    for (int index = 0; index < shop.machineCount(); ++index) {
        const Machine& machine = shop.machines[index];
        auto& drawn = scene.machines.emplace_back(cell_ui::CellScene::Machine{
            .item = shop.itemOf(index), .pinned = machine.fixed, .atFault = subject.isAtFault(shop.itemOf(index))});
        const int site = plan[stage][index];
        if (site == noSite) continue;
        boxes.push_back({sites[site].centreX, sites[site].centreY, machine.w.value_or(sites[site].w),
                         machine.h.value_or(sites[site].h)});
        drawn.box = cell_ui::rectOf(boxes.back());
        drawn.place = Words::tr("On site %1").arg(qs(shop.sites[site].id));
        if (showsMoves && before[index] != noSite && before[index] != site)
            drawn.cameFrom = scene.sites[before[index]].box;
    }
    if (shop.hasCoordinates && boxes.size() == shop.machines.size() && !shop.demand.products.empty()) {
        scene.outline = outlineOf(boxes, shop.demand, shop.outline);
    }
    return cell_ui::cellDrawing(std::move(scene));
}

/// On the nearest site, whose machine takes the place that was left.
Json dropOnSite(const Subject& subject, std::size_t wantedStage, int machine, QPointF at) {
    const Shop shop = shopOf(subject.study);
    Plan plan = planOf(shop, subject.solution);
    Assignment& assignment = plan[std::min(wantedStage, plan.size() - 1)];
    const std::vector<layout::MachineBox> sites = siteBoxes(shop);
    const auto away = [at](const layout::MachineBox& site) {
        return std::hypot(site.centreX - at.x(), site.centreY - at.y());
    };
    const int site = static_cast<int>(std::ranges::min_element(sites, {}, away) - sites.begin());
    if (site == assignment[machine]) return {};
    std::ranges::replace(assignment, site, int{assignment[machine]});
    assignment[machine] = site;
    return planJson(shop, plan);
}

QSlider* addPeriodSlider(StudyPage& page) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("sites.period");
    slider->setToolTip(Words::tr("The period that is shown, with the moves into it"));
    slider->setPageStep(1);
    slider->setTickPosition(QSlider::TicksBelow);
    slider->setMinimumWidth(140);
    QLabel* name = plainLabel();
    ChartPane& pane = page.chart("cell");
    pane.addControl(slider);
    pane.addControl(name);
    const auto follow = [slider, name, &session = page.session()] {
        const std::vector<std::string> periods = layout::periodNamesOf(session.data());
        slider->setRange(0, std::max(0, static_cast<int>(periods.size()) - 1));
        name->setText(periods.empty() ? QString() : qs(periods[slider->value()]));
        for (QWidget* control : std::array<QWidget*, 2>{slider, name}) control->setVisible(periods.size() > 1);
    };
    QObject::connect(&page.session(), &Session::dataChanged, slider, follow);
    QObject::connect(slider, &QSlider::valueChanged, slider, follow);
    QObject::connect(slider, &QSlider::valueChanged, &pane, &ChartPane::redraw);
    follow();
    return slider;
}

class SitesUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "geo-alt"; }
    [[nodiscard]] QString manualPage() const override { return "cells.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {{.id = "cell",
                 .title = Words::tr("Sites"),
                 .draw = [](const Subject& subject) { return drawSites(subject, 0); },
                 .showsData = true,
                 .emptyText = Words::tr("Enter the machines, then their sites or a template.")}};
    }

    void furnish(StudyPage& page) const override {
        cell_ui::addTemplateCommands(page, "cell");
        const QSlider* period = addPeriodSlider(page);
        page.chart("cell").setDraw([period](const Subject& subject) { return drawSites(subject, period->value()); });
        cell_ui::allowDragging(page, "cell", Words::tr("Drag a machine to another site to see what it costs."),
                               [period](const Subject& subject, int machine, QPointF at) {
                                   return dropOnSite(subject, period->value(), machine, at);
                               });
    }

    [[nodiscard]] Json draft(const Json& study) const override {
        Diagnostics faults;
        const Shop shop = readShop(Reader(study, faults));
        const Assignment today = presentAssignment(shop);
        return faults.hasErrors() || std::ranges::count(today, noSite) > 0
                   ? Json()
                   : planJson(shop, Plan(shop.demand.stages.size(), today));
    }

    [[nodiscard]] std::optional<Json> adopt(const Json& study, const Json& solution) const override {
        Diagnostics faults;
        const Shop shop = readShop(Reader(study, faults));
        if (faults.hasErrors() || plansMoves(shop)) return std::nullopt;
        return withAssignmentOf(study, solution);
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const SitesUi ui;
    return ui;
}

}  // namespace shopwright::ui::sites_ui
