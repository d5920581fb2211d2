#pragma once

#include "core/study/form.h"

/// The parts of a form that the layout models share.
namespace shopwright::layout {

/// A field with its tooltip, and what stands in it while it is empty.
[[nodiscard]] Field field(std::string key, std::string label, FieldType type, std::string help, Json fallback = {},
                          std::string unit = {});
[[nodiscard]] Field advanced(Field plain);
[[nodiscard]] Field required(Field optional, std::vector<std::string> aliases = {});
[[nodiscard]] Field idField(const std::string& space, std::vector<std::string> aliases = {});
[[nodiscard]] Field referenceField(std::string key, std::string label, std::string space, std::string help);
[[nodiscard]] Field choiceField(std::string key, std::string label, std::string help, std::vector<Choice> choices);

/// What a model's flows and rules are about.
struct PlaceWords {
    std::string space;                   // the id space
    std::vector<std::string> definedAt;  // its patterns
    std::vector<std::string> ids;        // the rows and columns of the from-to matrix
    std::string lengthUnit;
    bool isFloor = false;
    bool hasProximity = true;
    bool hasPeriods = false;
    std::optional<Unit> planUnit;  // of a floor's lengths
};

/// Adds the tables of products, flows, rules, scenarios and periods, and the id spaces of places and products.
void addDemand(Form& form, const Json& study, const PlaceWords& places);
void addScheduleSettings(Form& form);
void addMoveLimitSettings(Form& form);
void addMoveCostColumns(Table& table, const std::string& lengthUnit);
/// Description, and the capacity, shift and batch policy that the routing aids use.
void addRoutingColumns(Table& table);

}  // namespace shopwright::layout
