#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/save_project.h"
#include "core/catalog/study_types.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/tables/table_file.h"
#include "core/platform/files.h"
#include "core/study/editing.h"

namespace shopwright::cli {
namespace {

Exit importProject(const Request& request) {
    const Project project = open(request.file);
    Diagnostics faults;
    for (std::size_t index = 0; index < project.studies.size(); ++index)
        faults.include(validateStudyAt(project, index));
    faults.throwIfErrors();
    printDiagnostics(request.file, faults);
    saveProject(project, request.output);
    fmt::print("Imported {} into {}\n", counted(project.studies.size(), "study", "studies"), request.output);
    return Exit::Solved;
}

const Grid& chooseSheet(const std::vector<Grid>& sheets, const Table& table, const std::string& name) {
    if (name.empty()) return sheets[likeliestSheet(sheets, table)];
    std::vector<std::string> names;
    for (const Grid& sheet : sheets) {
        if (lowercase(sheet.name) == lowercase(name)) return sheet;
        names.push_back('"' + sheet.name + '"');
    }
    throw InputError(fmt::format("there is no sheet \"{}\"; the file has {}", name, listed(names)));
}

void printLeftOut(const std::string& file, const TableImport& imported) {
    if (imported.firstDataRow == 0) return;
    const std::vector<Json>& header = imported.source.grid.rows[imported.firstDataRow - 1];
    for (std::size_t cell = 0; cell < header.size(); ++cell) {
        if (!imported.columns[cell] && !header[cell].isNull())
            fmt::print(stderr, "{}: warning: the column \"{}\" is left out\n", file, cellText(header[cell]));
    }
}

}  // namespace

Exit importData(const Request& request) {
    if (request.into.empty()) return importProject(request);
    Project project;
    Study* study = nullptr;
    Table table;
    try {
        project = open(request.into);
        study = &project.studies[chooseOneStudy(project, request.study)];
        table = tableNamed(typeOf(study->data).form(study->data), request.table);
    } catch (const InputError& error) {
        printDiagnostics(request.into, error.diagnostics());
        return Exit::BadInput;
    }
    TableFormat format = request.format;
    const std::vector<Grid> sheets = readTableFile(readFile(request.file), format);
    const Grid& grid = chooseSheet(sheets, table, request.sheet);
    const TableImport imported = importTable(
        study->data, table, grid, {request.decimalMark, likelyDecimalMark(grid, format)}, &typeOf(study->data));
    imported.throwIfFaulty();
    printLeftOut(request.file, imported);
    if (!imported.source.how.empty()) fmt::print(stderr, "{}: {}\n", request.file, imported.source.how);
    if (format.encoding == Encoding::Windows1252 && !request.format.encoding) {
        fmt::print(stderr, "{}: warning: this is not UTF-8, and was read as Windows-1252; see --encoding\n",
                   request.file);
    }
    for (const Diagnostic& fault : imported.faultsElsewhere.all())
        fmt::print(stderr, "{}: warning: still to mend: {}\n", request.output, fault.text());
    study->data = imported.study;
    saveProject(project, request.output);
    fmt::print("Imported {} into the table \"{}\" of {}\n", counted(imported.rowCount, "row"), table.title,
               request.output);
    return Exit::Solved;
}

}  // namespace shopwright::cli
