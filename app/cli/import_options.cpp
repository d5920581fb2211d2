#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "core/base/wording.h"

namespace shopwright::cli {
namespace {

template <class Value>
void addChoice(CLI::App& command, const char* name, std::optional<Value>& target,
               const std::map<std::string, Value>& choices, const char* help) {
    command
        .add_option_function<std::string>(
            name, [&target, choices](const std::string& word) { target = choices.at(word); }, help)
        ->check(CLI::IsMember(choices));
}

/// `HEADER=USE`, `HEADER=USE:UNIT` or `HEADER=:UNIT`
void chooseColumn(ImportChoices& choices, const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos || equals == 0 || equals + 1 == text.size())
        throw CLI::ValidationError("--column: expected HEADER=USE or HEADER=USE:UNIT, found " + text);
    const std::size_t colon = std::min(text.find(':', equals), text.size());
    const std::string use = text.substr(equals + 1, colon - equals - 1);
    ColumnChoice& choice = choices.headers[std::string(trimmed(text.substr(0, equals)))];
    if (!use.empty()) choice.use = use == "none" ? "" : use;
    if (colon < text.size()) choice.unit = text.substr(colon + 1) == "none" ? "" : text.substr(colon + 1);
}

}  // namespace

void addImportOptions(CLI::App& command, Request& request) {
    ImportChoices& reading = request.reading;
    command.add_option("FILE", request.file, "Tables as CSV or xlsx, a public format or an exported workbook")
        ->required();
    command.add_option("--output", request.output, "The project to write")->required();
    auto* into =
        command.add_option("--into", request.into, "The project whose tables are replaced; a new one by default");
    command.add_option("--study", request.study, "The study, if the project has several")->needs(into);
    command.add_option("--kind", request.kind, "The kind or model of a new study; the likeliest by default")
        ->excludes(into);
    command.add_option("--table", request.table, "The one table to replace, such as flows; by default, all that match");
    command.add_option("--sheet", reading.sheet, "The one sheet to read; by default, all that are visible");
    command.add_option_function<std::string>(
        "--range",
        [&reading](const std::string& text) {
            reading.everyPart.range = parseRange(text);
            if (!reading.everyPart.range) throw CLI::ValidationError("--range: expected cells such as B3:F20");
        },
        "The cells to read, with their headers, such as B3:F20");
    std::map<std::string, Shape> shapes;
    for (const ShapeName& shape : shapeNames()) shapes[shape.word] = shape.shape;
    addChoice(command, "--shape", reading.everyPart.shape, shapes, "Detected by default");
    command
        .add_option_function<std::vector<std::string>>(
            "--column",
            [&reading](const std::vector<std::string>& texts) {
                for (const std::string& text : texts) chooseColumn(reading, text);
            },
            "HEADER=USE or HEADER=USE:UNIT; a column's letter will do for its header, and the use none leaves it out")
        ->allow_extra_args(false);
    command.add_flag_callback(
        "--create-names", [&reading] { reading.createNames = true; }, "Add the names that the study lacks");
    addChoice<ClockReading>(command, "--times", reading.clock,
                            {{"min:s", ClockReading::MinutesAndSeconds}, {"h:min", ClockReading::HoursAndMinutes}},
                            "What 1:30 and 1:30:00 mean, where the table leaves it open");
    std::map<std::string, Encoding> encodings;
    for (const EncodingName& encoding : encodingNames()) encodings[lowercase(encoding.name)] = encoding.encoding;
    addChoice(command, "--encoding", request.format.encoding, encodings, "Detected by default");
    addChoice<char>(command, "--separator", request.format.separator,
                    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"blank", ' '}},
                    "Detected by default");
    addChoice<char>(command, "--decimal", reading.decimalMark, {{"point", '.'}, {"comma", ','}},
                    "The decimal mark, where the numbers leave it open");
}

}  // namespace shopwright::cli
