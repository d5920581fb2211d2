#include "core/kinds/hoist/model/model.h"

#include <cmath>

namespace shopwright::hoist {

std::vector<double> RobustnessRequest::everyTwentieth() {
    std::vector<double> factors;
    for (int twentieths = 20; twentieths > 0; --twentieths) factors.push_back(twentieths / 20.0);
    return factors;
}

double phaseOf(double time, double cycleTime) {
    const double phase = time - std::floor(time / cycleTime) * cycleTime;
    return phase < 0 || phase > cycleTime - 1e-6 ? 0 : phase;
}

}  // namespace shopwright::hoist
