#include "core/kinds/layout/model/demand_form.h"

#include <algorithm>

#include "core/kinds/layout/model/matrix_tables.h"

namespace shopwright::layout {
namespace {

using enum FieldType;

Field routeField(const PlaceWords& places) {
    return {.key = "route",
            .label = "Route",
            .type = ReferenceList,
            .help = "The places that the product visits, in order, with commas between them.",
            .ids = places.space,
            .aliases = {"routing", "sequence", "operations", "machines", "steps", "departments", "process"}};
}

Field timesField() {
    Field times = field("times", "Operation times", NumberList,
                        "The time for one piece at each step of the route. Used to balance the shares of routes.");
    times.aliases = {"time"};
    return times;
}

Field transportField() {
    Field transport = referenceField("transport", "Transport", "transport", "What carries it.");
    transport.fallback = "the first";
    return advanced(transport);
}

std::vector<Field> flowColumns(const PlaceWords& places, bool withPorts) {
    std::vector<Field> columns{
        required(referenceField("from", "From", places.space, "Where the trips start."), {"source", "origin"}),
        required(referenceField("to", "To", places.space, "Where the trips end."), {"destination", "target"}),
        required(field("rate", "Trips", Number, "Trips in one period."),
                 {"rate", "flow", "quantity", "value", "weight", "demand"})};
    if (withPorts) {
        columns.push_back(
            advanced(field("from_port", "From port", Text, "The port by which the trips leave.", "exit")));
        columns.push_back(advanced(field("to_port", "To port", Text, "The port by which the trips arrive.", "entry")));
        columns.push_back(transportField());
    }
    return columns;
}

Json newPair(const PlaceWords& places, std::string_view first, std::string_view second) {
    Json row = Json::object();
    if (places.ids.size() >= 2) row.set(first, places.ids[0]).set(second, places.ids[1]);
    return row;
}

void addProducts(Form& form, const PlaceWords& places) {
    Field demand = field("demand", "Demand", Number, "Pieces made in one period.", 1, "pieces");
    demand.aliases = {"quantity"};
    form.tables.push_back(listTable(
        {.name = "products",
         .title = "Products",
         .help = "A product, the route that it takes and how much of it is made.",
         .columns = {idField("product", {"product", "job"}), routeField(places), demand,
                     field("batch", "Batch", Number, "Pieces carried on one trip.", 1, "pieces"),
                     advanced(field("cost", "Trip cost", Number,
                                    "How many times dearer than an ordinary trip one of this product's is.", 1)),
                     advanced(timesField())},
         .newRow = Json::object({{"id", "Product"}})},
        "products"));
    if (places.isFloor) form.tables.back().columns.push_back(transportField());
    form.tables.push_back(nestedTable(
        {.name = "routes",
         .title = "Alternative routes",
         .help = "For a product with several routes: each route and its share of the demand, the main one first. "
                 "Leave that product's own route empty.",
         .columns = {required(referenceField("product", "Product", "product", "The product that may take this route.")),
                     required(routeField(places)),
                     field("share", "Share", Number,
                           "The part of the demand on this route. A product's shares sum to 1."),
                     timesField()},
         .newRow = Json::object({{"share", 0}}),
         .advanced = true},
        "products", "routes"));
}

void addProximity(Form& form, const PlaceWords& places) {
    Table table{
        .name = "proximity",
        .title = "Distance rules",
        .help = "Two places that must, or should, be kept near each other or apart.",
        .columns = {required(referenceField("a", "Between", places.space, "One of the two places."),
                             {"from", "department 1", "department a", "cell 1", "machine 1", "first"}),
                    required(referenceField("b", "And", places.space, "The other place."),
                             {"to", "department 2", "department b", "cell 2", "machine 2", "second"}),
                    field("min", "At least", Number, "The least distance between them.", {}, places.lengthUnit),
                    field("max", "At most", Number, "The greatest distance between them.", {}, places.lengthUnit),
                    field("hard", "Must hold", Flag, "A rule that must hold is never broken; any other has a price.",
                          false),
                    field("weight", "Importance", Number,
                          "2 very important, 1 important, 0.5 moderate, 0.25 slight. At 1, missing the rule by some "
                          "distance costs as much as lengthening the heaviest flow by it.",
                          1)},
        .newRow = newPair(places, "a", "b").set("min", 5)};
    if (places.isFloor) {
        for (Field& column : table.columns) {
            if (!column.unit.empty()) column.planUnit = places.planUnit;
        }
        table.columns.push_back(choiceField("between", "Measured", "Between the centres, or between the nearest edges.",
                                            {{"centres", "Between centres"}, {"edges", "Between edges"}}));
    }
    form.tables.push_back(listTable(std::move(table), "proximity"));
}

/// The tables of scenarios or of periods.
void addCases(Form& form, const PlaceWords& places, const std::string& noun, const std::string& title,
              const std::string& help, const Field& weight) {
    const std::string key = noun + "s";
    const Field owner = required(referenceField("case", title, noun, "The " + noun + " that this row belongs to."));
    form.tables.push_back(listTable({.name = key,
                                     .title = title + "s",
                                     .help = help,
                                     .columns = {idField(noun, {noun}), weight},
                                     .newRow = Json::object({{"id", title}, {weight.key, 1}}),
                                     .advanced = true},
                                    key));
    form.tables.push_back(overrideTable(
        {.name = noun + "_demand",
         .title = title + " demand",
         .help = "A product whose demand or batch is different in one " + noun + ".",
         .columns = {owner, required(referenceField("product", "Product", "product", "The product that differs.")),
                     field("demand", "Demand", Number, "Pieces made; 0 drops the product.", "as usual", "pieces"),
                     field("batch", "Batch", Number, "Pieces carried on one trip.", "as usual", "pieces")},
         .advanced = true},
        key));
    Table flows{.name = noun + "_flows",
                .title = title + " flows",
                .help = "Trips that are made in one " + noun + " only.",
                .columns = flowColumns(places, places.isFloor),
                .newRow = newPair(places, "from", "to").set("rate", 1),
                .advanced = true};
    flows.columns.insert(flows.columns.begin(), owner);
    form.tables.push_back(nestedTable(flows, key, "flows"));
    flows.name = noun + "_matrix";
    flows.title = title + " from-to";
    flows.help = "The entries of one " + noun + "'s own from-to matrix.";
    flows.columns.resize(4);
    form.tables.push_back(caseMatrixTable(flows, key));
    form.idSpaces.push_back({.name = noun, .definedAt = {key + ".*.id"}});
}

}  // namespace

Field field(std::string key, std::string label, FieldType type, std::string help, Json fallback, std::string unit) {
    return {.key = std::move(key),
            .label = std::move(label),
            .type = type,
            .unit = std::move(unit),
            .help = std::move(help),
            .fallback = std::move(fallback)};
}

Field advanced(Field plain) {
    plain.advanced = true;
    return plain;
}

Field required(Field optional, std::vector<std::string> aliases) {
    optional.required = true;
    optional.aliases.insert(optional.aliases.end(), aliases.begin(), aliases.end());
    return optional;
}

Field idField(const std::string& space, std::vector<std::string> aliases) {
    // What one planner calls a cell, another calls a machine or a work centre.
    if (std::ranges::count(aliases, "cell") + std::ranges::count(aliases, "machine") > 0)
        aliases.insert(aliases.end(), {"machine", "work centre", "department", "station", "cell"});
    return required({.key = "id", .label = "Name", .type = Id, .help = "A short name, used only once.", .ids = space},
                    std::move(aliases));
}

Field referenceField(std::string key, std::string label, std::string space, std::string help) {
    Field made = field(std::move(key), std::move(label), Reference, std::move(help));
    made.ids = std::move(space);
    return made;
}

Field choiceField(std::string key, std::string label, std::string help, std::vector<shopwright::Choice> choices) {
    Field made = field(std::move(key), std::move(label), FieldType::Choice, std::move(help), choices.front().value);
    made.choices = std::move(choices);
    return made;
}

void addDemand(Form& form, const Json& study, const PlaceWords& places) {
    addProducts(form, places);
    form.tables.push_back(listTable({.name = "flows",
                                     .title = "Flows",
                                     .help = "Trips between two places, on top of those that products make.",
                                     .columns = flowColumns(places, places.isFloor),
                                     .newRow = newPair(places, "from", "to").set("rate", 1)},
                                    "flows"));
    Field entry = field("", "", Number, "Trips from the row's place to the column's.");
    entry.ids = places.space;
    form.tables.push_back(squareTable({.name = "flow_matrix",
                                       .title = "From-to matrix",
                                       .help = "Trips from each row to each column, on top of products and flows.",
                                       .advanced = true},
                                      "flow_matrix", study, places.ids, entry));
    if (places.hasProximity) addProximity(form, places);
    addCases(form, places, "scenario", "Scenario", "A possible demand. One layout is sought that serves them all.",
             required(field("probability", "Probability", Number, "From 0 to 1. The probabilities sum to 1.")));
    if (places.hasPeriods) {
        addCases(form, places, "period", "Period", "A span of time with its own demand and its own layout, in order.",
                 field("weight", "Duration", Number, "How many times this period's flows are counted.", 1));
    }
    form.settings.push_back(advanced(field("robustness_margin", "Robust within", Number,
                                           "A layout suits a scenario if it costs at most this much more than the "
                                           "best found for that scenario alone.",
                                           5, "%")));

    IdSpace space{.name = places.space,
                  .definedAt = places.definedAt,
                  .usedAt = {"products.*.route", "products.*.routes.*.route", "proximity.*.a", "proximity.*.b",
                             "pairs.*.a", "pairs.*.b"}};
    for (const std::string owner : {"", "scenarios.*.", "periods.*."}) {
        for (const char* use : {"flows.*.from", "flows.*.to", "flow_matrix.ids"}) space.usedAt.push_back(owner + use);
    }
    if (places.isFloor) space.usedAt.emplace_back("cells.*.inside.*.id");
    form.idSpaces.insert(form.idSpaces.begin(), std::move(space));
    form.idSpaces.push_back(
        {.name = "product",
         .definedAt = {"products.*.id"},
         .usedAt = {"scenarios.*.demand.@", "scenarios.*.batch.@", "periods.*.demand.@", "periods.*.batch.@"}});
}

void addScheduleSettings(Form& form) {
    const std::string only = " Only the method \"souilah\" uses it.";
    for (const Field& setting :
         {field("annealing.start", "Starting temperature", Number, "How large a worsening is taken at first." + only,
                "automatic"),
          field("annealing.end", "Final temperature", Number, "The search ends below this temperature." + only, 0.1),
          field("annealing.ratio", "Cooling ratio", Number, "Each level's temperature over the last one's." + only,
                0.95),
          field("annealing.level_length", "Level length", Integer,
                "A level ends after this many moves taken, or refused." + only, 15)}) {
        form.settings.push_back(advanced(setting));
    }
}

void addMoveLimitSettings(Form& form) {
    form.settings.push_back(
        field("max_moves", "Most moves", Integer, "How many things may be moved at one change of layout.", "no limit"));
    form.settings.push_back(
        field("move_budget", "Move budget", Number, "The most that all moves together may cost.", "no limit"));
}

void addMoveCostColumns(Table& table, const std::string& lengthUnit) {
    table.columns.push_back(advanced(
        field("move_cost", "Move cost", Number, "What moving it at all costs, in the unit of the total cost.", 0)));
    table.columns.push_back(advanced(field("move_cost_per_unit", "Move cost by distance", Number,
                                           "What moving it costs for each unit of distance.", 0, "per " + lengthUnit)));
}

void addRoutingColumns(Table& table) {
    for (const Field& column :
         {field("name", "Description", Text, "A longer name, for people."),
          field("capacity", "Capacity", Number,
                "Working time in one period, in the unit of the operation times. Used to balance routes.", "no limit"),
          field("shift", "Shift pattern", Text,
                "A buffer is needed between neighbours in a route whose patterns differ."),
          field("batch_policy", "Batch policy", Text,
                "A buffer is needed between neighbours in a route whose policies differ.")}) {
        table.columns.push_back(advanced(column));
    }
}

}  // namespace shopwright::layout
