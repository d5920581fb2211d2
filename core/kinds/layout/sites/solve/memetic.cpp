#include <mutex>

#include "core/kinds/layout/sites/solve/searches.h"
#include "core/kinds/layout/sites/solve/tabu.h"

namespace shopwright::layout::sites {
namespace {

/// Small enough to converge within seconds, large enough to hold several orders of the hall.
constexpr std::size_t populationSize = 15;
/// Two assignments that differ in at most this share of their machines are the same for the population.
constexpr double likenessShare = 0.15;
/// The tabu run that improves a child doubles with each restart, between these.
constexpr std::int64_t fewestIterationsPerSite = 8;
constexpr std::int64_t mostIterationsPerSite = 256;

/// On large halls with real distances, annealing finds the overall order far sooner than tabu search does.
double shareOfAnnealedFounders(int machines) {
    return 0.7 * rampBySize(machines, 30, 60);
}

int differences(const Permutation& first, const Permutation& second, int machines) {
    int count = 0;
    for (int machine = 0; machine < machines; ++machine) count += first[machine] != second[machine] ? 1 : 0;
    return count;
}

/// Shared by all threads. When it has stopped improving it is scrambled, and its tabu runs grow longer.
class Population {
public:
    explicit Population(const Problem& problem) : problem_(problem) {}

    struct Birth {
        Assignment wanted;
        std::int64_t iterations;
        int era;
        bool isFounder;
    };

    Birth next(Random& random) {
        const std::scoped_lock lock(mutex_);
        Birth birth{Assignment(problem_.machines, noSite), iterationsPerSite_ * problem_.sites, era_,
                    members_.size() < populationSize};
        if (!ancestors_.empty()) {
            const Permutation ancestor = std::move(ancestors_.back().permutation);
            ancestors_.pop_back();
            for (int machine = 0; machine < problem_.machines; ++machine) {
                if (random.chance(0.5)) birth.wanted[machine] = ancestor[machine];
            }
        } else if (members_.size() == populationSize) {
            cross(birth.wanted, random);
        } else if (!problem_.home.empty() && random.chance(0.5)) {
            birth.wanted = problem_.home;
        }
        return birth;
    }

    void admit(Found child, int era) {
        const std::scoped_lock lock(mutex_);
        if (era != era_) return;
        const bool full = members_.size() == populationSize;
        // A child that is much like a member competes with that one alone, which keeps the population varied.
        auto rival = std::ranges::find_if(members_, [&](const Found& member) {
            return differences(member.permutation, child.permutation, problem_.machines) <=
                   likenessShare * problem_.machines;
        });
        if (rival == members_.end() && full) --rival;
        barren_ = !full || child.rank() < rival->rank() ? 0 : barren_ + 1;
        if (rival == members_.end()) {
            members_.push_back(std::move(child));
        } else if (child.rank() < rival->rank()) {
            *rival = std::move(child);
        } else if (!full) {
            members_.push_back(std::move(child));
        }
        std::ranges::stable_sort(members_, {}, &Found::rank);
        if (barren_ < 3 * populationSize) return;
        ancestors_ = std::exchange(members_, {});
        iterationsPerSite_ = std::min<std::int64_t>(2 * iterationsPerSite_, mostIterationsPerSite);
        barren_ = 0;
        ++era_;
    }

private:
    /// Each machine takes its site from either parent, if that is still free.
    void cross(Assignment& child, Random& random) const {
        const std::size_t first = std::min(random.below(populationSize), random.below(populationSize));
        const std::size_t second = (first + 1 + random.below(populationSize - 1)) % populationSize;
        std::vector<bool> taken(problem_.sites);
        const int start = random.below(problem_.machines);
        for (int step = 0; step < problem_.machines; ++step) {
            const int machine = (start + step) % problem_.machines;
            std::array sites{members_[first].permutation[machine], members_[second].permutation[machine]};
            if (random.chance(0.5)) std::swap(sites[0], sites[1]);
            const int site = taken[sites[0]] ? sites[1] : sites[0];
            if (taken[site]) continue;
            child[machine] = site;
            taken[site] = true;
        }
    }

    const Problem& problem_;
    std::mutex mutex_;
    std::vector<Found> members_;    // best first
    std::vector<Found> ancestors_;  // of the last era, still to be scrambled
    std::int64_t iterationsPerSite_ = fewestIterationsPerSite;
    std::size_t barren_ = 0;  // children in a row that were not admitted
    int era_ = 0;
};

}  // namespace

void searchByTabu(const SearchContext& context, const RunControl& control) {
    const Problem& problem = context.problems.front();
    const auto whole = problem.wholeLayers();
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        const auto search = makeTabuSearch(problem, whole, random);
        const RunControl own = control.share(1);
        const auto report = [&](const Found& best, const Found& now) {
            if (best.score.isLegal() && best.score.cost < context.best.cost() * (1 - 1e-12))
                context.offer({best.permutation});
            if (worker == 0) context.show(control, {now.permutation}, now.score.cost, std::nullopt);
            if (context.isOver()) own.finish();
        };
        while (!context.isOver() && own.spend()) {
            const Permutation start = *complete(problem, worker == 0 ? problem.home : Assignment(), random).permutation;
            context.offer({search->improve(start, {.iterations = 500'000'000, .report = report}, own).permutation});
        }
    });
}

void searchByBreeding(const SearchContext& context, const RunControl& control) {
    const Problem& problem = context.problems.front();
    const auto whole = problem.wholeLayers();
    Population population(problem);
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        const auto search = makeTabuSearch(problem, whole, random);
        while (!context.isOver() && control.spend(problem.sites)) {
            Population::Birth birth = population.next(random);
            if (birth.isFounder && random.chance(shareOfAnnealedFounders(problem.machines))) {
                const double moves = 25.0 * static_cast<double>(birth.iterations) * problem.machines;
                birth.wanted = annealOnce(context, moves, random, control).value_or(birth.wanted);
            }
            const TabuRun run{birth.iterations, random.logUniform(0.5, 4)};
            Found child = search->improve(*complete(problem, birth.wanted, random).permutation, run, control);
            if (child.score.isLegal()) context.best.offer({child.permutation}, child.score.cost);
            if (worker == 0) context.show(control, {child.permutation}, child.score.cost, std::nullopt);
            population.admit(std::move(child), birth.era);
        }
    });
}

}  // namespace shopwright::layout::sites
