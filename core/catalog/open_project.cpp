#include "core/catalog/open_project.h"

#include "core/base/json_text.h"
#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "core/catalog/workbook.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/kinds/hoist/model/dzn.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/line/model/json.h"
#include "core/platform/encoding.h"
#include "core/platform/files.h"

namespace shopwright {
namespace {

/// Gives the study, or nothing if the text is not in this format; throws `InputError` if it is, but is damaged.
using PublicFormat = std::optional<Json> (*)(std::string_view text);

const std::vector<PublicFormat> publicFormats{
    hoist::readDzn,
    line::readAlb,
    layout::sites::readQaplib,
    layout::grouping::readMachinePartMatrix,
};

OpenedProject openSheets(const std::vector<Grid>& sheets, const std::string& name) {
    OpenedProject opened{.imported = true};
    opened.project = projectOfSheets(sheets, name, opened.warnings);
    return opened;
}

}  // namespace

std::optional<OpenedProject> openUnlessTables(std::string_view bytes, const std::string& name) {
    if (looksLikeWorkbook(bytes)) {
        const std::vector<Grid> sheets = readXlsx(bytes);
        return isExportedWorkbook(sheets) ? std::optional(openSheets(sheets, name)) : std::nullopt;
    }
    const Encoding encoding = detectEncoding(bytes);
    const std::string text = decodeText(bytes, encoding);
    const std::string_view content = trimmed(text);
    if (content.empty()) throw InputError("the file is empty");
    OpenedProject opened;
    if (content.starts_with('{')) {
        if (!isUnicode(encoding))
            opened.warnings.warning({},
                                    say("this is not UTF-8, and was read as {}; check its accents", nameOf(encoding)));
        opened.project = readProject(parseJson(text), opened.warnings);
        return opened;
    }
    for (const PublicFormat read : publicFormats) {
        if (std::optional<Json> study = read(text)) {
            return OpenedProject{.project = {.name = name, .studies = {{study->set("name", name)}}}, .imported = true};
        }
    }
    return std::nullopt;
}

OpenedProject openBytes(std::string_view bytes, const std::string& name) {
    if (looksLikeWorkbook(bytes)) return openSheets(readXlsx(bytes), name);
    if (auto opened = openUnlessTables(bytes, name)) return std::move(*opened);
    throw InputError(
        "this is neither a Shopwright project or workbook, nor a format that Shopwright reads "
        "(QAPLIB .dat, .alb, a machine-part matrix, a hoist benchmark .dzn); if it is a table, drop it on the window "
        "or use the command import");
}

OpenedProject openProject(const std::filesystem::path& file) {
    return openBytes(readFile(file), file.stem().string());
}

std::vector<std::size_t> chooseStudies(const Project& project, const std::string& name) {
    std::vector<std::size_t> chosen;
    std::vector<std::string> names;
    for (const Study& study : project.studies) {
        if (name.empty() || study.name() == name) chosen.push_back(names.size());
        names.push_back('"' + study.name() + '"');
    }
    if (chosen.empty() && !name.empty()) {
        throw InputError(
            say("there is no study named \"{}\"; the project has {}", name, names.empty() ? "none" : listed(names)));
    }
    return chosen;
}

Diagnostics validateStudyAt(const Project& project, std::size_t index) {
    Diagnostics faults;
    faults.include(validateStudy(project.studies[index].data), Path() / "studies" / index);
    return faults;
}

}  // namespace shopwright
