#pragma once

#include "core/study/project.h"

/// Studies made from other studies. Each holds its own complete data; `derived_from` lists its sources as
/// `{"study": name, "stamp": ...}`, so that it can tell when one has changed.
namespace shopwright::chain {

/// The latest candidate with a solution that fits the study as it is; null if there is none.
[[nodiscard]] const Candidate* presentResult(const Study& study);

/// An entry of `derived_from`. Its stamp changes with the study's data and with its present result.
[[nodiscard]] Json originOf(const Study& source);

/// By its name, or after a renaming by its stamp; nothing if it is gone.
[[nodiscard]] std::optional<std::size_t> findSource(const Project& project, const Json& origin);

/// The names of the sources that have changed since the study was made or last refreshed.
[[nodiscard]] std::vector<std::string> changedSources(const Project& project, const Json& study);

/// The entries of `derived_from`.
[[nodiscard]] const Json::Array& originsOf(const Json& study);
/// Without any, the study stands alone.
[[nodiscard]] Json withOrigins(Json study, const Json::Array& origins);

/// Among the study's sources, the first that forms cells.
[[nodiscard]] std::optional<std::size_t> groupingOf(const Project& project, const Json& study);

}  // namespace shopwright::chain
