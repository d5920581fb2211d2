#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>

#include "core/catalog/save_project.h"
#include "core/catalog/study_types.h"
#include "core/exchange/import/import.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/tables/table_file.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/platform/files.h"
#include "tests/benchmarks/suite.h"

namespace shopwright::bench {
namespace {

constexpr int importedRows = 200'000;
constexpr int importedPlaces = 500;

std::string placeNumbered(int number) {
    return fmt::format("Machine {}", number % importedPlaces);
}

Grid longFlowList() {
    Grid grid{"Flows", {{"From", "To", "Trips"}}};
    for (int row = 0; row < importedRows; ++row)
        grid.rows.push_back({placeNumbered(row), placeNumbered(row + 1 + row / importedPlaces), 1 + row % 997 / 2.0});
    return grid;
}

Grid longRouting() {
    Grid grid{"Routings", {{"Material", "Operation", "Work center", "Time (min)", "Annual demand"}}};
    for (int row = 0; row < importedRows; ++row)
        grid.rows.push_back({fmt::format("P-{}", row / 10), 10 * (1 + row % 10), placeNumbered(row * 7 + row / 10),
                             1 + row % 31 / 2.0, 100 + row / 10});
    return grid;
}

/// Runs the work in a process of its own, and gives its peak memory in megabytes; nothing if it failed.
std::optional<double> peakOf(const std::function<void()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        work();
        _exit(0);
    }
    int status = 1;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    return child > 0 && status == 0 ? std::optional(static_cast<double>(usage.ru_maxrss) / 1024) : std::nullopt;
}

/// As the command does it: read, match, convert, validate and save.
void importAndSave(const std::filesystem::path& file) {
    Json study = Json::object({{"kind", "layout"}, {"width", 400}, {"height", 400}});
    for (std::size_t place = 0; place < importedPlaces; ++place)
        study.setAt(Path() / "cells" / place,
                    Json::object({{"id", placeNumbered(static_cast<int>(place))}, {"w", 2}, {"h", 2}}));
    const Import imported = [&] {
        TableFormat format;
        const std::vector<Grid> sheets = readTableFile(readFile(file), format);
        return importSheets(typeOf(study), study, sheets, {.likelyDecimalMark = likelyDecimalMark(sheets[0], format)});
    }();
    imported.throwIfFaulty();
    saveProject({"Import", {{imported.study}}}, file);
}

void measureImports() {
    const std::filesystem::path file =
        std::filesystem::temp_directory_path() / fmt::format("shopwright-import-{}", getpid());
    for (const auto& [name, table] : {std::pair{"flows", &longFlowList}, {"routings", &longRouting}}) {
        for (const bool workbook : {false, true}) {
            peakOf([&, make = table] { writeFileAtomically(file, workbook ? xlsxBytes({make()}) : csvText(make())); });
            const auto start = std::chrono::steady_clock::now();
            const auto megabytes = peakOf([&] { importAndSave(file); });
            const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
            if (!megabytes) throw std::runtime_error("the import failed");
            fmt::print("{} rows of {} as {}: {:.2f} s, {:.0f} MB\n", importedRows, name, workbook ? "xlsx" : "CSV",
                       seconds.count(), *megabytes);
        }
    }
    std::filesystem::remove(file);
}

const Registration importSuites({{.name = "import", .measure = measureImports}});

}  // namespace
}  // namespace shopwright::bench
