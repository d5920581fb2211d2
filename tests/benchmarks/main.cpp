#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>
#include <regex>

#include "core/base/wording.h"
#include "tests/benchmarks/trial.h"

namespace shopwright::bench {
namespace {

struct Selection {
    std::string data;
    std::vector<std::string> suites;
    std::string only = ".";
    std::vector<std::string> methods;
    double seconds = 0;
    int threads = 0;
    int seeds = 0;
};

/// Sums over the median runs of one method.
struct Totals {
    int instances = 0;
    int solved = 0;
    int proved = 0;
    int failed = 0;
    std::vector<double> gaps;
    double objective = 0;
    double seconds = 0;
    double logSeconds = 0;
    double longest = 0;
    double megabytes = 0;
};

constexpr auto rowFormat = "{:<30} {:<8} {:>15} {:>15} {:>8} {:>8} {:>9} {:>6}  {}\n";

void runInstance(const Instance& instance, SolveOptions options, int seeds, Totals& totals) {
    std::vector<Trial> trials;
    for (options.seed = 1; std::cmp_less_equal(options.seed, seeds); ++options.seed) {
        trials.push_back(runTrial(instance, options));
    }
    std::ranges::sort(trials, {},
                      [](const Trial& each) { return std::pair(each.objective.value_or(1e300), each.seconds); });
    const Trial& median = trials[trials.size() / 2];
    const double megabytes = std::ranges::max(trials, {}, &Trial::megabytes).megabytes;
    const bool failed = std::ranges::any_of(trials, &Trial::failed);
    const auto shown = [](std::optional<double> value) { return value ? readable(*value, 4).english() : "-"; };

    std::string gap = "-";
    if (median.objective && instance.bestKnown) {
        totals.gaps.push_back(100 * (*median.objective - *instance.bestKnown) / std::max(1e-9, *instance.bestKnown));
        gap = fmt::format("{:.3f}", totals.gaps.back());
    }
    const std::string spread = shown(trials.front().objective) + " to " + shown(trials.back().objective);
    fmt::print(rowFormat, instance.name, options.method, shown(median.objective), shown(median.bound), gap,
               fmt::format("{:.3f}", median.secondsToBest),
               median.proved() ? fmt::format("{:.3f}", median.seconds) : "-", readable(megabytes, 0),
               failed ? "FAILED" : (seeds > 1 ? spread : ""));

    ++totals.instances;
    totals.solved += median.objective.has_value();
    totals.proved += median.proved();
    totals.failed += failed;
    totals.objective += median.objective.value_or(0);
    totals.seconds += median.seconds;
    totals.logSeconds += std::log(std::max(median.seconds, 1e-4));
    totals.longest = std::max(totals.longest, median.seconds);
    totals.megabytes = std::max(totals.megabytes, megabytes);
}

void printTotals(const std::string& method, const Totals& totals) {
    const double meanGap = std::accumulate(totals.gaps.begin(), totals.gaps.end(), 0.0) /
                           static_cast<double>(std::max<std::size_t>(1, totals.gaps.size()));
    fmt::print(
        "In all, {}: {} of {} solved, {} proved, {} failed; values sum to {}; mean gap {:.3f} %; {:.2f} s "
        "(longest {:.2f}, geometric mean {:.4f}); peak {:.0f} MB\n",
        method, totals.solved, totals.instances, totals.proved, totals.failed, readable(totals.objective), meanGap,
        totals.seconds, totals.longest, std::exp(totals.logSeconds / totals.instances), totals.megabytes);
}

/// False if any answer was wrong.
bool runSuite(const Suite& suite, const Selection& selection) {
    if (suite.measure) {
        fmt::print("\n== {}\n", suite.name);
        suite.measure();
        return true;
    }
    SolveOptions options{.timeLimit = selection.seconds > 0 ? selection.seconds : suite.seconds,
                         .threads = selection.threads > 0 ? selection.threads : suite.threads};
    const int seeds = selection.seeds > 0 ? selection.seeds : suite.seeds;
    fmt::print("\n== {}: {} s, {}, median of {}\n", suite.name, *options.timeLimit, counted(options.threads, "thread"),
               counted(seeds, "seed"));
    fmt::print(rowFormat, "Instance", "Method", "Value", "Bound", "Gap %", "Best at", "Proof at", "MB", "");
    std::map<std::string, Totals> totals;
    const std::regex wanted(selection.only);
    for (const Instance& instance : suite.instances(selection.data)) {
        if (!std::regex_search(instance.name, wanted)) continue;
        for (const std::string& method : selection.methods.empty() ? suite.methods : selection.methods) {
            options.method = method;
            runInstance(instance, options, seeds, totals[method]);
        }
    }
    for (const auto& [method, sums] : totals) printTotals(method, sums);
    return std::ranges::none_of(totals, [](const auto& entry) { return entry.second.failed > 0; });
}

}  // namespace
}  // namespace shopwright::bench

int main(int argumentCount, char** arguments) try {
    using namespace shopwright::bench;
    std::vector<std::string> names;
    for (const Suite& suite : registeredSuites()) names.push_back(suite.name);
    Selection selection;
    CLI::App app("Runs benchmark suites, from the root of the checkout. Every answer goes through its checker.");
    app.add_option("DIR", selection.data, "The folder of public benchmark data")->required();
    app.add_option("--suite", selection.suites, "All by default")->delimiter(',')->check(CLI::IsMember(names));
    app.add_option("--only", selection.only, "Only instances whose name matches this regular expression");
    app.add_option("--methods", selection.methods, "Methods to run side by side")->delimiter(',');
    app.add_option("--time-limit", selection.seconds, "Seconds for each run");
    app.add_option("--threads", selection.threads, "Threads for each run");
    app.add_option("--seeds", selection.seeds, "Runs of each instance");
    CLI11_PARSE(app, argumentCount, arguments);

    bool allTrue = true;
    for (const Suite& suite : registeredSuites()) {
        if (selection.suites.empty() || std::ranges::count(selection.suites, suite.name) > 0) {
            allTrue = runSuite(suite, selection) && allTrue;
        }
    }
    return allTrue ? 0 : 1;
} catch (const std::exception& error) {
    fmt::print(stderr, "shopwright-bench: {}\n", error.what());
    return 2;
}
