#include "ui/page/import_memory.h"

#include <QSettings>

#include "core/base/json_text.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr const char* mappingsKey = "importMappings";

/// The oldest first.
Json::Array storedMappings() {
    try {
        return parseJson(QSettings().value(mappingsKey, "[]").toString().toStdString()).items();
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

std::map<std::string, PartChoices> rememberedMappings() {
    const auto textOf = [](const Json& value) { return value.isText() ? std::optional(value.text()) : std::nullopt; };
    std::map<std::string, PartChoices> mappings;
    for (const Json& stored : storedMappings()) {
        PartChoices& choices = mappings[stored["headers"].text()] = {.table = stored["table"].text()};
        for (const ShapeName& name : shapeNames()) {
            if (stored["shape"] == name.word) choices.shape = name.shape;
        }
        for (const Json& column : stored["columns"].items())
            choices.columns[static_cast<std::size_t>(column["column"].integer())] = {textOf(column["use"]),
                                                                                     textOf(column["unit"])};
    }
    return mappings;
}

void rememberMappings(const Import& imported, const ImportChoices& choices) {
    constexpr std::size_t mostKept = 100;
    Json::Array mappings = storedMappings();
    const auto before = rememberedMappings();
    for (const PartImport& part : imported.parts) {
        const auto chosen = choices.parts.find(part.id);
        if (chosen == choices.parts.end() || part.table.empty() || !part.headerRow) continue;
        std::map<std::size_t, ColumnChoice> own;
        if (const auto earlier = before.find(part.signature);
            earlier != before.end() && earlier->second.table == part.table && earlier->second.shape == part.shape)
            own = earlier->second.columns;
        for (const auto& [column, choice] : chosen->second.columns) {
            if (part.range.contains(part.range.top, column)) own[column - part.range.left] = choice;
        }
        Json columns = Json::array();
        for (const auto& [column, choice] : own)
            columns.push(Json::object({{"column", column}, {"use", choice.use}, {"unit", choice.unit}}));
        std::erase_if(mappings, [&part](const Json& stored) { return stored["headers"] == part.signature; });
        mappings.push_back(
            Json::object({{"headers", part.signature},
                          {"table", part.table},
                          {"shape", std::ranges::find(shapeNames(), part.shape, &ShapeName::shape)->word},
                          {"columns", columns}}));
        if (mappings.size() > mostKept) mappings.erase(mappings.begin());
    }
    QSettings().setValue(mappingsKey, qs(compactText(mappings)));
}

}  // namespace shopwright::ui
