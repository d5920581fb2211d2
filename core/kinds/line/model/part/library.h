#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "core/base/reader.h"

namespace shopwright::line {

enum class FeatureType { Plane, Hole, ThreadedHole };
inline constexpr std::array<std::string_view, 4> phaseWords{"rough", "semi_finish", "finish", "tapping"};

struct CuttingData {
    std::array<double, 2> speed{};  // m/min, lowest and highest
    std::array<double, 2> feed{};   // mm a turn; a tap uses its pitch instead
};

struct ProcessStep {
    std::string tool;
    int phase = 0;         // in `phaseWords`
    double undersize = 0;  // mm left on the diameter for later steps
};

struct Process {
    std::string id;
    FeatureType feature = FeatureType::Hole;
    int finestGrade = 0;  // IT grade: smaller is finer
    double leastDiameter = 0;
    double mostDiameter = 0;
    std::vector<ProcessStep> steps;
};

/// The shop's ways to make a feature, in order of preference, and its cutting data by tool.
struct Library {
    std::vector<Process> processes;
    std::map<std::string, CuttingData> cutting;
};

/// `processes` and `cutting` as they are built in. The cutting data are placeholders for a shop's own.
[[nodiscard]] Json builtInLibrary();
/// The `processes` and `cutting` in force for a part: its own, completed from the built-in ones.
[[nodiscard]] Json libraryOf(const Json& part);
[[nodiscard]] Library readLibrary(const Reader& part);
[[nodiscard]] FeatureType readFeatureType(const Reader& type);

/// A file that carries a part's library to other studies.
[[nodiscard]] std::string libraryFileText(const Json& study);
/// The study with the library of such a file. Throws `InputError`.
[[nodiscard]] Json withLibraryFile(Json study, std::string_view text);

}  // namespace shopwright::line
