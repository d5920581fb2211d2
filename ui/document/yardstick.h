#pragma once

#include <QString>
#include <optional>

#include "core/base/json.h"

namespace shopwright::ui {

/// An easier form of a study, which a sweep also solves at each value, to show how much is lost against it.
struct Yardstick {
    QString title;
    Json (*of)(Json study) = nullptr;
};

/// For a `StudyUi` whose studies may have one.
class OffersYardstick {
public:
    virtual ~OffersYardstick() = default;
    [[nodiscard]] virtual std::optional<Yardstick> yardstick(const Json& study) const = 0;
};

}  // namespace shopwright::ui
