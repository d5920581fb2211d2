#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/exchange/xlsx/zip_archive.h"
#include "core/platform/encoding.h"

namespace shopwright {
namespace {

using XmlNode = pugi::xml_node;

/// Some programs put a namespace prefix on every name.
std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

std::vector<XmlNode> childrenNamed(XmlNode parent, std::string_view name) {
    std::vector<XmlNode> found;
    for (const XmlNode child : parent) {
        if (localName(child.name()) == name) found.push_back(child);
    }
    return found;
}

XmlNode childNamed(XmlNode parent, std::string_view name) {
    return parent.find_child([name](XmlNode child) { return localName(child.name()) == name; });
}

/// A cell's text, which may come in runs, with escapes such as `_x000D_` undone.
std::string richText(XmlNode holder) {
    std::string coded = childNamed(holder, "t").text().get();
    for (const XmlNode run : childrenNamed(holder, "r")) coded += childNamed(run, "t").text().get();
    std::string text;
    for (std::size_t index = 0; index < coded.size(); ++index) {
        unsigned letter = 0;
        const char* digits = coded.data() + index + 2;
        const bool escape =
            coded.compare(index, 4, "_x00") == 0 && index + 6 < coded.size() && coded[index + 6] == '_' &&
            std::from_chars(digits, digits + 4, letter, 16).ptr == digits + 4 && letter > 0 && letter < 0x80;
        text += escape ? static_cast<char>(letter) : coded[index];
        if (escape) index += 6;
    }
    const bool ascii = std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
    return ascii ? text : decodeText(text, Encoding::Utf8);
}

/// The first section of a number format, in lower case, without its literals, colours and locale.
std::string bareFormat(std::string_view code) {
    std::string bare;
    for (std::size_t index = 0; index < code.size() && code[index] != ';'; ++index) {
        const bool elapsed =
            code.substr(index, 2) == "[h" || code.substr(index, 2) == "[m" || code.substr(index, 2) == "[s";
        if (code[index] == '"' || (code[index] == '[' && !elapsed)) {
            index = std::min(code.find(code[index] == '"' ? '"' : ']', index + 1), code.size());
        } else if (code[index] == '\\' || code[index] == '_' || code[index] == '*') {
            ++index;
        } else {
            bare += code[index];
        }
    }
    return lowercase(bare);
}

/// A number, or the text that the user sees where that means something else.
Json asShown(double value, const std::string& format) {
    const auto has = [&format](std::string_view letters) { return format.find_first_of(letters) != std::string::npos; };
    if (format == "general" || value < 0 || value > 3e6) return value;
    if (format.size() > 1 && format.size() < 30 && format.find_first_not_of('0') == std::string::npos &&
        value == std::floor(value)) {
        return fmt::format("{:0{}.0f}", value, format.size());
    }
    if (has("yd")) {
        const std::chrono::year_month_day date(
            std::chrono::sys_days(std::chrono::days(static_cast<int>(value) - 25569)));
        return fmt::format("the date {}-{:02}-{:02}", static_cast<int>(date.year()),
                           static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    }
    if (!has("hs")) return value;
    const std::int64_t milliseconds = std::llround(value * 86'400'000);
    const std::int64_t minutes = milliseconds / 60'000;
    // A spreadsheet takes a typed 1:30 for hours and minutes; it is read as it was typed.
    if (!has("s")) return fmt::format("{}:{:02}", minutes / 60, minutes % 60);
    return fmt::format("{}:{:02}:{:02g}", minutes / 60, minutes % 60,
                       static_cast<double>(milliseconds % 60'000) / 1000);
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

    std::vector<Grid> run() && {
        pugi::xml_document book;
        pugi::xml_document links;
        if (!load("xl/workbook.xml", book) || !load("xl/_rels/workbook.xml.rels", links)) {
            throw InputError("this is not an .xlsx workbook; save it from your spreadsheet as .xlsx or CSV");
        }
        readTexts();
        readFormats();
        std::map<std::string, std::string> targets;
        for (const XmlNode link : links.document_element())
            targets[link.attribute("Id").value()] = link.attribute("Target").value();
        std::vector<Grid> sheets;
        for (const XmlNode sheet : childrenNamed(childNamed(book.document_element(), "sheets"), "sheet")) {
            const std::string target =
                targets[sheet.find_attribute([](pugi::xml_attribute each) { return localName(each.name()) == "id"; })
                            .value()];
            sheets.push_back({decodeText(sheet.attribute("name").value(), Encoding::Utf8)});
            spend(100);
            readSheet(target.starts_with('/') ? target.substr(1) : "xl/" + target, sheets.back());
        }
        if (sheets.empty()) throw InputError("the workbook has no sheets");
        return sheets;
    }

private:
    bool load(const std::string& part, pugi::xml_document& document) {
        const auto content = archive_.read(part);
        if (!content) return false;
        // The tree takes tens of bytes for each tag, however short.
        if (std::cmp_greater(std::ranges::count(*content, '<'), 3 * mostGridCells)) spend(mostGridCells + 1);
        if (!document.load_buffer(content->data(), content->size(),
                                  pugi::parse_default | pugi::parse_ws_pcdata_single)) {
            throw InputError("the workbook is damaged: " + part + " is not valid XML");
        }
        return true;
    }

    void spend(std::size_t cells) {
        if ((cells_ += cells) > mostGridCells)
            throw InputError("the workbook is larger than the limit of " + counted(mostGridCells, "cell"));
    }

    void readTexts() {
        pugi::xml_document shared;
        load("xl/sharedStrings.xml", shared);
        for (const XmlNode entry : childrenNamed(shared.document_element(), "si")) texts_.emplace_back(richText(entry));
    }

    void readFormats() {
        pugi::xml_document styles;
        load("xl/styles.xml", styles);
        std::map<int, std::string> codes{{14, "d"}, {15, "d"},  {16, "d"}, {17, "y"}, {18, "h"},  {19, "hs"},
                                         {20, "h"}, {21, "hs"}, {22, "d"}, {45, "s"}, {46, "hs"}, {47, "s"}};
        for (const XmlNode format : childNamed(styles.document_element(), "numFmts")) {
            codes[format.attribute("numFmtId").as_int()] =
                bareFormat(format.attribute("formatCode").value()).substr(0, 40);
        }
        for (const XmlNode style : childrenNamed(childNamed(styles.document_element(), "cellXfs"), "xf"))
            formats_.push_back(codes[style.attribute("numFmtId").as_int()]);
    }

    void readSheet(const std::string& part, Grid& grid) {
        pugi::xml_document sheet;
        if (!load(part, sheet)) throw InputError("the workbook is damaged: the sheet \"" + grid.name + "\" is missing");
        std::size_t rowNumber = 0;
        for (const XmlNode row : childNamed(sheet.document_element(), "sheetData")) {
            rowNumber = std::max(1U, row.attribute("r").as_uint(static_cast<unsigned>(rowNumber + 1)));
            std::size_t columnNumber = 0;
            for (const XmlNode cell : childrenNamed(row, "c")) {
                const std::string_view letters = std::string_view(cell.attribute("r").value()).substr(0, 3);
                std::size_t named = 0;
                for (const char letter : letters.substr(0, letters.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ")))
                    named = 26 * named + static_cast<std::size_t>(letter - 'A' + 1);
                columnNumber = named > 0 ? named : columnNumber + 1;
                if (Json value = valueOf(cell); !value.isNull())
                    grown(grown(grid.rows, rowNumber), columnNumber) = std::move(value);
            }
        }
    }

    /// The entry of that number, from 1.
    template <class Entry>
    Entry& grown(std::vector<Entry>& list, std::size_t number) {
        if (number > list.size()) {
            spend(number - list.size());
            list.resize(number);
        }
        return list[number - 1];
    }

    [[nodiscard]] Json valueOf(XmlNode cell) const {
        const std::string_view type = cell.attribute("t").value();
        const std::string_view stored = childNamed(cell, "v").text().get();
        const auto unlessEmpty = [](const Json& text) { return text.text().empty() ? Json() : text; };
        if (type == "inlineStr") return unlessEmpty(richText(childNamed(cell, "is")));
        if (stored.empty())
            return childNamed(cell, "f") && type != "str" ? Json("a formula that was saved without its value") : Json();
        if (type == "b") return stored == "1";
        double number = 0;
        const auto [last, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
        const bool isNumber = error == std::errc() && last == stored.data() + stored.size() && std::isfinite(number);
        if (type == "s") {
            if (!isNumber || number < 0 || number >= static_cast<double>(texts_.size()))
                throw InputError("the workbook is damaged: a cell refers to a missing text");
            return unlessEmpty(texts_[static_cast<std::size_t>(number)]);
        }
        if (!isNumber || (!type.empty() && type != "n")) return decodeText(stored, Encoding::Utf8);
        const unsigned style = cell.attribute("s").as_uint();
        return style < formats_.size() ? asShown(number, formats_[style]) : Json(number);
    }

    ZipArchive archive_;
    std::vector<Json> texts_;
    std::vector<std::string> formats_;  // of each style
    std::size_t cells_ = 0;
};

constexpr std::string_view oldOfficeSignature = "\xD0\xCF\x11\xE0";

}  // namespace

bool looksLikeWorkbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with(oldOfficeSignature);
}

std::vector<Grid> readXlsx(std::string_view bytes) {
    if (bytes.starts_with(oldOfficeSignature)) {
        throw InputError(
            "this is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV");
    }
    return WorkbookReader(bytes).run();
}

}  // namespace shopwright
