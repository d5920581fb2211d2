#include "core/exchange/import/fit/fit.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/fit/matrix_fit.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

const Names& placesOf(Target& target, const Table& table) {
    return target.names(fieldKeyed(table, holdsRouteLists(table) ? "route" : "station")->ids);
}

bool anyMentions(const std::vector<std::string>& texts, const std::string& group) {
    return std::ranges::any_of(texts, [&group](const std::string& text) { return mentions(text, group); });
}

/// `Step 2`, `Op 10 machine`, `Time 3`, `2nd`, or the bare number: the key of such a column's use.
const char* numberedUse(const Header& header) {
    std::vector<std::string> words = header.words;
    if (std::erase_if(words, [](const std::string& word) { return word[0] >= '0' && word[0] <= '9'; }) != 1)
        return nullptr;
    const char* use = key::place;
    for (const std::string& word : words) {
        const bool isStep =
            means(word, "step") || means(word, "operation") || means(word, "machine") || means(word, "station") ||
            means(word, "cell") || means(word, "department") || means(word, "process") || means(word, "sequence") ||
            means(word, "filler") ||
            std::string_view(" o m st nd rd th stop wc work centre center task ").find(' ' + word + ' ') !=
                std::string_view::npos;
        if (means(word, "time") || word == "t" || word == "pt") {
            use = key::time;
        } else if (!isStep) {
            return nullptr;
        }
    }
    return use;
}

/// The first row whose headers are numbered steps, or machines of the study.
std::optional<std::size_t> rowOfSteps(Block& block, const std::function<bool(const Header&)>& counts) {
    for (std::size_t row = block.range.top; row < std::min(block.endOfHeaderRows(), block.firstFullRow() + 3); ++row) {
        if (std::ranges::count_if(block.headers(row), counts) >= 2) return row;
    }
    return std::nullopt;
}

void assignOwner(ColumnMatcher& matcher, const Names& places) {
    const Sample& first = matcher.sample(0);
    const bool isPlaces = first.shareAmong(places, Names::Listing::Set) > 0.5 && !first.isNumeric();
    if (matcher.countOf("id") == 0 && matcher.isFree(0) && !isPlaces &&
        (!first.isNumeric() || (!matcher.header(0).text.empty() && !numberedUse(matcher.header(0)))))
        matcher.assign(0, "id", 1);
}

void fitStepColumns(Target& target, Block& block, const Table& table, PartImport& part, ColumnMatcher& matcher,
                    bool insist) {
    const Names& places = placesOf(target, table);
    const auto numberedRow = rowOfSteps(block, [&](const Header& header) {
        return numberedUse(header) && !looksNumeric(header.text) && !places.has(header.text);
    });
    const auto countingRow =
        rowOfSteps(block, [](const Header& header) { return header.text == "1" || header.text == "2"; });
    const bool counts =
        countingRow && !looksNumeric(block.grid.at(*countingRow, block.range.left)) &&
        cellText(block.grid.at(*countingRow, block.range.right - 1)) == std::to_string(block.range.width() - 1) &&
        (isBlank(block.grid.at(*countingRow, block.range.left)) || isHeaderWord(block.headers(countingRow)[0].noun));
    const bool wantsTimes = part.shape == Shape::StepTimes;
    const auto machineRow =
        wantsTimes ? rowOfSteps(block, [&](const Header& header) { return places.has(header.text); }) : std::nullopt;
    matcher.start(numberedRow  ? numberedRow
                  : counts     ? countingRow
                  : machineRow ? machineRow
                               : matcher.likeliestHeaderRow());
    const std::vector<std::string> captions = block.captions(part.headerRow.value_or(part.firstDataRow));
    const bool saysTimes = mentions(captions.front(), "time") || mentions(matcher.header(0).text, "time");
    const bool saysPlaces =
        !saysTimes && (mentions(captions.front(), "machine") || mentions(captions.front(), "route") ||
                       mentions(captions.front(), "sequence"));
    const auto holdsPlaces = [&](std::size_t column) {
        const Sample& cells = matcher.sample(column);
        return cells.numbers == 0 || saysPlaces || (!saysTimes && cells.shareAmong(places, Names::Listing::Route) == 1);
    };
    for (std::size_t column = 0; column < matcher.width(); ++column) {
        const char* use = !places.has(matcher.header(column).text) ? numberedUse(matcher.header(column))
                          : wantsTimes                             ? key::time
                                                                   : nullptr;
        if (!use || !matcher.isFree(column)) continue;
        if (wantsTimes ? matcher.sample(column).numbers == matcher.sample(column).texts.size()
                       : use == key::time || insist || holdsPlaces(column))
            matcher.assign(column, wantsTimes ? key::time : use, 3);
    }
    if (matcher.countOf(key::place) + matcher.countOf(key::time) == 0 || !wantsTimes) matcher.matchHeaders();
    assignOwner(matcher, places);
    for (std::size_t column = 0; column < matcher.width(); ++column) {
        const Sample& cells = matcher.sample(column);
        if (!matcher.isFree(column) || cells.texts.empty()) continue;
        const bool nameless = matcher.header(column).text.empty();
        const bool follows = column > 0 && part.columns[column - 1].use &&
                             part.uses[*part.columns[column - 1].use].field.key == key::place;
        if (wantsTimes) {
            if (nameless && cells.isNumeric()) matcher.assign(column, key::time, 1);
        } else if (nameless && (cells.numbers == 0 ? follows || cells.shareAmong(places, Names::Listing::Route) > 0.5
                                                   : !part.headerRow && (insist || holdsPlaces(column)))) {
            matcher.assign(column, key::place, 1.5);
        }
    }
    matcher.matchContents();
    if (wantsTimes) part.fit += saysTimes ? 1 : -2.5;
    // One column of routes is a plain list, where the table can take one.
    if (!wantsTimes && matcher.countOf(key::place) < 2 && holdsRouteLists(table)) part.fit -= 4;
}

/// Step numbers, crosses or times: what stands where a product meets a machine.
bool holdsVisits(const Sample& cells) {
    return std::ranges::all_of(cells.texts, [](const std::string& text) {
        const bool isRating = std::string_view("aeiu").find(closenessLetter(text).value_or('x')) != std::string::npos;
        return looksNumeric(text) || (text.size() <= 3 && !isRating);
    });
}

void fitIncidence(Target& target, Block& block, const Table& table, PartImport& part, ColumnMatcher& matcher,
                  bool insist) {
    const Names& places = placesOf(target, table);
    const bool turned = part.shape == Shape::MachinesByParts;
    const auto namedRow =
        turned ? std::nullopt
               : rowOfSteps(block, [&](const Header& header) { return places.one(header.text).has_value(); });
    matcher.start(namedRow.value_or(block.firstFullRow()));
    const auto isPlace = [&](std::size_t column) { return places.one(matcher.header(column).text).has_value(); };
    const bool rowsArePlaces =
        matcher.sample(0).shareAmong(places, Names::Listing::Set) > 0.5 && (turned || !matcher.sample(0).isNumeric());
    // Without a corner, names such as M1 and P1 tell which way round it is.
    const auto startsAsMachine = [](const std::string& text) {
        const std::vector<std::string> words = wordsOf(text);
        return !words.empty() && (words[0] == "m" || means(words[0], "machine"));
    };
    const bool cornerSaysMachines = matcher.header(0).words.empty()
                                        ? matcher.width() > 1 &&
                                              std::ranges::all_of(matcher.sample(0).texts, startsAsMachine) &&
                                              !startsAsMachine(matcher.header(1).text)
                                        : means(matcher.header(0).words[0], "machine");
    if (!insist && (isPlace(0) || turned != (rowsArePlaces || cornerSaysMachines))) return;
    for (std::size_t column = 1; column < matcher.width() && !turned; ++column) {
        const Sample& cells = matcher.sample(column);
        const bool listsPlaces = !cells.isNumeric() && cells.shareAmong(places, Names::Listing::Set) > 0.5;
        if (matcher.isFree(column) && isPlace(column) && !listsPlaces) matcher.assign(column, key::entry, 3);
    }
    const std::size_t known = matcher.countOf(key::entry);
    if (turned && matcher.countOf(key::place) == 0) matcher.assign(0, key::place, rowsArePlaces ? 2 : 1);
    if (!turned) matcher.matchHeaders();
    if (!turned && matcher.countOf("id") == 0 && matcher.isFree(0)) matcher.assign(0, "id", 1);
    std::vector<std::size_t> others;
    std::size_t gaps = 0;
    for (std::size_t column = 1; column < matcher.width(); ++column) {
        const Header& header = matcher.header(column);
        const Sample& cells = matcher.sample(column);
        if (turned && isPlace(column) && !insist) return;
        const bool isOther = header.text.empty() || (header.bare.size() > 2 && isHeaderWord(header.bare)) ||
                             mentions(header.text, "total") || mentions(header.text, "price");
        if (!matcher.isFree(column) || isOther || !holdsVisits(cells)) continue;
        others.push_back(column);
        gaps += cells.texts.size() < cells.rows || std::ranges::count(cells.texts, "0") > 0;
    }
    const bool standsAlone =
        others.size() >= (rowsArePlaces ? 2U : 3U) && 2 * gaps >= others.size() && 2 * others.size() >= matcher.width();
    if (!insist && known < 2 && !(standsAlone && (turned || places.ids().empty()))) return;
    for (const std::size_t column : others) matcher.assign(column, key::entry, 2);
}

/// What the sheet's name, the title and a matrix's corner say for or against a table.
double captionEvidence(const Block& block, const Table& table, const PartImport& part) {
    std::vector<std::string> captions = block.captions(part.headerRow.value_or(part.firstDataRow));
    const bool isMatrix = part.shape == Shape::Matrix;
    if (isMatrix && part.headerRow) captions.push_back(cellText(block.grid.at(*part.headerRow, block.range.left)));
    const std::string sheet = bareHeader(
        block.grid.name.substr(std::min(block.grid.name.size(), block.grid.name.find_first_not_of("0123456789. "))));
    if (!sheet.empty() && (sheet == bareHeader(table.title) || sheet == bareHeader(table.name))) return 6;
    std::vector<std::string> groups;
    if (const auto id = idColumn(table); id && !table.columns[*id].aliases.empty()) groups = table.columns[*id].aliases;
    const bool ofFlows = table.name == "flows" || table.name == "flow_matrix";
    if (ofFlows) groups = {"trips"};
    if (table.name == "distances") groups = {"distance"};
    if (table.name.starts_with("travel")) groups = {"traveltime", "time"};
    if (holdsDistanceRules(table)) groups = {"rating"};
    if (holdsRouteLists(table) || holdsRouteSteps(table)) groups.emplace_back("route");
    if (holdsRecipeSteps(table)) groups.emplace_back("recipe");
    const auto said = [&captions](const std::string& group) { return anyMentions(captions, bareHeader(group)); };
    if (ofFlows && isMatrix && (said("distance") || said("traveltime") || said("time") || said("price"))) {
        const bool alsoTrips = std::ranges::any_of(captions, [](const std::string& text) {
            return mentions(text, "trips") && !mentions(text, "distance") && !mentions(text, "time") &&
                   !mentions(text, "price");
        });
        return alsoTrips ? 0 : -7;
    }
    if (table.name == "distances" || table.name.starts_with("travel")) {
        if (std::ranges::any_of(groups, said)) return 4;
        return said("distance") || (said("trips") && !said("from")) ? -7 : 0;
    }
    return std::ranges::any_of(groups, said) ? 1.5 : 0;
}

}  // namespace

PartImport fitShape(Target& target, Block& block, const Table& table, Shape shape, const PartChoices& choices,
                    const ImportChoices& all) {
    PartImport part{.range = block.range,
                    .table = table.name,
                    .tableTitle = table.title,
                    .shape = shape,
                    .uses = usesOf(target, table, shape, all.literal)};
    ColumnMatcher matcher(target, block, part, choices, all);
    const bool insist = choices.shape.has_value();
    switch (shape) {
    case Shape::Matrix:
        fitMatrix(target, block, table, part, matcher, insist || (all.literal && table.fixedRows));
        break;
    case Shape::StepColumns:
    case Shape::StepTimes: fitStepColumns(target, block, table, part, matcher, insist); break;
    case Shape::PartsByMachines:
    case Shape::MachinesByParts: fitIncidence(target, block, table, part, matcher, insist); break;
    default:
        matcher.start(matcher.likeliestHeaderRow());
        matcher.matchHeaders();
        matcher.matchContents();
    }
    matcher.finish();
    part.fit +=
        captionEvidence(block, table, part) + (table.name == all.likelyTable ? 0.75 : 0) - (table.advanced ? 1 : 0);
    // A row of data is no header while a row of the usual words stands above it.
    const auto usualWords = [&block](std::optional<std::size_t> row) {
        return std::ranges::count_if(block.headers(row),
                                     [](const Header& header) { return isHeaderWord(header.noun); });
    };
    const std::size_t full = block.firstFullRow();
    if (part.headerRow > full && usualWords(full) >= 3 && usualWords(part.headerRow) < 2) part.fit -= 5;
    if (shape == Shape::List && holdsDistanceRules(table) &&
        matcher.countOf("min") + matcher.countOf("max") + matcher.countOf(key::rating) == 0)
        part.fit -= 3;
    // Without soaks, it is rather a list of tanks.
    if (holdsRecipeSteps(table) && matcher.countOf("min") + matcher.countOf("max") == 0) part.fit -= 4.5;
    // Products without routes are seldom what was meant.
    if (shape == Shape::List && holdsRouteLists(table) && matcher.countOf("route") == 0) part.fit -= 0.25;
    return part;
}

bool fitsBetter(const PartImport& first, const PartImport& second) {
    const auto worth = [](const PartImport& part) { return part.complete ? part.fit : part.fit - 4; };
    return worth(first) > worth(second);
}

PartImport fitTable(Target& target, Block& block, const Table& table, const PartChoices& choices,
                    const ImportChoices& all) {
    std::vector<Shape> shapes = shapesOf(table);
    if (choices.shape && std::ranges::count(shapes, *choices.shape) > 0) shapes = {*choices.shape};
    if (all.literal && holdsRouteSteps(table)) shapes = {Shape::List};
    std::optional<PartImport> best;
    for (const Shape shape : shapes) {
        PartImport part = fitShape(target, block, table, shape, choices, all);
        if (!best || fitsBetter(part, *best)) best = std::move(part);
    }
    return std::move(*best);
}

}  // namespace shopwright::importing
