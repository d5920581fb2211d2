#include <ranges>

#include "core/kinds/layout/grouping/solve/problem.h"

namespace shopwright::layout::grouping {
namespace {

/// Blocks and products under change. A group with only one of the two is a breach, unless residuals are allowed; it
/// is priced low enough at first for groups to form and to dissolve one member at a time.
class EfficacyWalk {
public:
    EfficacyWalk(const Problem& problem, Incumbent<Labels>& best, Random& random)
        : problem_(problem),
          best_(best),
          random_(random),
          products_(problem.plant.productCount()),
          partition_(problem, problem.mostGroups + 1),
          productsIn_(problem.mostGroups + 1) {}

    void restart() {
        const int fewest = (problem_.plant.machineCount() - 1) / problem_.mostInGroup + 1;
        partition_.load(problem_.randomGroups(
            random_.between(std::min(fewest, problem_.mostGroups), problem_.mostGroups), random_));
        std::vector<int> used;
        for (int group = 0; group < partition_.groupCount(); ++group) {
            if (partition_.machinesIn(group) > 0) used.push_back(group);
        }
        std::ranges::fill(productsIn_, 0);
        groupOfProduct_.clear();
        inside_ = area_ = 0;
        for (int product = 0; product < products_; ++product) {
            const int group = used[product % used.size()];
            groupOfProduct_.push_back(group);
            ++productsIn_[group];
            area_ += partition_.machinesIn(group);
            for (const auto& [block, count] : problem_.blocksOf[product])
                inside_ += partition_.groupOf(block) == group ? count : 0;
        }
        lopsided_ = 0;
        offer();
    }

    [[nodiscard]] double efficacy() const { return problem_.visits > 0 ? inside_ / spread() : 0; }
    [[nodiscard]] Labels labels() const { return {partition_.labels(), groupOfProduct_}; }

    /// The change is counted in visits: the efficacy lost, times its denominator.
    void step(const AnnealingLevel& level) {
        const double before = efficacy();
        const int breachesBefore = partition_.breaches();
        const int lopsidedBefore = lopsided_;
        undo_.clear();
        draw();
        if (undo_.empty()) return;
        const double change = (before - efficacy()) * spread() +
                              level.breachPrice * (partition_.breaches() - breachesBefore + lopsided_ - lopsidedBefore);
        if (change <= 0 || (change < 15 * level.temperature && change <= acceptanceLimit(random_, level.temperature)))
            return offer();
        for (const Step& step : undo_ | std::views::reverse) place(step);
    }

private:
    struct Step {
        bool isProduct;
        int member;
        int group;
        double gain;  // in visits inside groups
    };

    [[nodiscard]] double spread() const { return problem_.visits + area_ - inside_; }
    [[nodiscard]] int isLopsided(int group) const {
        return !problem_.plant.allowsResidual && (partition_.machinesIn(group) == 0) != (productsIn_[group] == 0) ? 1
                                                                                                                  : 0;
    }

    void offer() {
        if (lopsided_ == 0 && partition_.breaches() == 0 && 1 - efficacy() < best_.cost())
            best_.offer(labels(), 1 - efficacy());
    }

    void place(const Step& step) {
        const int from = step.isProduct ? groupOfProduct_[step.member] : partition_.groupOf(step.member);
        lopsided_ -= isLopsided(from) + isLopsided(step.group);
        if (step.isProduct) {
            area_ += partition_.machinesIn(step.group) - partition_.machinesIn(from);
            --productsIn_[from];
            ++productsIn_[groupOfProduct_[step.member] = step.group];
        } else {
            area_ += static_cast<double>(problem_.sizeOf(step.member)) * (productsIn_[step.group] - productsIn_[from]);
            partition_.move(step.member, step.group);
        }
        lopsided_ += isLopsided(from) + isLopsided(step.group);
        inside_ += step.gain;
    }

    void move(bool isProduct, int member, int group) {
        const int from = isProduct ? groupOfProduct_[member] : partition_.groupOf(member);
        if (from == group) return;
        const std::vector<int>& groupOfOthers = isProduct ? partition_.labels() : groupOfProduct_;
        double gain = 0;
        for (const auto& [other, count] : (isProduct ? problem_.blocksOf : problem_.productsOf)[member]) {
            gain += count * ((groupOfOthers[other] == group ? 1 : 0) - (groupOfOthers[other] == from ? 1 : 0));
        }
        place({isProduct, member, group, gain});
        undo_.push_back({isProduct, member, from, -gain});
    }

    void draw() {
        const bool isProduct = random_.below(problem_.blockCount() + products_) < products_;
        const int member = random_.below(isProduct ? products_ : problem_.blockCount());
        const std::vector<Neighbour>& met = (isProduct ? problem_.blocksOf : problem_.productsOf)[member];
        const std::vector<int>& groupOfOthers = isProduct ? partition_.labels() : groupOfProduct_;
        const int from = isProduct ? groupOfProduct_[member] : partition_.groupOf(member);
        const int kind = random_.below(16);
        const bool anywhere = met.empty() || kind < 3;
        const int group = anywhere ? random_.below(partition_.groupCount()) : groupOfOthers[random_.pick(met).place];
        if (group == from) return;
        const bool full = !isProduct && partition_.machinesIn(group) + problem_.sizeOf(member) > problem_.mostInGroup;
        if (!isProduct && (full || kind == 15) && !partition_.blocksIn(group).empty())
            move(false, random_.pick(partition_.blocksIn(group)), from);
        move(isProduct, member, group);
        // Taking a partner along can found a group, or move the core of one.
        if (!met.empty() && (kind < 2 || kind == 14)) move(!isProduct, random_.pick(met).place, group);
    }

    const Problem& problem_;
    Incumbent<Labels>& best_;
    Random& random_;
    int products_;
    Partition partition_;
    std::vector<int> groupOfProduct_;
    std::vector<int> productsIn_;
    double inside_ = 0;  // visits within groups
    double area_ = 0;    // machines times products, summed over groups
    int lopsided_ = 0;
    std::vector<Step> undo_;
};

}  // namespace

void annealEfficacy(const Problem& problem, double bound, Incumbent<Labels>& best, const RunControl& control) {
    constexpr int movesInBatch = 500;
    const double members = problem.blockCount() + problem.plant.productCount();
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        EfficacyWalk walk(problem, best, random);
        RunLengths lengths(200 * members, 100 * members * members);
        do {
            walk.restart();
            const double dense = std::max(1.0, std::sqrt(problem.visits / members / 3));
            const AnnealingSchedule schedule{{0.6 * dense, 0.08}, {random.logUniform(0.1, 2), 10 * dense * dense}};
            coolDown(schedule, lengths.next(), control, [&](const AnnealingLevel& level) {
                for (int move = 0; move < movesInBatch; ++move) walk.step(level);
                if (worker == 0)
                    showProgress(control, 1 - walk.efficacy(), level.temperature,
                                 [&] { return labelsJson(problem, walk.labels()); });
                return movesInBatch;
            });
        } while (!meetsBound(best.cost(), bound) && control.spend());
    });
}

}  // namespace shopwright::layout::grouping
