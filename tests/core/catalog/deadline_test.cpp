#include <gtest/gtest.h>
#include <atomic>
#include <map>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/study/repricing.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

enum class Ending { Deadline, Stop };

/// The clock of these runs advances by a tick whenever it is read, so time passes with the solver's own looking.
constexpr double tick = 0.001;
constexpr int readsUntilEnd = 20;
/// Each phase that is left may still look a few times.
constexpr int mostReadsAfterEnd = 400;

/// How often the clock was read, or nothing if the method does not take the study.
std::optional<int> readsOfRun(const Json& study, const std::string& method, Ending ending) {
    std::atomic<int> reads = 0;
    std::stop_source stop;
    const auto clock = [&] {
        const int read = ++reads;
        if (ending == Ending::Stop && read == readsUntilEnd) stop.request_stop();
        return tick * read;
    };
    const double limit = ending == Ending::Stop ? 1e6 : tick * readsUntilEnd;
    try {
        const RunControl control({.method = method, .timeLimit = limit, .threads = 2}, stop.get_token(), {}, clock);
        static_cast<void>(solveStudy(typeOf(study), study, control));
    } catch (const InputError&) {
        return std::nullopt;
    }
    return reads.load();
}

std::vector<Json> studiesThatTakeTime() {
    std::vector<Json> studies;
    for (const char* example : {"gearbox-plant", "barrel-plating-line", "engine-crankcase", "gearbox-cell",
                                "flexible-shop", "rail-car-line", "whole-plant", "seasonal-cell", "machine-cell"}) {
        for (const Study& study : openProject(std::string("examples/") + example + ".shop").project.studies)
            studies.push_back(study.data);
    }
    studies.push_back(test::loadCase("layout/gearbox-plant-20.json"));
    Json manyCells = parseJson(R"({"kind": "layout", "name": "Many cells", "width": 90, "height": 90})");
    for (std::size_t cell = 0; cell < 150; ++cell)
        manyCells.setAt(Path() / "cells" / cell, Json::object({{"id", std::to_string(cell)}, {"w", 3}, {"h", 4}}));
    studies.push_back(manyCells);
    return studies;
}

/// A method that ignored the end would run into the test's own time limit, or keep reading the clock.
void expectEveryMethodToEnd(Ending ending) {
    std::map<std::string, int> longestRuns;
    for (const Json& study : studiesThatTakeTime()) {
        const StudyType::Description type = typeOf(study).description();
        for (const Method& method : type.methods) {
            const auto reads = readsOfRun(study, method.name, ending);
            EXPECT_LT(reads.value_or(0), readsUntilEnd + mostReadsAfterEnd) << nameOf(study) << " by " << method.name;
            int& longest = longestRuns[type.title + " by " + method.name];
            longest = std::max(longest, reads.value_or(0));
        }
    }
    for (const StudyType* type : studyTypes()) {
        for (const Method& method : type->description().methods) {
            if (scoresOnePlan(method.name)) continue;
            const std::string run = type->description().title + " by " + method.name;
            EXPECT_GE(longestRuns[run], readsUntilEnd) << run << " always ended by itself, so nothing was shown";
        }
    }
}

TEST(EveryMethod, EndsAtItsDeadline) {
    expectEveryMethodToEnd(Ending::Deadline);
}

TEST(EveryMethod, EndsOnStop) {
    expectEveryMethodToEnd(Ending::Stop);
}

}  // namespace

}  // namespace shopwright
