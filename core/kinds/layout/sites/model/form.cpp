#include "core/kinds/layout/sites/model/form.h"

#include "core/kinds/layout/model/cell_outline.h"
#include "core/kinds/layout/model/demand_form.h"
#include "core/kinds/layout/model/matrix_tables.h"

namespace shopwright::layout::sites {

Form form(const Json& study) {
    using enum FieldType;
    Field forbidden =
        field("forbidden_sites", "Forbidden sites", ReferenceList, "The sites on which it may not stand.");
    forbidden.ids = "site";
    Table machines{
        .name = "machines",
        .title = "Machines",
        .help = "A machine that needs a site.",
        .columns = {idField("machine", {"machine"}), referenceField("at", "Stands on", "site", "Its site at present."),
                    field("fixed", "Pinned", Flag, "A pinned machine stays on its site.", false), forbidden},
        .newRow = Json::object({{"id", "Machine"}})};
    addMoveCostColumns(machines, "m");
    machines.columns.push_back(
        advanced(field("w", "Width", Number, "For the drawing and the cell's outline.", {}, "m")));
    machines.columns.push_back(
        advanced(field("h", "Depth", Number, "For the drawing and the cell's outline.", {}, "m")));
    addRoutingColumns(machines);
    const Table sites{.name = "sites",
                      .title = "Sites",
                      .help = "A place for one machine. With a distance matrix, its position is only for the drawing.",
                      .columns = {idField("site", {"site"}), field("x", "X", Number, "From left to right.", {}, "m"),
                                  field("y", "Y", Number, "From top to bottom.", {}, "m")},
                      .newRow = Json::object({{"id", "Site"}, {"x", 0}, {"y", 0}})};
    Field distance = field("", "", Number, "From the row's site to the column's.", {}, "m");
    distance.ids = "site";

    Form form{
        .settings = {choiceField("metric", "Distance", "How distance is measured, unless there is a distance matrix.",
                                 {{"manhattan", "One axis at a time"}, {"euclidean", "Straight line"}})},
        .tables = {listTable(machines, "machines"), listTable(sites, "sites"),
                   squareTable({.name = "distances",
                                .title = "Distances",
                                .help = "Distances between sites, which may differ by direction. If given, they "
                                        "replace those that follow from the positions.",
                                .advanced = true},
                               "distance_matrix", study, idsOf(study["sites"]), distance)},
        .idSpaces = {{.name = "site",
                      .definedAt = {"sites.*.id"},
                      .usedAt = {"machines.*.at", "machines.*.forbidden_sites", "distance_matrix.ids"}}}};
    addMoveLimitSettings(form);
    addOutlineSettings(form);
    addDemand(form, study,
              {.space = "machine",
               .definedAt = {"machines.*.id"},
               .ids = idsOf(study["machines"]),
               .lengthUnit = "m",
               .hasPeriods = true});
    addScheduleSettings(form);
    return form;
}

}  // namespace shopwright::layout::sites
