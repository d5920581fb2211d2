#include <cmath>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/uses.h"
#include "core/exchange/import/read/list_reader.h"
#include "core/study/editing.h"

namespace shopwright::importing {

/// Sides from `6 x 4`, or from an area where the table keeps none. What the file gives replaces the other form.
void ListReader::completeFootprints() {
    const auto size = reader_.columnOf(key::size);
    const auto area = reader_.columnOf(key::area);
    const bool keepsArea = fieldKeyed(table_, "area");
    const Field& side = *fieldKeyed(table_, "w");
    const double metres = unitOfField(side, reader_.filling.target.study()).value_or(Unit()).size * side.scale;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Json& values = values_[index];
        const std::size_t row = rows_[index];
        if (const std::string text = size ? reader_.text(row, *size) : ""; !text.empty()) {
            const auto sides = twoAmounts(text, {"x", "X", "×", "*"});
            if (sides)
                values.set("w", reader_.amount(row, *size, sides->first))
                    .set("h", reader_.amount(row, *size, sides->second));
            if (!sides)
                reader_.misread({row, size}, "size",
                                say("expected a size such as 6 x 4, found \"{}\"", cutToBytes(text, 60)));
        }
        const Json given = area ? reader_.value(row, *area) : values["area"];
        const bool hasSides = !values["w"].isNull() && !values["h"].isNull();
        if (keepsArea && hasSides) values.set("area", {});
        if (given.isNull()) continue;
        if (hasSides) {
            reader_.note("Where a row has both sides, its area is not used.");
        } else if (keepsArea && values["w"].isNull() && values["h"].isNull()) {
            values.set("w", {}).set("h", {});
        } else if (given.number() > 0) {
            const double squares = keepsArea ? given.number() : given.number() / (metres * metres);
            const double known = values["w"].number(values["h"].number(0));
            const double other =
                std::ceil(100 * withoutRoundingNoise(known > 0 ? squares / known : std::sqrt(squares)) - 1e-9) / 100;
            for (const char* key : {"w", "h"}) values.set(key, values[key].isNull() ? Json(other) : values[key]);
            if (keepsArea) values.set("area", {});
            reader_.note(known > 0 ? "A missing side follows from the area." : "An area alone is taken as a square.");
        } else {
            reader_.misread({row, area ? area : reader_.columnOf("area")}, "area", "expected an area above 0");
        }
    }
}

/// Several machines of a kind make one place, with their long sides together.
void ListReader::standSideBySide(std::size_t column) {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Json& values = values_[index];
        const double copies = reader_.value(rows_[index], column).number(1);
        const char* key = values["w"].isNull() ? "area" : values["w"].number() < values["h"].number() ? "w" : "h";
        if (values[key].isNumber()) values.set(key, withoutRoundingNoise(copies * values[key].number()));
    }
    reader_.note(say("As many machines as \"{}\" says stand side by side, as one place.", reader_.headerOf(column)));
}

/// A list may say what is fixed long before it says where.
void ListReader::unpinUnplaced() {
    const Json known = rowValues(table_, reader_.filling.target.study());
    std::vector<std::string> names;
    for (Json& values : values_) {
        if (values["fixed"] != Json(true) || !values["at.x"].isNull()) continue;
        const auto row = known.indexOfId(values["id"].text());
        if (row && !known[*row]["at"].isNull()) continue;
        values.set("fixed", {});
        names.push_back(values["id"].text());
    }
    if (!names.empty())
        reader_.note(say("Not pinned yet, for lack of a position: {}. Place and pin these yourself.", listed(names)));
}

}  // namespace shopwright::importing
