#include "core/study/field_text.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/json_text.h"
#include "core/base/numbers.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

std::size_t listSeparatorLength(std::string_view text) {
    for (const std::string_view separator : {",", ";", "->", ">", "\u2192", "\n"}) {
        if (text.starts_with(separator)) return separator.size();
    }
    return 0;
}

std::string plainText(const Json& value, char decimalMark) {
    if (value.isNull() || value.isText()) return value.text();
    if (value.isFlag()) return value.flag() ? "yes" : "no";
    return value.isNumber() ? exactText(value.number(), decimalMark) : compactText(value);
}

std::string listEntryText(const Json& entry, char decimalMark) {
    const std::string text = plainText(entry, decimalMark);
    if (!entry.isText() || splitList(text) == std::vector{text}) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

std::optional<Json> parseFlag(const std::string& lower) {
    constexpr std::array yes{"yes", "y", "true", "1", "x", "on", "oui", "vrai", "ja", "wahr"};
    constexpr std::array no{"no", "n", "false", "0", "off", "non", "faux", "nein", "falsch"};
    if (std::ranges::count(yes, lower) > 0) return Json(true);
    if (std::ranges::count(no, lower) > 0) return Json(false);
    return std::nullopt;
}

std::optional<Json> parseChoice(const Field& field, const std::string& lower) {
    for (const Choice& choice : field.choices) {
        if (lower == lowercase(choice.label)) return choice.value;
    }
    for (const Choice& choice : field.choices) {
        if (lower == lowercase(plainText(choice.value, '.')) || lower == lowercase(choice.formerLabel))
            return choice.value;
    }
    return std::nullopt;
}

std::optional<Json> parseNumbers(std::string text, char decimalMark) {
    if (text.find(';') == std::string::npos) {
        for (std::size_t index = 0; index < text.size(); ++index) {
            const bool endsEntry = decimalMark == '.' || index + 1 == text.size() || text[index + 1] == ' ';
            if (text[index] == ' ' || (text[index] == ',' && endsEntry)) text[index] = ';';
        }
    }
    Json numbers = Json::array();
    for (const std::string_view entry : split(text, ';')) {
        if (trimmed(entry).empty()) continue;
        const auto number = parseNumber(entry, decimalMark);
        if (!number) return std::nullopt;
        numbers.push(*number);
    }
    return numbers;
}

std::optional<Json> asJson(std::optional<double> number) {
    return number ? std::optional(Json(*number)) : std::nullopt;
}

/// A number in the field's unit, or one followed by another unit of its sort, as it is stored.
std::optional<double> parseAmount(const Field& field, std::string_view text, char decimalMark) {
    const bool isDuration = field.type == FieldType::Duration;
    auto amount = isDuration ? parseDuration(text, decimalMark) : parseNumber(text, decimalMark);
    if (!amount) {
        const auto unit = field.planUnit ? field.planUnit : unitNamed(isDuration ? "s" : field.unit);
        if (unit) amount = parseQuantity(text, *unit, decimalMark);
    }
    return amount && field.scale != 1 ? withoutRoundingNoise(*amount / field.scale) : amount;
}

}  // namespace

std::vector<std::string> splitList(std::string_view text) {
    std::vector<std::string> entries;
    while (!(text = trimmed(text)).empty()) {
        std::string entry;
        if (text.starts_with('"')) {
            for (text.remove_prefix(1); !text.empty(); text.remove_prefix(1)) {
                const bool closes = text.starts_with('"') && !text.starts_with("\"\"");
                if (text.starts_with('"')) text.remove_prefix(1);
                if (closes) break;
                entry += text.front();
            }
        }
        std::size_t length = 0;
        while (length < text.size() && listSeparatorLength(text.substr(length)) == 0) ++length;
        entry += trimmed(text.substr(0, length));
        text.remove_prefix(length + listSeparatorLength(text.substr(length)));
        if (!entry.empty()) entries.push_back(std::move(entry));
    }
    return entries;
}

std::string fieldText(const Field& field, const Json& value, char decimalMark) {
    for (const Choice& choice : field.choices) {
        if (choice.value == value) return choice.label;
    }
    if (value.isNumber() && field.scale != 1) {
        constexpr double thousandths = 1000;  // a converted figure is read, not measured
        return exactText(std::round(value.number() * field.scale * thousandths) / thousandths, decimalMark);
    }
    if (!value.isArray()) return plainText(value, decimalMark);
    std::vector<std::string> entries;
    for (const Json& entry : value.items()) entries.push_back(listEntryText(entry, decimalMark));
    return joined(entries, field.type == FieldType::NumberList && decimalMark == ',' ? "; " : ", ");
}

std::optional<Json> parseField(const Field& field, std::string_view text, char decimalMark) {
    text = trimmed(text);
    if (text.empty()) return Json();
    const bool wordsForAbsent = isNumeric(field) && field.fallback.isText();
    if (wordsForAbsent && lowercase(text) == lowercase(field.fallback.text())) return Json();
    switch (field.type) {
    case FieldType::Text:
    case FieldType::Id:
    case FieldType::Reference: break;
    case FieldType::ReferenceList:
    case FieldType::TextList: return Json(splitList(text));
    case FieldType::Integer: {
        const auto number = parseAmount(field, text, decimalMark);
        return number && *number == std::floor(*number) ? asJson(number) : std::nullopt;
    }
    case FieldType::Number:
    case FieldType::Duration: return asJson(parseAmount(field, text, decimalMark));
    case FieldType::NumberList: return parseNumbers(std::string(text), decimalMark);
    case FieldType::Flag: return parseFlag(lowercase(text));
    case FieldType::Choice: return parseChoice(field, lowercase(text));
    }
    return Json(text);
}

Message expectedText(const Field& field) {
    std::vector<std::string> labels;
    for (const Choice& choice : field.choices) labels.push_back('"' + choice.label + '"');
    switch (field.type) {
    case FieldType::Integer: return "a whole number";
    case FieldType::Number: return "a number";
    case FieldType::Duration: return "a time such as 90, 1:30 or 18 min";
    case FieldType::NumberList: return "a list of numbers";
    case FieldType::Flag: return "yes or no";
    case FieldType::Choice: return listed(labels, Joint::Or);
    default: return "a name";
    }
}

std::string headerText(const Field& field) {
    return field.unit.empty() ? field.label : field.label + " (" + field.unit + ")";
}

bool isNumeric(const Field& field) {
    return field.type == FieldType::Integer || field.type == FieldType::Number || field.type == FieldType::Duration;
}

}  // namespace shopwright
