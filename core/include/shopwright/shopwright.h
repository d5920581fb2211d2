#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

/// Shopwright's solvers for other programs. Studies and solutions travel as the JSON of the project file.
///
/// Bad input throws a `std::runtime_error` that names the place and the cause. Any thread may call these.
namespace shopwright::api {

struct Options {
    std::string study;  // empty for every study
    std::string method = "auto";
    std::optional<double> timeLimit = 10.0;  // seconds for each study
    std::optional<std::int64_t> workLimit;   // with one thread and no time limit, a run repeats exactly
    std::uint64_t seed = 1;
    int threads = 0;  // 0: one for each core
    std::stop_token stop;
};

/// An answer that has passed its checker.
struct Result {
    std::string study;
    std::string kind;
    std::string status;  // "optimal", "feasible", "infeasible" or "unknown"
    std::optional<double> objective;
    std::optional<double> bound;
    double seconds = 0;
    std::string solution;  // JSON
    std::vector<std::string> reasons;
};

/// The file or text is a project, or in any other format that `shopwright-cli solve` reads.
[[nodiscard]] std::vector<Result> solveFile(const std::filesystem::path& file, const Options& options = {});
[[nodiscard]] std::vector<Result> solveText(std::string_view text, const Options& options = {});

}  // namespace shopwright::api
