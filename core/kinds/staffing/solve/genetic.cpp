#include "core/kinds/staffing/solve/genetic.h"

#include <functional>

#include "core/kinds/staffing/solve/costing.h"

namespace shopwright::staffing {
namespace {

constexpr std::size_t populationSize = 100;
constexpr std::size_t keptCount = 10;
constexpr std::size_t bredCount = 60;
constexpr std::size_t mutatedCount = 20;
constexpr int mostGenerations = 500;
constexpr int mostGenerationsWithoutGain = 50;

/// Each gene is the index of a choice.
using Genes = std::vector<int>;

struct Individual {
    Genes genes;
    double score = 0;
};

Genes offspring(const std::vector<Individual>& parents, std::size_t place, const std::vector<int>& choices,
                Random& random) {
    // Parents are sorted, so the lower of two indices wins the tournament.
    const auto winner = [&]() -> const Genes& {
        const std::size_t first = random.below(parents.size());
        return parents[std::min(first, random.below(parents.size()))].genes;
    };
    Genes genes(choices.size());
    if (parents.empty() || place >= keptCount + bredCount + mutatedCount) {
        for (std::size_t gene = 0; gene < genes.size(); ++gene) genes[gene] = random.below(choices[gene]);
        return genes;
    }
    genes = winner();
    const std::size_t point = random.below(genes.size());
    if (place < keptCount + bredCount) {
        const Genes& other = winner();
        std::copy(other.begin() + point, other.end(), genes.begin() + point);
    } else {
        genes[point] = random.below(choices[point]);
    }
    return genes;
}

/// The best genes found; `present` is one of the first generation.
Genes evolve(const Genes& present, const std::vector<int>& choices, const std::function<double(const Genes&)>& scoreOf,
             Random& random, const RunControl& control) {
    std::vector<Individual> parents;
    std::vector<Individual> children{{present, scoreOf(present)}};
    for (int generation = 0, stale = 0; generation < mostGenerations && stale < mostGenerationsWithoutGain;
         ++generation) {
        const double before = children.front().score;
        while (children.size() < populationSize && control.spend()) {
            Genes genes = offspring(parents, children.size(), choices, random);
            const double score = scoreOf(genes);
            children.push_back({std::move(genes), score});
        }
        std::ranges::stable_sort(children, {}, &Individual::score);
        if (children.size() < populationSize) break;
        stale = children.front().score < before ? 0 : stale + 1;
        parents = std::move(children);
        children.assign(parents.begin(), parents.begin() + keptCount);
    }
    return children.front().genes;
}

class TwoStages {
public:
    TwoStages(const Line& line, const RunControl& control)
        : line_(line), control_(control), random_(control.random()), plan_(line.articles.size()) {
        for (const Article& article : line.articles) {
            dateChoices_.push_back(static_cast<int>(article.latest - article.earliest + 1));
            dates_.push_back(dateChoices_.back() / 2);
            for (const Station& station : line.stations)
                durationChoices_.push_back(static_cast<int>(station.durations.size()));
        }
        durations_.resize(durationChoices_.size());
        for (int station = 0; station < line.stationCount(); ++station) {
            double largest = 0;
            for (int article = 0; article < line.articleCount(); ++article)
                largest = std::max(largest, crewFor(line, article, station, line.stations[station].durations.front()));
            crowdingPenalty_ += 10 * largest;
        }
    }

    Outcome run() {
        Json::Array rounds;
        for (double last = HUGE_VAL; rounds.empty() || !control_.shouldStop();) {
            dates_ = evolve(
                dates_, dateChoices_, [this](const Genes& dates) { return roughness(dates); }, random_, control_);
            if (rounds.empty()) breachPenalty_ = std::max(1.0, backwardPlan(durations_).costs.total());
            durations_ = evolve(
                durations_, durationChoices_, [this](const Genes& genes) { return penalisedCost(genes); }, random_,
                control_);
            rounds.push_back(costsJson(backwardPlan(durations_).costs));
            const double score = penalisedCost(durations_);
            if (score >= last) break;
            last = score;
        }
        if (!best_) {
            return {.solution = Json::object({{"iterations", rounds}}),
                    .reasons = {{"The genetic algorithm met no plan that obeys every rule. Try the method auto."}}};
        }
        return {.status = Status::Feasible,
                .objective = best_->costs.total(),
                .solution = solutionJson(line_, best_->plan).set("iterations", rounds)};
    }

private:
    void decode(const Genes& dates, const Genes& durations) {
        auto gene = durations.begin();
        for (int article = 0; article < line_.articleCount(); ++article) {
            Passage& passage = plan_[article];
            passage.delivery = line_.articles[article].earliest + dates[article];
            passage.start = passage.delivery;
            passage.durations.clear();
            for (const Station& station : line_.stations) {
                passage.durations.push_back(station.durations[*gene++]);
                passage.start -= passage.durations.back();
            }
        }
    }

    /// How much the crew varies when each article ends on its delivery, and how closely deliveries crowd.
    double roughness(const Genes& dates) {
        decode(dates, durations_);
        double score = 0;
        double crew = 0;
        for (const CrewStep& step : crewProfile(line_, plan_)) {
            score += std::abs(step.crew - crew);
            crew = step.crew;
        }
        for (int article = 0; article + 1 < line_.articleCount(); ++article) {
            double pace = 0;
            for (int station = 0; station < line_.stationCount(); ++station)
                pace = std::max(
                    pace, static_cast<double>(plan_[article].durations[station]) / line_.stations[station].positions);
            score += crowdingPenalty_ * std::max(0.0, pace - (plan_[article + 1].delivery - plan_[article].delivery));
        }
        return score;
    }

    PricedPlan backwardPlan(const Genes& durations) {
        decode(dates_, durations);
        planBackwards(line_, plan_);
        return priced(line_, plan_);
    }

    double penalisedCost(const Genes& durations) {
        PricedPlan price = backwardPlan(durations);
        double breach = price.crewExcess;
        for (int article = 0; article < line_.articleCount(); ++article) {
            Periods date = plan_[article].start;
            breach += std::max<Periods>(0, line_.earliestStart - date);
            for (int station = 0; line_.supply && station < line_.stationCount(); ++station) {
                breach += std::max<Periods>(0, price.firstSupply + line_.supply->lag(article, station) - date);
                date += plan_[article].durations[station];
            }
        }
        const double cost = price.costs.total();
        if (breach == 0 && (!best_ || cost < best_->costs.total())) {
            best_ = std::move(price);
            control_.reportBest(cost);
        }
        return cost + breachPenalty_ * breach;
    }

    const Line& line_;
    const RunControl& control_;
    Random random_;
    Plan plan_;
    std::vector<int> dateChoices_;
    std::vector<int> durationChoices_;
    Genes dates_;
    Genes durations_;
    double crowdingPenalty_ = 0;
    double breachPenalty_ = 0;
    std::optional<PricedPlan> best_;
};

}  // namespace

Outcome solveGenetically(const Line& line, const RunControl& control) {
    return TwoStages(line, control).run();
}

}  // namespace shopwright::staffing
