#pragma once

#include <optional>
#include <string>

namespace shopwright::importing {

struct Period {
    const char* name;
    double inYear;  // how many a working year of 1,760 hours has
};

/// The first that the text speaks of, as in `Loads/day`, `pallets per week` or `Monthly demand`.
[[nodiscard]] std::optional<Period> periodNamedIn(const std::string& text);

}  // namespace shopwright::importing
