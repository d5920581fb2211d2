#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/wording.h"
#include "core/catalog/data_export.h"
#include "core/catalog/study_types.h"
#include "core/catalog/workbook.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/platform/files.h"
#include "core/study/checked_solve.h"
#ifdef SHOPWRIGHT_WINDOW
#include "ui/catalog/study_uis.h"
#include "ui/report/headless.h"
#endif

namespace shopwright::cli {
namespace {

/// The studies that go into the file, each checked.
Project chosenPart(const Request& request, bool onlyOne) {
    const Project whole = open(request.file);
    Project part{whole.name};
    for (const std::size_t index : chooseStudies(whole, request.study)) {
        if (onlyOne && !part.studies.empty()) {
            fmt::print(stderr, "{}: warning: only the study \"{}\" is exported; choose another with --study\n",
                       request.file, part.studies[0].name());
            break;
        }
        validateStudyAt(whole, index).throwIfErrors();
        part.studies.push_back(whole.studies[index]);
    }
    if (part.studies.empty()) throw InputError("the project has no studies");
    return part;
}

std::string drawnBytes([[maybe_unused]] Project project, [[maybe_unused]] const std::string& suffix,
                       [[maybe_unused]] const Request& request) {
#ifdef SHOPWRIGHT_WINDOW
    const Interrupt interrupt;
    const ui::Headless drawing(ui::allKinds());
    for (Study& study : project.studies) {
        if (drawing.hasResultToShow(study)) continue;
        fmt::print(stderr, "Solving \"{}\" first, as it has no candidate.\n", study.name());
        addCandidate(
            study, solveStudy(typeOf(study.data), study.data, RunControl(request.options, interrupt.token())).front());
    }
    return drawing.fileOf(project, suffix, request.drawing);
#else
    throw InputError("this shopwright-cli was built without Qt, and exports only csv and xlsx");
#endif
}

}  // namespace

Exit exportFile(const Request& request) {
    const std::string extension = lowercase(std::filesystem::path(request.output).extension().string());
    const std::string suffix = extension.substr(extension.empty() ? 0 : 1);
    if (!std::set<std::string>{"svg", "png", "pdf", "html", "csv", "xlsx", "dxf"}.contains(suffix)) {
        throw InputError("--output must end in .svg, .png, .pdf, .html, .csv, .xlsx or .dxf");
    }
    const bool takesAll = suffix == "xlsx" || suffix == "html" || (suffix == "pdf" && request.drawing.empty());
    const Project project = chosenPart(request, !takesAll || !request.table.empty());
    std::string bytes;
    if (suffix == "csv") {
        bytes = csvBytes(tableOf(project.studies[0], request.table));
    } else if (suffix == "xlsx") {
        bytes = xlsxBytes(request.table.empty() ? sheetsOf(project)
                                                : std::vector{tableOf(project.studies[0], request.table)});
    } else {
        bytes = drawnBytes(project, suffix, request);
    }
    writeFileAtomically(request.output, bytes);
    fmt::print("Wrote {}\n", request.output);
    return Exit::Solved;
}

}  // namespace shopwright::cli
