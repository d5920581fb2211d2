#pragma once

#include "core/study/form.h"

/// Tables over the parts of a layout study that are not lists of objects.
namespace shopwright::layout {

/// The matrix `{"ids", "rows"}` at `key`, with a row and a column for each of its own ids and of `ids`.
[[nodiscard]] Table squareTable(Table table, const std::string& key, const Json& study,
                                const std::vector<std::string>& ids, const Field& entry);

/// The `demand` and `batch` of each item of the list `casesKey`, as rows of `case`, `product`, `demand` and `batch`.
[[nodiscard]] Table overrideTable(Table table, const std::string& casesKey);

/// The `flow_matrix` of each item of the list `casesKey`, as rows of `case`, `from`, `to` and `rate`.
[[nodiscard]] Table caseMatrixTable(Table table, const std::string& casesKey);

}  // namespace shopwright::layout
