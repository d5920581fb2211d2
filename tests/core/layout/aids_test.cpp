#include <gmock/gmock.h>

#include "core/catalog/study_types.h"
#include "core/kinds/layout/model/cell_templates.h"
#include "core/kinds/layout/model/routing_aids.h"
#include "core/kinds/layout/rows/type.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout {
namespace {

using test::changed;

Json twoLathes() {
    return parseJson(R"({"kind":"layout","model":"grouping","max_size":2,
        "machines":[{"id":"Saw"},{"id":"Old","capacity":100},{"id":"New","capacity":300}],
        "products":[{"id":"Shaft","demand":100,"routes":[{"route":["Saw","Old"],"times":[0,2],"share":1},
                                                        {"route":["Saw","New"],"times":[0,2],"share":0}]}]})");
}

TEST(RoutingAids, FillTheMainRouteFirstAndSpreadAnOverloadEvenly) {
    const auto mainShare = [](const Json& study) {
        return balanceRoutes(study).study.at(Path::parse("products[0].routes[0].share")).number();
    };
    EXPECT_NEAR(mainShare(twoLathes()), 0.5, 1e-6);
    EXPECT_NEAR(mainShare(changed(twoLathes(), "products[0].demand", 20)), 1, 1e-6);
    const Json overloaded = changed(twoLathes(), "products[0].demand", 400);
    EXPECT_NEAR(mainShare(overloaded), 0.25, 1e-6);
    EXPECT_THAT(balanceRoutes(overloaded).summary.english(), testing::HasSubstr("200 %"));
    EXPECT_EQ(test::problemsOf(balanceRoutes(overloaded).study), "");
    EXPECT_THROW(static_cast<void>(balanceRoutes(rows::studyType().starter())), InputError);
}

TEST(RoutingAids, InsertABufferOnceWhereShiftsDiffer) {
    const Json buffered = insertBuffers(changed(twoLathes(), "machines[2].shift", "nights")).study;
    EXPECT_EQ(buffered.at(Path::parse("products[0].routes[1].route")), Json::array({"Saw", "Buffer Saw-New", "New"}));
    EXPECT_EQ(buffered.at(Path::parse("products[0].routes[0].route")).size(), 2U);
    EXPECT_EQ(test::problemsOf(buffered), "");
    EXPECT_EQ(insertBuffers(buffered).study, buffered);
}

TEST(CellTemplates, EachGivesAValidStudyFromTheLast) {
    Json study = rows::studyType().starter();
    for (const CellTemplate shape : {CellTemplate::Circle, CellTemplate::Line, CellTemplate::OneWayLoop,
                                     CellTemplate::DoubleLine, CellTemplate::SeveralRows}) {
        study = withTemplate(study, shape);
        EXPECT_EQ(test::problemsOf(study), "");
        EXPECT_EQ(test::solve(study, test::byWork("auto", 1'000'000)).status, Status::Optimal);
    }
    const Json loop = withTemplate(study, CellTemplate::OneWayLoop)["distance_matrix"]["rows"];
    EXPECT_EQ(std::pair(loop.at(Path::parse("[0][1]")).number(), loop.at(Path::parse("[1][0]")).number()),
              std::pair(5.0, 39.0));
}

TEST(LayoutForms, WriteBackWhatTheyReadAndEditTheMatrices) {
    Random random(1);
    const Json periods = changed(test::randomSites(random, 4, 4, 2), "periods[0].flow_matrix",
                                 parseJson(R"({"ids":["M1","M2"],"rows":[[0,3],[0,0]]})"));
    for (const Json& study :
         {periods, twoLathes(), rows::studyType().starter(), test::loadCase("layout/souilah-5-cells.json")}) {
        for (const Table& table : typeOf(study).form(study).tables) {
            std::vector<Json> rows;
            for (const Row& row : table.read(study)) rows.push_back(row.values);
            EXPECT_EQ(table.write(study, rows), study) << table.name;
            if (table.name != "flow_matrix") continue;
            rows[0].setAt(Path::parse("to[1]"), 7);
            const Json edited = table.write(study, rows);
            EXPECT_EQ(edited.at(Path::parse("flow_matrix.rows[0][1]")), 7);
            EXPECT_FALSE(validateStudy(edited).hasErrors());
        }
    }
}

}  // namespace
}  // namespace shopwright::layout
