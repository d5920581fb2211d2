#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/project/project.h"

namespace shopwright {

struct OpenedProject {
    Project project;
    Diagnostics warnings;
    bool imported = false;  // from another format, so it must not be saved over its source
};

/// Reads a project or a public format, told apart by content. `name` names what has no name of its own.
/// Throws `InputError`.
[[nodiscard]] OpenedProject openBytes(std::string_view bytes, const std::string& name);
[[nodiscard]] OpenedProject openProject(const std::filesystem::path& file);

}  // namespace shopwright
