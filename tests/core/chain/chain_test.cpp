#include <gmock/gmock.h>

#include "core/chain/cells.h"
#include "core/chain/floor_cell.h"
#include "core/chain/workshop.h"
#include "core/kinds/hoist/type.h"
#include "core/kinds/layout/floor/type.h"
#include "core/kinds/layout/grouping/type.h"
#include "core/kinds/layout/model/cell_templates.h"
#include "tests/support/studies.h"

namespace shopwright::chain {
namespace {

using test::changed;
using testing::ElementsAre;
using testing::IsEmpty;

RunControl shortRun() {
    return RunControl(test::byWork("auto", 2'000'000));
}

/// A grouping, its three cells, and their workshop.
Project derivedPlant() {
    Project project{.studies = {{layout::grouping::studyType().starter()}}};
    deriveWorkshop(project, 0, shortRun());
    return project;
}

TEST(Chain, GoesFromRoutingsToAWorkshopThatSolvesAlone) {
    const Project project = derivedPlant();
    ASSERT_EQ(project.studies.size(), 5U);
    for (const Study& study : project.studies) {
        EXPECT_EQ(test::problemsOf(study.data), "") << study.name();
        EXPECT_THAT(changedSources(project, study.data), IsEmpty());
    }
    const Json& floor = project.studies.back().data;
    EXPECT_EQ(floor.at(Path::parse("products[0].route")),
              Json::array({"Goods in", "Saw", "Lathe", "Grinder", "Goods out"}));
    for (const Json& cell : floor["cells"].items()) {
        EXPECT_EQ(cell["inside"].size(), cell["machines"].size());
        for (const Json& box : cell["inside"].items())
            EXPECT_LE(box["x"].number() + box["w"].number(), cell["w"].number());
    }
    EXPECT_TRUE(test::solve(floor, test::byWork("anneal", 100'000)).hasSolution());
}

TEST(Chain, RefreshingKeepsTheHallThePinsAndWhatWasAdded) {
    Project project = derivedPlant();
    Json& floor = project.studies[4].data;
    floor = changed(changed(floor.set("width", 70), "cells[0].at", Json::object({{"x", 5}, {"y", 5}})),
                    "cells[0].fixed", true);
    floor = changed(floor, "cells[3]", parseJson(R"({"id":"Store","w":4,"h":4})"));
    floor =
        changed(floor, "products[0].route", Json::array({"Goods in", "Store", "Saw", "Lathe", "Grinder", "Goods out"}));
    const int widthBefore = floor["cells"][std::size_t{0}]["w"].integer();
    project.studies[0].data = changed(changed(project.studies[0].data, "machines[0].w", 9), "products[0].demand", 777);
    EXPECT_THAT(changedSources(project, floor), ElementsAre("Cell formation"));

    refresh(project, 4, shortRun());
    ASSERT_EQ(project.studies.size(), 5U);
    const Json& fresh = project.studies[4].data;
    const auto at = [&](std::string_view path) { return fresh.at(Path::parse(path)); };
    EXPECT_THAT(changedSources(project, fresh), IsEmpty());
    EXPECT_EQ(test::problemsOf(fresh), "");
    EXPECT_EQ(fresh["width"], 70);
    EXPECT_EQ(at("cells[0].fixed"), true);
    EXPECT_EQ(at("cells[0].at.x"), 5);
    EXPECT_EQ(at("cells[0].w"), widthBefore + 6);
    EXPECT_EQ(at("cells[3].id"), "Store");
    EXPECT_EQ(at("products[0].demand"), 777);
    EXPECT_EQ(at("products[0].route[1]"), "Store");
}

TEST(Chain, FollowsARegroupingARenamingAndAnotherTemplate) {
    Project project = derivedPlant();
    project.studies[0].data.set("name", "Renamed");
    EXPECT_EQ(cellStudiesOf(project, 0).size(), 3U);
    project.studies[1].data = layout::withTemplate(project.studies[1].data, layout::CellTemplate::OneWayLoop);
    EXPECT_THAT(changedSources(project, project.studies[4].data), ElementsAre("Cell 1"));
    refresh(project, 4, shortRun());
    for (const int size : {6, 2}) {
        project.studies[0].data.set("max_size", size);
        refresh(project, 4, shortRun());
        const Json& floor = project.studies[4].data;
        EXPECT_EQ(test::problemsOf(floor), "");
        EXPECT_EQ(floor["cells"].size(), presentResult(project.studies[0])->solution["groups"].size());
        EXPECT_EQ(layout::floor::namesOnFloor(floor).size(), 2 + 9 + floor["cells"].size());
    }
}

TEST(Chain, PutsAHoistLineOnTheFloor) {
    const Study line{hoist::studyType().starter()};
    ASSERT_TRUE(sizeToAsk(line));
    const Json floor =
        withStudyAsCell(test::loadCase("layout/small-workshop.json").set("unit", 0.5), line, Size{10.2, 3});
    const Json& cell = floor["cells"].items().back();
    EXPECT_EQ(std::pair(cell["w"].integer(), cell["h"].integer()), std::pair(21, 6));
    EXPECT_EQ(cell["inside"].size(), line.data["tanks"].size());
    EXPECT_EQ(test::problemsOf(floor), "");
}

}  // namespace
}  // namespace shopwright::chain
