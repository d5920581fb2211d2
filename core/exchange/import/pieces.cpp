#include "core/exchange/import/pieces.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/tables/blocks.h"

namespace shopwright::importing {
namespace {

constexpr std::size_t partsOfASheet = 1000;
constexpr std::size_t mostPartsTried = 200;

bool overlap(CellRange first, CellRange second) {
    return first.top < second.bottom && second.top < first.bottom && first.left < second.right &&
           second.left < first.right;
}

/// Returns where the piece then stands.
std::size_t applyRange(std::vector<Piece>& pieces, const std::vector<Grid>& sheets, std::size_t index) {
    Piece piece = pieces[index];
    const CellRange range = filledRange(sheets[piece.sheet], *piece.choices.range);
    if (range.empty()) throw InputError(say("the range {} is empty", rangeText(*piece.choices.range)));
    const auto isReplaced = [&](const Piece& other) {
        return other.sheet == piece.sheet && (other.id == piece.id || overlap(other.range, range));
    };
    for (const Piece& other : pieces) {
        if (!isReplaced(other)) continue;
        piece.cutFrom.insert(piece.cutFrom.end(), other.cutFrom.begin(), other.cutFrom.end());
        piece.cutFrom.push_back(other.range);
    }
    std::erase_if(pieces, isReplaced);
    piece.range = range;
    const auto place = pieces.insert(std::ranges::lower_bound(pieces, piece.id, {}, &Piece::id), piece);
    return static_cast<std::size_t>(place - pieces.begin());
}

}  // namespace

std::vector<Piece> piecesOf(const std::vector<Grid>& sheets, const ImportChoices& choices) {
    std::vector<Piece> pieces;
    std::vector<std::string> names;
    const auto isNamed = [&choices](const Grid& sheet) { return lowercase(sheet.name) == lowercase(choices.sheet); };
    for (const Grid& sheet : sheets) names.push_back('"' + sheet.name + '"');
    if (!choices.sheet.empty() && std::ranges::none_of(sheets, isNamed))
        throw InputError(say("there is no sheet \"{}\"; the file has {}", choices.sheet, listed(names)));
    for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
        const Grid& grid = sheets[sheet];
        const CellRange whole = filledRange(grid);
        const char* reason = whole.empty()                     ? "it is empty"
                             : !choices.sheet.empty()          ? (isNamed(grid) ? "" : "another sheet was chosen")
                             : grid.hidden && !choices.literal ? "it is hidden"
                             : pieces.size() > mostPartsTried  ? "the file has too many tables to try them all"
                                                               : "";
        std::size_t id = sheet * partsOfASheet;
        for (const CellRange range : *reason || choices.literal ? std::vector{whole} : findBlocks(grid))
            pieces.push_back({id++, sheet, range, choices.everyPart, reason});
    }
    return pieces;
}

void applyChoices(std::vector<Piece>& pieces, const std::vector<Grid>& sheets, const ImportChoices& choices) {
    const auto first = std::ranges::find_if(pieces, &Piece::isOpen);
    for (Piece& piece : pieces) {
        piece.choices.table.reset();
        if (choices.everyPart.range && &piece != std::to_address(first)) {
            piece.choices.range.reset();
            if (piece.isOpen()) piece.reasonLeftOut = "it lies outside the range";
        }
        const auto own = choices.parts.find(piece.id);
        if (own == choices.parts.end()) continue;
        piece.choices = own->second;
        if (piece.choices.table && !piece.range.empty())
            piece.reasonLeftOut = piece.choices.table->empty() ? "as chosen" : "";
    }
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        if (pieces[index].isOpen() && pieces[index].choices.range) index = applyRange(pieces, sheets, index);
    }
}

}  // namespace shopwright::importing
