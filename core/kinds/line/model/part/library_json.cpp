#include <fmt/format.h>

#include "core/base/json_text.h"
#include "core/kinds/line/model/part/library.h"

namespace shopwright::line {
namespace {

constexpr auto builtInText = R"({
"processes": [
 {"id": "mill", "for": "plane", "finest_grade": 11, "steps": [{"tool": "mill", "phase": "rough"}]},
 {"id": "mill_finish", "for": "plane",
  "steps": [{"tool": "mill", "phase": "rough"}, {"tool": "mill", "phase": "finish"}]},
 {"id": "drill", "for": "hole", "finest_grade": 12, "steps": [{"tool": "drill", "phase": "rough"}]},
 {"id": "drill_bore", "for": "hole", "finest_grade": 9,
  "steps": [{"tool": "drill", "phase": "rough", "undersize": 1}, {"tool": "bore", "phase": "semi_finish"}]},
 {"id": "drill_bore_ream", "for": "hole",
  "steps": [{"tool": "drill", "phase": "rough", "undersize": 1},
            {"tool": "bore", "phase": "semi_finish", "undersize": 0.3}, {"tool": "ream", "phase": "finish"}]},
 {"id": "drill_tap", "for": "threaded_hole",
  "steps": [{"tool": "drill", "phase": "rough"}, {"tool": "tap", "phase": "tapping"}]}],
"cutting": {
 "drill": {"speed": [40, 100], "feed": [0.08, 0.25]},
 "counterbore": {"speed": [40, 160], "feed": [0.08, 0.25]},
 "bore": {"speed": [50, 160], "feed": [0.08, 0.3]},
 "ream": {"speed": [20, 60], "feed": [0.1, 0.5]},
 "tap": {"speed": [10, 40]},
 "mill": {"speed": [150, 600], "feed": [0.6, 2.4]}}})";

constexpr std::string_view libraryFormat = "shopwright-process-library";

std::array<double, 2> readInterval(const Reader& given, const Json& builtIn) {
    if (!given.present() && builtIn.isArray()) return {builtIn[0].number(), builtIn[1].number()};
    if (!given.json().isArray() || given.json().size() != 2) {
        given.expected("a lowest and a highest value");
        return {1, 1};
    }
    const std::vector<Reader> ends = given.items();
    const double low = ends[0].number({.least = 0, .most = 1e6});
    return {low, ends[1].number({.least = std::max(low, 1e-4), .most = 1e6})};
}

Process readProcess(const Reader& item, IdIndex& ids, const IdIndex& tools) {
    Process process{.id = ids.add(item["id"]),
                    .feature = readFeatureType(item["for"]),
                    .finestGrade = item["finest_grade"].integer({.least = 0, .most = 18}, 0),
                    .leastDiameter = item["min_diameter"].number(nonNegative, 0)};
    process.mostDiameter = item["max_diameter"].number({.least = process.leastDiameter}, Range::largest);
    for (const Reader& step : item["steps"].requiredItems(20)) {
        const auto tool = tools.find(step["tool"]);
        process.steps.push_back({tool ? tools.ids()[*tool] : "drill",
                                 step["phase"].choice<int>({"rough", "semi_finish", "finish", "tapping"}),
                                 step["undersize"].number(nonNegative, 0)});
        if (process.steps.back().tool == "tap" && process.feature != FeatureType::ThreadedHole) {
            step["tool"].error("only a threaded hole has a pitch to tap");
        }
    }
    return process;
}

}  // namespace

Json builtInLibrary() {
    return parseJson(builtInText);
}

Json libraryOf(const Json& part) {
    Json library = builtInLibrary();
    if (part["processes"].isArray()) library.set("processes", part["processes"]);
    for (const auto& [tool, data] : part["cutting"].members()) {
        Json completed = library["cutting"][tool].isNull() ? Json::object() : library["cutting"][tool];
        for (const auto& [key, value] : data.members()) completed.set(key, value);
        library.setAt(Path() / "cutting" / tool, completed);
    }
    return library;
}

FeatureType readFeatureType(const Reader& type) {
    if (!type.present()) type.expected(R"("plane", "hole" or "threaded_hole")");
    return type.choice({"plane", "hole", "threaded_hole"}, FeatureType::Hole);
}

Library readLibrary(const Reader& part) {
    const Json builtIn = builtInLibrary();
    Library library;
    const auto readTool = [&](const std::string& tool, const Reader& data) {
        CuttingData& cutting = library.cutting[tool];
        cutting.speed = readInterval(data["speed"], builtIn["cutting"][tool]["speed"]);
        data.allow({"feed"});
        if (tool != "tap") cutting.feed = readInterval(data["feed"], builtIn["cutting"][tool]["feed"]);
    };
    Diagnostics none;
    const Reader defaults(builtIn, none);
    for (const auto& [tool, data] : defaults["cutting"].members()) readTool(tool, data);
    for (const auto& [tool, data] : part["cutting"].members()) readTool(tool, data);

    IdIndex tools("tool");
    for (const auto& [tool, data] : library.cutting) tools.add(tool);
    IdIndex ids("process");
    for (const Reader& item : (part["processes"].present() ? part : defaults)["processes"].items(1000)) {
        library.processes.push_back(readProcess(item, ids, tools));
    }
    return library;
}

std::string libraryFileText(const Json& study) {
    const Json library = libraryOf(study["part"]);
    return prettyText(Json::object({{"format", libraryFormat},
                                    {"version", 1},
                                    {"processes", library["processes"]},
                                    {"cutting", library["cutting"]}}));
}

Json withLibraryFile(Json study, std::string_view text) {
    const Json file = parseJson(text);
    if (file["format"] != Json(libraryFormat)) throw InputError("this is not a process library saved by Shopwright");
    if (file["version"] != Json(1)) throw InputError("this process library was saved by a newer Shopwright");
    static_cast<void>(readOrThrow(file, readLibrary));
    for (const char* key : {"processes", "cutting"}) study.setAt(Path() / "part" / key, file[key]);
    return study;
}

}  // namespace shopwright::line
