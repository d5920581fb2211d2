#include "core/kinds/layout/sites/type.h"

#include "core/base/json_text.h"
#include "core/kinds/layout/layout_type.h"
#include "core/kinds/layout/sites/check/check.h"
#include "core/kinds/layout/sites/explain/explain.h"
#include "core/kinds/layout/sites/model/form.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/solve/solve.h"

namespace shopwright::layout::sites {
namespace {

class SitesType final : public LayoutType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "layout",
                .model = "sites",
                .title = "Machines on sites",
                .purpose = "Choose which machine stands on which of the given sites.",
                .objective = "Total cost",
                .methods = {{"auto", "The best search, with a proof for up to about 15 machines"},
                            {"evaluate", "Score the machines where they stand, moving nothing"},
                            {"memetic", "Breed good assignments and improve each by tabu search"},
                            {"tabu", "The robust tabu search of Taillard (1991)"},
                            {"anneal", "Annealing with restarts; the best for hundreds of machines"},
                            {"souilah", "The annealing of Souilah (1994), for comparison"},
                            {"exact", "Branch and bound; for about 15 machines, or 9 over several periods"}}};
    }

    [[nodiscard]] Json starter() const override {
        return parseJson(R"({
            "kind": "layout", "name": "Machines on sites", "model": "sites",
            "machines": [{"id": "Saw", "at": "S5"}, {"id": "Lathe", "at": "S1"}, {"id": "Mill", "at": "S8"},
                         {"id": "Drill", "at": "S3"}, {"id": "Grinder", "at": "S4"}, {"id": "Washer", "at": "S6"},
                         {"id": "Gauge", "at": "S2"}],
            "sites": [{"id": "S1", "x": 0, "y": 0}, {"id": "S2", "x": 5, "y": 0}, {"id": "S3", "x": 10, "y": 0},
                      {"id": "S4", "x": 15, "y": 0}, {"id": "S5", "x": 0, "y": 6}, {"id": "S6", "x": 5, "y": 6},
                      {"id": "S7", "x": 10, "y": 6}, {"id": "S8", "x": 15, "y": 6}],
            "products": [
                {"id": "Shaft", "demand": 400, "batch": 10, "route": ["Saw", "Lathe", "Grinder", "Washer", "Gauge"]},
                {"id": "Flange", "demand": 250, "batch": 10, "route": ["Saw", "Lathe", "Drill", "Washer"]},
                {"id": "Bracket", "demand": 150, "batch": 10, "route": ["Saw", "Mill", "Drill", "Washer", "Gauge"]}]})");
    }

    void read(const Reader& study) const override { static_cast<void>(readShop(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return sites::form(study); }

    [[nodiscard]] Json restated(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        return planJson(shop, planOf(shop, solution));
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        return sites::check(shop, planOf(shop, solution));
    }

    [[nodiscard]] Json essence(const Json& study) const override {
        return withoutOutline(withoutIdlePlaces(StudyType::essence(study), "machines"));
    }

private:
    [[nodiscard]] Outcome solveModel(const Json& study, const RunControl& control) const override {
        const Shop shop = shopOf(study);
        if (control.options().method != "evaluate") return sites::solve(shop, control);
        requirePlaces(study, "machines");
        const Plan plan(shop.demand.stages.size(), presentAssignment(shop));
        return judged(planJson(shop, plan), sites::check(shop, plan));
    }

    [[nodiscard]] std::vector<Finding> explainModel(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        return sites::explain(shop, planOf(shop, solution));
    }

    [[nodiscard]] std::vector<ResultTable> modelTables(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        return sites::resultTables(shop, planOf(shop, solution));
    }
};

}  // namespace

const StudyType& studyType() {
    static const SitesType type;
    return type;
}

}  // namespace shopwright::layout::sites
