#include "app/cli/console.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "core/base/wording.h"

namespace shopwright::cli {
namespace {

std::string figureOrDash(std::optional<double> value) {
    return value ? readable(*value, 4).english() : "-";
}

std::size_t characterCount(const std::string& utf8) {
    return static_cast<std::size_t>(std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace

void printDiagnostics(const std::string& file, const Diagnostics& diagnostics) {
    for (const Diagnostic& each : diagnostics.all()) {
        fmt::print(stderr, "{}: {}\n", file.empty() ? "shopwright-cli" : file, each.text());
    }
}

void printTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], characterCount(row[column]));
        }
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            line += row[column] + std::string(widths[column] + 2 - characterCount(row[column]), ' ');
        }
        fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
    }
}

Project open(const std::string& file) {
    OpenedProject opened = openProject(file);
    printDiagnostics(file, opened.warnings);
    return std::move(opened.project);
}

std::size_t chooseOneStudy(const Project& project, const std::string& name) {
    const std::vector<std::size_t> chosen = chooseStudies(project, name);
    if (chosen.size() == 1 || !name.empty()) return chosen.front();
    throw InputError("the project has " + counted(chosen.size(), "study", "studies") + "; name one with --study");
}

Json resultJson(const Candidate& candidate) {
    Json result = Json::object({{"study", candidate.study["name"]},
                                {"kind", candidate.study["kind"]},
                                {"method", candidate.method},
                                {"status", statusWord(candidate.status)},
                                {"objective", candidate.objective},
                                {"bound", candidate.bound},
                                {"seconds", candidate.seconds},
                                {"solution", candidate.solution.isNull() ? Json::object() : candidate.solution}});
    if (!candidate.reasons.empty() && !candidate.solution.has("reasons")) {
        Json reasons;
        for (const Finding& reason : candidate.reasons) reasons.push(reason.message.english());
        result.setAt(Path::parse("solution.reasons"), reasons);
    }
    return result;
}

std::vector<std::string> resultCells(const Candidate& candidate) {
    const auto gap = relativeGap(candidate.objective, candidate.bound);
    return {std::string(statusWord(candidate.status)), figureOrDash(candidate.objective), figureOrDash(candidate.bound),
            gap ? readable(100 * *gap).english() + " %" : "-", fmt::format("{:.2f}", candidate.seconds)};
}

OnProgress progressLine(const std::string& study) {
    if (!isatty(STDERR_FILENO)) return {};
    return [study](const Progress& progress) {
        fmt::print(stderr, "\r\033[K{:.30}: {:.1f} s, best {}, bound {}", study, progress.seconds,
                   figureOrDash(progress.best), figureOrDash(progress.bound));
    };
}

void clearProgressLine() {
    if (isatty(STDERR_FILENO)) fmt::print(stderr, "\r\033[K");
}

Interrupt::Interrupt() {
    // A signal handler may not touch a stop source, so a thread waits for the blocked signal.
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    listener_ = std::jthread([this, signals](const std::stop_token& done) {
        const std::stop_callback wake(done, [thread = pthread_self()] { pthread_kill(thread, SIGINT); });
        int received = 0;
        sigwait(&signals, &received);
        source_.request_stop();
        // A second Ctrl+C ends the program at once.
        if (!done.stop_requested() && sigwait(&signals, &received) == 0 && !done.stop_requested()) _exit(130);
    });
}

}  // namespace shopwright::cli
