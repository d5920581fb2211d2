#include "core/kinds/layout/floor/model/form.h"

#include "core/kinds/layout/model/demand_form.h"

namespace shopwright::layout::floor {
namespace {

using enum FieldType;

Field squares(std::string key, std::string label, std::string help, Json fallback = {}) {
    return field(std::move(key), std::move(label), Integer, std::move(help), std::move(fallback), "squares");
}

Field sideField(std::string key, std::string label, const std::string& usual) {
    Field side = choiceField(std::move(key), std::move(label), "The side that the port is on, at rotation 0.",
                             {{"top", "Top"}, {"right", "Right"}, {"bottom", "Bottom"}, {"left", "Left"}});
    side.fallback = usual;
    return side;
}

Field offsetField(std::string key, std::string label) {
    return squares(std::move(key), std::move(label), "From the left or top end of that side, counting from 0.",
                   "middle");
}

std::vector<Field> hallSettings() {
    return {required(squares("width", "Hall width", "From left to right.")),
            required(squares("height", "Hall depth", "From top to bottom.")),
            field("unit", "Square size", Number, "The side of one square. Costs count squares.", 1, "m"),
            squares("clearance", "Between cells", "The free width kept between two cells: the aisles.", 1),
            squares("wall_clearance", "From walls", "The free width kept along walls and blocked zones.",
                    "as between cells"),
            choiceField("metric", "Transport", "How distance is measured.",
                        {{"routed", "Vehicles, round obstacles"},
                         {"manhattan", "Gantry, one axis at a time"},
                         {"euclidean", "Gantry, straight line"}}),
            advanced(choiceField("measure", "Measured", "Distances between centres ignore ports, and need a gantry.",
                                 {{"ports", "Between ports"}, {"centres", "Between centres"}}))};
}

Table cellTable() {
    Table table{
        .name = "cells",
        .title = "Cells",
        .help = "A rectangle to be placed: a group of machines, a store or a single machine.",
        .columns = {idField("place", {"cell", "department"}),
                    required(squares("w", "Width", "From left to right, at rotation 0."), {"w", "length"}),
                    required(squares("h", "Depth", "From top to bottom, at rotation 0."), {"h", "height"}),
                    squares("at.x", "X", "The column of its top left square as it stands now.", "not placed"),
                    squares("at.y", "Y", "The row of its top left square as it stands now.", "not placed"),
                    choiceField("at.rotation", "Rotation", "How it is turned now, clockwise.",
                                {{0, "0°"}, {90, "90°"}, {180, "180°"}, {270, "270°"}}),
                    field("fixed", "Pinned", Flag, "A pinned cell stays where it is.", false),
                    sideField("entry.side", "Entry side", "left"),
                    advanced(offsetField("entry.offset", "Entry offset")), sideField("exit.side", "Exit side", "right"),
                    advanced(offsetField("exit.offset", "Exit offset"))},
        .newRow = Json::object({{"id", "Cell"}, {"w", 6}, {"h", 4}})};
    const std::string region = "of a rectangle that must contain the cell, such as a crane bay.";
    for (const Field& column :
         {field("rotations", "Allowed rotations", NumberList, "Which of 0, 90, 180 and 270 it may take.", "all"),
          field("can_mirror", "May be mirrored", Flag, "Whether it may be built as its mirror image.", false),
          field("at.mirror", "Mirrored", Flag, "Whether it stands mirrored now.", false),
          field("machines", "Machines", TextList, "The machines in it. A route may name them in place of the cell."),
          squares("region.x", "Region X", "The left column " + region),
          squares("region.y", "Region Y", "The top row " + region),
          squares("region.w", "Region width", "The width " + region),
          squares("region.h", "Region depth", "The depth " + region)}) {
        table.columns.push_back(advanced(column));
    }
    addMoveCostColumns(table, "square");
    addRoutingColumns(table);
    return listTable(std::move(table), "cells");
}

Table portTable() {
    return nestedTable({.name = "ports",
                        .title = "Further ports",
                        .help = "A port of a cell besides its entry and exit, for flows that name it.",
                        .columns = {required(referenceField("cell", "Cell", "place", "The cell that has this port.")),
                                    required(field("id", "Name", Text, "The name by which flows use the port.")),
                                    sideField("side", "Side", "top"), offsetField("offset", "Offset")},
                        .newRow = Json::object({{"id", "Port"}}),
                        .advanced = true},
                       "cells", "ports");
}

Table zoneTable() {
    return listTable(
        {.name = "zones",
         .title = "Zones",
         .help = "A part of the hall that is not free: a wall, an office, a reserved aisle or a column.",
         .columns = {idField("zone", {"zone"}),
                     choiceField("type", "Type",
                                 "Nothing enters a blocked zone. Vehicles use an aisle. A cell may enclose a column.",
                                 {{"blocked", "Blocked"}, {"aisle", "Aisle"}, {"column", "Column"}}),
                     required(squares("x", "X", "Its left column, counting from 0.")),
                     required(squares("y", "Y", "Its top row, counting from 0.")),
                     required(squares("w", "Width", "From left to right."), {"w"}),
                     required(squares("h", "Depth", "From top to bottom."), {"h", "height"}),
                     squares("clearance", "Clearance", "The free width that cells keep from it.", "by its type")},
         .newRow = Json::object({{"id", "Zone"}, {"x", 0}, {"y", 0}, {"w", 1}, {"h", 1}})},
        "zones");
}

Table doorTable() {
    return listTable(
        {.name = "doors",
         .title = "Doors",
         .help = "A square where goods enter or leave the hall.",
         .columns = {idField("place", {"door"}), required(squares("x", "X", "Its column, counting from 0.")),
                     required(squares("y", "Y", "Its row, counting from 0."))},
         .newRow = Json::object({{"id", "Door"}, {"x", 0}, {"y", 0}})},
        "doors");
}

}  // namespace

Form form(const Json& study) {
    Form form{.settings = hallSettings(),
              .tables = {cellTable(), portTable(), zoneTable(), doorTable()},
              .idSpaces = {{.name = "zone", .definedAt = {"zones.*.id"}}}};
    addMoveLimitSettings(form);
    PlaceWords places{.space = "place",
                      .definedAt = {"cells.*.id", "doors.*.id", "cells.*.machines"},
                      .ids = idsOf(study["cells"]),
                      .lengthUnit = "squares",
                      .isFloor = true,
                      .hasPeriods = true};
    for (const std::string& door : idsOf(study["doors"])) places.ids.push_back(door);
    addDemand(form, study, places);
    addScheduleSettings(form);
    return form;
}

}  // namespace shopwright::layout::floor
