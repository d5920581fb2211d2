#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

namespace shopwright {

/// A zip archive in memory, which must outlive it. Throws `InputError` if it is damaged or unpacks to too much.
class ZipArchive {
public:
    explicit ZipArchive(std::string_view bytes);
    /// Nothing if there is no such entry.
    [[nodiscard]] std::optional<std::string> read(const std::string& name);

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

}  // namespace shopwright
