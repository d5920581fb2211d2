#include "core/kinds/layout/floor/type.h"

#include "core/base/json_text.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/model/form.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/solve/solve.h"
#include "core/kinds/layout/layout_type.h"

namespace shopwright::layout::floor {
namespace {

Json sampleStudy() {
    return parseJson(R"({
        "kind": "layout", "name": "Workshop layout", "model": "floor",
        "width": 36, "height": 24, "clearance": 2, "wall_clearance": 1,
        "zones": [{"id": "Office", "x": 0, "y": 19, "w": 7, "h": 5}],
        "doors": [{"id": "Goods in", "x": 0, "y": 9}, {"id": "Goods out", "x": 35, "y": 14}],
        "cells": [
            {"id": "Store", "w": 8, "h": 5, "at": {"x": 24, "y": 2, "rotation": 0}},
            {"id": "Sawing", "w": 6, "h": 4, "at": {"x": 11, "y": 17, "rotation": 0}},
            {"id": "Turning", "w": 7, "h": 5, "at": {"x": 3, "y": 2, "rotation": 0}},
            {"id": "Milling", "w": 6, "h": 5, "at": {"x": 23, "y": 16, "rotation": 0}},
            {"id": "Welding", "w": 5, "h": 5, "at": {"x": 14, "y": 2, "rotation": 0}},
            {"id": "Assembly", "w": 9, "h": 5, "at": {"x": 8, "y": 9, "rotation": 0}}],
        "products": [
            {"id": "Shaft", "demand": 600, "batch": 20,
             "route": ["Goods in", "Store", "Sawing", "Turning", "Assembly", "Goods out"]},
            {"id": "Housing", "demand": 200, "batch": 10,
             "route": ["Goods in", "Store", "Milling", "Assembly", "Goods out"]},
            {"id": "Frame", "demand": 60, "batch": 5,
             "route": ["Goods in", "Store", "Sawing", "Welding", "Milling", "Goods out"]}]})");
}

/// A rule that the pinned cells and the doors break by themselves stays broken whatever is added.
std::vector<Finding> faultsOfPinned(const Floor& floor) {
    Layout pinned;
    for (const Cell& cell : floor.cells) pinned.push_back(cell.fixed ? cell.at : std::nullopt);
    std::vector<Finding> faults;
    for (std::size_t stage = 0; stage < floor.demand.stages.size() && faults.empty(); ++stage) {
        for (const BrokenRule& rule : surveyLayout(floor, pinned, stage).broken) {
            if (rule.where) faults.push_back(rule.finding);
        }
    }
    if (!faults.empty()) {
        faults.insert(faults.begin(), {"The hall, its doors and the pinned cells break these rules by themselves."});
    }
    return faults;
}

class FloorType final : public LayoutType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "layout",
                .model = "floor",
                .title = "Workshop layout",
                .purpose = "Place cells in a hall so that vehicles drive as little as possible.",
                .objective = "Total cost",
                .methods = {{"auto", "The best search, with a proof when only a few cells can move"},
                            {"evaluate", "Score the layout as it stands, moving nothing"},
                            {"construct", "A quick legal layout, largest cell first, that ignores the flows"},
                            {"anneal", "Arrange the cells on estimated distances, then refine on the real routes"},
                            {"souilah", "The annealing of Souilah (1994), for comparison"},
                            {"exact", "Try every layout that could be better; for about five cells"}}};
    }

    [[nodiscard]] Json starter() const override { return sampleStudy(); }
    void read(const Reader& study) const override { static_cast<void>(readFloor(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return floor::form(study); }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Floor floor = floorOf(study);
        return floor::check(floor, planOf(floor, solution));
    }

    [[nodiscard]] Json essence(const Json& study) const override {
        return withoutIdlePlaces(StudyType::essence(study), "cells").erase("background").erase("unit");
    }

private:
    [[nodiscard]] Outcome solveModel(const Json& study, const RunControl& control) const override {
        const Floor floor = floorOf(study);
        if (control.options().method != "evaluate") {
            if (auto faults = faultsOfPinned(floor); !faults.empty()) return provedInfeasible(std::move(faults));
            return withEachSolution(floor::solve(floor, control),
                                    [&](const Json& found) { return solutionJson(floor, planOf(floor, found)); });
        }
        requirePlaces(study, "cells");
        const Plan plan(floor.demand.stages.size(), presentLayout(floor));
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
