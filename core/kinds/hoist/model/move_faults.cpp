#include "core/kinds/hoist/model/move_faults.h"

#include <algorithm>

#include "core/base/wording.h"

namespace shopwright::hoist {
namespace {

constexpr double shortestMove = 1e-3;
constexpr double roundingError = 1e-7;
constexpr std::size_t mostTankPairs = 1'000'000;

/// How long a move must last for no empty trip to be quicker by way of it.
class ShortCuts {
public:
    explicit ShortCuts(const Line& line)
        : line_(line), size_(static_cast<int>(line.tanks.size())), least_(line.tanks.size()) {}

    double leastMoveTime(int from, int to) {
        if (least_[from].empty()) fillRow(from);
        return least_[from][to];
    }

private:
    void fillRow(int from) {
        std::vector<double> saving(size_, 0);  // on the way to each tank, at most, by setting out from `from`
        for (int start = 0; start < size_; ++start) {
            for (int end = 0; end < size_; ++end) {
                saving[end] = std::max(saving[end], line_.travel(start, end) - line_.travel(start, from));
            }
        }
        least_[from].assign(size_, 0);
        for (int to = 0; to < size_; ++to) {
            double& least = least_[from][to];
            for (int end = 0; end < size_; ++end) least = std::max(least, saving[end] - line_.travel(to, end));
        }
    }

    const Line& line_;
    int size_;
    std::vector<std::vector<double>> least_;
};

std::optional<Message> faultOfMove(const Line& line, const Step& step, int from, int to, ShortCuts& shortCuts) {
    const double seconds = line.moveTime(step, from, to);
    const auto fault = [&](const Message& what) {
        return say("the move from {} to {} {}", line.tanks[from].id, line.tanks[to].id, what);
    };
    if (seconds < shortestMove) return fault("takes no time; give a lift time, a move time or distinct positions");
    if (line.hasPositions) {
        const double least = line.liftTime + step.drip + line.travel(from, to) + line.lowerTime;
        if (seconds >= least - roundingError) return {};
        return fault(say("is given {} s, but lifting, dripping, running and lowering take {} s", readable(seconds, 4),
                         readable(least, 4)));
    }
    if (line.rules != Rules::Plant) return {};
    const double least = shortCuts.leastMoveTime(from, to);
    if (seconds >= least - roundingError) return {};
    return fault(
        say("takes {} s, which makes it a short cut for an empty trip of the travel table; "
            "it must take at least {} s",
            readable(seconds, 4), readable(least, 4)));
}

std::optional<Message> faultOfMoves(const Line& line, const Step& step, const Step& next, ShortCuts& shortCuts) {
    for (const int from : step.tanks) {
        for (const int to : next.tanks) {
            if (from == to) continue;
            if (auto fault = faultOfMove(line, step, from, to, shortCuts)) return fault;
        }
    }
    return {};
}

}  // namespace

void reportMoveFaults(const Reader& study, const Line& line) {
    ShortCuts shortCuts(line);
    std::size_t tankPairs = 0;
    const std::vector<Reader> recipes = study["recipes"].items();
    for (std::size_t recipe = 0; recipe < recipes.size(); ++recipe) {
        const std::vector<Reader> items = recipes[recipe]["steps"].items();
        const std::vector<Step>& steps = line.recipes[recipe].steps;
        for (std::size_t index = 0; index + 1 < steps.size(); ++index) {
            const Step& step = steps[index];
            const Step& next = steps[index + 1];
            tankPairs += step.tanks.size() * next.tanks.size() * std::max(1, line.recipes[recipe].count);
            if (tankPairs > mostTankPairs) {
                items[index]["tanks"].error("the steps offer over a million ways to move; allow fewer tanks");
                return;
            }
            if (step.tanks.size() == 1 && step.tanks == next.tanks) {
                items[index + 1]["tanks"].error(
                    say("the step before also has only tank {}; join the two steps or allow another tank",
                        line.tanks[step.tanks.front()].id));
            } else if (const auto fault = faultOfMoves(line, step, next, shortCuts)) {
                items[index][step.moveTime ? "move_time" : "tanks"].error(*fault);
            }
        }
    }
}

}  // namespace shopwright::hoist
