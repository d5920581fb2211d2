#include "core/search/run_control.h"

#include <gtest/gtest.h>

#include <atomic>

#include "core/search/incumbent.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

int stepsUntilStopped(const RunControl& control) {
    int steps = 1;
    while (control.spend()) ++steps;
    return steps;
}

TEST(RunControl, SharesCountAgainstTheWhole) {
    const RunControl control(test::byWork("auto", 100));
    EXPECT_EQ(stepsUntilStopped(control.share(0.25)), 25);
    EXPECT_EQ(stepsUntilStopped(control.limitedTo(5)), 5);
    EXPECT_DOUBLE_EQ(control.fractionUsed(), 0.3);
    EXPECT_EQ(stepsUntilStopped(control.limitedTo(1000)), 70);
}

TEST(RunControl, SharesDivideTheTimeThatIsLeft) {
    double now = 100;
    const RunControl control({.timeLimit = 10}, {}, {}, [&now] { return now; });
    now = 102;
    const RunControl phase = control.share(0.25);
    EXPECT_EQ(phase.secondsLeft(), 2);
    now = 103;
    EXPECT_DOUBLE_EQ(phase.fractionUsed(), 0.5);
    EXPECT_FALSE(phase.shouldStop());
    now = 104;
    EXPECT_TRUE(phase.shouldStop());
    EXPECT_FALSE(control.shouldStop());
    now = 110;
    EXPECT_TRUE(control.shouldStop());
}

TEST(RunControl, FinishingAShareLeavesItsParentRunning) {
    const RunControl control(test::byWork("auto", 100));
    const RunControl phase = control.share(1);
    const RunControl inner = phase.share(1);
    phase.finish();
    EXPECT_TRUE(inner.shouldStop());
    EXPECT_FALSE(control.shouldStop());
}

TEST(RunControl, StopReachesEveryWorker) {
    std::stop_source stop;
    const RunControl control({.timeLimit = std::nullopt, .threads = 3}, stop.get_token());
    Incumbent<int> incumbent(control);
    std::atomic<int> started = 0;
    runSideBySide(control, [&](int worker) {
        incumbent.offer(worker, 10 - worker);
        if (++started == 3) stop.request_stop();
        stepsUntilStopped(control);
    });
    EXPECT_TRUE(control.interrupted());
    EXPECT_EQ(incumbent.best(), 2);
}

TEST(RunControl, AWorkersExceptionEndsTheOthersAndIsThrownOn) {
    const RunControl control({.timeLimit = std::nullopt, .threads = 2});
    const auto search = [&](int worker) {
        if (worker == 1) throw std::runtime_error("broken");
        stepsUntilStopped(control);
    };
    EXPECT_THROW(runSideBySide(control, search), std::runtime_error);
}

TEST(RunControl, ReportsOnlyImprovementsOfTheStudyItself) {
    Progress seen;
    const RunControl control(test::byWork("auto", 10), {}, [&](const Progress& progress) { seen = progress; });
    control.reportBest(8);
    control.reportBest(9);
    control.silent().reportBest(1);
    control.reportBound(3);
    control.reportBound(2);
    ASSERT_TRUE(control.spend());
    EXPECT_EQ(seen.best, 8);
    EXPECT_EQ(seen.bound, 3);
}

}  // namespace
}  // namespace shopwright
