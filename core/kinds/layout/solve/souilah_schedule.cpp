#include "core/kinds/layout/solve/souilah_schedule.h"

#include "core/search/annealing.h"

namespace shopwright::layout {

void annealBySchedule(const Schedule& schedule, double emptiness, const AnnealingSteps& steps, Random& random,
                      const RunControl& control) {
    constexpr int samples = 100;
    constexpr double firstAcceptance = 0.8;
    constexpr std::int64_t drawsForEachMove = 50;  // ends a level at which hardly any move fits
    double worst = 0;
    for (int sample = 0; !schedule.start && sample < samples && control.spend(); ++sample) {
        if (const auto change = steps.propose()) {
            worst = std::max(worst, *change);
            steps.takeBack();
        }
    }
    const double automatic = std::max(schedule.end, -emptiness * worst / std::log(firstAcceptance));
    for (double temperature = schedule.start.value_or(automatic); temperature >= schedule.end;
         temperature *= schedule.ratio) {
        int taken = 0;
        int refused = 0;
        for (std::int64_t draws = drawsForEachMove * schedule.levelLength;
             draws > 0 && std::max(taken, refused) < schedule.levelLength; --draws) {
            if (!control.spend()) return;
            const auto change = steps.propose();
            if (!change) continue;
            if (*change <= acceptanceLimit(random, temperature)) {
                steps.keep(temperature);
                ++taken;
            } else {
                steps.takeBack();
                ++refused;
            }
        }
    }
}

}  // namespace shopwright::layout
