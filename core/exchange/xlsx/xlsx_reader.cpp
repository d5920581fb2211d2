
#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/xlsx/number_formats.h"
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

/// Where the content of the first element of that local name starts and ends.
std::pair<std::size_t, std::size_t> contentOf(std::string_view xml, std::string_view name) {
    const std::size_t opening = xml.find(name);
    const std::size_t start = xml.find('>', opening);
    const std::size_t end = xml.rfind("</", xml.rfind(name));
    if (opening == std::string_view::npos || start == std::string_view::npos || end == std::string_view::npos ||
        end <= start || xml[start - 1] == '/')
        return {};
    return {start + 1, end};
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : archive_(bytes) {}

    std::vector<Grid> run() && {
        const std::string main = partOfType(linksOf(""), "/officeDocument", "xl/workbook.xml");
        pugi::xml_document book;
        if (main.ends_with(".bin") || !load(main, book) || localName(book.document_element().name()) != "workbook")
            throw InputError("this is not an .xlsx workbook; save it from your spreadsheet as .xlsx or CSV");
        const Links links = linksOf(main);
        readTexts(partOfType(links, "/sharedStrings", "xl/sharedStrings.xml"));
        readFormats(partOfType(links, "/styles", "xl/styles.xml"));
        datesFrom1904_ = childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool();
        awaitsCalculation_ = childNamed(book.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
        std::vector<Grid> sheets;
        for (const XmlNode sheet : childrenNamed(childNamed(book.document_element(), "sheets"), "sheet")) {
            const std::string id =
                sheet.find_attribute([](pugi::xml_attribute each) { return localName(each.name()) == "id"; }).value();
            if (id.empty()) continue;  // a module of macros
            const std::string_view state = sheet.attribute("state").as_string("visible");
            sheets.push_back(
                {.name = decodeText(sheet.attribute("name").value(), Encoding::Utf8), .hidden = state != "visible"});
            spend(100);
            readSheet(links.contains(id) ? links.at(id).part : "", sheets.back());
        }
        if (sheets.empty()) throw InputError("the workbook has no sheets");
        return sheets;
    }

private:
    struct Link {
        std::string type;
        std::string part;
    };
    using Links = std::map<std::string, Link>;

    /// The relationships of a part, or of the whole package for no name.
    Links linksOf(const std::filesystem::path& part) {
        pugi::xml_document document;
        load((part.parent_path() / "_rels" / part.filename()).generic_string() + ".rels", document);
        Links links;
        for (const XmlNode link : document.document_element()) {
            std::string target = link.attribute("Target").value();
            std::ranges::replace(target, '\\', '/');
            links[link.attribute("Id").value()] = {
                link.attribute("Type").value(),
                (part.parent_path() / target).lexically_normal().relative_path().generic_string()};
        }
        return links;
    }

    static std::string partOfType(const Links& links, std::string_view type, const std::string& usual) {
        const auto found =
            std::ranges::find_if(links, [type](const auto& link) { return link.second.type.ends_with(type); });
        return found == links.end() ? usual : found->second.part;
    }

    void parse(const std::string& part, std::string_view xml, pugi::xml_document& document, unsigned options = 0) {
        // The tree takes tens of bytes for each tag, however short.
        if (std::cmp_greater(std::ranges::count(xml, '<'), mostGridCells)) spend(mostGridCells + 1);
        if (!document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single | options))
            throw InputError(say("the workbook is damaged: {} is not valid XML", part));
    }

    bool load(const std::string& part, pugi::xml_document& document) {
        const auto content = archive_.read(part);
        if (content) parse(part, *content, document);
        return content.has_value();
    }

    void spend(std::size_t cells) {
        if ((cells_ += cells) > mostGridCells)
            throw InputError(say("the workbook is larger than the limit of {}", counted(mostGridCells, "cell")));
    }

    void readTexts(const std::string& part) {
        pugi::xml_document shared;
        load(part, shared);
        for (const XmlNode entry : childrenNamed(shared.document_element(), "si")) texts_.emplace_back(richText(entry));
    }

    void readFormats(const std::string& part) {
        pugi::xml_document styles;
        load(part, styles);
        std::map<int, xlsx::NumberFormat> own;
        for (const XmlNode format : childNamed(styles.document_element(), "numFmts"))
            own[format.attribute("numFmtId").as_int()] = xlsx::formatOfCode(format.attribute("formatCode").value());
        for (const XmlNode style : childrenNamed(childNamed(styles.document_element(), "cellXfs"), "xf")) {
            const int id = style.attribute("numFmtId").as_int();
            formats_.push_back(own.contains(id) ? own[id] : xlsx::builtInFormat(id));
        }
    }

    /// The rows are parsed a batch at a time: the tree of a whole long sheet would take hundreds of megabytes.
    void readSheet(const std::string& part, Grid& grid) {
        constexpr std::size_t batchBytes = 500'000;
        const auto content = archive_.read(part);
        if (!content) throw InputError(say("the workbook is damaged: the sheet \"{}\" is missing", grid.name));
        const std::string_view xml = *content;
        const auto [start, end] = contentOf(xml, "sheetData");
        pugi::xml_document frame;
        parse(part, std::string(xml.substr(0, start)).append(xml.substr(end)), frame);
        std::size_t rowNumber = 0;
        readRows(childNamed(frame.document_element(), "sheetData"), rowNumber, grid);
        for (std::string_view rows = xml.substr(start, end - start); !rows.empty();) {
            std::size_t cut = rows.find("row>", batchBytes);
            while (cut != std::string_view::npos && rows[rows.rfind('<', cut) + 1] != '/')
                cut = rows.find("row>", cut + 1);
            const std::string_view batch = rows.substr(0, cut == std::string_view::npos ? cut : cut + 4);
            pugi::xml_document document;
            parse(part, batch, document, pugi::parse_fragment);
            readRows(document, rowNumber, grid);
            rows.remove_prefix(batch.size());
        }
        for (const XmlNode span : childNamed(frame.document_element(), "cols")) {
            const unsigned last =
                span.attribute("hidden").as_bool() ? std::min(span.attribute("max").as_uint(), 16'384U) : 0;
            for (std::size_t column = std::max<std::size_t>(
                     span.attribute("min").as_uint(), grid.hiddenColumns.empty() ? 1 : grid.hiddenColumns.back() + 2);
                 column <= last; ++column)
                grid.hiddenColumns.push_back(column - 1);
        }
        for (const XmlNode merged : childNamed(frame.document_element(), "mergeCells")) {
            if (const auto range = parseRange(merged.attribute("ref").value())) spread(*range, grid);
        }
    }

    void readRows(XmlNode rows, std::size_t& rowNumber, Grid& grid) {
        for (const XmlNode row : rows) {
            if (localName(row.name()) != "row") continue;
            rowNumber = std::max(1U, row.attribute("r").as_uint(static_cast<unsigned>(rowNumber + 1)));
            if (row.attribute("hidden").as_bool() &&
                (grid.hiddenRows.empty() || grid.hiddenRows.back() < rowNumber - 1))
                grid.hiddenRows.push_back(rowNumber - 1);
            std::size_t columnNumber = 0;
            for (const XmlNode cell : row) {
                if (localName(cell.name()) != "c") continue;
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

    /// A merged cell's value holds for each of its rows. Across columns only a figure does: words are a heading.
    void spread(CellRange range, Grid& grid) {
        const Json value = grid.at(range.top, range.left);
        const bool isFigure =
            value.isNumber() ||
            (!value.text().empty() && value.text().find_first_not_of("0123456789:., ") == std::string::npos);
        if (value.isNull() || (!isFigure && range.width() > 1 && range.top == 0)) return;
        for (std::size_t row = range.top; row < std::min(range.bottom, grid.rows.size()); ++row) {
            spend(isFigure ? range.width() : 1);
            for (std::size_t column = range.left; column < (isFigure ? range.right : range.left + 1); ++column)
                grown(grid.rows[row], column + 1) = value;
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

    [[nodiscard]] Json valueOf(XmlNode cell) {
        const std::string_view type = cell.attribute("t").value();
        const std::string_view stored = childNamed(cell, "v").text().get();
        const auto unlessEmpty = [](const Json& text) { return text.text().empty() ? Json() : text; };
        if (type == "inlineStr") return unlessEmpty(pool_.shared(richText(childNamed(cell, "is"))));
        // Programs that cannot calculate store nothing, or a 0 and a request to calculate.
        const bool uncalculated = stored.empty() ? type != "str" : stored == "0" && awaitsCalculation_;
        if (uncalculated && childNamed(cell, "f")) return faultyCell("a formula that was saved without its value");
        if (stored.empty()) return {};
        if (type == "b") return stored == "1";
        double number = 0;
        const auto [last, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
        const bool isNumber = error == std::errc() && last == stored.data() + stored.size() && std::isfinite(number);
        if (type == "s") {
            if (!isNumber || number < 0 || number >= static_cast<double>(texts_.size()))
                throw InputError("the workbook is damaged: a cell refers to a missing text");
            return unlessEmpty(texts_[static_cast<std::size_t>(number)]);
        }
        static const xlsx::NumberFormat plain;
        const unsigned style = cell.attribute("s").as_uint();
        const xlsx::NumberFormat& format = style < formats_.size() ? formats_[style] : plain;
        if (isNumber && (type.empty() || type == "n")) return xlsx::asShown(number, format, datesFrom1904_);
        const std::string text = decodeText(stored, Encoding::Utf8);
        return type == "e"   ? faultyCell("the error " + text)
               : type == "d" ? xlsx::isoAsShown(text, format)
                             : Json(text);
    }

    ZipArchive archive_;
    std::vector<Json> texts_;
    TextPool pool_;
    std::vector<xlsx::NumberFormat> formats_;  // of each style
    bool datesFrom1904_ = false;
    bool awaitsCalculation_ = false;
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
