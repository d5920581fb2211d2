#include "core/chain/vehicles.h"

#include <gtest/gtest.h>

#include "tests/support/studies.h"

namespace shopwright::chain {
namespace {

/// A wall stands between the door and the two cells, which touch neither it nor each other.
Study walledWorkshop() {
    return {parseJson(R"({"kind": "layout", "name": "Hall", "width": 20, "height": 10, "unit": 2,
        "zones": [{"id": "Wall", "x": 3, "y": 0, "w": 1, "h": 8}], "doors": [{"id": "Door", "x": 0, "y": 2}],
        "cells": [{"id": "A", "w": 3, "h": 3, "entry": {"side": "left"}, "exit": {"side": "right"}, "at": {"x": 6, "y": 1}},
                  {"id": "B", "w": 3, "h": 3, "entry": {"side": "left"}, "exit": {"side": "right"}, "at": {"x": 13, "y": 1}}],
        "products": [{"id": "P", "demand": 10, "route": ["Door", "A", "B", "Door"]}]})")};
}

TEST(VehicleStudy, TravelTimesFollowTheAislesFromPortToPort) {
    const Study workshop = walledWorkshop();
    const Json study = vehicleStudy(workshop, vehicleQuestions(workshop).set("speed", 0.5), RunControl({}));
    EXPECT_EQ(test::problemsOf(study), "");
    EXPECT_EQ(study["travel"]["Door"]["A"], (5 + 2 * 6) * 4);
    EXPECT_EQ(study["travel"]["A"]["B"], 3 * 4);
    EXPECT_EQ(study["empty_travel"]["B"]["A"], 3 * 4);
    EXPECT_EQ(study["job_types"][0]["route"].size(), 2U);
}

TEST(VehicleStudy, RefreshingKeepsWhatWasSetByHand) {
    Study workshop = walledWorkshop();
    const RunControl control({});
    Json study = vehicleStudy(workshop, vehicleQuestions(workshop), control);
    study = test::changed(test::changed(study, "job_types[0].route[1].time", 77), "stations[0].input_buffer", 2);
    workshop.data = test::changed(workshop.data, "cells[1].at.x", 15);
    workshop.data = test::changed(workshop.data, "products[0].route", Json::array({"Door", "B", "A", "Door"}));
    workshop.data =
        test::changed(workshop.data, "products[1]", Json::object({{"id", "Q"}, {"route", Json::array({"A", "B"})}}));
    study = refreshedVehicleStudy(study, workshop, control);
    EXPECT_EQ(test::problemsOf(study), "");
    EXPECT_EQ(study["travel"]["A"]["B"], 5 * 2);
    EXPECT_EQ(study["job_types"][0]["route"][0], Json::object({{"station", "B"}, {"time", 77}}));
    EXPECT_EQ(study["job_types"][1]["id"], "Q");
    EXPECT_EQ(study["stations"][0]["input_buffer"], 2);
}

TEST(VehicleStudy, ACellThatCannotBeReachedOrIsNotPlacedIsRefused) {
    for (const auto& [place, value] : {std::pair<const char*, Json>("zones[0].h", 10), {"cells[1].at", Json()}}) {
        const Study workshop{test::changed(walledWorkshop().data, place, value)};
        EXPECT_THROW(static_cast<void>(vehicleStudy(workshop, vehicleQuestions(workshop), RunControl({}))), InputError);
    }
}

}  // namespace
}  // namespace shopwright::chain
