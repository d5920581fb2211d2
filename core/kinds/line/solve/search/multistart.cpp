#include "core/kinds/line/solve/search/multistart.h"

#include <array>
#include <cmath>
#include <numeric>

#include "core/kinds/line/solve/search/decomposition.h"
#include "core/kinds/line/solve/search/fsic.h"

namespace shopwright::line {
namespace {

constexpr int patienceOfConstruction = 20'000;
constexpr int patienceOfImprovement = 2'000;

/// Makes at least one attempt.
template <class Attempt>
void repeatAttempts(IncumbentAndBounds& incumbent, int patience, Attempt attempt) {
    int fruitless = 0;
    do {
        const std::optional<Line> line = attempt();
        fruitless = line && incumbent.offer(*line) ? 0 : fruitless + 1;
    } while (fruitless < patience && !incumbent.control().shouldStop());
}

/// Improves only starts that come within a tenth of the best start so far.
class StartFilter {
public:
    std::optional<Line> improve(const std::optional<Line>& start, IncumbentAndBounds& incumbent, Random& random) {
        const Problem& problem = incumbent.problem();
        if (!start || std::cmp_greater(start->size(), problem.rules.maxStations)) return std::nullopt;
        const double cost = problem.cost(*start);
        if (cost >= 1.1 * bestStart_) return start;
        bestStart_ = std::min(bestStart_, cost);
        return decomposed(problem, *start, random, incumbent.control());
    }

private:
    double bestStart_ = unbounded;
};

class ReactiveRandomness {
public:
    static constexpr int levels = 11;

    ReactiveRandomness() { weights_.fill(1); }

    [[nodiscard]] int draw(Random& random) const {
        double left = random.uniform() * std::accumulate(weights_.begin(), weights_.end(), 0.0);
        int level = 0;
        while (level + 1 < levels && (left -= weights_[level]) >= 0) ++level;
        return level;
    }

    void note(int level, double cost) {
        constexpr std::size_t costsKept = 10;
        constexpr int notesPerUpdate = 50;
        best_ = std::min(best_, cost);
        worst_ = std::max(worst_, cost);
        std::vector<double>& costs = bestCosts_[level];
        costs.insert(std::ranges::upper_bound(costs, cost), cost);
        costs.resize(std::min(costs.size(), costsKept));
        if (++notes_ % notesPerUpdate != 0 || worst_ == best_) return;
        for (int each = 0; each < levels; ++each) {
            const std::vector<double>& own = bestCosts_[each];
            if (own.empty()) continue;
            const double mean = std::accumulate(own.begin(), own.end(), 0.0) / static_cast<double>(own.size());
            weights_[each] = std::max(0.01, (worst_ - mean) / (worst_ - best_));
        }
    }

private:
    std::array<double, levels> weights_{};
    std::array<std::vector<double>, levels> bestCosts_;
    double best_ = unbounded;
    double worst_ = 0;
    int notes_ = 0;
};

}  // namespace

void repeatFsic(IncumbentAndBounds& incumbent, Random& random) {
    repeatAttempts(incumbent, patienceOfConstruction,
                   [&] { return fsicLine(incumbent.problem(), {}, random, incumbent.control()); });
}

void repeatGreedy(IncumbentAndBounds& incumbent, const GreedyLoading& greedy, Random& random) {
    repeatAttempts(incumbent, patienceOfConstruction,
                   [&] { return greedy.line(random.uniform(), random, incumbent.control()); });
}

void repeatDecomposition(IncumbentAndBounds& incumbent, Random& random) {
    constexpr int burst = 20;
    const Problem& problem = incumbent.problem();
    StartFilter filter;
    repeatAttempts(incumbent, patienceOfImprovement, [&] {
        std::optional<Line> start;
        for (int attempt = 0; attempt < burst && (attempt == 0 || !incumbent.control().shouldStop()); ++attempt) {
            auto line = fsicLine(problem, {}, random, incumbent.control());
            if (line && (!start || problem.cost(*line) < problem.cost(*start))) start = std::move(line);
        }
        return filter.improve(start, incumbent, random);
    });
}

void reactiveGrasp(IncumbentAndBounds& incumbent, const GreedyLoading& greedy, Random& random) {
    ReactiveRandomness randomness;
    StartFilter filter;
    repeatAttempts(incumbent, patienceOfImprovement, [&] {
        const int level = randomness.draw(random);
        const auto start = greedy.line(level / (ReactiveRandomness::levels - 1.0), random, incumbent.control());
        auto line = filter.improve(start, incumbent, random);
        if (line) randomness.note(level, incumbent.problem().cost(*line));
        return line;
    });
}

}  // namespace shopwright::line
