#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/json.h"

namespace shopwright::bench {

struct Instance {
    std::string name;
    Json study;
    std::optional<double> bestKnown;  // a legal solution's objective: a bound above it is false
    bool proven = false;              // then an objective below it is false too
};

/// Instances and the way to run them, unless the command line says otherwise.
struct Suite {
    std::string name;
    /// `data` is the folder of public benchmark data; the project's own cases are read with `test::loadCase`.
    std::function<std::vector<Instance>(const std::filesystem::path& data)> instances;
    double seconds = 10;
    int threads = 2;
    int seeds = 1;
    std::vector<std::string> methods{"auto"};
    /// In place of instances: a measurement that is not a solve, and prints its own result.
    std::function<void()> measure;
};

/// The rows of a plain comma-separated file, each by the names of the header.
[[nodiscard]] std::vector<std::map<std::string, std::string>> readRecords(const std::filesystem::path& file);
/// The first study of a project or of a file in a public format.
[[nodiscard]] Json readStudy(const std::filesystem::path& file);

/// Defining one of these in any file of this folder adds its suites to the program.
struct Registration {
    explicit Registration(const std::vector<Suite>& suites);
};
[[nodiscard]] std::vector<Suite>& registeredSuites();

}  // namespace shopwright::bench
