#include "core/exchange/import/import.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/wording.h"
#include "core/exchange/import/account.h"
#include "core/exchange/import/fit/fit.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/import/time_unit.h"
#include "core/exchange/tables/blocks.h"
#include "core/study/editing.h"

namespace shopwright {
namespace {

using namespace importing;

constexpr double leastFit = 2.25;
constexpr double sureFit = 4.5;

bool hasUse(const PartImport& part, std::string_view key) {
    return std::ranges::any_of(part.columns, [&](const ImportColumn& column) {
        return column.use && part.uses[*column.use].field.key == key;
    });
}

class Importer {
public:
    Importer(const StudyType& type, const Json& study, const std::vector<Grid>& sheets, const ImportChoices& choices)
        : sheets_(sheets), choices_(choices), filling_(type, study, choices), kind_(type.description().title) {
        if (choices.everyPart.table) onlyTable_ = tableNamed(target().form(), *choices.everyPart.table).name;
        if (onlyTable_ && choices.everyPart.shape &&
            std::ranges::count(shapesOf(*target().table(*onlyTable_)), *choices.everyPart.shape) == 0)
            throw InputError(say("the table \"{}\" cannot be read in that shape", *onlyTable_));
    }

    Import run(bool validates) && {
        pieces_ = piecesOf(sheets_, choices_);
        joinColumns();
        applyChoices(pieces_, sheets_, choices_);
        for (Piece& piece : pieces_) {
            if (piece.isOpen()) recall(piece);
        }
        // Tables of things come first, since their names help to recognise the others.
        fitOpenPieces();
        if (readPieces(true)) fitOpenPieces();
        readPieces(false);
        if (std::ranges::none_of(pieces_, &Piece::read)) readLikeliestPiece();
        readBareTimes();
        Import result;
        for (Piece& piece : pieces_) result.parts.push_back(finished(piece));
        checkChosenHeaders(result);
        filling_.finish(result, validates);
        return result;
    }

private:
    Target& target() { return filling_.target; }

    /// An empty column parts two tables only if the one to its right can stand alone, or repeats the left one's
    /// headers.
    void joinColumns() {
        for (std::size_t index = 0; index + 1 < pieces_.size();) {
            Piece& left = pieces_[index];
            Piece& right = pieces_[index + 1];
            bool joins = left.sheet == right.sheet && right.range.left > left.range.right &&
                         right.range.bottom <= left.range.bottom && right.range.top >= left.range.top;
            if (joins) {
                Block first(sheets_[left.sheet], left.range);
                Block second(sheets_[left.sheet], right.range);
                const std::size_t row = second.firstFullRow();
                std::set<std::string> headers;
                for (const Header& header : first.headers(row)) headers.insert(header.text);
                const auto repeats = [&headers](const Header& header) {
                    return looksNumeric(header.text) || (!header.text.empty() && headers.contains(header.text));
                };
                const bool aligned =
                    row == first.firstFullRow() || (left.range.width() == 1 && row < left.range.top + 5);
                joins = aligned && right.range.bottom > row + 1 && std::ranges::none_of(second.headers(row), repeats);
                const auto alone = joins ? bestFit(second, {}, std::nullopt) : std::nullopt;
                joins = joins && !(alone && alone->complete && alone->fit >= sureFit);
            }
            if (!joins) {
                ++index;
                continue;
            }
            left.range.right = right.range.right;
            pieces_.erase(pieces_.begin() + static_cast<std::ptrdiff_t>(index) + 1);
        }
    }

    void recall(Piece& piece) {
        Block block(sheets_[piece.sheet], piece.range);
        piece.signature = kind_;
        for (const Header& header : block.headers(block.firstFullRow())) piece.signature += '|' + folded(header.text);
        const auto found = choices_.remembered.find(piece.signature);
        if (found == choices_.remembered.end() || !target().table(found->second.table.value_or(""))) return;
        const PartChoices& earlier = found->second;
        const auto wanted = onlyTable_ ? onlyTable_ : piece.choices.table;
        if (wanted.value_or(*earlier.table) != *earlier.table ||
            (piece.choices.shape && piece.choices.shape != earlier.shape))
            return;
        piece.remembered = !piece.choices.table;
        piece.choices.table = earlier.table;
        piece.choices.shape = earlier.shape;
        for (const auto& [column, choice] : earlier.columns)
            piece.choices.columns.try_emplace(piece.range.left + column, choice);
    }

    std::optional<PartImport> bestFit(Block& block, const PartChoices& choices,
                                      const std::optional<std::string>& wanted) {
        std::optional<PartImport> best;
        for (const Table& table : target().form().tables) {
            if (wanted.value_or(table.name) != table.name) continue;
            if (!wanted && choices.shape && std::ranges::count(shapesOf(table), *choices.shape) == 0) continue;
            PartImport part = fitTable(target(), block, table, choices, choices_);
            if (!best || fitsBetter(part, *best)) best = std::move(part);
        }
        return best;
    }

    void fitOpenPieces() {
        for (Piece& piece : pieces_) {
            if (!piece.isOpen()) continue;
            Block block(sheets_[piece.sheet], piece.range);
            piece.part = bestFit(block, piece.choices, piece.choices.table ? piece.choices.table : onlyTable_);
            if (!piece.part) piece.reasonLeftOut = "it matches no table of the study";
        }
    }

    /// What a part gives. Parts that give different things may go to one table; a recipe's steps are its own.
    std::string roleOf(const Piece& piece) {
        const PartImport& part = *piece.part;
        const Table& table = *target().table(part.table);
        if (holdsRecipeSteps(table) && !hasUse(part, table.columns[0].key) && part.fit >= sureFit)
            return std::to_string(piece.id);
        if (part.shape == Shape::StepTimes) return part.table + " times";
        return holdsRouteLists(table) && part.shape == Shape::List && !hasUse(part, "route") && part.fit >= sureFit
                   ? part.table + " data"
                   : part.table;
    }

    [[nodiscard]] bool holdsThings(const PartImport& part) {
        const Table& table = *target().table(part.table);
        return part.shape == Shape::List && idColumn(table) && !table.grouped && !holdsRouteLists(table);
    }

    /// A second matrix of the same size holds the first one's times; a lone one is not times for the study's old
    /// routes.
    void reconsiderTimes(Piece& piece) {
        const Table& table = *target().table(piece.part->table);
        if (piece.choices.shape || std::ranges::count(shapesOf(table), Shape::StepTimes) == 0) return;
        const auto routes = std::ranges::find_if(pieces_, [&](const Piece& other) {
            return other.read && other.part->table == table.name && roleOf(other) == table.name;
        });
        const bool follows = routes != pieces_.end();
        if (follows ? routes->part->rowCount != piece.range.bottom - piece.part->firstDataRow ||
                          piece.part->shape == Shape::List
                    : piece.part->shape != Shape::StepTimes)
            return;
        Block block(sheets_[piece.sheet], piece.range);
        PartImport other = fitShape(target(), block, table, follows ? Shape::StepTimes : Shape::PartsByMachines,
                                    piece.choices, choices_);
        if (other.complete) piece.part = std::move(other);
    }

    bool readPieces(bool onlyThings) {
        std::vector<Piece*> order;
        for (Piece& piece : pieces_) {
            if (!piece.isOpen() || (onlyThings && !holdsThings(*piece.part))) continue;
            const bool hasRows = piece.part->firstDataRow < piece.range.bottom;
            const bool isAlone = pieces_.size() == 1 || piece.range == filledRange(sheets_[piece.sheet]);
            const bool isSure = piece.part->complete && hasRows &&
                                piece.part->fit >= (isAlone && piece.range.height() > 1 ? leastFit : sureFit - 1);
            if (piece.choices.table || isSure) order.push_back(&piece);
        }
        std::ranges::stable_sort(order, {}, [this](const Piece* piece) {
            const PartImport& part = *piece->part;
            const bool keepsItsTurn = roleOf(*piece) == std::to_string(piece->id);
            // Of two that fit about as well, the first in the file is taken.
            return std::tuple(target().table(part.table) - target().form().tables.data(),
                              part.shape == Shape::StepTimes, !roleOf(*piece).ends_with(" data"), !piece->choices.table,
                              keepsItsTurn ? 0 : -std::floor(part.fit));
        });
        for (Piece* piece : order) {
            reconsiderTimes(*piece);
            const bool isChosen = piece->choices.table && !piece->remembered;
            if (roles_.insert(roleOf(*piece)).second || isChosen) {
                read(*piece);
            } else {
                piece->reasonLeftOut = say("it is a second table for \"{}\"", term(piece->part->tableTitle));
            }
        }
        return !order.empty();
    }

    /// A matrix of numbers says nothing by itself, but beside one of machines of the same size it holds their times.
    void readBareTimes() {
        const auto routes = std::ranges::find_if(
            pieces_, [](const Piece& piece) { return piece.read && piece.part->shape == Shape::StepColumns; });
        if (routes == pieces_.end() || hasUse(*routes->part, key::time)) return;
        for (Piece& piece : pieces_) {
            if (!piece.isOpen() || piece.range.width() != routes->range.width() ||
                piece.range.height() != routes->range.height())
                continue;
            Block block(sheets_[piece.sheet], piece.range);
            PartImport times = fitShape(target(), block, *target().table(routes->part->table), Shape::StepTimes,
                                        piece.choices, choices_);
            if (!times.complete || !roles_.insert(times.table + " times").second) continue;
            piece.part = std::move(times);
            read(piece);
        }
    }

    /// So that the user learns what is missing.
    void readLikeliestPiece() {
        Piece* best = nullptr;
        for (Piece& piece : pieces_) {
            if (piece.isOpen() && (!best || fitsBetter(*piece.part, *best->part))) best = &piece;
        }
        if (!best) return;
        if (!onlyTable_ && best->part->firstDataRow == best->range.bottom) {
            best->part->misreadings = {{"there are headers, but no rows under them"}};
        } else if (!onlyTable_ && best->part->complete) {
            best->part->misreadings.push_back(
                {say("it is not clear which table this is, perhaps \"{}\"; choose the table",
                     term(best->part->tableTitle))});
        }
        read(*best);
    }

    void read(Piece& piece) {
        PartImport& part = *piece.part;
        piece.read = true;
        part.id = piece.id;
        if (piece.remembered)
            part.notes.insert(part.notes.begin(), "Read as you chose for the last file with these headers.");
        if (!part.misreadings.empty()) return;
        adoptSeconds(target(), sheets_[piece.sheet], part, pieces_);
        PartReader reader(sheets_[piece.sheet], part, filling_);
        if (part.shape == Shape::List) {
            readList(reader);
        } else {
            part.shape == Shape::Matrix || part.shape == Shape::Pairs ? readMatrix(reader) : readRoutes(reader);
        }
        reader.finish();
    }

    [[nodiscard]] Message reasonForNoMatch(const Piece& piece) const {
        const auto isFirst = [&piece](const Piece& other) {
            return other.read && other.sheet == piece.sheet && other.id < piece.id;
        };
        const bool isSecond =
            piece.range.height() > 2 && piece.range.width() > 1 && std::ranges::any_of(pieces_, isFirst);
        return (isSecond ? "it is a second table, and " : "it ") +
               (onlyTable_ ? say("does not match \"{}\"", term(piece.part->tableTitle))
                           : "matches no table of the study");
    }

    PartImport finished(Piece& piece) {
        const Grid& grid = sheets_[piece.sheet];
        PartImport part = piece.read ? std::move(*piece.part) : PartImport{.range = piece.range};
        part.id = piece.id;
        part.sheet = piece.sheet;
        part.signature = piece.signature;
        if (!grid.name.empty()) part.place = say("sheet \"{}\"", grid.name);
        if (piece.range != filledRange(grid))
            part.place += verbatim((part.place.empty() ? "" : ", ") + rangeText(piece.range));
        if (piece.read) {
            accountFor(grid, part);
        } else {
            leaveOutWhole(grid, part, piece.reasonLeftOut.empty() ? reasonForNoMatch(piece) : piece.reasonLeftOut);
        }
        for (const CellRange whole : piece.cutFrom) leaveOutAround(grid, part, whole);
        return part;
    }

    void checkChosenHeaders(const Import& result) const {
        for (const auto& [name, choice] : choices_.headers) {
            std::vector<std::string> known;
            bool found = false;
            for (const PartImport& part : result.parts) {
                for (std::size_t column = 0; column < part.columns.size(); ++column) {
                    known.push_back(part.columns[column].header);
                    found = found || folded(known.back()) == folded(name) ||
                            columnLetters(part.range.left + column) == name;
                }
            }
            if (!found)
                throw InputError(say("no column that is read has the header \"{}\"{}", name, suggestion(name, known)));
        }
    }

    const std::vector<Grid>& sheets_;
    const ImportChoices& choices_;
    Filling filling_;
    std::string kind_;
    std::optional<std::string> onlyTable_;
    std::vector<Piece> pieces_;
    std::set<std::string> roles_;
};

}  // namespace

Import importSheets(const StudyType& type, const Json& study, const std::vector<Grid>& sheets,
                    const ImportChoices& choices) {
    return Importer(type, study, sheets, choices).run(!choices.literal);
}

double fitOfSheets(const StudyType& type, const Json& study, const std::vector<Grid>& sheets) {
    constexpr std::ptrdiff_t rowsSampled = 150;
    std::vector<Grid> starts;
    for (const Grid& sheet : sheets)
        starts.push_back({sheet.name,
                          {sheet.rows.begin(), sheet.rows.begin() + std::min(rowsSampled, std::ssize(sheet.rows))},
                          sheet.hidden});
    const ImportChoices choices{.decimalMark = '.', .clock = ClockReading::MinutesAndSeconds, .createNames = true};
    double sum = 0;
    for (const PartImport& part : Importer(type, study, starts, choices).run(false).parts) {
        if (part.complete) sum += std::max(0.0, part.fit) * (part.misreadings.empty() ? 1 : 0.6);
    }
    return sum;
}

}  // namespace shopwright
