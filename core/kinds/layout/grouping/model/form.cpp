#include "core/kinds/layout/grouping/model/form.h"

#include "core/kinds/layout/model/demand_form.h"

namespace shopwright::layout::grouping {

Form form(const Json& study) {
    using enum FieldType;
    Table machines{.name = "machines",
                   .title = "Machines",
                   .help = "A machine to be put in a cell.",
                   .columns = {idField("machine", {"machine"}),
                               field("w", "Width", Number, "Passed on to the studies that arrange the cells.", 2, "m"),
                               field("h", "Depth", Number, "Passed on to the studies that arrange the cells.", 2, "m")},
                   .newRow = Json::object({{"id", "Machine"}})};
    addRoutingColumns(machines);
    const Table pairs{
        .name = "pairs",
        .title = "Together or apart",
        .help = "Two machines that must, or should, be in one cell or in different cells.",
        .columns = {required(referenceField("a", "Machine", "machine", "One of the two machines.")),
                    required(referenceField("b", "And", "machine", "The other machine.")),
                    required(choiceField("rule", "Rule", "In one cell, or in different cells.",
                                         {{"together", "Together"}, {"apart", "Apart"}})),
                    field("hard", "Must hold", Flag,
                          "A rule that must hold is never broken. Grouping by efficacy heeds no other.", false),
                    field("weight", "Importance", Number,
                          "At 1, breaking the rule costs as much as parting the two busiest partners.", 1)},
        .newRow = Json::object({{"rule", "together"}})};
    Form form{
        .settings = {choiceField("objective", "Group by",
                                 "Traffic counts trips between cells. Efficacy counts visits outside a product's "
                                 "cell, and machines in it that the product does not use.",
                                 {{"traffic", "Traffic between cells"}, {"efficacy", "Grouping efficacy"}}),
                     field("max_size", "Most in a cell", Integer, "The most machines in one cell.", "no limit"),
                     field("max_groups", "Most cells", Integer, "The most cells that hold machines.", "no limit"),
                     advanced(field("allow_residual", "Allow leftovers", Flag,
                                    "By efficacy: whether a cell may have no products, or products no cell.", false))},
        .tables = {listTable(machines, "machines")}};
    addDemand(
        form, study,
        {.space = "machine", .definedAt = {"machines.*.id"}, .ids = idsOf(study["machines"]), .hasProximity = false});
    form.tables.insert(form.tables.begin() + 3, listTable(pairs, "pairs"));
    addScheduleSettings(form);
    return form;
}

}  // namespace shopwright::layout::grouping
