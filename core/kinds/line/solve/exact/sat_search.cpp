#include "core/kinds/line/solve/exact/sat_search.h"

namespace shopwright::line {

SatSearch::SatSearch(IncumbentAndBounds& incumbent, const Problem* turned, std::uint64_t seed)
    : incumbent_(incumbent),
      problem_(incumbent.problem()),
      turned_(turned),
      firstVariant_(2 * static_cast<int>(seed % 1'000'000)) {}

/// Most promising first: a station fewer than the best line, as many, then the fewest, which raises the bound.
std::vector<int> SatSearch::countsToAsk() const {
    constexpr std::size_t mostAtOnce = 3;
    std::vector<int> counts = incumbent_.openCounts();
    std::erase_if(counts, [&](int count) { return !SatModel::fits(problem_, count, incumbent_.mostBlocks(count)); });
    if (counts.empty()) return counts;
    const auto best = incumbent_.best();
    const int fewest = counts.front();
    const int roomy = problem_.rules.mobile() ? fewest + 1 : 2 * fewest + 1;
    const int aim = best ? static_cast<int>(best->size()) - 1 : std::min(roomy, counts.back());
    std::ranges::stable_sort(counts, {},
                             [&](int count) { return count >= aim ? 2 * (count - aim) : 2 * (aim - count) + 1; });
    if (counts.size() > mostAtOnce) {
        counts.resize(mostAtOnce);
        if (std::ranges::count(counts, fewest) == 0) counts.back() = fewest;
    }
    return counts;
}

SatSearch::Question* SatSearch::take() {
    const std::scoped_lock lock(mutex_);
    const std::vector<int> counts = countsToAsk();
    std::erase_if(questions_, [&](const Question& question) {
        return !question.taken && std::ranges::count(counts, question.stations) == 0;
    });
    Question* chosen = nullptr;
    double leastEffort = unbounded;
    for (std::size_t rank = 0; rank < counts.size(); ++rank) {
        const auto first = std::ranges::find(questions_, counts[rank], &Question::stations);
        Question& question =
            first != questions_.end() ? *first : questions_.emplace_back(Question{.stations = counts[rank]});
        const double effort = static_cast<double>((question.spent + 1000) * (rank + 1));
        if (question.taken || effort >= leastEffort) continue;
        chosen = &question;
        leastEffort = effort;
    }
    if (!chosen && !counts.empty()) {
        const auto idle = std::ranges::find(questions_, false, &Question::taken);
        const int twins = static_cast<int>(std::ranges::count(questions_, counts.front(), &Question::stations));
        chosen = idle != questions_.end()
                     ? &*idle
                     : &questions_.emplace_back(Question{.stations = counts.front(), .variant = twins});
    }
    if (chosen) chosen->taken = true;
    return chosen;
}

void SatSearch::ask(Question& question, const RunControl& control) {
    const int stations = question.stations;
    const int blocks = incumbent_.mostBlocks(stations);
    if (blocks == 0) return;
    const bool backwards = turned_ && question.variant % 2 == 1;
    if (!question.model) {
        // Where the blocks do not count, one refutation serves all smaller counts too.
        const bool ranged = !problem_.rules.mobile() && blocks == problem_.mostBlocksOn(stations) &&
                            (problem_.rules.blockCost == 0 || !incumbent_.best());
        const std::vector<int> open = incumbent_.openCounts();
        question.leastStations = ranged && !open.empty() ? std::min(open.front(), stations) : stations;
        question.model = std::make_unique<SatModel>(backwards ? *turned_ : problem_, question.leastStations, stations,
                                                    blocks, firstVariant_ + question.variant, control);
    }
    const RunControl turn = control.limitedTo(std::max<std::int64_t>(1000, question.spent / 3));
    const auto moot = [&] {
        return !incumbent_.improves(problem_.cost(stations, blocks)) || incumbent_.mostBlocks(stations) == 0;
    };
    const Verdict verdict = question.model->solve(blocks, turn, moot);
    if (verdict == Verdict::Satisfied) {
        incumbent_.offer(backwards ? turnedBack(*turned_, question.model->line()) : question.model->line());
    } else if (verdict == Verdict::Refuted) {
        incumbent_.ruleOut(question.leastStations, stations, blocks);
    }
    const std::scoped_lock lock(mutex_);
    question.spent += turn.workDone();
}

bool SatSearch::work(const RunControl& control) {
    while (!control.shouldStop()) {
        Question* question = take();
        if (!question) return false;
        ask(*question, control);
        const std::scoped_lock lock(mutex_);
        question->taken = false;
    }
    return true;
}

}  // namespace shopwright::line
