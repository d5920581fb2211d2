#pragma once

#include <functional>
#include <span>

#include "core/base/reader.h"
#include "core/kinds/layout/model/demand.h"

namespace shopwright::layout {

inline constexpr std::size_t mostPlaces = 5000;

/// The names that flows, routes and rules may use.
struct Places {
    IdIndex names;
    std::vector<int> placeOfName;  // where it is not the name's own index: a floor's machines stand for their cells
    /// The port of `place` named by a field, which may be absent. Unset where there are no ports.
    std::function<int(int place, const Reader* name, bool leaving)> port;
    const IdIndex* transports = nullptr;  // where flows and products may name one

    [[nodiscard]] std::optional<int> find(const Reader& reference) const;
};

enum class Periods { Allowed, Refused };

/// Reads flows, the flow matrix, products, scenarios and periods.
[[nodiscard]] Demand readDemand(const Reader& study, const Places& places, Periods periods);
[[nodiscard]] std::vector<ProximityRule> readProximity(const Reader& study, const Places& places, bool hasEdges);
[[nodiscard]] MoveCost readMoveCost(const Reader& thing);
[[nodiscard]] MoveLimits readMoveLimits(const Reader& study);
[[nodiscard]] Schedule readSchedule(const Reader& study);

/// Checks the fields of a machine or cell that only the routing aids use.
void readRoutingData(const Reader& machine);
/// Warns of each machine that no flow or product reaches.
void warnOfIdleMachines(std::span<const Reader> machines, const Demand& demand);

/// The rows of `{"ids", "rows"}`, which must be a square of `size` numbers of at least 0; empty after a fault.
[[nodiscard]] std::vector<std::vector<double>> readSquare(const Reader& rows, std::size_t size);

/// The part of `solution` for each stage: itself, or each entry of its `periods`.
[[nodiscard]] std::vector<Json> stagesOf(const Demand& demand, const Json& solution);
[[nodiscard]] Json solutionOfStages(const Demand& demand, const std::vector<Json>& stages);

/// Takes any data.
[[nodiscard]] std::vector<std::string> periodNamesOf(const Json& study);

}  // namespace shopwright::layout
