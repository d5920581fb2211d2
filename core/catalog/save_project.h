#pragma once

#include <filesystem>

#include "core/study/project.h"

namespace shopwright {

/// In the oldest format version that holds all of it, so that a colleague's older copy opens what it can.
[[nodiscard]] std::string savedText(const Project& project);
void saveProject(const Project& project, const std::filesystem::path& file);

}  // namespace shopwright
