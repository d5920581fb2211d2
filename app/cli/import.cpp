#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/save_project.h"
#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "core/exchange/dxf/cad_plan.h"
#include "core/platform/files.h"
#include "core/study/editing.h"

namespace shopwright::cli {
namespace {

Exit importProject(const Request& request, const OpenedProject& opened) {
    printDiagnostics(request.file, opened.warnings);
    const Project& project = opened.project;
    Diagnostics faults;
    for (std::size_t index = 0; index < project.studies.size(); ++index)
        faults.include(validateStudyAt(project, index));
    faults.throwIfErrors();
    printDiagnostics(request.file, faults);
    saveProject(project, request.output);
    fmt::print("Imported {} into {}\n", counted(project.studies.size(), "study", "studies"), request.output);
    return Exit::Solved;
}

/// What was used and what was not, whether or not the import goes through.
void printAccount(const std::string& file, const Import& imported) {
    for (const PartImport& part : imported.parts) {
        const std::string start = file + ": " + (part.place.empty() ? "" : part.place.english() + ": ");
        if (const Message columns = part.columnsText(); !columns.empty()) {
            const char* shape = std::ranges::find(shapeNames(), part.shape, &ShapeName::shape)->title;
            fmt::print(stderr, "{}{}, for the table \"{}\": {}\n", start, shape, part.tableTitle, columns);
        }
        for (const Message& note : part.notes) fmt::print(stderr, "{}{}\n", start, note);
        for (const LeftOut& gap : part.leftOut) fmt::print(stderr, "{}warning: {}\n", start, gap.sentence);
    }
}

/// The options that settle what the faults leave open.
std::string adviceOn(const Diagnostics& faults) {
    const std::string text = faults.text().english();
    std::vector<std::string> options;
    for (const auto& [words, option] : {std::pair{"choose one", "--column HEADER=none"},
                                        {" use", "--column HEADER=USE"},
                                        {" out", "--column HEADER=none"},
                                        {"column's unit", "--column HEADER=USE:UNIT"},
                                        {"decimal mark", "--decimal"},
                                        {"Say which", "--times"},
                                        {"new names", "--create-names"},
                                        {" range", "--range"},
                                        {" shape", "--shape"},
                                        {"choose the table", "--table"}}) {
        if (text.find(words) != std::string::npos && std::ranges::count(options, option) == 0)
            options.emplace_back(option);
    }
    return listed(options).english();
}

Import readTables(const Request& request, std::string bytes, Project& project, std::size_t study) {
    TableFormat format = request.format;
    const std::vector<Grid> sheets = readTableFile(std::exchange(bytes, {}), format);
    if (format.encoding && !isUnicode(*format.encoding) && !request.format.encoding)
        fmt::print(stderr, "{}: warning: this is not UTF-8, and was read as {}; see --encoding\n", request.file,
                   nameOf(*format.encoding));
    if (project.studies.empty()) {
        const StudyType* type = request.kind.empty() ? likeliestType(sheets) : &typeNamed(request.kind);
        if (!type)
            throw InputError(
                "this is neither a format that Shopwright reads, nor tables that it recognises; for tables, give "
                "--kind or --into");
        project.studies.push_back({blankStudy(*type, project.name)});
        fmt::print(stderr, "{}: A new study is made: {}. Its settings are those of the sample; check them.\n",
                   request.file, type->description().title);
    }
    ImportChoices choices = request.reading;
    choices.fileName = std::filesystem::path(request.file).stem().string();
    choices.likelyDecimalMark = likelyDecimalMark(sheets.front(), format);
    if (!request.table.empty()) choices.everyPart.table = request.table;
    const Json& data = project.studies[study].data;
    return importSheets(typeOf(data), data, sheets, choices);
}

Exit importTables(const Request& request, std::string bytes, Project project, std::size_t study) {
    const Import imported = readTables(request, std::move(bytes), project, study);
    printAccount(request.file, imported);
    try {
        imported.throwIfFaulty();
    } catch (const InputError& error) {
        printDiagnostics(request.file, error.diagnostics());
        const std::string advice = adviceOn(error.diagnostics());
        fmt::print(stderr, "{}: nothing is imported{}\n", request.file, advice.empty() ? "" : "; see " + advice);
        return Exit::BadInput;
    }
    for (const Message& fault : imported.toMend)
        fmt::print(stderr, "{}: warning: still to mend: {}\n", request.output, fault);
    project.studies[study].data = imported.study;
    saveProject(project, request.output);
    for (const PartImport& part : imported.parts) {
        if (!part.table.empty())
            fmt::print("Imported {} into the table \"{}\" of {}\n", counted(part.rowCount, "row"), part.tableTitle,
                       request.output);
    }
    return Exit::Solved;
}

}  // namespace

Exit importData(const Request& request) {
    const std::string suffix = lowercase(std::filesystem::path(request.file).extension().string());
    const bool isBuilding = isCadFileName(suffix) || !request.layers.empty();
    if (request.into.empty()) {
        const std::string name = std::filesystem::path(request.file).stem().string();
        if (isBuilding) return importBuilding(request, {.name = name}, 0);
        std::string bytes = readFile(request.file);
        const bool isTable = !request.kind.empty() || !request.table.empty();
        if (const auto opened = isTable ? std::nullopt : openUnlessTables(bytes, name))
            return importProject(request, *opened);
        return importTables(request, std::move(bytes), {.name = name}, 0);
    }
    Project project;
    std::size_t study = 0;
    try {
        project = open(request.into);
        study = chooseOneStudy(project, request.study);
        const Form form = typeOf(project.studies[study].data).form(project.studies[study].data);
        if (!request.table.empty()) static_cast<void>(tableNamed(form, request.table));
    } catch (const InputError& error) {
        printDiagnostics(request.into, error.diagnostics());
        return Exit::BadInput;
    }
    if (isBuilding) return importBuilding(request, std::move(project), study);
    return importTables(request, readFile(request.file), std::move(project), study);
}

}  // namespace shopwright::cli
