#pragma once

#include "core/base/message.h"
#include "core/exchange/import/import.h"

namespace shopwright::importing {

/// A block of the file, until it is read or left out.
struct Piece {
    std::size_t id = 0;
    std::size_t sheet = 0;
    CellRange range;
    PartChoices choices;
    Message reasonLeftOut;
    std::vector<CellRange> cutFrom;  // the blocks that the user's range has taken the place of
    std::string signature;
    bool remembered = false;
    std::optional<PartImport> part;
    bool read = false;

    [[nodiscard]] bool isOpen() const { return !read && reasonLeftOut.empty(); }
};

/// The blocks of all sheets. A sheet that is not read is one piece, with its reason.
[[nodiscard]] std::vector<Piece> piecesOf(const std::vector<Grid>& sheets, const ImportChoices& choices);

/// Gives each piece the user's choices for it. A chosen range takes the place of the pieces that it touches.
void applyChoices(std::vector<Piece>& pieces, const std::vector<Grid>& sheets, const ImportChoices& choices);

}  // namespace shopwright::importing
