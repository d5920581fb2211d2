#include <gmock/gmock.h>

#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "core/exchange/import/import.h"
#include "core/exchange/tables/table_file.h"
#include "core/platform/files.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

using ::testing::HasSubstr;

const std::string importFolder = "tests/cases/import/";

/// An entry of cases.txt, whose first lines explain its form.
struct ImportCase {
    std::string title;
    std::string bytes;
    Json study;
    ImportChoices choices{.fileName = "File"};
    std::vector<std::string> expectations;
    std::vector<Grid> sheets;

    void set(const std::string& option, const std::string& value) {
        if (option == "file") bytes = readFile(importFolder + value);
        if (option == "into")
            study = openProject(value.ends_with(".shop") ? value : importFolder + "base-" + value + ".shop")
                        .project.studies[0]
                        .data;
        if (option == "table") choices.everyPart.table = value;
        if (option == "range") choices.everyPart.range = parseRange(value);
        if (option == "shape")
            choices.everyPart.shape = std::ranges::find(shapeNames(), value, &ShapeName::word)->shape;
        if (option == "times")
            choices.clock = value == "min:s" ? ClockReading::MinutesAndSeconds : ClockReading::HoursAndMinutes;
        if (option == "create") choices.createNames = true;
        if (option != "column") return;
        const auto words = split(value, '=');
        choices.headers[std::string(words[0])] = {
            std::string(words[1]), words.size() > 2 ? std::optional(std::string(words[2])) : std::nullopt};
    }

    void load() {
        TableFormat format;
        sheets = readTableFile(bytes, format);
        choices.likelyDecimalMark = likelyDecimalMark(sheets[0], format);
        if (const StudyType* type = study.isNull() ? likeliestType(sheets) : nullptr) study = blankStudy(*type, "New");
    }

    [[nodiscard]] Import run() const { return importSheets(typeOf(study), study, sheets, choices); }
};

std::vector<ImportCase> importCases() {
    std::vector<ImportCase> cases;
    const std::string text = readFile(importFolder + "cases.txt");
    for (const std::string_view line : split(text, '\n')) {
        if (line.starts_with("== ")) {
            const auto words = split(line.substr(3), '|');
            cases.push_back({std::string(trimmed(words[0]))});
            for (const std::string_view word : std::span(words).subspan(1)) {
                const std::string_view option = trimmed(word);
                const std::size_t blank = std::min(option.find(' '), option.size());
                cases.back().set(std::string(option.substr(0, blank)), std::string(trimmed(option.substr(blank))));
            }
        } else if (line.starts_with("-> ")) {
            cases.back().expectations.emplace_back(line.substr(3));
        } else if (!cases.empty() && cases.back().expectations.empty()) {
            cases.back().bytes.append(line) += '\n';
        }
    }
    for (ImportCase& each : cases) each.load();
    return cases;
}

/// `*` is every entry of a list.
Json valuesAt(const Json& value, std::string_view path) {
    if (path.empty()) return value;
    const std::string_view step = path.substr(0, path.find('.'));
    const std::string_view rest = path.substr(std::min(path.size(), step.size() + 1));
    if (step != "*") return valuesAt(value.at(Path::parse(step)), rest);
    Json all = Json::array();
    for (const Json& item : value.items()) all.push(valuesAt(item, rest));
    return all;
}

std::string refusalOf(const Import& result) {
    try {
        result.throwIfFaulty();
        return "";
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string accountOf(const Import& result) {
    std::string text;
    for (const PartImport& part : result.parts) {
        text += fmt::format("{} ({}) {}\n{}\n", part.place, part.table, part.columnsText(), joined(part.notes, "\n"));
        for (const LeftOut& gap : part.leftOut) text += gap.sentence.english() + '\n';
    }
    return text;
}

TEST(ImportCases, EachGivesItsRightValueOrItsMessage) {
    const std::vector<ImportCase> cases = importCases();
    ASSERT_GT(cases.size(), 100);
    for (const ImportCase& each : cases) {
        SCOPED_TRACE(each.title);
        EXPECT_FALSE(each.expectations.empty() || each.study.isNull());
        if (each.study.isNull()) continue;
        const Import result = each.run();
        const std::string refusal = refusalOf(result);
        const auto refusals = std::ranges::count_if(
            each.expectations, [](const std::string& line) { return line.starts_with("refused: "); });
        EXPECT_EQ(refusal.empty() ? 0 : std::ranges::count(refusal, '\n') + 1, refusals) << refusal << '\n'
                                                                                         << accountOf(result);
        for (const std::string& line : each.expectations) {
            if (line.starts_with("refused: ")) {
                EXPECT_THAT(refusal, HasSubstr(line.substr(9)));
            } else if (line.starts_with("says: ")) {
                EXPECT_THAT(accountOf(result), HasSubstr(line.substr(6)));
            } else if (refusal.empty()) {
                const std::size_t equals = line.find(" = ");
                EXPECT_EQ(compactText(valuesAt(result.study, line.substr(0, equals))),
                          compactText(parseJson(line.substr(equals + 3))))
                    << accountOf(result);
            }
        }
    }
}

bool isNamedAsLeftOut(const Import& result, std::size_t sheet, std::size_t row, std::size_t column) {
    return std::ranges::any_of(result.parts, [&](const PartImport& part) {
        return part.sheet == sheet && std::ranges::any_of(part.leftOut, [&](const LeftOut& gap) {
                   return std::ranges::any_of(gap.ranges, [&](CellRange range) { return range.contains(row, column); });
               });
    });
}

/// A title, a note, a further column or a further sheet, somewhere.
void addClutter(std::vector<Grid>& sheets, Random& random) {
    auto& rows = sheets[random.below(sheets.size())].rows;
    const Json words = random.pick(std::vector<Json>{"Checked by planning, week 12", "Draft", "17", "see below:", "x"});
    const std::size_t column = random.below(9);
    switch (random.below(4)) {
    case 0:
        rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(random.below(rows.size() + 1)),
                    random.chance(0.5) ? std::vector{words} : std::vector<Json>());
        break;
    case 1:
        for (auto& row : rows) {
            row.resize(std::max(row.size(), column));
            row.insert(row.begin() + static_cast<std::ptrdiff_t>(column), random.chance(0.7) ? words : Json());
        }
        break;
    case 2:
        rows.resize(rows.size() + 1 + random.below(3));
        rows.back().resize(column);
        rows.back().push_back(words);
        break;
    default: sheets.push_back(random.chance(0.5) ? sheets[0] : Grid{"Notes", {{words}, {words, 3}}});
    }
}

// The oracle does not trust the importer's word that it uses a cell: it spoils the cell, and the outcome must change.
TEST(ImportCases, EveryCellIsUsedOrNamedAsLeftOut) {
    Random random(16);
    std::size_t used = 0;
    std::size_t named = 0;
    std::size_t failed = 0;
    for (ImportCase& each : importCases()) {
        if (each.study.isNull() || !each.choices.headers.empty() || each.choices.everyPart.range) continue;
        for (int round = 0; round < 4; ++round, addClutter(each.sheets, random)) {
            const Import result = each.run();
            failed += result.study.isNull();
            for (std::size_t sheet = 0; sheet < each.sheets.size(); ++sheet) {
                const CellRange all = filledRange(each.sheets[sheet]);
                for (std::size_t cell = 0; cell < all.width() * all.height(); ++cell) {
                    const std::size_t row = all.top + cell / all.width();
                    const std::size_t column = all.left + cell % all.width();
                    if (isBlank(each.sheets[sheet].at(row, column))) continue;
                    if (isNamedAsLeftOut(result, sheet, row, column)) {
                        ++named;
                        continue;
                    }
                    const auto part = std::ranges::find_if(result.parts, [&](const PartImport& one) {
                        return one.sheet == sheet && one.range.contains(row, column);
                    });
                    const std::string where = each.title + ", round " + std::to_string(round) + ", " +
                                              rangeText({row, column, row + 1, column + 1});
                    ASSERT_TRUE(part != result.parts.end() && part->columns.at(column - part->range.left).use) << where;
                    if (result.study.isNull() || row < part->firstDataRow || !random.chance(0.3)) continue;
                    const Json kept =
                        std::exchange(each.sheets[sheet].rows[row][column], faultyCell("the error #REF!"));
                    const Import spoilt = each.run();
                    EXPECT_TRUE(spoilt.study != result.study || isNamedAsLeftOut(spoilt, sheet, row, column))
                        << where << '\n'
                        << accountOf(spoilt);
                    each.sheets[sheet].rows[row][column] = kept;
                    ++used;
                }
            }
        }
    }
    EXPECT_GT(used, 500);
    EXPECT_GT(named, 500);
    EXPECT_GT(failed, 20);
}

TEST(ImportCases, TasksWithTheirPredecessorsNeedThreeStations) {
    ImportCase tasks;
    tasks.set("file", "predecessors.csv");
    tasks.set("into", "line");
    tasks.load();
    const Candidate line = test::solve(tasks.run().study, test::byWork("auto", 100'000));
    EXPECT_EQ(line.status, Status::Optimal);
    EXPECT_EQ(line.objective, 3);
}

TEST(ImportCases, OneCauseGivesOneMessageAndMarksEveryCell) {
    ImportCase flows{.bytes = "From,To,Trips\n"};
    for (int row = 0; row < 107; ++row) flows.bytes += "Saw,Mill,many\n";
    flows.set("into", "floor");
    flows.load();
    const Import result = flows.run();
    EXPECT_EQ(refusalOf(result),
              "row 2, Trips: expected a number, found \"many\" (likewise in 106 more places, from row 3 on)");
    EXPECT_EQ(result.parts[0].misreadings[0].places.size(), 107);
}

TEST(ImportCases, AMappingHoldsForTheNextFileWithThoseHeaders) {
    ImportCase first{.bytes = "Out,In,N\nSaw,Mill,4\n"};
    first.set("into", "floor");
    first.load();
    ImportCase next{.bytes = "Week 2\n\n,OUT,IN,N\n,Pack,Saw,9\n", .study = first.study};
    next.load();
    next.choices.remembered[first.run().parts[0].signature] = {
        .table = "flows", .shape = Shape::List, .columns = {{0, {"to"}}, {1, {"from"}}}};
    next.sheets[0].rows[0].clear();
    EXPECT_EQ(next.run().study["flows"], parseJson(R"([{"from": "Saw", "to": "Pack", "rate": 9}])"));
}

TEST(ExportedWorkbook, APercentageIsReadAsItIsShown) {
    EXPECT_EQ(openProject(importFolder + "percent-setting.xlsx").project.studies[0].data["robustness_margin"], 10);
}

TEST(ExportedWorkbook, OneOfTheFirstReleaseReadsBackToItsProject) {
    const OpenedProject opened = openProject("tests/cases/versions/1.xlsx");
    const Project saved = openProject("tests/cases/versions/1.shop").project;
    EXPECT_EQ(opened.warnings.text(), "");
    ASSERT_EQ(opened.project.studies.size(), saved.studies.size());
    for (std::size_t index = 0; index < saved.studies.size(); ++index)
        EXPECT_EQ(opened.project.studies[index].data, saved.studies[index].data);
}

TEST(Encoding, ACodePageIsProposedByItsWords) {
    for (const auto& [bytes, text] : std::vector<std::pair<std::string, std::string>>{
             {"Fr\xE4se,Contr\xF4le qualit\xE9,m\xB2", "Fräse,Contrôle qualité,m²"},
             {"Monta\xBF ko\xF1"
              "cowy,\xA3o\xBF"
              "e",
              "Montaż końcowy,Łoże"},
             {"Sv\xE1\xF8"
              "e\xE8ka,Fr\xE9za",
              "Svářečka,Fréza"},
             {"\xD1\xE2\xE0\xF0\xEA\xE0,\xF1\xEA\xEB\xE0\xE4", "Сварка,склад"},
             {"Ta\xFElama,D\xF6k\xFCm,Bas\xFDm", "Taşlama,Döküm,Basım"},
             {"Fr\x84se,Pr\x81"
              "fung",
              "Fräse,Prüfung"},
             {"\x83v\x83\x8C\x83X,\x8C\x9F\x8D\xB8", "プレス,検査"},
             {"\xBF\xEB\xC1\xA2,\xC1\xB6\xB8\xB3", "용접,조립"},
             {"\xBA\xB8\xBD\xD3,\xD7\xB0\xC5\xE4", "焊接,装配"},
             {"Pi\xF1\xF3n,Almac\xE9n", "Piñón,Almacén"}}) {
        EXPECT_EQ(decodeText(bytes), text);
    }
}

}  // namespace
}  // namespace shopwright
