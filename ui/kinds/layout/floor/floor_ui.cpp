#include "ui/kinds/layout/floor/floor_ui.h"

#include "core/kinds/layout/floor/model/json.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/kinds/layout/floor/dimensioned_plan.h"
#include "ui/kinds/layout/floor/flow_painting.h"
#include "ui/kinds/layout/floor/opening.h"

namespace shopwright::ui::floor_ui {
namespace {

std::shared_ptr<const Scene> firstScene(const Subject& subject) {
    return std::make_shared<Scene>(std::make_shared<Hall>(subject.study), subject, 0);
}

class FloorUi final : public StudyUi, public OffersOpening {
public:
    [[nodiscard]] QString iconName() const override { return "columns-gap"; }
    [[nodiscard]] QString manualPage() const override { return "layout.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        const auto plan = [](FlowView::Mode mode) {
            return [mode](const Subject& subject) -> DrawingPtr {
                const auto scene = firstScene(subject);
                return mode == FlowView::Mode::Heat && scene->routes.empty()
                           ? nullptr
                           : std::make_shared<PlanDrawing>(scene, FlowView{mode});
            };
        };
        return {{.id = "plan", .title = Words::tr("Plan"), .draw = plan(FlowView::Mode::Lines), .showsData = true},
                {.id = "traffic", .title = Words::tr("Traffic"), .draw = plan(FlowView::Mode::Heat), .showsData = true},
                {.id = "dimensions",
                 .title = Words::tr("Dimensions"),
                 .draw = [](const Subject& subject) -> DrawingPtr {
                     const auto scene = firstScene(subject);
                     return scene->tray.isNull() && !scene->live ? std::make_shared<DimensionedPlan>(scene) : nullptr;
                 },
                 .showsData = true,
                 .emptyText = Words::tr("Place every cell, or press F5.")},
                {.id = "intensity",
                 .title = Words::tr("Distance and intensity"),
                 .draw = [](const Subject& subject) { return intensityChart(*firstScene(subject)); },
                 .showsData = true,
                 .emptyText = Words::tr("Enter products or flows, and place their cells or press F5.")}};
    }

    [[nodiscard]] Opening opening(const Subject& subject) const override { return openingOfPlan(subject); }

    void furnish(StudyPage& page) const override {
        auto* editor = new Editor(page);
        editor->addLayoutSwitch();
        addEditingCommands(*editor);
        addSetupCommands(*editor);
        addPlanningCommands(*editor);
        addTracingCommands(*editor);
        addPlanSheetCommand(*editor);
        editor->addViewControls();
    }

    [[nodiscard]] Json draft(const Json& study) const override {
        Diagnostics faults;
        const Floor floor = readFloor(Reader(study, faults));
        return faults.hasErrors() ? Json() : planJson(floor, steadyPlan(floor, presentLayout(floor)));
    }

    [[nodiscard]] std::optional<Json> adopt(const Json& study, const Json& solution) const override {
        try {
            const Hall hall(study);
            if (!hall.plansMoves) return withLayout(study, hall.floor, planOf(hall.floor, solution).front());
        } catch (const InputError&) {
            // Faulty data, or a solution that does not fit them, have no draft to take over.
        }
        return std::nullopt;
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const FloorUi ui;
    return ui;
}

}  // namespace shopwright::ui::floor_ui
