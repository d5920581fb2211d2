#include <gtest/gtest.h>
#include <map>

#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

std::optional<std::string> inFrench(const std::string& pattern, std::optional<std::size_t> count) {
    if (pattern == "{} cell") return count <= 1U ? "{} îlot" : "{} îlots";
    const std::map<std::string, std::string> known{
        {"{} has {} in {}.", "Sur {2}, {0} a {1}."}, {"{} and {}", "{} et {}"}, {"Saw", "Scie"}};
    return known.contains(pattern) ? std::optional(known.at(pattern)) : std::nullopt;
}

TEST(Message, IsWordedOnlyWhenItIsRead) {
    const Message message = say("{} has {} in {}.", listed(std::vector<std::string>{"Saw", "{}"}), counted(0, "cell"),
                                areaInMetresOrFeet(1234.5));
    EXPECT_EQ(message.english(), "Saw and {} has 0 cells in 1,234.5 m².");
    EXPECT_EQ(message.in({inFrench, {",", " "}}), "Sur 1 234,5 m², Saw et {} a 0 îlot.");
    EXPECT_EQ(message.in({.feet = true}), "Saw and {} has 0 cells in 13,288 ft².");
    EXPECT_EQ(sayByCount(1, "{} is late", "{} are late", "it").english(), "it is late");
}

TEST(Message, ASavedSentenceStillShows) {
    const Json study = test::changed(test::loadCase("layout/gearbox-plant-20.json"), "cells[0].w", 900);
    const Project project{"Plant", {{study, {test::solve(study, test::byWork("auto", 1000))}}}};
    const Message& reason = project.studies[0].candidates[0].reasons.at(0).message;
    EXPECT_NE(reason.in({.feet = true}).find(" ft) fits nowhere"), std::string::npos) << reason.english();
    Diagnostics faults;
    const Project back = readProject(parseJson(projectText(project)), faults);
    EXPECT_EQ(back.studies[0].candidates[0].reasons[0].message.in({inFrench}), reason.english());
}

}  // namespace

}  // namespace shopwright
