#include "core/kinds/layout/rows/type.h"

#include "core/base/json_text.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/layout_type.h"
#include "core/kinds/layout/rows/check/check.h"
#include "core/kinds/layout/rows/model/form.h"
#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/rows/solve/solve.h"

namespace shopwright::layout::rows {
namespace {

std::vector<MeasuredFlow> measuredFlows(const Cell& cell, const std::vector<MachineBox>& boxes) {
    std::vector<MeasuredFlow> measured;
    for (const Flow& flow : cell.traffic().flows) {
        const double length = distanceBetween(cell, boxes[flow.from.place], boxes[flow.to.place]);
        measured.push_back(
            {cell.itemOf(flow.from.place), cell.itemOf(flow.to.place), flow.trips, length, flow.rate * length});
    }
    return measured;
}

class RowsType final : public LayoutType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "layout",
                .model = "rows",
                .title = "Machines in rows",
                .purpose = "Order machines of different sizes in the rows of one cell.",
                .objective = "Total cost",
                .methods = {{"auto", "The best search, with a proof for about 10 machines, or 22 in one row"},
                            {"anneal", "Annealing with restarts"},
                            {"souilah", "The annealing of Souilah (1994), for comparison"},
                            {"exact", "Try every order that could be better; about 10 machines, or 24 in one row"}}};
    }

    [[nodiscard]] Json starter() const override {
        return parseJson(R"({
            "kind": "layout", "name": "Machines in rows", "model": "rows", "row_count": 2, "gap": 1, "row_pitch": 5,
            "machines": [{"id": "Washer", "w": 2, "h": 2}, {"id": "Lathe", "w": 4, "h": 2},
                         {"id": "Gauge", "w": 1.5, "h": 1.5}, {"id": "Mill", "w": 3.5, "h": 3},
                         {"id": "Saw", "w": 3, "h": 1.5}, {"id": "Grinder", "w": 3, "h": 2.5},
                         {"id": "Drill", "w": 2, "h": 2}],
            "products": [
                {"id": "Shaft", "demand": 400, "batch": 10, "route": ["Saw", "Lathe", "Grinder", "Washer", "Gauge"]},
                {"id": "Flange", "demand": 250, "batch": 10, "route": ["Saw", "Lathe", "Drill", "Washer"]},
                {"id": "Bracket", "demand": 150, "batch": 10, "route": ["Saw", "Mill", "Drill", "Washer", "Gauge"]}]})");
    }

    void read(const Reader& study) const override { static_cast<void>(readCell(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return rows::form(study); }
    [[nodiscard]] Json essence(const Json& study) const override { return withoutOutline(StudyType::essence(study)); }

    [[nodiscard]] Json restated(const Json& study, const Json& solution) const override {
        const Cell cell = cellOf(study);
        return rowsJson(cell, rowsOf(cell, solution));
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        const Cell cell = cellOf(study);
        return rows::check(cell, rowsOf(cell, solution));
    }

private:
    [[nodiscard]] Outcome solveModel(const Json& study, const RunControl& control) const override {
        return rows::solve(cellOf(study), control);
    }

    [[nodiscard]] std::vector<Finding> explainModel(const Json& study, const Json& solution) const override {
        const Cell cell = cellOf(study);
        const std::vector<MachineBox> boxes = machineBoxes(cell, rowsOf(cell, solution));
        std::vector<MeasuredRule> rules;
        for (const ProximityRule& rule : cell.proximity) {
            rules.push_back({rule, cell.itemOf(rule.first), cell.itemOf(rule.second),
                             distanceBetween(cell, boxes[rule.first], boxes[rule.second])});
        }
        std::vector<Finding> findings;
        explainDearestFlows(measuredFlows(cell, boxes), 1, findings);
        explainBindingRules(rules, cell.traffic().heaviest, 1, findings);
        return findings;
    }

    [[nodiscard]] std::vector<ResultTable> modelTables(const Json& study, const Json& solution) const override {
        const Cell cell = cellOf(study);
        const Rows rows = rowsOf(cell, solution);
        const std::vector<MachineBox> boxes = machineBoxes(cell, rows);
        ResultTable places{"Positions", {"Machine", "Row", "Slot", "Centre X (m)", "Centre Y (m)"}};
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (std::size_t slot = 0; slot < rows[row].size(); ++slot) {
                const int machine = rows[row][slot];
                places.rows.push_back(
                    {{cell.machines[machine].id, row, slot, boxes[machine].centreX, boxes[machine].centreY},
                     cell.itemOf(machine)});
            }
        }
        return tablesOfStages(cell.demand, {{{places, fromToTable(measuredFlows(cell, boxes), 1)}}});
    }
};

}  // namespace

const StudyType& studyType() {
    static const RowsType type;
    return type;
}

}  // namespace shopwright::layout::rows
