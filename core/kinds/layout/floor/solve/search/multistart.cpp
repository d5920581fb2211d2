#include "core/kinds/layout/floor/solve/search/multistart.h"

#include "core/kinds/layout/floor/solve/search/annealer.h"

namespace shopwright::layout::floor {
namespace {

/// In units of the cost of moving a typical cell by its own size: from where cells drift freely to where they set.
constexpr GeometricSchedule fullHeat{1, 0.025};
/// In the same unit, for overlapping by a whole cell: cheap while the order forms, prohibitive at the end.
constexpr GeometricSchedule fullOverlapPenalty{0.8, 25};
/// Too cold to lose the order that stage one found.
constexpr GeometricSchedule refiningHeat{0.03, 0.002};
/// Moves for each cell. The first run is short, so that it shows order at once.
constexpr std::int64_t refiningMoves = 2000;
constexpr std::int64_t reheatingMoves = 3500;
constexpr std::int64_t firstRunMoves = 2000;

/// How a hall of so many movable cells divides its budget.
struct Division {
    explicit Division(double cells) {
        const double medium = rampBySize(cells, 20, 50);
        const double large = rampBySize(cells, 80, 280);
        exploring = 0.55 - 0.15 * medium + 0.35 * large;
        earlyRun = 0.12 * large;
        contenders = (14 - 6 * medium) * std::min(1.0, 60 / cells);
    }
    /// The share for fresh starts. A small hall affords many, a medium one gains more from reheating, and a large
    /// one more from one long run than from anything else.
    double exploring;
    double earlyRun;    // the share for a run before that long one, so that an early stop does not lose it all
    double contenders;  // layouts that are still reheated when exploring ends
};

class Searcher {
public:
    Searcher(const Problem& problem, const Multistart& multistart, Elite& elite, const RunControl& control, int worker)
        : hall_(problem.hall),
          multistart_(multistart),
          elite_(elite),
          control_(control),
          random_(control.random(mixBits(multistart.round) + worker)),
          annealer_(problem, random_, worker == 0 ? multistart.display : nullptr, control),
          worker_(worker) {}

    void run() {
        const auto cells = static_cast<std::int64_t>(hall_.movable.size());
        for (std::size_t start = worker_; start < multistart_.starts.size(); start += control_.threads()) {
            resume(multistart_.starts[start]);
        }
        if (goesOn()) startAfresh(firstRunMoves, 0.1);
        const Division division(static_cast<double>(cells));
        if (division.earlyRun > 0 && goesOn()) startAfresh(500 * cells, division.earlyRun);
        const double exploring = division.exploring;
        while (goesOn()) {
            const double used = control_.fractionUsed();
            const bool hasLayout = std::isfinite(elite_.cost());
            if (!hasLayout || used < 0.8 * exploring) {
                startAfresh(std::max<std::int64_t>(4000, 500 * cells), std::max(0.25, (exploring - used) / (1 - used)));
                continue;
            }
            const double left = (1 - used) / (1 - exploring);
            const int contenders = std::max(1 + static_cast<int>(division.contenders * std::min(1.0, left * left)),
                                            1 + control_.options().alternatives);
            const std::size_t rank = std::min(random_.below(contenders), random_.below(contenders));
            reheat(*elite_.ranked(rank), rank);
        }
    }

private:
    [[nodiscard]] bool goesOn() const { return elite_.cost() > multistart_.bound * (1 + 1e-12) && control_.spend(); }

    [[nodiscard]] bool mayCloseAisles() const { return hall_.routed && hall_.floor.clearance == 0; }

    /// Stage one from the point of the full schedule at which it has cooled by `from`, then stage two.
    std::optional<Scored> rearrange(const Poses& start, Pass pass, double from, const std::vector<int>& refined,
                                    const RunControl& budget) {
        pass.heat = {fullHeat.start * std::pow(fullHeat.end / fullHeat.start, from), fullHeat.end};
        double& penaltyScale = penaltyScale_[static_cast<int>(pass.access)];
        pass.overlapPenalty = {penaltyScale * random_.logUniform(0.35, 1.3) * fullOverlapPenalty.at(from),
                               penaltyScale * fullOverlapPenalty.end};

        const auto arranged = annealer_.arrange(start, pass, budget.share(0.85));
        // In a crowded hall the cells must be kept from overlapping from the start.
        penaltyScale = std::clamp(penaltyScale * (arranged ? 0.85 : 1.6), 1.0, 60.0);
        if (!arranged) return std::nullopt;
        const std::int64_t moves = std::max(refiningMoves, pass.movesPerCell / (mayCloseAisles() ? 1 : 8));
        return annealer_.refine(arranged->poses, {refined, moves, refiningHeat}, budget.share(1));
    }

    bool offer(const std::optional<Scored>& found) {
        if (found) elite_.offer(*found);
        return found.has_value();
    }

    void resume(Poses start) {
        const RunControl budget = control_.share(0.1);
        if (offer(annealer_.refine(start, {hall_.movable, refiningMoves, refiningHeat}, budget))) return;
        const Poses anywhere = annealer_.scattered();
        for (const int cell : hall_.movable) {
            const Piece& piece = hall_.pieces[cell];
            if (!piece.allows(start[cell].facing) || !piece.range.holds(piece.boxAt(start[cell])))
                start[cell] = anywhere[cell];
        }
        offer(rearrange(start, {hall_.movable, firstRunMoves}, 0.7, hall_.movable, budget));
    }

    void startAfresh(std::int64_t movesPerCell, double share) {
        const Pass pass{.active = hall_.movable,
                        .movesPerCell = movesPerCell,
                        .access = mayCloseAisles() ? static_cast<Access>(2 - freshStarts_++ % 3) : Access::Ports};
        // The order of a large hall as a whole sets at a greater heat than that of a few cells.
        const double hotter = 0.15 * std::max(0.0, std::log(static_cast<double>(hall_.movable.size()) / 50));
        offer(rearrange(annealer_.scattered(), pass, random_.uniform(0, 0.15) - hotter, hall_.movable,
                        control_.share(share)));
    }

    /// The movable cells by their distance from a random one, or from the nearer of two that trade.
    std::vector<int> cellsByNearness(const Poses& poses) {
        const auto boxOf = [&](int cell) { return hall_.pieces[cell].boxAt(poses[cell]); };
        const int first = random_.pick(hall_.movable);
        int second = first;
        if (random_.chance(0.4)) second = random_.pick(hall_.movable);
        std::vector<double> distances(poses.size());
        for (const int cell : hall_.movable) {
            distances[cell] =
                std::min(boxOf(cell).centreDistance(boxOf(first)), boxOf(cell).centreDistance(boxOf(second))) +
                random_.uniform() * hall_.cellSize;
        }
        std::vector<int> cells = hall_.movable;
        std::ranges::stable_sort(cells, {}, [&](int cell) { return distances[cell]; });
        return cells;
    }

    void reheat(const Scored& parent, std::size_t rank) {
        const std::vector<int> near = cellsByNearness(parent.poses);
        const auto nearest = [&](double count) {
            return std::vector<int>(near.begin(),
                                    near.begin() + std::min(std::ssize(near), static_cast<std::ptrdiff_t>(count)));
        };
        const double count = random_.logUniform(8, 40);
        const std::vector<int> around = nearest(1.5 * count);
        const RunControl budget = control_.share(0.9);
        std::optional<Scored> child;
        if (random_.chance(mayCloseAisles() ? 0.5 : 0.1)) {
            const GeometricSchedule heat{random_.uniform(1, 5) * refiningHeat.start, refiningHeat.end};
            child = annealer_.refine(parent.poses, {around, 3 * refiningMoves, heat}, budget);
        } else {
            const Pass pass{.active = nearest(count),
                            .movesPerCell = reheatingMoves,
                            .access = mayCloseAisles() && random_.chance(0.5) ? Access::SidesWithPorts : Access::Ports};
            child = rearrange(parent.poses, pass, random_.uniform(0.05, 0.6), around, budget);
        }
        if (child && child->cost < parent.cost) graft(parent, *child, *elite_.ranked(rank));
        offer(child);
    }

    /// Another thread may have improved another part of the same layout meanwhile: try both changes together.
    void graft(const Scored& parent, const Scored& child, Scored sibling) {
        if (sibling.poses == parent.poses || sibling.poses == child.poses) return;
        for (const int cell : hall_.movable) {
            if (child.poses[cell] != parent.poses[cell]) sibling.poses[cell] = child.poses[cell];
        }
        offer(annealer_.refine(sibling.poses, {}, control_));
    }

    const Hall& hall_;
    const Multistart& multistart_;
    Elite& elite_;
    const RunControl& control_;
    Random random_;
    Annealer annealer_;
    int worker_;
    int freshStarts_ = 0;
    std::array<double, 3> penaltyScale_{1, 1, 1};  // by Access
};

}  // namespace

void anneal(const Problem& problem, const Multistart& multistart, Elite& elite, const RunControl& control) {
    runSideBySide(control, [&](int worker) { Searcher(problem, multistart, elite, control, worker).run(); });
}

}  // namespace shopwright::layout::floor
