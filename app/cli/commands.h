#pragma once

#include <string>
#include <vector>

#include "core/exchange/import/import.h"
#include "core/exchange/tables/table_file.h"
#include "core/search/run_control.h"

namespace CLI {
class App;
}

namespace shopwright::cli {

/// The exit status. When studies end differently, the highest is returned.
enum class Exit { Solved = 0, NotSolved = 1, BadInput = 2, InternalError = 3 };

/// What was given on the command line.
struct Request {
    std::string file;
    std::string study;
    std::string output;
    SolveOptions options;
    bool json = false;
    std::string kind;     // methods, import
    std::string table;    // import, export
    std::string drawing;  // export
    std::string into;     // import, as are the next two
    TableFormat format;
    ImportChoices reading;
    std::string vary;  // sweep
    std::string values;
};

void addImportOptions(CLI::App& command, Request& request);

Exit solve(const Request& request);
Exit check(const Request& request);
Exit importData(const Request& request);
Exit exportFile(const Request& request);
Exit sweepStudy(const Request& request);
Exit listMethods(const Request& request);

}  // namespace shopwright::cli
