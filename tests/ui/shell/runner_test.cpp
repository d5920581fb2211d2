#include <gtest/gtest.h>
#include <QSignalSpy>
#include <QTest>
#include <QThread>
#include <thread>

#include "core/base/diagnostics.h"
#include "core/platform/threads.h"
#include "ui/document/runner.h"

namespace shopwright::ui::test {
namespace {

class RunnerTest : public testing::Test {
protected:
    void finishAll() {
        ASSERT_TRUE(QTest::qWaitFor([this] { return !runner.isBusy(); }, 60'000));
    }

    /// Works until it is stopped, and notes in `events` what reaches the window's thread.
    Job endlessJob() {
        Job job{.title = "Endless", .options = {.timeLimit = std::nullopt}};
        job.work = [this](const JobContext& context) {
            threads = context.control.threads();
            context.control.reportBest(7);
            context.post([this] { note("posted"); });
            while (context.control.spend()) std::this_thread::yield();
            return JobResult{"Stopped", [this] { note("delivered"); }, 5};
        };
        job.onEnd = [this] { note("ended"); };
        return job;
    }
    void note(const QString& event) {
        events.append(QThread::currentThread() == runner.thread() ? event : "on another thread");
    }

    QStringList events;
    std::atomic<int> threads = 0;
    QObject owner;
    Runner runner;
};

TEST_F(RunnerTest, AStoppedJobDeliversItsBestOnTheWindowsThread) {
    Job job = endlessJob();
    std::optional<double> best;
    job.onProgress = [&best](const Progress& progress) { best = progress.best; };
    const int id = runner.start(job, &owner);
    ASSERT_TRUE(QTest::qWaitFor([&] { return best == 7 && !events.isEmpty(); }, 60'000));
    runner.stop(id);
    finishAll();
    EXPECT_EQ(events.join(' ').toStdString(), "posted ended delivered");
    EXPECT_EQ(runner.runs().back().summary.toStdString(), "Stopped");
    EXPECT_EQ(runner.runs().back().history.back().best, 5);
}

TEST_F(RunnerTest, NothingIsDeliveredOnceAbandonedOrWithoutItsOwner) {
    runner.abandon(runner.start(endlessJob(), &owner));
    auto other = std::make_unique<QObject>();
    runner.start(endlessJob(), other.get());
    other.reset();
    finishAll();
    EXPECT_TRUE(events.isEmpty());
}

TEST_F(RunnerTest, BadInputIsToldFromAFaultOfTheProgram) {
    const QSignalSpy failures(&runner, &Runner::failed);
    runner.start({.work = [](const JobContext&) -> JobResult { throw InputError("no tanks"); }, .listed = false},
                 &owner);
    finishAll();
    EXPECT_EQ(failures.size(), 0);
    runner.start({.work = [](const JobContext&) -> JobResult { throw InputError("no tanks"); }}, &owner);
    finishAll();
    runner.start({.work = [](const JobContext&) -> JobResult { throw std::logic_error("bug"); }, .listed = false},
                 &owner);
    finishAll();
    ASSERT_EQ(failures.size(), 2);
    EXPECT_TRUE(failures[0] == (QVariantList{QString(), "no tanks", false}));
    EXPECT_TRUE(failures[1] == (QVariantList{QString(), "bug", true}));
}

TEST_F(RunnerTest, ASecondJobGetsItsShareOfTheCores) {
    for (const int jobs : {1, 2}) {
        threads = 0;
        runner.start(endlessJob(), &owner);
        ASSERT_TRUE(QTest::qWaitFor([this] { return threads > 0; }, 60'000));
        EXPECT_EQ(threads, std::max(1, usableCores() / jobs));
    }
}

}  // namespace

}  // namespace shopwright::ui::test
