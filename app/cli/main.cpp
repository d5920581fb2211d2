#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "app/cli/commands.h"
#include "app/cli/console.h"

namespace shopwright::cli {
namespace {

using Command = Exit (*)(const Request&);

void addSolveOptions(CLI::App& command, Request& request) {
    SolveOptions& options = request.options;
    command.add_option("FILE", request.file, "A project, or a file in a public format")->required();
    command.add_option("--study", request.study, "Only the study of this name");
    command.add_option("--method", options.method, "See the command `methods`; auto by default");
    auto* timeLimit = command.add_option_function<double>(
        "--time-limit",
        [&options](double seconds) {
            if (!(seconds >= 0 && seconds <= 1e7))
                throw CLI::ValidationError("--time-limit: expected 0 to 1e7 seconds");
            options.timeLimit = seconds;
        },
        "Seconds for each study; 10 by default");
    command
        .add_option_function<std::int64_t>(
            "--work-limit",
            [&options, timeLimit](std::int64_t work) {
                options.workLimit = work;
                if (timeLimit->empty()) options.timeLimit.reset();
            },
            "Stop after this many steps; with one thread, the run then repeats exactly")
        ->check(CLI::PositiveNumber);
    command.add_option("--seed", options.seed, "Seed of the random choices; 1 by default")
        ->check(CLI::Range(0.0, largestSeed).description(""));
    command.add_option("--threads", options.threads, "One for each core by default")->check(CLI::Range(1, 256));
}

void addResultOptions(CLI::App& command, Request& request) {
    addSolveOptions(command, request);
    command.add_flag("--json", request.json, "Print the results as JSON");
    command.add_option("--output", request.output, "Save the project with the new candidates");
}

Exit run(int argumentCount, char** arguments, Request& request) {
    CLI::App app("Shopwright's solvers and checkers, without the window.", "shopwright-cli");
    app.set_version_flag("--version", "shopwright-cli " SHOPWRIGHT_VERSION);
    app.require_subcommand(1);
    Command chosen = nullptr;
    const auto add = [&](const char* name, const char* description, Command command) -> CLI::App& {
        return *app.add_subcommand(name, description)->callback([&chosen, command] { chosen = command; });
    };

    CLI::App& solving = add("solve", "Solve the studies of a project", solve);
    addResultOptions(solving, request);
    solving
        .add_option("--alternatives", request.options.alternatives, "Further solutions to offer, where a method can")
        ->check(CLI::Range(0, 1000));

    CLI::App& checking = add("check", "Validate the studies and check their candidates again", check);
    checking.add_option("FILE", request.file, "A project")->required();
    checking.add_flag("--json", request.json, "Print the verdicts as JSON");

    addImportOptions(add("import", "Make a project from tables or another format, or replace its tables", importData),
                     request);

    CLI::App& exporting =
        add("export", "Write a drawing, a report or tables; what is drawn is solved first if need be", exportFile);
    addSolveOptions(exporting, request);
    exporting.add_option("--output", request.output, "Ends in .svg, .png, .pdf, .html, .csv, .xlsx or .dxf")
        ->required();
    exporting.add_option("--table", request.table, "One table of data or of results, for csv and xlsx");
    exporting.add_option("--drawing", request.drawing, "The title of one drawing; the main one by default");

    CLI::App& sweeping = add("sweep", "Solve a study for several values of one field", sweepStudy);
    addResultOptions(sweeping, request);
    sweeping.add_option("--vary", request.vary, "A setting, or a path such as cells[3].w")->required();
    sweeping.add_option("--values", request.values, "Such as 1,2,4 or '10 to 50 by 5'; null is the default")
        ->required();

    add("methods", "List the methods", listMethods).add_option("KIND", request.kind, "Only those of this kind");

    try {
        app.parse(argumentCount, arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Exit::Solved : Exit::BadInput;
    }
    return chosen(request);
}

}  // namespace
}  // namespace shopwright::cli

int main(int argumentCount, char** arguments) {
    using namespace shopwright;
    std::signal(SIGXFSZ, SIG_IGN);  // a save that passes a size limit must fail with a message
    cli::Request request;
    try {
        return static_cast<int>(cli::run(argumentCount, arguments, request));
    } catch (const InputError& error) {
        cli::printDiagnostics(request.file, error.diagnostics());
        return static_cast<int>(cli::Exit::BadInput);
    } catch (const std::exception& error) {
        fmt::print(stderr, "shopwright-cli: internal error: {}\n", error.what());
        return static_cast<int>(cli::Exit::InternalError);
    }
}
