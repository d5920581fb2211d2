#include "ui/document/runner.h"

#include <mutex>
#include <thread>

#include "core/base/diagnostics.h"
#include "core/platform/threads.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr std::size_t mostRunsListed = 50;

void addSample(std::vector<Runner::Sample>& history, const Progress& progress) {
    const auto level = [&](const Runner::Sample& sample) {
        return sample.best == progress.best && sample.bound == progress.bound;
    };
    if (history.size() >= 2 && level(history.back()) && level(history[history.size() - 2])) history.pop_back();
    history.push_back({progress.seconds, progress.best, progress.bound});
}

}  // namespace

struct Runner::Worker {
    /// What the job's thread leaves for the window's.
    struct News {
        std::optional<Progress> progress;
        std::vector<std::function<void()>> posted;
        bool ended = false;
    };

    int id = 0;
    Job job;
    QPointer<QObject> owner;
    std::mutex mutex;
    News news;
    JobResult result;  // these three are read only once `ended` has been seen
    QString failure;
    bool failureIsInternal = false;
    std::jthread thread;  // last, so that it is joined before the rest is destroyed

    void run(const std::stop_token& stop) {
        lowerThreadPriority();
        const auto report = [this](const Progress& progress) {
            const std::scoped_lock lock(mutex);
            news.progress = progress;
        };
        const auto post = [this](std::function<void()> call) {
            const std::scoped_lock lock(mutex);
            news.posted.push_back(std::move(call));
        };
        const RunControl control(job.options, stop, report);
        try {
            result = job.work({control, stop, post});
        } catch (const std::exception& error) {
            failure = causeOf(error);
            failureIsInternal = dynamic_cast<const InputError*>(&error) == nullptr;
        }
        const std::scoped_lock lock(mutex);
        news.ended = true;
        if (result.best || result.bound) news.progress = {control.seconds(), result.best, result.bound};
    }
};

Runner::Runner() {
    connect(&collector_, &QTimer::timeout, this, qOverload<>(&Runner::collect));
    collector_.setInterval(33);
}

Runner::~Runner() {
    stopAll();
}

int Runner::start(Job job, QObject* owner) {
    const auto oldest = std::ranges::find(runs_, false, &Run::running);
    if (runs_.size() >= mostRunsListed && oldest != runs_.end()) runs_.erase(oldest);
    runs_.push_back({.id = ++lastId_, .title = job.title, .timeLimit = job.options.timeLimit, .listed = job.listed});

    const auto isAtWork = [](const auto& each) { return !each->thread.get_stop_token().stop_requested(); };
    const int jobs = 1 + static_cast<int>(std::ranges::count_if(workers_, isAtWork));
    if (job.options.threads <= 0) job.options.threads = std::max(1, usableCores() / jobs);
    Worker& worker = *workers_.emplace_back(std::make_shared<Worker>());
    worker.id = lastId_;
    worker.job = std::move(job);
    worker.owner = owner;
    worker.thread = std::jthread([&worker](const std::stop_token& stop) { worker.run(stop); });
    if (!collector_.isActive()) collector_.start();
    emit changed();
    return worker.id;
}

void Runner::stop(int id) {
    for (const auto& worker : workers_) {
        if (worker->id == id) worker->thread.request_stop();
    }
}

void Runner::abandon(int id) {
    stop(id);
    for (const auto& worker : workers_) {
        if (worker->id == id) worker->owner.clear();
    }
}

void Runner::stopAll() {
    for (const auto& worker : workers_) worker->thread.request_stop();
}

void Runner::forgetRuns() {
    std::erase_if(runs_, [](const Run& run) { return !run.running; });
    for (Run& run : runs_) run.listed = false;
    emit changed();
}

Runner::Run& Runner::runOf(const Worker& worker) {
    return *std::ranges::find(runs_, worker.id, &Run::id);
}

void Runner::collect() {
    // A copy: a delivery may start other jobs.
    for (const auto& worker : std::list(workers_)) collect(*worker);
    if (workers_.empty()) collector_.stop();
    emit changed();
}

void Runner::collect(Worker& worker) {
    if (!worker.owner) worker.thread.request_stop();
    Worker::News news;
    {
        const std::scoped_lock lock(worker.mutex);
        std::swap(news, worker.news);
    }
    if (news.progress) addSample(runOf(worker).history, *news.progress);
    if (news.progress && !news.ended && worker.owner && worker.job.onProgress) worker.job.onProgress(*news.progress);
    for (const auto& call : news.posted) {
        if (worker.owner) call();
    }
    if (news.ended) finish(worker);
}

void Runner::finish(Worker& worker) {
    Run& run = runOf(worker);
    run.running = false;
    run.summary = worker.failure.isEmpty() ? worker.result.summary : tr("Failed: %1").arg(worker.failure);
    if (!run.listed) std::erase_if(runs_, [&worker](const Run& each) { return each.id == worker.id; });
    workers_.remove_if([&worker](const auto& each) { return each.get() == &worker; });

    if (worker.owner && worker.job.onEnd) worker.job.onEnd();
    if (worker.owner && worker.result.deliver) worker.result.deliver();
    if (worker.owner && !worker.failure.isEmpty() && (worker.job.listed || worker.failureIsInternal)) {
        emit failed(worker.job.title, worker.failure, worker.failureIsInternal);
    }
}

}  // namespace shopwright::ui
