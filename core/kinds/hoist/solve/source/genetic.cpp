#include "core/kinds/hoist/solve/source/genetic.h"

#include <algorithm>

#include "core/kinds/hoist/solve/source/construction.h"

namespace shopwright::hoist {
namespace {

constexpr std::size_t populationSize = 40;
constexpr int generations = 1000;
constexpr int runsToFillPopulation = 5000;

bool sameJob(const SequenceEntry& one, const SequenceEntry& other) {
    return one.recipe == other.recipe && one.job == other.job;
}

/// Whether exchanging the moves at two places would make one of them pass another move of its own job.
bool reversesAJob(const Sequence& sequence, std::size_t low, std::size_t high) {
    for (std::size_t place = low + 1; place <= high; ++place) {
        if (sameJob(sequence[place], sequence[low]) || sameJob(sequence[place - 1], sequence[high])) return true;
    }
    return false;
}

class Evolution {
public:
    Evolution(const Workload& work, const RunControl& control)
        : work_(work), control_(control), random_(control.random()) {}

    TimedSequence run() {
        const RunControl founding = control_.share(0.5);
        for (int tried = 0; tried < runsToFillPopulation && population_.size() < populationSize && founding.spend();
             ++tried) {
            admit(constructSequence(work_, Priority::ShortestSoakFirst, random_, control_), endless);
        }
        if (population_.empty()) return {};
        for (int generation = 0; generation < generations && control_.spend(); ++generation) {
            keepBest(populationSize / 2);
            const std::size_t parents = population_.size();
            for (std::size_t attempt = 0; attempt < populationSize / 2 && !control_.shouldStop(); ++attempt) {
                const std::size_t mother = random_.below(parents);
                const std::size_t father = random_.below(parents);
                const std::size_t onePlace = random_.below(work_.moveCount());
                const std::size_t otherPlace = random_.below(work_.moveCount());
                cross(mother, father, onePlace, otherPlace);
                cross(father, mother, onePlace, otherPlace);
                mutate(random_.below(parents));
            }
        }
        keepBest(1);
        return population_.front();
    }

private:
    void keepBest(std::size_t count) {
        std::ranges::reverse(population_);  // among equals, the younger survive
        std::ranges::stable_sort(population_, {}, &TimedSequence::cycleTime);
        population_.resize(std::min(count, population_.size()));
    }

    void admit(TimedSequence child, double parentsCycleTime) {
        if (!child.schedule || child.cycleTime() > parentsCycleTime + 1e-9) return;
        control_.reportBest(child.cycleTime());
        population_.push_back(std::move(child));
    }

    void cross(std::size_t parent, std::size_t other, std::size_t onePlace, std::size_t otherPlace) {
        const Sequence& genes = population_[parent].sequence;
        if (reversesAJob(genes, std::min(onePlace, otherPlace), std::max(onePlace, otherPlace))) return;
        Sequence child = crossed(genes, population_[other].sequence, onePlace, otherPlace);
        if (child != genes) admit(timeSequence(work_, std::move(child), control_), population_[parent].cycleTime());
    }

    void mutate(std::size_t parent) {
        Sequence child = population_[parent].sequence;
        SequenceEntry& gene = child[random_.below(child.size())];
        std::vector<int> others = work_.line.recipes[gene.recipe].steps[gene.toStep].tanks;
        std::erase(others, gene.tank);
        if (others.empty()) return;
        gene.tank = random_.pick(others);
        admit(timeSequence(work_, std::move(child), control_), population_[parent].cycleTime());
    }

    const Workload& work_;
    const RunControl& control_;
    Random random_;
    std::vector<TimedSequence> population_;
};

}  // namespace

Sequence crossed(Sequence first, const Sequence& second, std::size_t onePlace, std::size_t otherPlace) {
    const auto placeInSecond = [&](const SequenceEntry& gene) {
        return std::ranges::find_if(
            second, [&](const SequenceEntry& each) { return sameJob(each, gene) && each.toStep == gene.toStep; });
    };
    SequenceEntry& earlier = first[std::min(onePlace, otherPlace)];
    SequenceEntry& later = first[std::max(onePlace, otherPlace)];
    if (placeInSecond(later) < placeInSecond(earlier)) std::swap(earlier, later);
    return first;
}

TimedSequence evolveSequence(const Workload& work, const RunControl& control) {
    return Evolution(work, control).run();
}

}  // namespace shopwright::hoist
