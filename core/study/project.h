#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/base/json.h"
#include "core/study/outcome.h"

namespace shopwright {

inline constexpr int newestFormatVersion = 2;

/// A named, kept result, with the data that it was solved on.
struct Candidate {
    std::string name;
    std::string method;
    std::uint64_t seed = 1;
    Status status = Status::Unknown;
    std::optional<double> objective;
    std::optional<double> bound;
    double seconds = 0;
    std::vector<Finding> reasons;
    Json solution;
    Json study;
    Json extra = Json::object();  // keys that this version does not know, kept for the next save

    [[nodiscard]] bool hasSolution() const { return status == Status::Optimal || status == Status::Feasible; }
    friend bool operator==(const Candidate&, const Candidate&) = default;
};

/// What every study has, whatever its kind. These take any data.
[[nodiscard]] const std::string& nameOf(const Json& study);
[[nodiscard]] const std::string& notesOf(const Json& study);
[[nodiscard]] Json withName(Json study, const std::string& name);

/// The data stay JSON, so that a study with mistakes in it can be opened, mended and saved.
struct Study {
    Json data;  // without the candidates
    std::vector<Candidate> candidates;

    [[nodiscard]] const std::string& name() const { return nameOf(data); }
    friend bool operator==(const Study&, const Study&) = default;
};

struct Project {
    std::string name;
    std::vector<Study> studies;
    Json extra = Json::object();  // notes, and keys that this version does not know

    [[nodiscard]] const std::string& notes() const { return notesOf(extra); }
    friend bool operator==(const Project&, const Project&) = default;
};

/// Reads the frame of a project; each study's own data are validated by its kind.
/// Throws `InputError` for what is not a project or has a newer version; adds warnings to `diagnostics`.
[[nodiscard]] Project readProject(const Json& file, Diagnostics& diagnostics);
[[nodiscard]] std::string projectText(const Project& project, int version = newestFormatVersion);

/// `wanted`, or `wanted 2`, `wanted 3`..., whichever is first not taken.
[[nodiscard]] std::string unusedName(const std::string& wanted, const std::vector<std::string>& taken);
/// Appends the candidate, under another name if its own is taken.
void addCandidate(Study& study, Candidate candidate);

}  // namespace shopwright
