#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace shopwright {

inline constexpr std::size_t largestFileBytes = 200'000'000;

/// Throws `InputError` with the cause if the file cannot be read or is larger than the limit.
[[nodiscard]] std::string readFile(const std::filesystem::path& file);

/// Writes aside, syncs and renames, so that the file is always wholly old or wholly new. Keeps its permissions,
/// and its owner and group where it may, and follows a symbolic link. Throws `InputError` with the cause, leaving the
/// old file as it was.
void writeFileAtomically(const std::filesystem::path& file, std::string_view bytes);

}  // namespace shopwright
