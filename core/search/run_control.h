#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/base/findings.h"
#include "core/base/json.h"
#include "core/search/random.h"

namespace shopwright {

struct SolveOptions {
    std::string method = "auto";
    std::optional<double> timeLimit = 10.0;  // seconds of wall clock
    std::optional<std::int64_t> workLimit;   // in the method's own steps: moves, nodes, simulations
    std::uint64_t seed = 1;
    int threads = 0;       // 0: one for each core
    int alternatives = 0;  // how many further solutions to offer, where the method can
};

/// A search's work in progress, for display. Unlike a solution it may break rules, and it is never kept.
struct Snapshot {
    Json working;                   // in the form of a solution
    std::optional<double> current;  // its cost
    std::vector<Figure> figures;    // such as moves a second and temperature
};

struct Progress {
    double seconds = 0;
    std::optional<double> best;
    std::optional<double> bound;
    Snapshot snapshot;  // the latest, if the method gives any
};

/// Called on a solver's thread, one call at a time, at most about 30 times a second.
using OnProgress = std::function<void(const Progress&)>;

/// Seconds since any fixed moment. Called on every solver's thread.
using Clock = std::function<double()>;

/// A solver's budget, stop signal, seed and way to report. Copies are handles on the same run, and every member
/// may be called from any thread.
///
/// A run on one thread with a work limit and no time limit repeats exactly, provided that the solver decides only
/// by `spend`, `shouldStop`, `fractionUsed` and `share`, never by `seconds`.
class RunControl {
public:
    /// Without a `clock` it reads the system's steady one.
    explicit RunControl(const SolveOptions& options, std::stop_token stop = {}, OnProgress onProgress = {},
                        Clock clock = {});

    [[nodiscard]] const SolveOptions& options() const;
    [[nodiscard]] int threads() const;
    [[nodiscard]] Random random(std::uint64_t stream = 0) const;

    /// Counts work done and says whether to go on. It reads the clock, so call it for batches of cheap steps,
    /// but at least every few milliseconds.
    [[nodiscard]] bool spend(std::int64_t work = 1) const;
    [[nodiscard]] bool shouldStop() const;
    /// Whether the user asked to stop, as opposed to the budget running out.
    [[nodiscard]] bool interrupted() const;
    /// Ends this control and its shares, but not the one that it is a share of: for a proof found by one thread.
    void finish() const;

    /// From 0 to 1, by time or by work, whichever is further; always 0 when there is no limit.
    [[nodiscard]] double fractionUsed() const;
    [[nodiscard]] double seconds() const;
    [[nodiscard]] std::optional<double> secondsLeft() const;
    [[nodiscard]] std::int64_t workDone() const;

    /// A control for one phase, with this fraction of the time and work that are left. Its work counts here too.
    [[nodiscard]] RunControl share(double fraction) const;
    /// A share that ends after this much work.
    [[nodiscard]] RunControl limitedTo(std::int64_t work) const;
    /// A share that reports nothing: for a sub-problem, whose objective is not the study's.
    [[nodiscard]] RunControl silent() const;

    /// The least objective and the greatest bound reported are passed on.
    void reportBest(double objective) const;
    void reportBound(double bound) const;
    /// True when someone is watching and it is time for the next snapshot.
    [[nodiscard]] bool wantsSnapshot() const;
    void reportSnapshot(Snapshot snapshot) const;
    [[nodiscard]] std::optional<double> secondsToBest() const;

private:
    struct Run;
    struct Budget;
    void publishIfDue() const;

    std::shared_ptr<Run> run_;
    std::shared_ptr<Budget> budget_;
    bool silent_ = false;
};

/// Calls `search(0)` to `search(threads - 1)` at once, the first on the calling thread, and waits for all.
/// If one throws, `control` is finished and the exception is thrown on from here.
void runSideBySide(const RunControl& control, const std::function<void(int worker)>& search);

}  // namespace shopwright
