#pragma once

#include "core/chain/origin.h"
#include "core/kinds/layout/floor/model/edit/derived_cells.h"

namespace shopwright::chain {

/// In metres.
using layout::floor::Size;

/// Whether a study of this type can stand on a floor: arranged machines, a hoist line or a machining line.
[[nodiscard]] bool canBeCell(const Json& study);
/// A first guess at the floor that a line needs, which its study does not say; nothing for arranged machines.
[[nodiscard]] std::optional<Size> sizeToAsk(const Study& source);

/// By the source's present result. Throws `InputError` if arranged machines have none.
[[nodiscard]] layout::floor::CellContents contentsOf(const Study& source, bool grouped);

/// The floor with one more cell, which waits in the tray.
[[nodiscard]] Json withStudyAsCell(const Json& floor, const Study& source, std::optional<Size> size);

}  // namespace shopwright::chain
