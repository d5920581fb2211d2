// Numbers as a table means them: its decimal mark, its units and its way of writing times.

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/import/read/periods.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

struct ClockTime {
    std::vector<double> parts;
    bool ofDay = false;  // it has AM or PM

    /// What a spreadsheet makes of a typed 1:30 or 25:00.
    [[nodiscard]] bool isPadded() const { return parts.size() == 3 && parts[2] == 0; }
};

std::optional<ClockTime> clockTimeOf(std::string_view written) {
    if (written.find(':') == std::string_view::npos) return std::nullopt;
    const std::string lower = lowercase(trimmed(written));
    ClockTime time{.ofDay = lower.ends_with("am") || lower.ends_with("pm")};
    const std::string_view digits = std::string_view(lower).substr(0, lower.size() - (time.ofDay               ? 2
                                                                                      : lower.ends_with("min") ? 3
                                                                                                               : 0));
    if (!parseDuration(digits, '.')) return std::nullopt;
    for (const std::string_view part : split(digits, ':'))
        time.parts.push_back(*parseNumber(part, part.find(',') == std::string_view::npos ? '.' : ','));
    if (time.ofDay && time.parts[0] <= 12)
        time.parts[0] = std::fmod(time.parts[0], 12) + (lower.ends_with("pm") ? 12 : 0);
    return time;
}

/// Up to the unit that may follow it.
std::size_t numberLength(std::string_view text) {
    std::size_t length = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] >= '0' && text[at] <= '9') {
            length = at + 1;
        } else if (std::string_view("+-., \u00A0\u202F").find(text[at]) == std::string_view::npos) {
            break;
        }
    }
    return length;
}

/// `min` of `in min/pc`.
std::string unitProper(const std::string& written) {
    std::string unit = lowercase(trimmed(written));
    if (unit.starts_with("in ") || unit.starts_with("en ")) unit.erase(0, 3);
    for (const std::string_view joint : {"/", " per ", " pro ", " par ", " je "}) {
        const std::size_t at = unit.rfind(joint);
        if (at != std::string::npos && means(bareHeader(unit.substr(at + joint.size())), "piece")) unit.resize(at);
    }
    return unit;
}

std::optional<double> multiplierNamed(const std::string& unit) {
    const std::vector<std::string> words = wordsOf(unit);
    const auto has = [&words](std::initializer_list<std::string_view> names) {
        return std::ranges::find_first_of(words, names) != words.end();
    };
    if (has({"million", "millions", "mio"})) return 1e6;
    const bool isRate = has({"per", "pro", "par", "je"}) || unit.find("/1000") != std::string::npos;
    return !isRate && has({"k", "000", "1000", "thousand", "thousands", "tsd", "tausend", "milliers"})
               ? std::optional(1e3)
               : std::nullopt;
}

}  // namespace

/// For trips or a demand that the file gives for another period than the study prices.
std::optional<double> PartReader::periodsInStudys(std::size_t column, const std::string& subject) {
    const Json& study = filling.target.study();
    const std::string& use = fieldOf(column).key;
    const bool isMatrix = part.shape == Shape::Matrix;
    const bool isRate = use == "rate" || use == "demand" || (use == key::entry && part.table.starts_with("flow"));
    if (!isRate || filling.choices.literal || study["transports"].size() == 0) return std::nullopt;
    std::vector<std::string> texts{part.columns[column - part.range.left].unit, isMatrix ? "" : headerOf(column)};
    if (isMatrix && part.headerRow) {
        texts.push_back(cellText(grid.at(*part.headerRow, part.range.left)));
        std::ranges::copy(
            Block(grid, {0, part.range.left, part.range.bottom, part.range.right}).captions(*part.headerRow),
            std::back_inserter(texts));
    }
    const auto own = periodNamedIn("per " + study["period"].textOr("year"));
    const auto given = periodNamedIn(joined(texts, "; "));
    if (!own || !given || own->inYear == given->inYear) return std::nullopt;
    const double factor = given->inYear / own->inYear;
    note(say("{} is for a {}, and the study counts a {}: multiplied by {}, for a year of 220 working days.", subject,
             given->name, own->name, readable(factor)));
    return factor;
}

double PartReader::factorBetween(const Unit& from, const Unit& to) {
    constexpr double day = 86'400;
    constexpr double workingDay = 8 * 3600;
    // Only a soak goes on through the night.
    if (from.dimension != Dimension::Time || from.size < day || to.size >= day || holdsRecipeSteps(table_))
        return from.size / to.size;
    note(from.size == day ? "A day is read as 8 working hours." : "A week is read as 5 working days of 8 hours.");
    return (from.size == day ? 1 : 5) * workingDay / to.size;
}

PartReader::Scale PartReader::scaleOf(std::size_t column) {
    const Field& field = fieldOf(column);
    const std::string& written = part.columns[column - part.range.left].unit;
    const std::string unit = unitProper(written);
    Scale scale{.wanted = unitOfField(field, filling.target.study()), .given = !written.empty()};
    const std::string subject =
        part.uses[*part.columns[column - part.range.left].use].several || headerOf(column).empty()
            ? (field.key == key::entry ? "Each entry" : field.label)
            : '"' + headerOf(column) + '"';
    const CellPlace place{part.headerRow.value_or(part.firstDataRow), column};
    if (const auto periods = scale.wanted ? std::nullopt : periodsInStudys(column, subject)) {
        scale.factor = *periods * multiplierNamed(unit.substr(0, unit.find_first_of("/p"))).value_or(1);
        return scale;
    }
    if (unit.empty() || lowercase(written) == lowercase(field.unit)) return scale;
    if (!scale.wanted) {
        scale.factor = unit == "%" ? 0.01 : multiplierNamed(unit).value_or(1);
        if (scale.factor != 1) note(say("{} is multiplied by {}.", subject, readable(scale.factor)));
        if (unitNamed(unit))
            note(say("{} is taken as it stands, in {}: the study converts no unit there.", subject, written));
        return scale;
    }
    if (scale.wanted->dimension == Dimension::Time && unit.find(':') != std::string::npos) {
        scale.showsSeconds = std::ranges::count(unit, ':') == 2;
        scale.inHours = unit.starts_with('h') && !scale.showsSeconds;
        return scale;
    }
    const auto from =
        unit == "squares" ? Unit{Dimension::Length, filling.target.study()["unit"].number(1)} : unitNamed(unit);
    if (!from) {
        misread(place, "unit",
                say("\"{}\" is not a known unit; choose the column's unit, such as {}", cutToBytes(written, 40),
                    field.unit));
    } else if (from->dimension != scale.wanted->dimension) {
        misread(
            place, "unit",
            say("the study counts this in {}, not in {}; choose the column's unit or its use", field.unit, written));
    } else {
        scale.factor = factorBetween(*from, *scale.wanted);
        scale.inHours = from->dimension == Dimension::Time && from->size == 3600;
        if (scale.factor != 1) note(say("{} is converted from {} to {}.", subject, unit, field.unit));
    }
    return scale;
}

/// The mark that the numbers of the part prove, if they agree.
void PartReader::chooseDecimalMark(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& columns) {
    decimalMark_ = filling.choices.decimalMark;
    if (decimalMark_) return;
    std::set<char> proven;
    // Whoever writes 300 without decimals does not write 1.200 with a needless zero.
    std::set<std::string> usesWithWholeNumbers;
    std::map<std::string, char> marksIfThousands;
    for (const std::size_t column : columns) {
        if (fieldOf(column).type == FieldType::NumberList) continue;
        for (const std::size_t row : rows) {
            const std::string_view written = grid.at(row, column).text();
            if (written.size() >= 3 && written.find_first_not_of("0123456789") == std::string_view::npos)
                usesWithWholeNumbers.insert(fieldOf(column).key);
            if (written.find_first_of(".,") == std::string_view::npos || written.ends_with('%')) continue;
            if (written.ends_with('0') && isAmbiguousNumber(written))
                marksIfThousands[fieldOf(column).key] = written.find('.') == std::string_view::npos ? '.' : ',';
            if (const auto mark = provenDecimalMark(written.substr(0, numberLength(written)))) proven.insert(*mark);
        }
    }
    for (const auto& [use, mark] : marksIfThousands) {
        if (proven.empty() && !filling.choices.likelyDecimalMark && usesWithWholeNumbers.contains(use))
            proven.insert(mark);
    }
    if (proven.size() < 2) decimalMark_ = proven.empty() ? filling.choices.likelyDecimalMark : *proven.begin();
}

/// A spreadsheet takes a typed 1:30 for a time of day, and may then show it as 1:30:00. One reading holds for the
/// table.
void PartReader::chooseClock(const std::vector<std::size_t>& rows, const std::vector<std::size_t>& columns) {
    std::optional<CellPlace> longPadded;
    bool hasShort = false;
    bool hasSeconds = false;
    bool ofDay = false;
    double leastPadded = 1e300;
    for (const std::size_t column : columns) {
        const Scale& scale = scales_[column - part.range.left];
        if (!scale.wanted || scale.wanted->dimension != Dimension::Time || scale.inHours || scale.showsSeconds)
            continue;
        for (const std::size_t row : rows) {
            const auto time = clockTimeOf(grid.at(row, column).text());
            if (!time) continue;
            part.hasClockTimes = true;
            ofDay = ofDay || time->ofDay;
            hasShort = hasShort || time->parts.size() == 2;
            hasSeconds = hasSeconds || (time->parts.size() == 3 && !time->isPadded());
            if (time->isPadded()) leastPadded = std::min(leastPadded, time->parts[0]);
            if (time->isPadded() && time->parts[0] >= 1 && !longPadded) longPadded = {row, column};
        }
    }
    if (!part.hasClockTimes) return;
    clock_ = filling.choices.clock;
    if (!clock_ && !hasSeconds && leastPadded < 1e300 && (ofDay || (hasShort && leastPadded >= 24)))
        clock_ = ClockReading::MinutesAndSeconds;
    if (!clock_ && !hasSeconds && longPadded && !hasShort) {
        const std::string written = cellText(grid.at(longPadded->row, *longPadded->column));
        misread(*longPadded, "clock",
                say("is \"{}\" minutes and seconds, which a spreadsheet took for a time of day, or hours and "
                    "minutes? Say which",
                    written));
    } else if (clock_ == ClockReading::HoursAndMinutes) {
        note("Times such as 1:30 are read as hours and minutes.");
    } else {
        note(clock_ ? "Times such as 1:30 and 1:30:00 are both read as minutes and seconds."
             : leastPadded < 1e300 || hasSeconds ? "Times such as 0:01:30 and 1:30 are both read as 90 seconds."
                                                 : "Times such as 1:30 are read as minutes and seconds.");
    }
}

void PartReader::prepare(const std::vector<std::size_t>& rows) {
    std::vector<std::size_t> columns;
    scales_.resize(part.columns.size());
    for (std::size_t column = part.range.left; column < part.range.right; ++column) {
        if (!part.columns[column - part.range.left].use ||
            !(isNumeric(fieldOf(column)) || fieldOf(column).type == FieldType::NumberList))
            continue;
        columns.push_back(column);
        scales_[column - part.range.left] = scaleOf(column);
    }
    chooseDecimalMark(rows, columns);
    chooseClock(rows, columns);
}

std::optional<double> PartReader::number(std::string_view written, CellPlace place) {
    const auto parsed = parseNumber(written, decimalMark_.value_or('.'));
    if (parsed && !decimalMark_ && written.size() > 4 && isAmbiguousNumber(written)) {
        misread(place, "mark",
                say("\"{}\" could be {} or {}; say which decimal mark the file uses", written, exactText(*parsed, '.'),
                    exactText(parseNumber(written, ',').value_or(0), '.')));
    }
    if (parsed && decimalMark_ == '.' && !filling.choices.decimalMark && written.find(',') != std::string_view::npos)
        note("A comma within a number is read as parting its thousands.");
    return parsed;
}

/// `4 m`, `1 min 30 s`, `10' 6"`; where the study has no unit, `120 pcs` or `$5`.
std::optional<double> PartReader::quantity(std::string_view written, Scale& scale, CellPlace place) {
    if (!scale.wanted) {
        const std::size_t start = written.starts_with('$')   ? 1
                                  : written.starts_with("€") ? 3
                                  : written.starts_with("£") ? 2
                                                             : 0;
        const std::size_t length = numberLength(written.substr(start));
        const std::string word =
            std::string(written.substr(0, start)) + folded(trimmed(written.substr(start + length)));
        const bool isWord = word.find_first_of("0123456789:?<>=") == std::string::npos && !multiplierNamed(word);
        if (length == 0 || !isWord || scale.word.value_or(word) != word) return std::nullopt;
        if (!std::exchange(scale.word, word))
            note(say("The \"{}\" beside the numbers of {} is not converted.", cutToBytes(word, 20),
                     fieldOf(*place.column).label));
        const auto parsed = number(written.substr(start, length), place);
        return parsed ? std::optional(*parsed * scale.factor) : std::nullopt;
    }
    double sum = 0;
    double lastSize = 1e300;
    while (!(written = trimmed(written)).empty()) {
        const std::size_t length = numberLength(written);
        const auto parsed = number(written.substr(0, length), place);
        written.remove_prefix(length);
        const std::size_t end =
            unitNamed(written) ? written.size() : std::min(written.find_first_of("0123456789"), written.size());
        std::string name(trimmed(written.substr(0, end)));
        if (name.ends_with("'-")) name.pop_back();
        if (scale.wanted->dimension == Dimension::Time)
            name = name == "'" || (name == "m" && end < written.size()) ? "min"
                   : name == "\"" || name == "''"                       ? "s"
                                                                        : name;
        const auto unit = unitNamed(unitProper(name));
        if (!parsed || !unit || unit->dimension != scale.wanted->dimension || unit->size >= lastSize)
            return std::nullopt;
        sum += *parsed * factorBetween(*unit, *scale.wanted);
        lastSize = unit->size;
        written.remove_prefix(end);
    }
    return sum;
}

std::optional<double> PartReader::factorOfRow(std::size_t row, const Scale& scale) {
    if (!unitColumn_ || scale.given || !scale.wanted || isBlank(grid.at(row, *unitColumn_))) return scale.factor;
    const std::string written = cellText(grid.at(row, *unitColumn_));
    const auto unit = unitNamed(written);
    if (!unit) misread({row, *unitColumn_}, "unit", say("\"{}\" is not a known unit", cutToBytes(written, 40)));
    if (!unit) return std::nullopt;
    const bool isAreaOfLengths = unit->dimension == Dimension::Length && scale.wanted->dimension == Dimension::Area;
    return isAreaOfLengths                              ? unit->size * unit->size / scale.wanted->size
           : unit->dimension == scale.wanted->dimension ? factorBetween(*unit, *scale.wanted)
                                                        : 1;
}

Json PartReader::amount(std::size_t row, std::size_t column, const Json& written) {
    if (written.text().find('\xEF') != std::string::npos && plainCharacters(written.text()) != written.text())
        return amount(row, column, plainCharacters(written.text()));
    const Field& field = fieldOf(column);
    Scale& scale = scales_[column - part.range.left];
    const std::string_view cell = trimmed(written.text());
    for (const std::string_view atLeast :
         {"min.", "min ", "mind.", "mindestens", "mini ", "au moins", "at least", ">=", "≥", ">"}) {
        if (field.key == "min" && lowercase(cell).starts_with(atLeast) && cell.size() > atLeast.size())
            return amount(row, column, std::string(trimmed(cell.substr(atLeast.size()))));
    }
    std::optional<double> found = written.optionalNumber();
    bool converted = true;
    if (cell.ends_with('%')) {
        if (!scale.wanted && field.unit != "pieces")
            found = field.unit == "%" ? number(cell.substr(0, cell.size() - 1), {row, column})
                                      : number(cell, {row, column});
    } else if (found || (found = number(cell, {row, column}))) {
        const auto factor = factorOfRow(row, scale);
        if (!factor) return {};
        converted = *factor != 1;
        *found *= *factor;
    } else if (const auto time = clockTimeOf(cell);
               time && scale.wanted && scale.wanted->dimension == Dimension::Time) {
        const std::vector<double>& parts = time->parts;
        const bool startsWithMinutes = parts.size() == 2 ? !scale.inHours && clock_ != ClockReading::HoursAndMinutes
                                                         : !scale.inHours && !scale.showsSeconds && time->isPadded() &&
                                                               clock_ == ClockReading::MinutesAndSeconds;
        found = ((60 * parts[0] + parts[1]) * (startsWithMinutes ? 1 : 60) + (parts.size() == 3 ? parts[2] : 0)) /
                scale.wanted->size;
    } else if (written.isText() && !looksNumeric(written)) {
        const bool isOpen = field.fallback.isText() && (lowercase(cell) == lowercase(field.fallback.text()) ||
                                                        (field.key == "max" && means(bareHeader(cell), "unlimited")));
        if (standsForNothing(written) && means(bareHeader(cell), "none"))
            note(say("\"{}\" is read as an empty cell.", cell));
        if (isOpen || standsForNothing(written)) return {};
    } else if (written.isText()) {
        found = quantity(cell, scale, {row, column});
    }
    if (!found || !std::isfinite(*found)) {
        expected({row, column}, written);
        return {};
    }
    if (converted || field.scale != 1) found = withoutRoundingNoise(*found / field.scale);
    if (field.type == FieldType::Integer && !field.planUnit && *found != std::floor(*found)) {
        const bool isTime = scale.wanted && scale.wanted->dimension == Dimension::Time;
        misread({row, column}, "whole",
                say("expected a whole number{}, found {}{}", field.unit.empty() ? "" : say(" of {}", field.unit),
                    exactText(*found, '.'),
                    isTime ? "; give the study a finer time unit, such as s, and the column its own" : ""));
        return {};
    }
    return *found;
}

Json PartReader::numbers(std::size_t row, std::size_t column) {
    Json cell = grid.at(row, column);
    if (cell.text().find('>') != std::string::npos) cell = joined(splitList(cell.text()), "; ");
    const auto parsed = valueOfCell(fieldOf(column), cell, decimalMark_.value_or('.'));
    if (!parsed) expected({row, column}, cell);
    const double factor = scales_[column - part.range.left].factor;
    if (!parsed || factor == 1) return parsed.value_or(Json());
    Json converted = Json::array();
    for (const Json& entry : parsed->items()) converted.push(withoutRoundingNoise(entry.number() * factor));
    return converted;
}

}  // namespace shopwright::importing
