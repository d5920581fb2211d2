#include <fmt/format.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <set>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/platform/files.h"

namespace shopwright {
namespace {

/// libxlsxwriter prints numbers with printf, which would follow a French user's locale.
class PlainNumbers {
public:
    PlainNumbers() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
    PlainNumbers(const PlainNumbers&) = delete;
    PlainNumbers& operator=(const PlainNumbers&) = delete;
    ~PlainNumbers() {
        uselocale(before_);
        freelocale(plain_);
    }

private:
    locale_t plain_;
    locale_t before_;
};

/// The library writes only to a named file.
class ScratchFile {
public:
    ScratchFile() {
        std::error_code error;
        name_ = (std::filesystem::temp_directory_path(error) / "shopwright-XXXXXX").string();
        const int descriptor = error ? -1 : mkstemp(name_.data());
        if (descriptor < 0)
            throw InputError(
                "cannot write the workbook: the folder for temporary files is missing or not writable; see TMPDIR");
        close(descriptor);
    }
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile() { unlink(name_.c_str()); }
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    std::string name_;
};

std::string legalSheetName(std::string name, std::set<std::string>& taken) {
    constexpr std::size_t longestName = 31;
    std::ranges::replace_if(
        name,
        [](char letter) {
            return std::string_view("[]:*?/\\'").find(letter) != std::string_view::npos ||
                   (letter >= 0 && letter < ' ');
        },
        ' ');
    for (int number = 1;; ++number) {
        const std::string suffix = number == 1 ? "" : fmt::format(" {}", number);
        const std::string legal =
            std::string(cutToBytes(name.empty() ? "Sheet" : name, longestName - suffix.size())) + suffix;
        if (taken.insert(lowercase(legal)).second) return legal;
    }
}

/// A text that looks like one of the format's own escapes has its underscore escaped.
std::string escapedCellText(std::string_view text) {
    std::string escaped;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const bool looksEscaped = text.substr(index, 2) == "_x" && index + 6 < text.size() && text[index + 6] == '_';
        escaped += looksEscaped ? "_x005F_" : text.substr(index, 1);
    }
    return std::string(cutToBytes(escaped, longestCellText + 700));
}

lxw_error writeSheet(lxw_worksheet* sheet, const Grid& grid, lxw_format* header, lxw_format* asText) {
    std::vector<std::size_t> widths;
    for (std::size_t rowIndex = 0; rowIndex < grid.rows.size(); ++rowIndex) {
        widths.resize(std::max(widths.size(), grid.rows[rowIndex].size()), 8);
        if (widths.size() > LXW_COL_MAX) return LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE;
        for (std::size_t columnIndex = 0; columnIndex < grid.rows[rowIndex].size(); ++columnIndex) {
            const Json& cell = grid.rows[rowIndex][columnIndex];
            const auto row = static_cast<lxw_row_t>(rowIndex);
            const auto column = static_cast<lxw_col_t>(columnIndex);
            lxw_error error = LXW_NO_ERROR;
            if (cell.isNumber() && std::isfinite(cell.number()))
                error = worksheet_write_number(sheet, row, column, cell.number(), nullptr);
            if (cell.isFlag()) error = worksheet_write_boolean(sheet, row, column, cell.flag(), nullptr);
            if (cell.isText())
                error = worksheet_write_string(sheet, row, column, escapedCellText(cell.text()).c_str(),
                                               row == 0 ? header : asText);
            if (error != LXW_NO_ERROR) return error;
            widths[column] = std::clamp<std::size_t>(cell.text().size() + 2, widths[column], 60);
        }
    }
    for (std::size_t column = 0; column < widths.size(); ++column) {
        worksheet_set_column(sheet, static_cast<lxw_col_t>(column), static_cast<lxw_col_t>(column),
                             static_cast<double>(widths[column]), nullptr);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    return LXW_NO_ERROR;
}

}  // namespace

std::string xlsxBytes(const std::vector<Grid>& sheets) {
    const ScratchFile file;
    const PlainNumbers plain;
    lxw_workbook* book = workbook_new(file.name().c_str());
    lxw_format* header = workbook_add_format(book);
    format_set_bold(header);
    format_set_bg_color(header, 0xDCE6F1);
    // Formatted as text, an id such as 007 survives being edited.
    lxw_format* asText = workbook_add_format(book);
    format_set_num_format(asText, "@");

    lxw_error error = LXW_NO_ERROR;
    std::set<std::string> taken{"history"};  // which Excel keeps for itself
    for (auto grid = sheets.begin(); grid != sheets.end() && error == LXW_NO_ERROR; ++grid) {
        lxw_worksheet* sheet = workbook_add_worksheet(book, legalSheetName(grid->name, taken).c_str());
        error = sheet ? writeSheet(sheet, *grid, header, asText) : LXW_ERROR_PARAMETER_VALIDATION;
    }
    error = std::max(error, workbook_close(book));
    if (error != LXW_NO_ERROR) throw InputError(say("cannot write the workbook: {}", lxw_strerror(error)));
    return readFile(file.name());
}

}  // namespace shopwright
