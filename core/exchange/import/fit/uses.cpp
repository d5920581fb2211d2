#include "core/exchange/import/fit/uses.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

using enum FieldType;

Use extraUse(const char* key, const char* label, FieldType type, std::vector<std::string> aliases) {
    return {{.key = key, .label = label, .type = type, .aliases = std::move(aliases)}};
}

Use& useKeyed(std::vector<Use>& uses, std::string_view key) {
    return *std::ranges::find(uses, key, [](const Use& use) { return use.field.key; });
}

void alsoNamed(Use& use, std::initializer_list<const char*> aliases) {
    use.field.aliases.insert(use.field.aliases.end(), aliases.begin(), aliases.end());
}

Use orderUse() {
    return extraUse(key::order, "Step number", Text, {"sequence", "step", "operation", "no"});
}

Use unitUse() {
    return extraUse(key::unit, "Unit of the row", Text, {"unit"});
}

Field placeField(const Table& table) {
    return {.key = key::place,
            .label = "Machine or place",
            .type = Reference,
            .ids = fieldKeyed(table, holdsRouteLists(table) ? "route" : "station")->ids,
            .required = true,
            .aliases = {"work centre", "machine", "station", "cell", "department", "site", "process", "operation"}};
}

Use timeUse(const Table& table) {
    Use time{holdsRouteSteps(table) ? *fieldKeyed(table, "time") : Field{.type = Number, .unit = "min"}};
    time.field.key = key::time;
    time.field.label = "Time";
    time.decisive = time.field.required;
    return time;
}

void addFootprintUses(std::vector<Use>& uses, const Table& table) {
    alsoNamed(useKeyed(uses, "w"), {"length"});
    alsoNamed(useKeyed(uses, "h"), {"height"});
    for (const char* side : {"w", "h"}) {
        useKeyed(uses, side).decisive = !useKeyed(uses, side).field.advanced;
        useKeyed(uses, side).field.required = false;
    }
    if (!fieldKeyed(table, "area")) {
        uses.push_back(extraUse(key::area, "Area", Number, {}));
        uses.back().field.unit = "m²";
    }
    Use size{*fieldKeyed(table, "w")};
    size.field.key = key::size;
    size.field.label = "Length × width";
    size.field.aliases = {"dimensions"};
    size.field.type = NumberList;
    size.field.required = false;
    uses.push_back(size);
    uses.push_back(extraUse(key::copies, "Side by side", Integer, {}));
}

std::vector<Use> listUses(const Target& target, const Table& table, bool literal) {
    std::vector<Use> uses;
    for (const Field& field : table.columns) {
        const bool decisive = isNumeric(field) && (field.required || field.key == "time" || field.key == "demand" ||
                                                   field.key == "position" || field.key == "due");
        uses.push_back({field, false, decisive});
    }
    if (holdsFootprints(table) && !literal) addFootprintUses(uses, table);
    if (holdsRouteLists(table)) useKeyed(uses, "route").decisive = true;
    if (table.name == "operations" && target.table("precedence")) {
        uses.push_back(extraUse(key::predecessors, "Predecessors", Text, {}));
        uses.push_back(extraUse(key::successors, "Successors", Text, {}));
        uses[uses.size() - 2].several = uses.back().several = true;
    }
    if (literal) return uses;
    if (holdsRecipeSteps(table)) {
        uses[0].field.required = useKeyed(uses, "id").field.required = false;
        useKeyed(uses, "min").decisive = true;
        uses.push_back(extraUse(key::order, "Step number", Text, {"sequence", "no"}));
        uses.push_back({*fieldKeyed(*target.table("tanks"), "position")});
        uses.back().field.key = key::position;
        uses.back().field.label = "Tank position";
        uses.back().field.aliases = {"position", "x"};
        uses.push_back({{.key = key::tolerance, .label = "Tolerance", .type = Duration, .unit = "s"}});
    }
    if (holdsDistanceRules(table)) uses.push_back(extraUse(key::rating, "Closeness (A to X)", Text, {"rating"}));
    if (std::ranges::any_of(uses, [&](const Use& use) { return unitOfField(use.field, target.study()).has_value(); }))
        uses.push_back(unitUse());
    return uses;
}

std::vector<Use> routeUses(const Target& target, const Table& table, Shape shape) {
    Use place{placeField(table)};
    if (shape == Shape::MachinesByParts) {
        Use product = extraUse(key::entry, "A product's steps", Text, {});
        product.several = product.field.required = true;
        return {place, product};
    }
    std::vector<Use> uses;
    const Table* owners = holdsRouteLists(table) ? &table : target.tableDefining(table.columns[0].ids);
    for (const Field& field : owners->columns) {
        const bool wanted =
            field.type == Id || (shape != Shape::StepTimes && field.key != "route" && field.key != "times");
        if (wanted) uses.push_back({field, false, field.key == "demand" && shape == Shape::StepColumns});
    }
    alsoNamed(uses[0], {"job", "bill of material"});
    uses[0].field.label = "Product";
    uses[0].field.aliases.emplace_back("name");
    uses[0].field.required = shape != Shape::StepColumns && shape != Shape::StepTimes;
    Use time = timeUse(table);
    if (shape == Shape::StepRows) {
        uses.insert(uses.end(), {place, orderUse(), time, unitUse(), extraUse(key::base, "Base quantity", Number, {})});
    } else if (shape == Shape::PartsByMachines) {
        uses.push_back(extraUse(key::entry, "A machine's steps", Text, {}));
        uses.back().several = uses.back().field.required = true;
    } else {
        place.several = time.several = true;
        place.field.aliases = {"route", "sequence"};
        time.decisive = false;
        time.field.required = shape == Shape::StepTimes;
        if (shape == Shape::StepColumns) uses.push_back(place);
        uses.push_back(time);
    }
    return uses;
}

std::vector<Use> matrixUses(const Target& target, const Table& table, Shape shape) {
    const auto amount = std::ranges::find_if(table.columns, isNumeric);
    Use entry{holdsDistanceRules(table)       ? Field()
              : amount == table.columns.end() ? Field{.type = Number, .unit = table.columns[0].unit}
                                              : *amount,
              shape == Shape::Matrix, shape == Shape::Pairs};
    entry.field.key = key::entry;
    entry.field.required = true;
    const auto end = [&table](const char* key, const char* label) {
        return Use{{.key = key, .label = label, .type = Reference, .ids = table.columns[0].ids, .required = true}};
    };
    if (shape == Shape::Pairs) {
        entry.field.label = "Value";
        entry.field.aliases = table.name == "flow_matrix" ? std::vector<std::string>{"trips", "quantity"}
                              : entry.field.unit.empty()  ? std::vector<std::string>{"distance"}
                                                          : std::vector<std::string>{"travel time", "time"};
        return {end("from", "From"), end("to", "To"), entry, unitUse()};
    }
    entry.field.label = "Entries";
    Use names = end(key::names, "Names of the rows");
    names.field.required = false;
    std::vector<Use> uses{names, extraUse(key::numbers, "Numbers of the rows", Text, {}), entry};
    if (const Table* things = target.tableDefining(names.field.ids); things && fieldKeyed(*things, "area"))
        uses.push_back({*fieldKeyed(*things, "area")});
    return uses;
}

}  // namespace

bool holdsRouteLists(const Table& table) {
    return fieldKeyed(table, "route") && idColumn(table);
}

bool holdsRouteSteps(const Table& table) {
    return table.grouped && fieldKeyed(table, "station") && fieldKeyed(table, "time");
}

bool holdsRecipeSteps(const Table& table) {
    return table.grouped && fieldKeyed(table, "tanks");
}

bool holdsDistanceRules(const Table& table) {
    return fieldKeyed(table, "a") && fieldKeyed(table, "b") && fieldKeyed(table, "max");
}

bool holdsFootprints(const Table& table) {
    return fieldKeyed(table, "w") && fieldKeyed(table, "h");
}

std::vector<Use> usesOf(const Target& target, const Table& table, Shape shape, bool literal) {
    if (shape == Shape::List) return listUses(target, table, literal);
    return shape == Shape::Matrix || shape == Shape::Pairs ? matrixUses(target, table, shape)
                                                           : routeUses(target, table, shape);
}

std::optional<Unit> unitOfField(const Field& field, const Json& study) {
    if (!isNumeric(field) && field.type != NumberList) return std::nullopt;
    if (field.planUnit) return field.planUnit;
    if (field.unit == "squares") return Unit{Dimension::Length, study["unit"].number(1)};
    return unitNamed(field.type == Duration ? "s" : field.unit);
}

std::optional<char> closenessLetter(const Json& cell) {
    const std::string text = lowercase(trimmed(cell.text()));
    if (text.empty() || text.find_first_not_of("0123456789 ,;/()-\nx", 1) != std::string::npos) return std::nullopt;
    return std::string_view("aeioux").find(text[0]) == std::string_view::npos ? std::nullopt : std::optional(text[0]);
}

}  // namespace shopwright::importing

namespace shopwright {

std::vector<Shape> shapesOf(const Table& table) {
    using enum Shape;
    using namespace importing;
    if (table.fixedRows) return {Matrix, Pairs};
    if (holdsRouteLists(table)) return {List, StepRows, StepColumns, PartsByMachines, MachinesByParts, StepTimes};
    if (holdsRouteSteps(table)) return {StepRows, StepColumns, PartsByMachines, MachinesByParts, StepTimes};
    const bool holdsFlows = !table.grouped && fieldKeyed(table, "from") && fieldKeyed(table, "to");
    return holdsFlows || holdsDistanceRules(table) ? std::vector{List, Matrix} : std::vector{List};
}

const std::vector<ShapeName>& shapeNames() {
    static const std::vector<ShapeName> names{
        {Shape::List, "list", "A list"},
        {Shape::StepRows, "step-rows", "A row for each step"},
        {Shape::StepColumns, "step-columns", "A column for each step"},
        {Shape::StepTimes, "step-times", "The times of the steps"},
        {Shape::PartsByMachines, "parts-by-machines", "A column for each machine"},
        {Shape::MachinesByParts, "machines-by-parts", "A column for each product"},
        {Shape::Matrix, "matrix", "A matrix"},
        {Shape::Pairs, "pairs", "A row for each pair"}};
    return names;
}

}  // namespace shopwright
