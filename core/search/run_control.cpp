#include "core/search/run_control.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>
#include <mutex>
#include <thread>

#include "core/platform/threads.h"

namespace shopwright {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();
constexpr std::int64_t unlimitedWork = std::numeric_limits<std::int64_t>::max();
constexpr double secondsBetweenReports = 1.0 / 30;

double steadySeconds() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

struct RunControl::Run {
    SolveOptions options;
    std::stop_token stop;
    OnProgress onProgress;
    Clock clock;
    double start = 0;
    std::atomic<double> nextReport = 0;
    std::atomic<double> nextSnapshot = 0;
    std::mutex mutex;  // guards what follows, and the calls of onProgress
    Progress progress;
    std::optional<double> secondsToBest;
};

/// Times are seconds since the start of the run. A share's deadline is never later than its parent's.
struct RunControl::Budget {
    std::shared_ptr<Budget> parent;
    double start = 0;
    double deadline = never;
    std::int64_t workLimit = unlimitedWork;
    std::atomic<std::int64_t> work = 0;
    std::atomic<bool> finished = false;
};

RunControl::RunControl(const SolveOptions& options, std::stop_token stop, OnProgress onProgress, Clock clock)
    : run_(std::make_shared<Run>()), budget_(std::make_shared<Budget>()) {
    run_->options = options;
    if (options.threads <= 0) run_->options.threads = usableCores();
    run_->clock = clock ? std::move(clock) : steadySeconds;
    run_->start = run_->clock();
    run_->stop = std::move(stop);
    run_->onProgress = std::move(onProgress);
    budget_->deadline = options.timeLimit.value_or(never);
    budget_->workLimit = options.workLimit.value_or(unlimitedWork);
}

const SolveOptions& RunControl::options() const {
    return run_->options;
}
int RunControl::threads() const {
    return run_->options.threads;
}
Random RunControl::random(std::uint64_t stream) const {
    return Random(run_->options.seed, stream);
}
bool RunControl::interrupted() const {
    return run_->stop.stop_requested();
}
void RunControl::finish() const {
    budget_->finished = true;
}
std::int64_t RunControl::workDone() const {
    return budget_->work;
}

double RunControl::seconds() const {
    return run_->clock() - run_->start;
}

std::optional<double> RunControl::secondsLeft() const {
    return budget_->deadline == never ? std::nullopt : std::optional(std::max(0.0, budget_->deadline - seconds()));
}

bool RunControl::spend(std::int64_t work) const {
    for (Budget* budget = budget_.get(); budget; budget = budget->parent.get()) {
        budget->work.fetch_add(work, std::memory_order_relaxed);
    }
    return !shouldStop();
}

bool RunControl::shouldStop() const {
    publishIfDue();
    for (const Budget* budget = budget_.get(); budget; budget = budget->parent.get()) {
        if (budget->finished || budget->work >= budget->workLimit) return true;
    }
    return interrupted() || (budget_->deadline != never && seconds() >= budget_->deadline);
}

double RunControl::fractionUsed() const {
    const auto used = [](double spent, double allowed) { return spent >= allowed ? 1 : spent / allowed; };
    const double ofTime = used(seconds() - budget_->start, budget_->deadline - budget_->start);
    if (budget_->workLimit == unlimitedWork) return ofTime;
    return std::max(ofTime, used(static_cast<double>(workDone()), static_cast<double>(budget_->workLimit)));
}

RunControl RunControl::share(double fraction) const {
    fraction = std::clamp(fraction, 0.0, 1.0);
    RunControl part = *this;
    part.budget_ = std::make_shared<Budget>();
    part.budget_->parent = budget_;
    part.budget_->start = seconds();
    if (const auto left = secondsLeft()) {
        part.budget_->deadline = std::min(budget_->deadline, part.budget_->start + fraction * *left);
    }
    if (budget_->workLimit != unlimitedWork) {
        const double left = std::clamp(static_cast<double>(budget_->workLimit - workDone()), 0.0, 9e18);
        part.budget_->workLimit = static_cast<std::int64_t>(std::ceil(fraction * left));
    }
    return part;
}

RunControl RunControl::limitedTo(std::int64_t work) const {
    RunControl part = share(1);
    part.budget_->workLimit = std::min(part.budget_->workLimit, work);
    return part;
}

RunControl RunControl::silent() const {
    RunControl part = share(1);
    part.silent_ = true;
    return part;
}

void RunControl::reportBest(double objective) const {
    if (silent_) return;
    const std::scoped_lock lock(run_->mutex);
    if (objective >= run_->progress.best.value_or(never)) return;
    run_->progress.best = objective;
    run_->secondsToBest = seconds();
}

void RunControl::reportBound(double bound) const {
    if (silent_) return;
    const std::scoped_lock lock(run_->mutex);
    run_->progress.bound = std::max(bound, run_->progress.bound.value_or(bound));
}

bool RunControl::wantsSnapshot() const {
    return !silent_ && run_->onProgress && seconds() >= run_->nextSnapshot;
}

void RunControl::reportSnapshot(Snapshot snapshot) const {
    if (silent_) return;
    run_->nextSnapshot = seconds() + secondsBetweenReports;
    const std::scoped_lock lock(run_->mutex);
    run_->progress.snapshot = std::move(snapshot);
}

std::optional<double> RunControl::secondsToBest() const {
    const std::scoped_lock lock(run_->mutex);
    return run_->secondsToBest;
}

void RunControl::publishIfDue() const {
    if (!run_->onProgress || seconds() < run_->nextReport) return;
    const std::unique_lock lock(run_->mutex, std::try_to_lock);
    if (!lock || seconds() < run_->nextReport) return;
    run_->progress.seconds = seconds();
    run_->nextReport = run_->progress.seconds + secondsBetweenReports;
    run_->onProgress(run_->progress);
}

void runSideBySide(const RunControl& control, const std::function<void(int worker)>& search) {
    std::vector<std::exception_ptr> failures(static_cast<std::size_t>(control.threads()));
    const auto guarded = [&](int worker) {
        try {
            search(worker);
        } catch (...) {
            failures[static_cast<std::size_t>(worker)] = std::current_exception();
            control.finish();
        }
    };
    {
        std::vector<std::jthread> others;
        for (int worker = 1; worker < control.threads(); ++worker) others.emplace_back(guarded, worker);
        guarded(0);
    }
    for (const std::exception_ptr& failure : failures) {
        if (failure) std::rethrow_exception(failure);
    }
}

}  // namespace shopwright
