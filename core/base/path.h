#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace shopwright {

/// A place inside a JSON value, such as `cells[3].w`.
class Path {
public:
    using Step = std::variant<std::string, std::size_t>;

    Path() = default;
    /// Reads `cells[3].w`. A key that may hold a dot or a bracket, such as an id, must be added with `/`.
    [[nodiscard]] static Path parse(std::string_view text);

    [[nodiscard]] Path operator/(std::string_view key) const;
    [[nodiscard]] Path operator/(std::size_t index) const;
    [[nodiscard]] Path operator/(const Path& rest) const;

    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
    [[nodiscard]] bool empty() const { return steps_.empty(); }
    [[nodiscard]] bool startsWith(const Path& prefix) const;
    [[nodiscard]] Path parent() const;
    [[nodiscard]] std::string text() const;

    friend bool operator==(const Path&, const Path&) = default;

private:
    std::vector<Step> steps_;
};

}  // namespace shopwright
