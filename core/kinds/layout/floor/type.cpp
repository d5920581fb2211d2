#include "core/kinds/layout/floor/type.h"

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/methods.h"
#include "core/kinds/layout/floor/model/form.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/floor/model/starter.h"
#include "core/kinds/layout/layout_type.h"

namespace shopwright::layout::floor {
namespace {

class FloorType final : public LayoutType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "layout",
                .model = "floor",
                .title = "Workshop layout",
                .purpose = "Place cells and aisles in a hall so that transport costs as little as possible.",
                .objective = "Total cost",
                .methods = {
                    {"auto", "The best search: it lays the aisles and places the cells together"},
                    {"evaluate", "Score the layout as it stands, moving nothing"},
                    {"construct",
                     "A quick legal layout, largest cell first, that ignores the flows; without transports or aisles"},
                    {"anneal", "The same search, never trying for a proof"},
                    {"souilah", "The annealing of Souilah (1994), for comparison; without transports or aisles"},
                    {"exact",
                     "Try every layout that could be better; for about five cells, without transports or aisles"}}};
    }

    [[nodiscard]] Json starter() const override { return sampleStudy(); }
    [[nodiscard]] Json blank() const override { return blankStudy(); }
    [[nodiscard]] Json settled(const Json& study) const override {
        return needsMetres(study) ? inMetres(study) : study;
    }
    [[nodiscard]] int formatVersion(const Json& study) const override { return usesPlantFields(study) ? 2 : 1; }
    void read(const Reader& study) const override { static_cast<void>(readFloor(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return floor::form(study); }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Floor floor = floorOf(study);
        return floor::check(floor, planOf(floor, solution));
    }

    [[nodiscard]] Json essence(const Json& study) const override {
        Json kept = StudyType::essence(study)
                        .erase("background")
                        .erase("cad_frame")
                        .erase("aisles")
                        .erase("today_aisles")
                        .erase("currency")
                        .erase("period");
        if (!isInMetres(study)) kept.erase("unit");
        return withoutIdlePlaces(kept, "cells");
    }

    [[nodiscard]] Json restated(const Json& study, const Json& solution) const override {
        const Floor floor = floorOf(study);
        return solutionJson(floor, planOf(floor, solution));
    }

    [[nodiscard]] Json today(const Json& study) const override {
        Diagnostics faults;
        const Floor floor = readFloor(Reader(study, faults));
        return faults.hasErrors() || !hasToday(floor) ? Json() : planJson(floor, steadyPlan(floor, todayLayout(floor)));
    }

private:
    [[nodiscard]] Outcome solveModel(const Json& study, const RunControl& control) const override {
        const Floor floor = floorOf(study);
        if (control.options().method != "evaluate") return floor::solve(floor, control);
        requirePlaces(study, "cells");
        const Plan plan = steadyPlan(floor, presentLayout(floor));
        return judged(solutionJson(floor, plan), floor::check(floor, plan));
    }

    [[nodiscard]] std::vector<Finding> explainModel(const Json& study, const Json& solution) const override {
        const Floor floor = floorOf(study);
        return floor::explain(floor, planOf(floor, solution));
    }

    [[nodiscard]] std::vector<ResultTable> modelTables(const Json& study, const Json& solution) const override {
        const Floor floor = floorOf(study);
        return floor::resultTables(floor, planOf(floor, solution));
    }
};

}  // namespace

const StudyType& studyType() {
    static const FloorType type;
    return type;
}

}  // namespace shopwright::layout::floor
