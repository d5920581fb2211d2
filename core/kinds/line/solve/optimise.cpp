#include "core/kinds/line/solve/optimise.h"

#include "core/kinds/line/solve/components.h"
#include "core/kinds/line/solve/exact/mip.h"
#include "core/kinds/line/solve/exact/sat_search.h"
#include "core/kinds/line/solve/packing/packing.h"
#include "core/kinds/line/solve/prepare/reduction.h"
#include "core/kinds/line/solve/search/beam.h"
#include "core/kinds/line/solve/search/decomposition.h"
#include "core/kinds/line/solve/search/multistart.h"
#include "core/search/beam_widths.h"

namespace shopwright::line {
namespace {

class Optimiser {
public:
    Optimiser(const Problem& problem, const RunControl& control, Goal goal, std::uint64_t stream)
        : problem_(problem),
          stream_(stream),
          nested_(goal.nested),
          incumbent_(problem, control, goal),
          control_(incumbent_.control()) {}

    Answer run(Strategy strategy) {
        const bool packing = isPacking(problem_);
        if (packing && (strategy == Strategy::Auto || strategy == Strategy::Graph || strategy == Strategy::Beam ||
                        strategy == Strategy::Quick)) {
            solvePacking(incumbent_, nested_ ? 1 : control_.threads(), stream_);
            return incumbent_.answer();
        }
        bounds_.emplace(problem_, control_);
        greedy_.emplace(problem_, *bounds_);
        applyRootBounds();
        if (!incumbent_.settled()) search(strategy, packing);
        return incumbent_.answer();
    }

private:
    void applyRootBounds() {
        const Need need = bounds_->of(problem_.everything());
        incumbent_.require(need.stations, need.blocks);
        if (!problem_.rules.mobile()) return;
        int tooMany = need.stations;
        while (tooMany <= problem_.size() && need.time <= problem_.capacity(tooMany)) ++tooMany;
        incumbent_.ruleOut(tooMany, problem_.size(), problem_.size());
    }

    template <class Search>
    void onAllThreads(Search search) {
        const auto seeded = [&](int worker) {
            Random random = control_.random(stream_ + 1 + worker);
            search(worker, random);
        };
        nested_ ? seeded(0) : runSideBySide(control_, seeded);
    }

    void search(Strategy strategy, bool packing) {
        switch (strategy) {
        case Strategy::Fsic: return onAllThreads([&](int, Random& random) { repeatFsic(incumbent_, random); });
        case Strategy::Greedy:
            return onAllThreads([&](int, Random& random) { repeatGreedy(incumbent_, *greedy_, random); });
        case Strategy::Decomposition:
            return onAllThreads([&](int, Random& random) { repeatDecomposition(incumbent_, random); });
        case Strategy::Grasp:
            return onAllThreads([&](int, Random& random) { reactiveGrasp(incumbent_, *greedy_, random); });
        default: break;
        }
        startGreedily();
        if (control_.shouldStop()) return;
        if (strategy == Strategy::Mip) {
            solveByMip(incumbent_, packing);
            return;
        }
        if (!nested_) solveZonesApart(incumbent_, *bounds_, strategy, stream_);
        if (control_.shouldStop()) return;
        if (!problem_.rules.mobile() && !nested_) turned_ = reversed(problem_);
        if (strategy == Strategy::Graph || strategy == Strategy::Beam) {
            return onAllThreads(
                [&](int worker, Random& random) { widenBeam(worker, strategy == Strategy::Graph ? 8 : 2, random); });
        }
        if (!nested_) boundByComponents(incumbent_, *bounds_);
        SatSearch sat(incumbent_, turned_ ? &*turned_ : nullptr, control_.options().seed + stream_);
        onAllThreads([&](int worker, Random& random) {
            if (strategy == Strategy::Auto) {
                mixMethods(sat, worker, random);
            } else if (!sat.work(control_) && strategy == Strategy::Quick) {
                widenBeam(0, 2, random);
            }
        });
    }

    void startGreedily() {
        Random random = control_.random(stream_);
        const int attempts = std::clamp(problem_.size() / 4, 2, nested_ ? 6 : 20);
        for (int attempt = 0; attempt < attempts && (attempt == 0 || !control_.shouldStop()); ++attempt) {
            const double randomness = attempt == 0 && !nested_ ? 0 : 0.5 * random.uniform();
            if (const auto line = greedy_->line(randomness, random, control_)) incumbent_.offer(*line);
            if (problem_.size() > 500 && incumbent_.best()) break;
        }
    }

    /// A beam in each direction that the machine allows.
    struct Beams {
        std::optional<Bounds> turnedBounds;
        std::vector<BeamSearch> searches;
        std::size_t passes = 0;
        int finishedPasses = 0;
    };

    /// Passes alternate in direction; workers start at opposite ends.
    void nextBeamPass(Beams& beams, int worker, std::size_t growth, Random& random, const RunControl& control) {
        if (beams.searches.empty()) {
            beams.searches.emplace_back(problem_, *bounds_, incumbent_);
            if (turned_)
                beams.searches.emplace_back(*turned_, beams.turnedBounds.emplace(*turned_, control), incumbent_);
        }
        const auto width = static_cast<int>(BeamWidths{.growth = growth}.at(beams.finishedPasses));
        beams.searches[(worker + beams.passes++) % beams.searches.size()].pass(width, random, control);
        if (!control.shouldStop()) ++beams.finishedPasses;
    }

    void widenBeam(int worker, std::size_t growth, Random& random) {
        for (Beams beams; !control_.shouldStop();) nextBeamPass(beams, worker, growth, random, control_);
    }

    /// Where nearly every pair is apart the problem is mostly bin packing, at which SAT is poor.
    [[nodiscard]] bool mostlyPacking() const {
        double pairs = 0;
        for (const Bits& apart : problem_.blockApart) pairs += apart.count();
        return problem_.mostSteps() > 2 &&
               (problem_.rules.maxSpindles <= 3 || pairs > 0.93 * problem_.size() * problem_.size());
    }

    void resolveRuns(std::optional<Line>& current, Random& random, const RunControl& control) {
        const auto best = incumbent_.best();
        if (!best || best->size() < 4 || problem_.rules.mobile()) return;
        if (!current || problem_.cost(*best) < problem_.cost(*current)) current = best;
        while (control.spend(10)) {
            current = withRunResolved(problem_, std::move(*current), random, control);
            incumbent_.offer(*current);
        }
    }

    /// Rounds of growing length, shared out by what suits the problem.
    void mixMethods(SatSearch& sat, int worker, Random& random) {
        constexpr int mostTasksForSatAlone = 250;
        const bool packingLike = mostlyPacking();
        const bool large = problem_.size() > mostTasksForSatAlone;
        Beams beams;
        std::optional<Line> current;
        for (std::int64_t round = 4000; !control_.shouldStop();
             round = std::min<std::int64_t>(round * 3 / 2, 1 << 30)) {
            const bool satLeads = !packingLike && !large;
            const bool satFits = sat.work(control_.limitedTo(satLeads ? 8 * round : round / 2));
            const RunControl ofBeam = control_.limitedTo(packingLike || !satFits ? 2 * round : round / 4);
            while (!ofBeam.shouldStop()) nextBeamPass(beams, worker, 2, random, ofBeam);
            resolveRuns(current, random, control_.limitedTo(large ? 4 * round : round / 2));
        }
    }

    const Problem& problem_;
    std::uint64_t stream_;
    bool nested_;
    IncumbentAndBounds incumbent_;
    const RunControl& control_;
    std::optional<Bounds> bounds_;
    std::optional<GreedyLoading> greedy_;
    std::optional<Problem> turned_;
};

}  // namespace

Answer optimise(const Problem& problem, Strategy strategy, const RunControl& control, Goal goal, std::uint64_t stream) {
    const Reduction reduction(problem, control);
    Answer answer = Optimiser(reduction.problem(), control, goal, stream).run(strategy);
    if (answer.line) answer.line = reduction.restored(*answer.line);
    return answer;
}

}  // namespace shopwright::line
