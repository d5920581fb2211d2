#include <gmock/gmock.h>

#include "core/base/numbers.h"
#include "core/exchange/import/import.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/tables/table_file.h"
#include "core/kinds/layout/floor/type.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

using ::testing::HasSubstr;

const Json plant = parseJson(R"({"kind": "layout", "width": 40, "height": 40, "unit": 0.5, "cells": [
    {"id": "007", "w": 2, "h": 2, "can_mirror": true}, {"id": "Fräse", "w": 2, "h": 2}, {"id": "C", "w": 2, "h": 2}]})");

/// The imported table, or the text of its refusal.
Json imported(const std::string& tableName, const std::string& bytes, std::optional<char> decimalMark = {}) {
    const StudyType& type = layout::floor::studyType();
    try {
        TableFormat format;
        const std::vector<Grid> sheets = readTableFile(bytes, format);
        const Import result = importSheets(type, plant, sheets,
                                           {.decimalMark = decimalMark,
                                            .likelyDecimalMark = likelyDecimalMark(sheets[0], format),
                                            .everyPart = {tableName}});
        result.throwIfFaulty();
        return result.study[tableName];
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST(TableImport, FilesAsPeopleSaveThemGiveTheCleanResult) {
    const Json clean =
        parseJson(R"([{"from": "007", "to": "Fräse", "rate": 1234.5}, {"from": "Fräse", "to": "C", "rate": 2000}])");
    std::string utf16 = "\xFF\xFE";
    for (const char letter : std::string("from\tto\trate\r\n007\tFr\xE4se\t1234.5\r\nFr\xE4se\tC\t2000"))
        utf16 += {letter, '\0'};
    const std::string untidy =
        "Flows of 2026, week 3\n\n Trips ,note,To,From\n\n\"1234.5\",\"a, "
        "\"\"b\"\"\nc\",Fräse,=\"007\"\n,,,\n2e3,,C , Fräse\n\n";
    for (const std::string& bytes : std::vector<std::string>{
             "from,to,rate\n007,Fräse,1234.5\nFräse,C,2000\n",
             "\uFEFFFROM,To,RATE\r\n007,Fräse,1234.5\r\nFräse,C,2000\r\n", utf16,
             "from;to;rate\r007;Fr\xE4se;1234,5\rFr\xE4se;C;2000", "from;to;rate\n007;Fräse;1.234,5\nFräse;C;2.000\n",
             "from,to,rate\n007,Fräse,\"1,234.5\"\nFräse,C,\"2,000\"\n",
             "sep=;\nfrom;to;rate\n007;Fräse;1\u202F234,5\nFräse;C;2'000\n", untidy,
             "rate,to,from\n1234.5,Fräse,007\n2000,C,Fräse\n3234.5,,Total\n\n",
             ",Fräse,C,007,Remark\n007,1234.5,,,checked\nFräse,,2000,,\n",
             "Trips;007;Fräse;C;Total\n007;-;1234,5;0;1234,5\nFräse;;;2000;2000\nC;0;0;0;0\n"}) {
        EXPECT_EQ(imported("flows", bytes), clean) << bytes;
    }
}

TEST(TableImport, WhatIsAmbiguousOrFaultyIsNamedAndNothingIsImported) {
    EXPECT_THAT(imported("flows", "from;to;rate\n007;C;1.234\n").text(),
                HasSubstr("row 2, rate: \"1.234\" could be 1.234 or 1234"));
    EXPECT_EQ(imported("flows", "from;to;rate\n007;C;1.234\n", ',')[0]["rate"], 1234);
    EXPECT_EQ(imported("flows", "from,to,rate\n007,C,1.234\n")[0]["rate"], 1.234);
    EXPECT_THAT(imported("flows", "from,to,rate\n007,C,1,5\n").text(),
                HasSubstr("row 2, column D: a number stands past the last header"));
    EXPECT_THAT(imported("flows", "from,to,rate\n\n007,C,many\n").text(),
                HasSubstr("row 3, rate: expected a number, found \"many\""));
    EXPECT_THAT(imported("flows", "from,to,rate\n007,C,1\n7,C,1\n").text(),
                HasSubstr("row 3, from: the study has no \"7\" under \"Cells\""));
    EXPECT_THAT(imported("flows", "from,to\n007,C\n").text(), HasSubstr("no column is headed \"Trips\""));
    EXPECT_THAT(imported("flows", "from,to,rate,rate\n007,C,1,2\n").text(),
                HasSubstr("two columns could be \"Trips\""));
    EXPECT_THAT(imported("flows", "from,to,rate\n\"007,C,1\n").text(), HasSubstr("row 2: a quotation mark"));
}

TEST(TableImport, RoutingsComeByProductByStepOrInColumns) {
    const Json clean = parseJson(
        R"([{"id": "P", "route": ["007", "Fräse", "C"], "demand": 5}, {"id": "Q", "route": ["C", "007"], "demand": 8}])");
    for (const char* bytes :
         {"product,route,demand\nP,\"007, Fräse, C\",5\nQ,C > 007,8\n",
          "Part;Op no;Work centre;Quantity\nP;30;C;5\nQ;10;C;8\nP;10;007;5\nP;20;Fräse;5\nQ;20;007;8\n",
          "product,machine,demand\nP,007,5\n,Fräse,\n,C,\nQ,C,8\n,007,\n",
          "product,demand,Step 1,Step 2,Step 3\nP,5,007,Fräse,C\nQ,8,C,007,\n"}) {
        EXPECT_EQ(imported("products", bytes), clean) << bytes;
    }
    EXPECT_THAT(imported("products", "product,machine,demand\nP,007,5\nP,C,6\n").text(),
                HasSubstr("row 3, demand: \"6\" differs"));
}

TEST(TableImport, AMatrixTakesAListOrAMatrixInAnyOrder) {
    const Json fromList = imported("flow_matrix", "from,to,rate\nC,007,3\n007,Fräse,4\n");
    EXPECT_EQ(fromList["rows"], parseJson("[[0, 4, 0], [0, 0, 0], [3, 0, 0]]"));
    EXPECT_EQ(imported("flow_matrix", ",Fräse,007\nC,,3\n007,4,\n"), fromList);
    EXPECT_THAT(imported("flow_matrix", ",C,D\n007,1,2\n").text(), HasSubstr("row 1, D: the study has no \"D\""));
}

TEST(TableImport, UnitsAreConvertedAndOtherColumnsOfARowAreKept) {
    EXPECT_EQ(imported("cells", "Name,Width (m),Depth [mm]\n007,3,1500\n"),
              parseJson(R"([{"id": "007", "w": 6, "h": 3, "can_mirror": true}])"));
    EXPECT_THAT(imported("cells", "Name,Width (min),Depth\n007,3,1\n").text(),
                HasSubstr("the study counts this in squares"));
}

TEST(Numbers, AreReadAsPeopleWriteThem) {
    for (const auto& [text, value] : {std::pair{"-1,5", -1.5},
                                      {"1,234,567", 1234567},
                                      {"1.234.567,8", 1234567.8},
                                      {"0,125", 0.125},
                                      {"12 %", 0.12},
                                      {"+.5", 0.5},
                                      {"\u22122", -2}}) {
        EXPECT_EQ(parseNumber(text, '.'), value) << text;
    }
    for (const char* text : {"", "1,2,3", "1.2.3", "12 34", "nan", "inf", "1e999", "--1", "0x10", "5 kg"})
        EXPECT_FALSE(parseNumber(text, '.')) << text;
    EXPECT_EQ(parseDuration("1:30", '.'), 90);
    EXPECT_EQ(parseDuration("1:00:00,5", ','), 3600.5);
    EXPECT_FALSE(parseDuration("1:75", '.'));
}

TEST(Csv, TextNeverBecomesAFormulaAndReadsBackAsItWas) {
    const Grid grid{"", {{"=1+1", "-a", "@b", "'=c", "a,\"b\"", " x", "l\nm"}}};
    EXPECT_THAT(csvText(grid), ::testing::StartsWith("'=1+1,'-a,'@b,''=c,"));
    EXPECT_EQ(readCsv(csvText(grid), ',').rows, grid.rows);
    const Field list{.type = FieldType::ReferenceList};
    const Json ids = Json::array({"a, b", "c>d", "\"e\"", "f"});
    EXPECT_EQ(parseField(list, fieldText(list, ids, '.'), '.'), ids);
}

}  // namespace
}  // namespace shopwright
