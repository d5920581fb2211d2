#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/study/project.h"

namespace shopwright {

struct OpenedProject {
    Project project;
    Diagnostics warnings;
    bool imported = false;  // from another format, so it must not be saved over its source
};

/// Reads a project or a public format, told apart by content. `name` names what has no name of its own.
/// Throws `InputError`.
[[nodiscard]] OpenedProject openBytes(std::string_view bytes, const std::string& name);
/// Nothing for a file that can only be a planner's own tables.
[[nodiscard]] std::optional<OpenedProject> openUnlessTables(std::string_view bytes, const std::string& name);
[[nodiscard]] OpenedProject openProject(const std::filesystem::path& file);

/// The study of that name, or all of them for an empty name. Throws `InputError` if there is none.
[[nodiscard]] std::vector<std::size_t> chooseStudies(const Project& project, const std::string& name);
/// The faults of one study, with places counted from the project: `studies[2].cells[0].w`.
[[nodiscard]] Diagnostics validateStudyAt(const Project& project, std::size_t index);

}  // namespace shopwright
