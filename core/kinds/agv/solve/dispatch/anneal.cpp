#include <algorithm>

#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/kinds/agv/solve/dispatch/simulation.h"
#include "core/search/annealing.h"

namespace shopwright::agv {
namespace {

/// More would cost more in copying than they save in simulating.
constexpr int mostCheckpoints = 32;
/// Up to so many jobs, the temperature follows the length of the whole schedule.
constexpr int usualJobs = 30;

class OrderAnnealer {
public:
    OrderAnnealer(OrderSearch& search, Random random)
        : search_(search),
          jobs_(search.legs.shop.jobCount()),
          stride_(static_cast<int>(dividedUp(jobs_, mostCheckpoints))),
          random_(random),
          running_(search.legs),
          checkpoints_(dividedUp(jobs_, stride_), running_),
          trial_(checkpoints_) {}

    void runRound(const RunControl& control, double moves) {
        order_ = search_.best().value_or(search_.legs.shop.order);
        cost_ = HUGE_VAL;
        static_cast<void>(tryOrder(0, HUGE_VAL));
        // One move changes a long schedule by no more than a short one.
        const double scale = static_cast<double>(std::min(search_.makespan(), 2 * search_.bound())) *
                             std::min(1.0, static_cast<double>(usualJobs) / jobs_);
        const GeometricSchedule cooling{0.012 * scale, 0.0015 * scale};
        const int batch = std::max(1, 300 / jobs_);
        runAnnealing(moves, control, [&](double progress) {
            const double temperature = cooling.at(progress);
            for (int move = 0; move < batch; ++move) tryMove(temperature);
            return batch;
        });
    }

private:
    void tryMove(double temperature) {
        const int from = random_.below(jobs_);
        const int reach = random_.chance(0.5) ? 4 : jobs_;
        const int to = random_.between(std::max(0, from - reach), std::min(jobs_ - 1, from + reach));
        if (order_[from] == order_[to]) return;
        const bool swaps = random_.chance(0.5);
        const auto change = [&](int source, int target) {
            const auto at = order_.begin();
            if (swaps) return std::swap(at[source], at[target]);
            if (source < target) std::rotate(at + source, at + source + 1, at + target + 1);
            if (source > target) std::rotate(at + target, at + source, at + source + 1);
        };
        change(from, to);
        if (!tryOrder(std::min(from, to), cost_ + acceptanceLimit(random_, temperature))) change(to, from);
    }

    /// Simulates from the last checkpoint before the change, and takes the order if it costs at most `limit`.
    bool tryOrder(int firstChange, double limit) {
        const int first = std::min(firstChange / stride_, lastCheckpoint_);
        int last = first;
        running_ = checkpoints_[first];
        auto state = Simulation::State::AtBranch;
        for (int rank = first * stride_; state == Simulation::State::AtBranch; ++rank) {
            if (rank == (last + 1) * stride_) trial_[++last] = running_;
            state = running_.admit(order_[rank]);
        }
        // Among deadlocks, those that come later are nearer to a way out.
        const bool finished = state == Simulation::State::Finished;
        const double cost = finished ? static_cast<double>(running_.now()) : 1e17 * (1 + jobs_ - running_.jobsGone());
        if (cost > limit) return false;
        for (int index = first + 1; index <= last; ++index) std::swap(checkpoints_[index], trial_[index]);
        lastCheckpoint_ = last;
        cost_ = cost;
        if (finished) search_.offer(order_, running_.now());
        return true;
    }

    OrderSearch& search_;
    int jobs_;
    int stride_;
    Random random_;
    Simulation running_;
    std::vector<Simulation> checkpoints_;  // before every `stride_`-th job
    std::vector<Simulation> trial_;
    int lastCheckpoint_ = 0;  // a deadlock cuts them short
    std::vector<int> order_;
    double cost_ = 0;
};

}  // namespace

void offerOrder(OrderSearch& search, const std::vector<int>& order) {
    Simulation simulation(search.legs);
    for (const int type : order) {
        if (simulation.admit(type) == Simulation::State::Deadlocked) return;
    }
    search.offer(order, simulation.now());
}

void annealOrder(OrderSearch& search, const RunControl& control, int worker) {
    const double jobs = search.legs.shop.jobCount();
    OrderAnnealer annealer(search, control.random(worker + 1000 * control.workDone()));
    while (!control.shouldStop()) annealer.runRound(control, 300 * jobs * jobs);
}

}  // namespace shopwright::agv
