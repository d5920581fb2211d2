#pragma once

#include "core/chain/origin.h"

namespace shopwright::chain {

/// In metres.
struct Size {
    double w = 0;
    double h = 0;
};

/// Whether a study of this type can stand on a floor: arranged machines, a hoist line or a machining line.
[[nodiscard]] bool canBeCell(const Json& study);
/// A first guess at the floor that a line needs, which its study does not say; nothing for arranged machines.
[[nodiscard]] std::optional<Size> sizeToAsk(const Study& source);

/// `cell`, of that floor, with the size, the ports and the contents of the source's present
/// result; its other fields stay. A line keeps the cell's size unless one is given.
/// Throws `InputError` if arranged machines have no result.
[[nodiscard]] Json shapedAs(const Json& cell, const Study& source, const Json& floor, std::optional<Size> size = {});

/// The floor with one more cell, which waits in the tray.
[[nodiscard]] Json withStudyAsCell(Json floor, const Study& source, std::optional<Size> size);

/// The ids of a floor's cells, doors and machines.
[[nodiscard]] std::vector<std::string> namesOnFloor(const Json& floor);

}  // namespace shopwright::chain
