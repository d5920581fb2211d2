#pragma once

#include "core/base/reader.h"
#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

inline constexpr int mostStations = 300;
inline constexpr int mostVehicles = 200;
inline constexpr int mostJobs = 10'000;

/// The shop is fit for use only if no error was reported.
[[nodiscard]] Shop readShop(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Shop shopOf(const Json& study);

/// A list of job types that holds each as often as its count.
[[nodiscard]] std::vector<int> readOrder(const Shop& shop, const Reader& order);
[[nodiscard]] Json orderJson(const Shop& shop, const std::vector<int>& order);

/// Throws `InputError` if the solution is malformed or names what the shop does not have.
[[nodiscard]] Schedule scheduleOf(const Shop& shop, const Json& solution);
[[nodiscard]] Json scheduleJson(const Shop& shop, const Schedule& schedule);

}  // namespace shopwright::agv
