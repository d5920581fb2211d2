#pragma once

#include <QObject>
#include <QPointer>
#include <QTimer>
#include <list>

#include "core/search/run_control.h"

namespace shopwright::ui {

/// What a job has on its own thread.
struct JobContext {
    RunControl control;
    std::stop_token stop;
    std::function<void(std::function<void()>)> post;  // runs a function on the window's thread, soon
};

struct JobResult {
    QString summary;                // for the Runs panel
    std::function<void()> deliver;  // runs on the window's thread
    std::optional<double> best;     // where the run's curves end
    std::optional<double> bound;
};

/// Long work. `work` runs on a thread of its own: it must own copies of all that it reads, and touch no widget.
struct Job {
    QString title;
    SolveOptions options;
    std::function<JobResult(const JobContext&)> work;
    OnProgress onProgress;        // these two run on the window's thread
    std::function<void()> onEnd;  // however it ended; before `deliver`
    bool listed = true;           // in Runs; a job that is not listed fails in silence on bad input
};

/// Runs jobs side by side. The window's thread never waits for one: it collects their news 30 times a second.
class Runner final : public QObject {
    Q_OBJECT
public:
    struct Sample {
        double seconds;
        std::optional<double> best;
        std::optional<double> bound;
    };
    struct Run {
        int id = 0;
        QString title;
        std::optional<double> timeLimit;
        bool listed = true;
        bool running = true;
        QString summary;
        std::vector<Sample> history;  // the last one is the present state
    };

    Runner();
    /// Stops every job and waits for it.
    ~Runner() override;

    /// Unless it names its threads, the job gets its share of the cores among the jobs that are running.
    /// If `owner` is destroyed, the job is stopped and nothing of it is delivered.
    int start(Job job, QObject* owner);
    /// The job ends soon, and delivers the best that it has.
    void stop(int id);
    /// The job ends soon, and delivers nothing.
    void abandon(int id);
    void stopAll();
    /// Empties the list of runs, for another project.
    void forgetRuns();
    [[nodiscard]] bool isBusy() const { return !workers_.empty(); }
    /// Oldest first.
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

signals:
    void changed();
    void failed(const QString& title, const QString& cause, bool internal);

private:
    struct Worker;
    void collect();
    void collect(Worker& worker);
    void finish(Worker& worker);
    Run& runOf(const Worker& worker);

    std::list<std::shared_ptr<Worker>> workers_;
    std::vector<Run> runs_;
    int lastId_ = 0;
    QTimer collector_;
};

}  // namespace shopwright::ui
