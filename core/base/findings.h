#pragma once

#include <compare>
#include <string>
#include <vector>

#include "core/base/message.h"

namespace shopwright {

/// A named thing of a study. `sort` is the name of an `IdSpace` of its form, such as "tank".
struct Item {
    std::string sort;
    std::string id;
    friend auto operator<=>(const Item&, const Item&) = default;
};

/// A sentence for the designer, and the things that it is about.
struct Finding {
    Message message;
    std::vector<Item> items;
    friend bool operator==(const Finding&, const Finding&) = default;
};

enum class Better { Neither, Lower, Higher };

/// A key figure. Figures with one label are compared across candidates.
struct Figure {
    std::string label;
    double value = 0;
    std::string unit;
    Better better = Better::Neither;
};

}  // namespace shopwright
