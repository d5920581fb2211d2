#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shopwright::fuzz {

inline std::string littleEndian(std::size_t value, int bytes) {
    std::string out;
    for (; bytes > 0; --bytes, value >>= 8) out += static_cast<char>(value & 0xFF);
    return out;
}

inline std::uint32_t checksumOf(std::string_view content) {
    std::uint32_t sum = ~0U;
    for (const char byte : content) {
        sum ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ ((sum & 1) * 0xEDB88320U);
    }
    return ~sum;
}

/// An uncompressed workbook of one sheet, from the XML of that sheet, its shared texts and its styles.
inline std::string workbookAround(std::vector<std::string_view> parts) {
    const std::vector<std::string> names{"xl/sheet.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml",
                                         "xl/_rels/workbook.xml.rels"};
    parts.resize(3, "<none/>");
    parts.emplace_back(R"(<workbook><sheets><sheet name="Study" r:id="1"/></sheets></workbook>)");
    parts.emplace_back(R"(<Relationships><Relationship Id="1" Target="sheet.xml"/></Relationships>)");
    std::string entries;
    std::string directory;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const std::string size = littleEndian(parts[index].size(), 4);
        const std::string header = littleEndian(20, 10) + littleEndian(checksumOf(parts[index]), 4) + size + size +
                                   littleEndian(names[index].size(), 4);
        directory += "PK\1\2" + littleEndian(20, 2) + header + littleEndian(0, 10) + littleEndian(entries.size(), 4) +
                     names[index];
        entries += "PK\3\4" + header + names[index] + std::string(parts[index]);
    }
    const std::string count = littleEndian(parts.size(), 2);
    return entries + directory + "PK\5\6" + littleEndian(0, 4) + count + count + littleEndian(directory.size(), 4) +
           littleEndian(entries.size(), 6);
}

}  // namespace shopwright::fuzz
