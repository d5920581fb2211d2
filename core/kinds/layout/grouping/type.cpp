#include "core/kinds/layout/grouping/type.h"

#include "core/base/json_text.h"
#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/explain/explain.h"
#include "core/kinds/layout/grouping/model/form.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/grouping/solve/solve.h"
#include "core/kinds/layout/layout_type.h"

namespace shopwright::layout::grouping {
namespace {

class GroupingType final : public LayoutType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "layout",
                .model = "grouping",
                .title = "Cell formation",
                .purpose = "Group machines into cells, from the routings of the products.",
                .objective = "Traffic between cells",
                .methods = {{"auto", "The best search, with a proof for small plants"},
                            {"anneal", "Annealing with restarts"},
                            {"souilah", "The annealing of Souilah (1994), for comparison; by traffic only"},
                            {"exact",
                             "Try every grouping that could be better; about 25 machines by traffic, 12 by efficacy"}}};
    }

    [[nodiscard]] Json starter() const override {
        return parseJson(R"({
            "kind": "layout", "name": "Cell formation", "model": "grouping", "max_size": 4,
            "machines": [{"id": "Saw", "w": 3, "h": 1.5}, {"id": "Press", "w": 3, "h": 3}, {"id": "Mill", "w": 3.5, "h": 3},
                         {"id": "Lathe", "w": 4, "h": 2}, {"id": "Laser", "w": 6, "h": 3}, {"id": "Drill", "w": 2, "h": 2},
                         {"id": "Grinder", "w": 3, "h": 2.5}, {"id": "Welder", "w": 3, "h": 3}, {"id": "Washer", "w": 2, "h": 2}],
            "products": [
                {"id": "Shaft", "demand": 400, "batch": 10, "route": ["Saw", "Lathe", "Grinder"]},
                {"id": "Guard", "demand": 200, "batch": 10, "route": ["Laser", "Press", "Welder"]},
                {"id": "Housing", "demand": 150, "batch": 5, "route": ["Mill", "Drill", "Washer"]},
                {"id": "Pin", "demand": 600, "batch": 50, "route": ["Saw", "Lathe", "Grinder", "Washer"]},
                {"id": "Cover", "demand": 300, "batch": 20, "route": ["Laser", "Press"]},
                {"id": "Block", "demand": 100, "batch": 10, "route": ["Saw", "Mill", "Drill"]}]})");
    }

    void read(const Reader& study) const override { static_cast<void>(readPlant(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return grouping::form(study); }

    [[nodiscard]] Json essence(const Json& study) const override {
        return StudyType::essence(study).set("machines", idsOf(study["machines"]));
    }

    [[nodiscard]] Json restated(const Json& study, const Json& solution) const override {
        const Plant plant = plantOf(study);
        return solutionJson(plant, groupsOf(plant, solution));
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Plant plant = plantOf(study);
        return grouping::check(plant, groupsOf(plant, solution));
    }

private:
    [[nodiscard]] Outcome solveModel(const Json& study, const RunControl& control) const override {
        const Plant plant = plantOf(study);
        return withEachSolution(grouping::solve(plant, control),
                                [&](const Json& found) { return solutionJson(plant, groupsOf(plant, found)); });
    }

    [[nodiscard]] std::vector<Finding> explainModel(const Json& study, const Json& solution) const override {
        const Plant plant = plantOf(study);
        return grouping::explain(plant, groupsOf(plant, solution));
    }

    [[nodiscard]] std::vector<ResultTable> modelTables(const Json& study, const Json& solution) const override {
        const Plant plant = plantOf(study);
        return grouping::resultTables(plant, groupsOf(plant, solution));
    }
};

}  // namespace

const StudyType& studyType() {
    static const GroupingType type;
    return type;
}

}  // namespace shopwright::layout::grouping
