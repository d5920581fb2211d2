#pragma once

#include <atomic>
#include <mutex>

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

struct Goal {
    double ceiling = unbounded;  // dearer lines are of no interest
    bool anyWillDo = false;      // stop at the first line within the ceiling
    bool nested = false;         // a small part of another search: one thread, one direction
};

struct Answer {
    std::optional<Line> line;
    double bound = 0;
    bool proven = false;  // no cheaper line exists; without a line, none within the ceiling
};

/// The best line so far and all that has been ruled out, shared by the searches of one problem.
///
/// For each number of stations it keeps the fewest blocks that a line with exactly so many could have.
class IncumbentAndBounds {
public:
    IncumbentAndBounds(const Problem& problem, const RunControl& control, Goal goal = {});

    [[nodiscard]] const Problem& problem() const { return problem_; }
    /// Ends as soon as nothing is left to find.
    [[nodiscard]] const RunControl& control() const { return control_; }
    [[nodiscard]] bool settled() const { return settled_; }
    [[nodiscard]] bool improves(double cost) const { return cost < toBeat_.load(std::memory_order_relaxed); }
    /// The most blocks with which a line of so many stations would be an improvement; 0 if none would be.
    [[nodiscard]] int mostBlocks(int stations) const;
    /// The numbers of stations that an improvement could have, in rising order.
    [[nodiscard]] std::vector<int> openCounts() const;
    [[nodiscard]] std::optional<Line> best() const;
    [[nodiscard]] Answer answer() const;

    /// Keeps a legal line, and says so, if it is an improvement.
    bool offer(const Line& line);
    /// Every line needs at least so many stations and blocks, and costs at least so much.
    void require(int stations, int blocks, double cost = 0);
    /// No line with this range of stations has `blocks` blocks or fewer.
    void ruleOut(int leastStations, int mostStations, int blocks);
    /// A complete search found no improvement.
    void close();

private:
    [[nodiscard]] bool isOpen(int stations) const;
    void update();

    const Problem& problem_;
    RunControl control_;
    Goal goal_;
    mutable std::mutex mutex_;
    std::vector<int> fewestBlocks_;  // by number of stations
    std::optional<Line> best_;
    double bound_ = 0;
    bool closed_ = false;
    std::atomic<double> toBeat_;
    std::atomic<bool> settled_ = false;
};

}  // namespace shopwright::line
