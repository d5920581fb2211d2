#include "core/kinds/layout/floor/tidy.h"

#include "core/base/wording.h"
#include "core/kinds/layout/floor/aisle_tools.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/solve/plant/simplify.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/search/annealing.h"

namespace shopwright::layout::floor {
namespace {

struct Raggedness {
    int jogs = 0;
    int inLine = 0;

    /// Counting the edges in line too keeps a jog from being mended by making it larger.
    [[nodiscard]] int score() const { return jogs - 2 * inLine; }
};

class Tidier {
public:
    Tidier(const Problem& problem, const Poses& start)
        : hall_(problem.hall),
          start_(start),
          reach_(std::max(2, static_cast<int>(hall_.cellSize / 3))),
          refiner_(problem),
          neighbours_(start.size()) {
        for (int cell = 0; std::cmp_less(cell, start.size()); ++cell)
            boxes_.push_back(hall_.pieces[cell].boxAt(start[cell]));
        for (std::size_t cell = 0; cell < boxes_.size(); ++cell) {
            const Box around = boxes_[cell].grown(hall_.floor.clearance + 2 * reach_);
            for (int other = 0; std::cmp_less(other, boxes_.size()); ++other) {
                if (std::cmp_not_equal(other, cell) && around.meets(boxes_[other])) neighbours_[cell].push_back(other);
            }
        }
    }

    [[nodiscard]] Raggedness raggedness(const Poses& poses) const {
        Raggedness all;
        for (int cell = 0; std::cmp_less(cell, poses.size()); ++cell) {
            for (const int other : neighbours_[cell]) {
                if (other < cell)
                    compare(hall_.pieces[cell].boxAt(poses[cell]), hall_.pieces[other].boxAt(poses[other]), all);
            }
        }
        return all;
    }

    /// The tidiest layout found whose cost is at most `extra` above the start's.
    Poses run(double extra, const RunControl& control) {
        constexpr int movesInBatch = 64;
        Poses best = start_;
        if (hall_.movable.empty() || !refiner_.load(start_, control)) return best;
        const double ceiling = refiner_.cost() + extra;
        std::pair least(0, refiner_.cost());
        int score = 0;
        // The price of cost follows how much of the allowance is used, so that it goes to the cheapest gains.
        double pointsPerCost =
            static_cast<double>(hall_.movable.size()) / std::max(extra, 1e-3 * refiner_.cost() + 1e-9);
        const GeometricSchedule price{pointsPerCost / 20, pointsPerCost * 20};
        Random random = control.random();
        for (Move move; control.spend(movesInBatch + refiner_.takeEffort());) {
            const double temperature = GeometricSchedule{1.2, 0.15}.at(control.fractionUsed());
            pointsPerCost = std::clamp(pointsPerCost * (refiner_.cost() > ceiling - 0.25 * extra ? 1.01 : 0.99),
                                       price.start, price.end);
            for (int count = 0; count < movesInBatch; ++count) {
                if (!draw(move, random)) continue;
                const int change = changeOf(move);
                const double limit = (acceptanceLimit(random, temperature) - change) / pointsPerCost;
                if (!refiner_.attempt(move, std::min(limit, ceiling - refiner_.cost()))) continue;
                for (const Step& step : move) boxes_[step.cell] = refiner_.draft().arrangement().box(step.cell);
                score += change;
                if (std::pair(score, refiner_.cost()) >= least) continue;
                least = {score, refiner_.cost()};
                best = refiner_.draft().arrangement().poses();
            }
        }
        return best;
    }

private:
    /// Edges continue each other only if the two cells stand one after the other along them.
    void compare(const Box& first, const Box& second, Raggedness& tally) const {
        const auto sides = [&](int low, int high, int otherLow, int otherHigh) {
            // Cells of different sizes can share only one side; the step on the other is then no fault.
            const int step = std::min(std::abs(low - otherLow), std::abs(high - otherHigh));
            tally.inLine += step == 0 ? 1 : 0;
            tally.jogs += step > 0 && step <= reach_ ? 1 : 0;
        };
        if (first.right <= second.left || second.right <= first.left)
            sides(first.top, first.bottom, second.top, second.bottom);
        if (first.bottom <= second.top || second.bottom <= first.top)
            sides(first.left, first.right, second.left, second.right);
    }

    [[nodiscard]] int changeOf(const Move& move) const {
        Raggedness before;
        Raggedness after;
        for (const Step& step : move) {
            for (const int other : neighbours_[step.cell]) {
                if (move.moves(other)) continue;  // the two shift together
                compare(boxes_[step.cell], boxes_[other], before);
                compare(hall_.pieces[step.cell].boxAt(step.pose), boxes_[other], after);
            }
        }
        return after.score() - before.score();
    }

    /// A shift along one axis, of a cell and of any that it would run into.
    bool draw(Move& move, Random& random) const {
        const int length = (random.chance(0.5) ? 1 : -1) * (1 + std::min(random.below(reach_), random.below(reach_)));
        const Square shift = random.chance(0.5) ? Square{length, 0} : Square{0, length};
        const auto add = [&](int cell) {
            const Pose pose{boxes_[cell].left + shift.x, boxes_[cell].top + shift.y, start_[cell].facing};
            const bool near =
                std::abs(pose.x - start_[cell].x) <= reach_ && std::abs(pose.y - start_[cell].y) <= reach_;
            if (!near || hall_.pieces[cell].pinned || move.size() == Move::mostSteps) return false;
            move.add(cell, pose);
            return true;
        };
        move.clear();
        if (!add(random.pick(hall_.movable))) return false;
        const std::vector<int>& around = neighbours_[move[0].cell];
        if (!around.empty() && random.chance(0.25)) add(random.pick(around));
        for (int index = 0; index < move.size(); ++index) {
            const Box kept = boxes_[move[index].cell].shifted(shift.x, shift.y).grown(hall_.floor.clearance);
            for (const int other : neighbours_[move[index].cell]) {
                if (kept.meets(boxes_[other]) && !move.moves(other) && !add(other)) return false;
            }
        }
        return true;
    }

    const Hall& hall_;
    Poses start_;
    int reach_;  // how far a cell may shift, and how near in line two edges must be to count as a jog
    Refiner refiner_;
    std::vector<Box> boxes_;
    std::vector<std::vector<int>> neighbours_;
};

Anchor anchorOf(const Layout& layout) {
    Anchor poses;
    for (const auto& placement : layout.placements) poses.emplace_back(poseOf(*placement));
    return poses;
}

Message shiftedCells(const Floor& floor, const Plan& before, const Plan& after) {
    std::vector<std::string> names;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!std::ranges::equal(before, after, [cell](const Layout& first, const Layout& second) {
                return first[cell] == second[cell];
            }))
            names.push_back(floor.idOf(cell));
    }
    return names.empty() ? " No cell was shifted." : say(" Shifted: {}.", listed(names));
}

Message summaryOf(const Tidied& tidied) {
    if (tidied.jogsBefore + tidied.aisleEnds == 0) return "The edges are already in line.";
    const double added = tidied.costAfter - tidied.costBefore;
    return say("{} of {} left in the aisles{}; {}.", tidied.jogsAfter, counted(tidied.jogsBefore, "jog"),
               tidied.aisleEnds > 0 ? say(", and {} squared off", counted(tidied.aisleEnds, "aisle end")) : "",
               added <= 0 || tidied.costBefore <= 0
                   ? Message("it costs no more")
                   : say("it costs {} more ({} %)", readable(added), readable(100 * added / tidied.costBefore, 1)));
}

}  // namespace

Tidied tidy(const Json& study, const Json& solution, double allowance, const RunControl& control) {
    constexpr std::int64_t movesPerCell = 60'000;
    const Floor floor = floorOf(study);
    Plan plan = planOf(floor, solution);
    const Evaluation before = check(floor, plan);
    if (!before.legal())
        throw InputError(say("only a legal layout can be tidied: {}", before.violations.front().message));
    if (!suitsFreePlacing(floor)) {
        Tidied tidied = tidyAtAisles(floor, study, plan, std::max(0.0, allowance), control);
        tidied.summary = summaryOf(tidied) + shiftedCells(floor, plan, planOf(floor, tidied.solution));
        return tidied;
    }
    Tidied tidied{.costBefore = *before.objective, .costAfter = *before.objective};
    const double ceiling = tidied.costBefore * (1 + std::max(0.0, allowance));

    const Floor simple = forFreePlacing(floor);
    const Hall hall(simple);
    // Periods that share a layout are tidied as one.
    for (std::size_t first = 0, last = 1; first < plan.size(); first = last++) {
        while (last < plan.size() && plan[last] == plan[first]) ++last;
        Problem problem(hall, first, last);
        if (!problem.anchors.empty() && first > 0) problem.anchors[0] = anchorOf(plan[first - 1]);
        if (!problem.anchors.empty() && last < plan.size()) problem.anchors.push_back(anchorOf(plan[last]));
        const Poses start = *completed(anchorOf(plan[first]));
        const double share = static_cast<double>(last - first) / static_cast<double>(plan.size() - first);
        Tidier tidier(problem, start);
        const Poses straightened = tidier.run(share * (ceiling - tidied.costAfter),
                                              control.share(share).limitedTo(movesPerCell * std::ssize(hall.movable)));
        Plan changed = plan;
        for (std::size_t stage = first; stage < last; ++stage) changed[stage] = layoutOf(straightened);
        const Evaluation after = check(floor, changed);
        const bool taken = after.legal() && *after.objective <= ceiling * (1 + 1e-12);
        if (taken) {
            plan = std::move(changed);
            tidied.costAfter = *after.objective;
        }
        tidied.jogsBefore += tidier.raggedness(start).jogs;
        tidied.jogsAfter += tidier.raggedness(taken ? straightened : start).jogs;
    }
    tidied.solution = solutionJson(floor, plan);
    tidied.summary = summaryOf(tidied) + shiftedCells(floor, planOf(floor, solution), plan);
    return tidied;
}

}  // namespace shopwright::layout::floor
