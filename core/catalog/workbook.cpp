#include "core/catalog/workbook.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/json_text.h"
#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "core/exchange/import/import.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"
#include "core/study/locator.h"
#include "core/study/patches.h"

namespace shopwright {
namespace {

constexpr std::string_view settingsTitle = "Study";
constexpr std::string_view restTitle = "Other data";
constexpr std::size_t longestSheetTitle = 25;  // leaves room for a study's number

/// The sheets of one study, by the bare form of their titles.
using Sheets = std::map<std::string, const Grid*>;

std::string sheetKey(std::string_view title) {
    return bareHeader(cutToBytes(title, longestSheetTitle));
}

Grid settingsSheet(const Json& study, const Form& form, const std::string& projectName) {
    Grid sheet{
        std::string(settingsTitle),
        {{"Setting", "Value", "Key", "Meaning"}, {"Project", projectName, "project"}, {"Kind", study["kind"], "kind"}}};
    if (study.has("model")) sheet.rows.push_back({"Model", study["model"], "model"});
    if (study.has("lengths")) sheet.rows.push_back({"Lengths", study["lengths"], "lengths"});
    for (const Field& field : allSettings(form))
        sheet.rows.push_back(
            {headerText(field), cellOf(field, study.at(Path::parse(field.key))), field.key, field.help});
    return sheet;
}

/// The value of each row, and the row's number, by its key.
std::map<std::string, std::pair<Json, std::size_t>> settingsIn(const Grid& sheet) {
    std::map<std::string, std::pair<Json, std::size_t>> settings;
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        if (sheet.rows[row].size() > 2) settings[cellText(sheet.rows[row][2])] = {sheet.rows[row][1], row + 1};
    }
    return settings;
}

Json studyOfSettings(const Grid& sheet) {
    auto settings = settingsIn(sheet);
    Json study = Json::object({{"kind", settings["kind"].first}});
    // These decide which form the study has.
    for (const char* key : {"model", "lengths"}) {
        if (!settings[key].first.isNull()) study.set(key, settings[key].first);
    }
    const StudyType& type = typeOf(study);
    // One setting can bring others into the form.
    for (bool changed = true; changed;) {
        changed = false;
        for (const Field& field : allSettings(type.form(study))) {
            const auto entry = settings.extract(field.key);
            if (!entry) continue;
            const auto& [cell, row] = entry.mapped();
            const auto value = valueOfCell(field, cell, '.');
            if (!value)
                throw InputError(say("sheet \"{}\", row {}: expected {}, found \"{}\"", sheet.name, row,
                                     expectedText(field), cellText(cell)));
            study = withField(study, field, *value);
            changed = true;
        }
    }
    return study;
}

Json withTables(Json study, Sheets sheets, Diagnostics& warnings) {
    const StudyType& type = typeOf(study);
    for (;;) {
        // The form is made anew each time: a matrix has a column for each row of an earlier table.
        const Form form = type.form(study);
        const auto table = std::ranges::find_if(
            form.tables, [&sheets](const Table& each) { return sheets.contains(sheetKey(each.title)); });
        if (table == form.tables.end()) break;
        const Grid& sheet = *sheets.extract(sheetKey(table->title)).mapped();
        if (std::ranges::count_if(sheet.rows, [](const auto& row) { return !isBlankRow(row); }) < 2) continue;
        const Import imported =
            importSheets(type, study, {sheet}, {.everyPart = {.table = table->name}, .literal = true});
        imported.throwIfFaulty();
        for (const LeftOut& gap : imported.parts[0].leftOut)
            warnings.warning({}, say("{}: {}", imported.parts[0].place, gap.sentence));
        study = imported.study;
    }
    for (const auto& [key, sheet] : sheets) {
        if (key != sheetKey(settingsTitle) && key != sheetKey(restTitle) && !key.starts_with("result") &&
            !filledRange(*sheet).empty())
            warnings.warning({}, say("the sheet \"{}\" is left out: the study has no table of that name", sheet->name));
    }
    return study;
}

Json studyOfSheets(const Sheets& sheets, Diagnostics& warnings) {
    Json study = withTables(studyOfSettings(*sheets.at(sheetKey(settingsTitle))), sheets, warnings);
    const auto rest = sheets.find(sheetKey(restTitle));
    for (std::size_t row = 1; rest != sheets.end() && row < rest->second->rows.size(); ++row) {
        std::string text;
        for (const Json& piece : rest->second->rows[row]) text += piece.text().substr(piece.text().empty() ? 0 : 1);
        if (text.empty()) continue;
        try {
            const Json patch = parseJson(text);
            study = withPatch(std::move(study), {patch[0], patch[1], patch[2]});
        } catch (const InputError&) {
            throw InputError(say("sheet \"{}\", row {}: this row has been changed; restore or delete it",
                                 rest->second->name, row + 1));
        }
    }
    return study;
}

/// What the tables do not show, such as a background, as patches on what they read back to.
Grid restSheet(const Json& readBack, const Json& study) {
    Grid sheet{std::string(restTitle), {{"Kept by Shopwright so that the study reads back whole. Leave it as it is."}}};
    for (const Patch& patch : patchesBetween(readBack, study)) {
        const std::string text = compactText(Json::array({patch.place, patch.before, patch.after}));
        std::vector<Json>& pieces = sheet.rows.emplace_back();
        for (std::string_view left = text; !left.empty();) {
            const std::string_view piece = cutToBytes(left, longestCellText / 2);
            pieces.emplace_back("|" + std::string(piece));  // so that no piece starts like a formula or a number
            left.remove_prefix(piece.size());
        }
    }
    return sheet;
}

Sheets byTitle(const std::vector<Grid>& grids) {
    Sheets sheets;
    for (const Grid& grid : grids) sheets[sheetKey(grid.name)] = &grid;
    return sheets;
}

std::vector<Grid> dataSheetsOf(const Json& study, const std::string& projectName) {
    constexpr std::size_t widestBlankMatrix = 60;
    validateStudy(study).throwIfErrors();
    const Form form = typeOf(study).form(study);
    std::vector<Grid> sheets{settingsSheet(study, form, projectName)};
    for (const Table& table : form.tables) {
        if (table.columns.size() > widestBlankMatrix && !holdsData(table, table.read(study))) continue;
        sheets.push_back(gridOf(table, study));
        sheets.back().name = cutToBytes(table.title, longestSheetTitle);
    }
    // Through real bytes, since a workbook rounds numbers and cuts texts.
    const std::vector<Grid> written = readXlsx(xlsxBytes(sheets));
    Diagnostics warnings;
    if (Grid rest = restSheet(studyOfSheets(byTitle(written), warnings), study); rest.rows.size() > 1)
        sheets.push_back(std::move(rest));
    return sheets;
}

}  // namespace

std::vector<Grid> resultSheetsOf(const Study& study) {
    const StudyType& type = typeOf(study.data);
    const Candidate* best = bestCandidate(type, study);
    if (!best || !best->hasSolution()) return {};
    const Evaluation evaluation = checkSolution(type, best->study, best->solution);
    if (!evaluation.legal()) return {};
    std::vector<Grid> sheets{{"Figures",
                              {{"Figure", "Value"},
                               {"Candidate", best->name},
                               {"Method", best->method},
                               {"Status", statusWord(best->status)},
                               {"Bound", best->bound}}}};
    for (const Figure& figure : evaluation.figures)
        sheets[0].rows.push_back({headerText({.label = figure.label, .unit = figure.unit}), figure.value});
    for (const ResultTable& table : type.resultTables(best->study, best->solution)) sheets.push_back(gridOf(table));
    return sheets;
}

std::vector<Grid> sheetsOf(const Project& project) {
    if (project.studies.empty()) throw InputError("the project has no studies");
    std::vector<Grid> all;
    for (std::size_t index = 0; index < project.studies.size(); ++index) {
        const std::string number = project.studies.size() == 1 ? "" : fmt::format("{}. ", index + 1);
        for (Grid& sheet : dataSheetsOf(project.studies[index].data, project.name))
            all.push_back({number + sheet.name, std::move(sheet.rows)});
        for (Grid& sheet : resultSheetsOf(project.studies[index]))
            all.push_back({number + "Result " + sheet.name, std::move(sheet.rows)});
    }
    return all;
}

bool isExportedWorkbook(const std::vector<Grid>& sheets) {
    return std::ranges::any_of(sheets, [](const Grid& sheet) {
        return sheetKey(sheet.name).ends_with(sheetKey(settingsTitle)) && settingsIn(sheet).contains("kind");
    });
}

Project projectOfSheets(const std::vector<Grid>& sheets, const std::string& fallbackName, Diagnostics& warnings) {
    std::map<std::pair<std::size_t, std::string>, Sheets> studies;  // by the length of their number, then the number
    for (const Grid& sheet : sheets) {
        const std::size_t digits = sheet.name.find_first_not_of("0123456789");
        const std::size_t start =
            digits != std::string::npos && digits > 0 && sheet.name.substr(digits, 2) == ". " ? digits + 2 : 0;
        studies[{start, sheet.name.substr(0, start)}][sheetKey(sheet.name.substr(start))] = &sheet;
    }
    Project project{.name = fallbackName};
    for (const auto& [number, own] : studies) {
        const auto settings = own.find(sheetKey(settingsTitle));
        if (settings == own.end()) {
            for (const auto& [key, sheet] : own)
                warnings.warning({}, say("the sheet \"{}\" is left out: it belongs to no study", sheet->name));
            continue;
        }
        project.name = settingsIn(*settings->second)["project"].first.textOr(project.name);
        project.studies.push_back({studyOfSheets(own, warnings)});
        if (project.studies.back().data["name"].isNull()) project.studies.back().data.set("name", fallbackName);
    }
    if (project.studies.empty()) {
        throw InputError(
            "this workbook has no sheet \"Study\", as one exported by Shopwright has; to bring in its tables, drop it "
            "on the window or use the command import");
    }
    return project;
}

}  // namespace shopwright
