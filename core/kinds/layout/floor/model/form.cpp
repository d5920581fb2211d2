#include "core/kinds/layout/floor/model/form.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/model/demand_form.h"
#include "core/study/editing.h"

namespace shopwright::layout::floor {
namespace {

using enum FieldType;

Field sideField(std::string key, std::string label, std::string help, const std::string& usual) {
    Field side = choiceField(std::move(key), std::move(label), std::move(help),
                             {{"top", "Top"}, {"right", "Right"}, {"bottom", "Bottom"}, {"left", "Left"}});
    side.fallback = usual;
    return side;
}

Field portSideField(std::string key, std::string label, const std::string& usual) {
    return sideField(std::move(key), std::move(label), "The side that the port is on, at rotation 0.", usual);
}

Field rotationField(std::string key, std::string label) {
    return choiceField(std::move(key), std::move(label), "How it is turned, clockwise.",
                       {{0, "0°"}, {90, "90°"}, {180, "180°"}, {270, "270°"}});
}

/// The row's bay is a column of its own, though the study keeps it where a region's rectangle would be. A cell that
/// is new to a workshop with aisles is served from any side.
Table withCellRows(Table table) {
    table = listTable(std::move(table), "cells");
    table.read = [read = table.read](const Json& study) {
        std::vector<Row> rows = read(study);
        for (Row& row : rows) {
            if (row.values["area"].isNumber() && !row.values.has("w") && !row.values.has("access"))
                row.values.set("access", "any_side");
            if (const Json bay = row.values["region"]; bay.isText()) row.values.erase("region").set("bay", bay);
        }
        return rows;
    };
    table.write = [write = table.write](const Json& study, std::vector<Json> rows) {
        const Json& before = study["cells"];
        for (std::size_t index = 0; index < rows.size(); ++index) {
            Json& row = rows[index];
            if (const Json bay = row["bay"]; bay.isText()) row.erase("bay").set("region", bay);
            // It goes without saying for an area.
            if (row["area"].isNumber() && !row.has("w") && row["access"] == "any_side" && !before[index].has("access"))
                row.erase("access");
            const bool hasAccess = row.has("access") || row.has("area") || row.has("entry") || row.has("exit");
            if (hasAccess || !row.isObject() || !study["keep_to_aisles"].flag() || before.indexOfId(row["id"].text()))
                continue;
            const bool isRenamed = Json(before[index]).set("id", row["id"]) == row;
            if (!isRenamed) row.set("access", "any_side");
        }
        return write(study, rows);
    };
    return table;
}

class FloorForm {
public:
    explicit FloorForm(const Json& study)
        : study_(study),
          inMetres_(isInMetres(study)),
          metres_(inMetres_ || study["unit"].number(1) <= 0 ? 1 : study["unit"].number(1)),
          currency_(study["currency"].text()) {}

    [[nodiscard]] Form make() const {
        Form form{
            .settings = hallSettings(),
            .tables = {cellTable(), portTable(), zoneTable(), doorTable(), outlineTable(), transportTable()},
            .idSpaces = {{.name = "zone", .definedAt = {"zones.*.id"}, .usedAt = {"cells.*.region", "cells.*.outside"}},
                         {.name = "transport",
                          .definedAt = {"transports.*.id"},
                          .usedAt = {"products.*.transport", "flows.*.transport", "scenarios.*.flows.*.transport",
                                     "periods.*.flows.*.transport"}}}};
        addMoveLimitSettings(form);
        form.settings.push_back(field("payback_periods", "Periods to pay back", Number,
                                      "A move is made if it saves its cost within this many periods, which "
                                      "are years unless you have named another.",
                                      1));
        PlaceWords places{.space = "place",
                          .definedAt = {"cells.*.id", "doors.*.id", "cells.*.machines"},
                          .ids = idsOf(study_["cells"]),
                          .lengthUnit = unitName(),
                          .isFloor = true,
                          .hasPeriods = true,
                          .planUnit = Unit{Dimension::Length, metres_}};
        for (const std::string& door : idsOf(study_["doors"])) places.ids.push_back(door);
        addDemand(form, study_, places);
        addScheduleSettings(form);
        return form;
    }

private:
    [[nodiscard]] std::string unitName() const { return inMetres_ ? "m" : "squares"; }

    [[nodiscard]] Field length(std::string key, std::string label, std::string help, Json fallback = {}) const {
        Field made = field(std::move(key), std::move(label), Number, std::move(help), std::move(fallback), unitName());
        made.planUnit = Unit{Dimension::Length, metres_};
        return made;
    }

    [[nodiscard]] Field offsetField(std::string key, std::string label) const {
        return length(std::move(key), std::move(label), "From the left or top end of that side.", "middle");
    }

    [[nodiscard]] std::vector<Field> hallSettings() const {
        Field metric = choiceField("metric", "Without transports",
                                   "How distance is measured while the table of transports is empty.",
                                   {{"routed", "Vehicles, round obstacles"},
                                    {"manhattan", "Gantry, one axis at a time"},
                                    {"euclidean", "Gantry, straight line"}});
        metric.aliases = {"Transport"};
        Field grid = field("unit", "Grid", Number,
                           inMetres_ ? "The side of the squares on which the search works. A finer grid packs closer "
                                       "and searches more slowly; no size changes with it."
                                     : "The side of the squares in which this study's lengths are kept; they all "
                                       "change with it. Costs count squares.",
                           1, "m");
        grid.aliases = {"Square size"};
        grid.planUnit = Unit();
        return {
            required(length("width", "Hall width", "From left to right.")),
            required(length("height", "Hall depth", "From top to bottom.")),
            length("clearance", "Between cells", "The free width kept between two cells.", 1),
            length("wall_clearance", "From walls", "The free width kept along walls and blocked zones.",
                   "as between cells"),
            field("keep_to_aisles", "Keep to aisles", Flag,
                  "Vehicles drive on aisles only, and every cell stands beside one.", false),
            length("new_aisles.width", "Aisle width",
                   "Of the aisles that the search lays: the widest vehicle with its margins.", "none are laid"),
            field("new_aisles.most", "Most new aisles", Integer, "How many straight aisles the search may lay."),
            field("new_aisles.cost_per_m2", "Aisle floor", Number,
                  "What a square metre of new aisle costs in one period.", 0,
                  currency_.empty() ? "per m²" : currency_ + "/m²"),
            advanced(field(
                "new_aisles.reach_doors", "Aisles reach the doors", Flag,
                "Every door that the first vehicle fits through is joined to its aisles, even if no route uses it.",
                false)),
            advanced(field("currency", "Currency", Text, "Only a label, such as EUR.")),
            advanced(field("period", "Period", Text,
                           "What demand, hours and costs are given for: year, quarter, month or week.", "year")),
            advanced(grid),
            advanced(metric),
            advanced(choiceField("measure", "Measured", "Distances between centres ignore ports, and need a gantry.",
                                 {{"ports", "Between ports"}, {"centres", "Between centres"}}))};
    }

    [[nodiscard]] Table cellTable() const {
        Field width =
            length("w", "Width", "From left to right, at rotation 0. Leave both sides empty to give an area.");
        width.aliases = {"w", "length"};
        Field depth = length("h", "Depth", "From top to bottom, at rotation 0.");
        depth.aliases = {"h", "height"};
        Field area = field("area", "Area", Number,
                           "In place of the two sides: the search chooses a rectangle at least this large.", {}, "m²");
        area.scale = metres_ * metres_;
        area.planUnit = Unit{Dimension::Area, 1};
        Table table{
            .name = "cells",
            .title = "Cells",
            .help = "A rectangle to be placed: a department, a group of machines, a store or a single machine.",
            .columns = {idField("place", {"cell", "department"}), width, depth, area,
                        referenceField("bay", "In bay", "zone", "A bay, such as a crane's, that must contain it."),
                        field("fixed", "Pinned", Flag, "A pinned cell stays where it is.", false),
                        length("at.x", "X", "Of its left edge, in the plan.", "not placed"),
                        length("at.y", "Y", "Of its top edge, in the plan.", "not placed"),
                        rotationField("at.rotation", "Rotation"),
                        choiceField("access", "Access",
                                    "Any side: one port, in the middle of the side that the search chooses. Else an "
                                    "entry and an exit that you place.",
                                    {{"ports", "Entry and exit"}, {"any_side", "Any side"}})},
            .newRow = Json::object({{"id", "Cell"}, {"w", 6}, {"h", 4}})};
        const std::string region = "of a rectangle that must contain the cell.";
        Field outside = field("outside", "Outside bays", ReferenceList, "Bays that it must keep out of.");
        outside.ids = "zone";
        for (const Field& column :
             {sideField("at.side", "Served from", "The side, as seen on the plan, of a cell with access from any side.",
                        "chosen"),
              portSideField("entry.side", "Entry side", "left"), offsetField("entry.offset", "Entry offset"),
              portSideField("exit.side", "Exit side", "right"), offsetField("exit.offset", "Exit offset"),
              field("max_aspect", "Longest shape", Number,
                    "For a cell given by its area: how many times as long as wide it may be.", 2),
              field("around_columns", "May enclose columns", Flag,
                    "A department can have a column in it; a machine cannot.", true),
              outside,
              field("rotations", "Allowed rotations", NumberList, "Which of 0, 90, 180 and 270 it may take.", "all"),
              field("can_mirror", "May be mirrored", Flag, "Whether it may be built as its mirror image.", false),
              field("at.mirror", "Mirrored", Flag, "Whether it stands mirrored now.", false),
              field("machines", "Machines", TextList,
                    "The machines in it. A route may name them in place of the cell."),
              length("today.x", "X today", "Of its left edge, in today's layout.", "not placed"),
              length("today.y", "Y today", "Of its top edge, in today's layout.", "not placed"),
              rotationField("today.rotation", "Rotation today"),
              length("region.x", "Region X", "The left edge " + region),
              length("region.y", "Region Y", "The top edge " + region),
              length("region.w", "Region width", "The width " + region),
              length("region.h", "Region depth", "The depth " + region)}) {
            table.columns.push_back(advanced(column));
        }
        addMoveCostColumns(table, inMetres_ || metres_ == 1 ? "m" : groupedText(metres_, 6) + " m");
        addRoutingColumns(table);
        return withCellRows(std::move(table));
    }

    [[nodiscard]] Table portTable() const {
        return nestedTable(
            {.name = "ports",
             .title = "Further ports",
             .help = "A port of a cell besides its entry and exit, for flows that name it.",
             .columns = {required(referenceField("cell", "Cell", "place", "The cell that has this port.")),
                         required(field("id", "Name", Text, "The name by which flows use the port.")),
                         portSideField("side", "Side", "top"), offsetField("offset", "Offset")},
             .newRow = Json::object({{"id", "Port"}}),
             .advanced = true},
            "cells", "ports");
    }

    [[nodiscard]] Table transportTable() const {
        return listTable(
            {.name = "transports",
             .title = "Transports",
             .help = "A forklift, a pallet truck or a crane. With one, costs are in money; the first is used unless a "
                     "product names another.",
             .columns = {idField("transport", {"transport", "vehicle"}),
                         length("width", "Lane width", "The width that it needs to drive in, margins included."),
                         required(field("speed", "Speed", Number, "Its mean speed over a trip.", {}, "m/s")),
                         required(field("cost_per_hour", "Hourly cost", Number, "With the driver.", {}, currency_)),
                         field("handling_time", "Handling", Duration, "To pick up and set down, for each trip.", 0,
                               "s"),
                         field("empty_share", "Share of empty returns", Number,
                               "The share of trips after which it drives back empty, from 0 to 1.", 1),
                         field("hours", "Hours", Number, "What one vehicle works in a period.", 1760, "h"),
                         field("overhead", "Overhead", Flag,
                               "A crane or a conveyor, which needs no aisle and passes over everything.", false)},
             .newRow = Json::object({{"id", "forklift"},
                                     {"width", 3.5 / metres_},
                                     {"speed", 1.5},
                                     {"cost_per_hour", 45},
                                     {"handling_time", 30}})},
            "transports");
    }

    [[nodiscard]] Table zoneTable() const {
        return listTable(
            {.name = "zones",
             .title = "Zones",
             .help = "A fixed part of the hall: a wall, an office, an aisle that stays, a column or a bay.",
             .columns = {idField("zone", {"zone"}),
                         choiceField(
                             "type", "Type",
                             "Nothing enters a blocked zone. Vehicles use an aisle. A cell may enclose a column. A bay "
                             "binds only the cells that name it.",
                             {{"blocked", "Blocked"}, {"aisle", "Aisle"}, {"column", "Column"}, {"bay", "Bay"}}),
                         required(length("x", "X", "Of its left edge.")),
                         required(length("y", "Y", "Of its top edge.")),
                         required(length("w", "Width", "From left to right."), {"w"}),
                         required(length("h", "Depth", "From top to bottom."), {"h", "height"}),
                         choiceField("direction", "Direction", "Of a one-way aisle. North is at the top of the plan.",
                                     {{"both", "Both ways"},
                                      {"east", "East"},
                                      {"west", "West"},
                                      {"north", "North"},
                                      {"south", "South"}}),
                         length("clearance", "Clearance", "The free width that cells keep from it.", "by its type")},
             .newRow = Json::object({{"id", "Zone"}, {"x", 0}, {"y", 0}, {"w", 1}, {"h", 1}})},
            "zones");
    }

    [[nodiscard]] Table doorTable() const {
        Field facing = choiceField("facing", "Faces", "The way into the hall.",
                                   {{"east", "East"}, {"west", "West"}, {"north", "North"}, {"south", "South"}});
        facing.fallback = "from the nearest wall";
        return listTable(
            {.name = "doors",
             .title = "Doors",
             .help = "Where goods enter or leave the hall. Routes can start and end at a door.",
             .columns = {idField("place", {"door"}), required(length("x", "X", "Of its middle.")),
                         required(length("y", "Y", "Of its middle.")),
                         length("width", "Width", "An apron this wide and as deep is kept free inside it.", "no apron"),
                         advanced(facing)},
             .newRow = Json::object({{"id", "Door"}, {"x", 0}, {"y", 0}})},
            "doors");
    }

    [[nodiscard]] Table outlineTable() const {
        return {.name = "outline",
                .title = "Outline",
                .help = "The corners of a hall that is not a rectangle, in order round its inner wall.",
                .columns = {required(length("x", "X", "Of the corner.")), required(length("y", "Y", "Of the corner."))},
                .read =
                    [](const Json& study) {
                        std::vector<Row> rows;
                        for (const Json& corner : study["outline"].items()) {
                            rows.push_back({Json::object({{"x", corner[std::size_t{0}]}, {"y", corner[1]}}),
                                            Path() / "outline" / rows.size()});
                        }
                        return rows;
                    },
                .write =
                    [](Json study, const std::vector<Json>& rows) {
                        Json corners = Json::array();
                        for (const Json& row : rows) corners.push(Json::array({row["x"], row["y"]}));
                        if (rows.empty() && study["outline"].size() == 0) return study;
                        return rows.empty() ? study.erase("outline") : study.set("outline", corners);
                    },
                .newRow = Json::object({{"x", 0}, {"y", 0}}),
                .advanced = true};
    }

    const Json& study_;
    bool inMetres_;
    double metres_;  // in one of the study's lengths
    std::string currency_;
};

}  // namespace

Form form(const Json& study) {
    Form whole = FloorForm(study).make();
    for (std::size_t index = 0; index < study["transports"].size(); ++index) {
        for (Field field : tableNamed(whole, "transports").columns) {
            if (field.key != "cost_per_hour" && field.key != "speed") continue;
            const Path place = Path() / "transports" / index / field.key;
            field.label = study["transports"][index]["id"].text() + ": " + field.label;
            field.key = place.text();
            whole.levers.push_back({field, study.at(place),
                                    [place](Json changed, const Json& value) { return changed.setAt(place, value); }});
        }
    }
    return whole;
}

}  // namespace shopwright::layout::floor
