#pragma once

#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "core/catalog/open_project.h"
#include "core/search/run_control.h"

namespace shopwright::cli {

/// Prints each fault to standard error, after the name of its file.
void printDiagnostics(const std::string& file, const Diagnostics& diagnostics);
/// Prints rows in aligned columns; the first row is the header.
void printTable(const std::vector<std::vector<std::string>>& rows);
/// Opens a project, printing its warnings.
[[nodiscard]] Project open(const std::string& file);
/// The study of that name, which may be left out if there is only one.
[[nodiscard]] std::size_t chooseOneStudy(const Project& project, const std::string& name);
/// One entry of the `results` that `--json` prints.
[[nodiscard]] Json resultJson(const Candidate& candidate);
/// Status, objective, bound, gap and seconds, for a row of `printTable`.
[[nodiscard]] std::vector<std::string> resultCells(const Candidate& candidate);
/// A line that rewrites itself on standard error, if that is a terminal.
[[nodiscard]] OnProgress progressLine(const std::string& study);
void clearProgressLine();

/// While it lives, Ctrl+C requests a stop in place of ending the program. Create it before any other thread.
class Interrupt {
public:
    Interrupt();
    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread listener_;
};

}  // namespace shopwright::cli
