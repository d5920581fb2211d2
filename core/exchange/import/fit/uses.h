#pragma once

#include "core/exchange/import/fit/names.h"
#include "core/exchange/import/import.h"

/// What the columns of each shape can be used as. A use that is no column of the table has one of these keys.
namespace shopwright::importing {

namespace key {
inline constexpr const char* area = "#area";
inline constexpr const char* base = "#base";
inline constexpr const char* copies = "#copies";
inline constexpr const char* entry = "#entry";
inline constexpr const char* names = "#names";
inline constexpr const char* numbers = "#numbers";
inline constexpr const char* order = "#order";
inline constexpr const char* place = "#place";
inline constexpr const char* position = "#position";
inline constexpr const char* predecessors = "#predecessors";
inline constexpr const char* rating = "#rating";
inline constexpr const char* size = "#size";
inline constexpr const char* successors = "#successors";
inline constexpr const char* time = "#time";
inline constexpr const char* tolerance = "#tolerance";
inline constexpr const char* unit = "#unit";
}  // namespace key

[[nodiscard]] std::vector<Use> usesOf(const Target& target, const Table& table, Shape shape, bool literal);

/// Products with a list of places each, as against the steps of job types, which have a row each.
[[nodiscard]] bool holdsRouteLists(const Table& table);
[[nodiscard]] bool holdsRouteSteps(const Table& table);
[[nodiscard]] bool holdsRecipeSteps(const Table& table);
[[nodiscard]] bool holdsDistanceRules(const Table& table);
[[nodiscard]] bool holdsFootprints(const Table& table);

/// The unit that a field's numbers are typed in, if it is one of length, area, time or speed.
[[nodiscard]] std::optional<Unit> unitOfField(const Field& field, const Json& study);

/// A, E, I, O, U or X, perhaps followed by the numbers of its reasons.
[[nodiscard]] std::optional<char> closenessLetter(const Json& cell);

}  // namespace shopwright::importing
