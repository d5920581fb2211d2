#include "core/kinds/layout/rows/model/form.h"

#include "core/kinds/layout/model/cell_outline.h"
#include "core/kinds/layout/model/demand_form.h"

namespace shopwright::layout::rows {

Form form(const Json& study) {
    using enum FieldType;
    Table machines{
        .name = "machines",
        .title = "Machines",
        .help = "A machine of the cell, with the floor that it needs.",
        .columns = {idField("machine", {"machine"}),
                    required(field("w", "Width", Number, "Along the row.", {}, "m"), {"w", "length"}),
                    required(field("h", "Depth", Number, "Across the row.", {}, "m"), {"h", "height"}),
                    field("row", "Pinned row", Integer, "The row that it must stand in, counting from 0.", "any"),
                    field("slot", "Pinned slot", Integer, "Its place in the row, counting from 0 at the left.", "any")},
        .newRow = Json::object({{"id", "Machine"}, {"w", 2}, {"h", 2}})};
    addRoutingColumns(machines);
    Form form{
        .settings = {field("row_count", "Rows", Integer, "How many rows the cell has. Some may stay empty.", 1),
                     field("per_row", "Most in a row", Integer, "The most machines in one row.", "no limit"),
                     field("gap", "Gap", Number, "Between neighbours in a row.", 0, "m"),
                     field("row_pitch", "Row pitch", Number, "Between the centre lines of rows.", "gap + deepest", "m"),
                     choiceField("metric", "Distance", "How distance between the centres of machines is measured.",
                                 {{"euclidean", "Straight line"}, {"manhattan", "One axis at a time"}})},
        .tables = {listTable(machines, "machines")}};
    addOutlineSettings(form);
    addDemand(form, study,
              {.space = "machine", .definedAt = {"machines.*.id"}, .ids = idsOf(study["machines"]), .lengthUnit = "m"});
    addScheduleSettings(form);
    return form;
}

}  // namespace shopwright::layout::rows
