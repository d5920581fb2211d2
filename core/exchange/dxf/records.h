#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shopwright::dxf {

struct Group {
    int code = 0;
    std::string_view value;
    std::size_t line = 0;
};

/// A group of code 0 and those that follow it, such as one entity. It points into the file's text.
struct Record {
    std::string_view type;
    std::vector<Group> groups;

    [[nodiscard]] std::string_view text(int code, std::string_view fallback = {}) const;
    [[nodiscard]] double number(int code, double fallback = 0) const;
    /// Whether the flags of code 70 have this bit.
    [[nodiscard]] bool hasFlag(int bit) const;
};

/// These throw `InputError` with the line.
[[nodiscard]] double numberOf(const Group& group);
[[nodiscard]] std::vector<Record> readRecords(std::string_view text);

/// The file in UTF-8, by the code page that its header names.
[[nodiscard]] std::string decodedDrawing(std::string_view bytes);

/// Of a layer or a block, of TEXT, and of MTEXT.
enum class Coding { Name, Line, Paragraph };
/// Without escapes and formatting codes.
[[nodiscard]] std::string plainWords(std::string_view coded, Coding coding);

}  // namespace shopwright::dxf
