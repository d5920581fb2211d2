#include "core/kinds/hoist/solve/robustness.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/model/motion.h"
#include "core/kinds/hoist/solve/search/structure.h"

namespace shopwright::hoist {
namespace {

/// The factors at which one structure can be run form an interval, so bisection is sound.
std::optional<double> breakdownFactorOf(const Structure& structure, const Line& line) {
    const auto runsAt = [&](double factor) { return structure.retime(slowed(line, factor)).schedule.has_value(); };
    double failing = 0.001;
    double running = 1;
    if (!runsAt(running)) return {};
    if (runsAt(failing)) return 0;
    while (running - failing > 2e-5) {
        const double middle = (running + failing) / 2;
        (runsAt(middle) ? running : failing) = middle;
    }
    return std::ceil(running * 1e5) / 1e5;
}

std::vector<double> factorsDownTo(double breakdown) {
    const double step = breakdown > 0.93 ? 0.005 : breakdown > 0.85 ? 0.01 : breakdown > 0.7 ? 0.02 : 0.05;
    std::vector<double> factors;
    for (int steps = 0; steps < 19 && (steps < 10 || 1 - steps * step > breakdown - 3 * step); ++steps) {
        factors.push_back(1 - steps * step);
    }
    if (breakdown > factors.back()) factors.push_back(breakdown);
    return factors;
}

SpeedCurve speedCurveOf(const Structure& structure, const Line& line, const RobustnessRequest& request) {
    SpeedCurve curve{.breakdownFactor = breakdownFactorOf(structure, line)};
    const std::vector<double> factors =
        request.aroundBreakdown ? factorsDownTo(curve.breakdownFactor.value_or(1)) : request.speedFactors;
    for (const double factor : factors) {
        SpeedCurve::Point& point = curve.points.emplace_back(SpeedCurve::Point{factor});
        if (curve.breakdownFactor && factor < *curve.breakdownFactor - 1e-4) continue;
        const Line slower = slowed(line, factor);
        if (const std::optional<Schedule> schedule = structure.retime(slower).schedule) {
            point = {factor, schedule->cycleTime, indicatorsOf(slower, *schedule)};
        }
    }
    return curve;
}

Json curveJson(const SpeedCurve& curve) {
    Json points = Json::array();
    for (const SpeedCurve::Point& point : curve.points) {
        Json entry = Json::object(
            {{"factor", point.factor}, {"cycle_time", point.cycleTime ? Json(tidy(*point.cycleTime)) : Json()}});
        if (point.cycleTime) entry.set("indicators", toJson(point.indicators));
        points.push(std::move(entry));
    }
    return Json::object({{"speed", std::move(points)}, {"breakdown_factor", curve.breakdownFactor}});
}

}  // namespace

double choquetScore(double first, double second, double third) {
    std::array ratios{first, second, third};
    std::ranges::sort(ratios);
    return 0.9 * ratios[0] + 0.3 * (ratios[1] - ratios[0]) + 0.6 * (ratios[2] - ratios[1]);
}

Indicators indicatorsOf(const Line& line, const Schedule& schedule) {
    Indicators result;
    const std::vector<HoistMove> moves = programmeOf(line, schedule);
    for (const HoistMove& move : moves) result.travel += move.end - move.start + move.emptyTrip;
    for (const Job& job : schedule.jobs) {
        for (std::size_t step = 0; step < job.visits.size(); ++step) {
            const double soak = job.visits[step].leave - job.visits[step].enter;
            result.tankLoad += soak;
            result.excessSoak += soak - line.recipes[job.recipe].steps[step].min;
        }
    }
    const double scaledExcess = static_cast<double>(moves.size()) * result.excessSoak;
    result.wait = line.hoistCount() * schedule.cycleTime - result.travel;
    result.excessOverCycle = scaledExcess / schedule.cycleTime;
    result.waitOverCycle = result.wait / schedule.cycleTime;
    result.excessOverLoad = result.tankLoad > 1e-6 ? scaledExcess / result.tankLoad : 0;
    result.choquet = choquetScore(result.excessOverCycle, result.waitOverCycle, result.excessOverLoad);
    return result;
}

Json toJson(const Indicators& indicators) {
    return Json::object({{"travel", tidy(indicators.travel)},
                         {"wait", tidy(indicators.wait)},
                         {"tank_load", tidy(indicators.tankLoad)},
                         {"excess_soak", tidy(indicators.excessSoak)},
                         {"f1", tidy(indicators.excessOverCycle)},
                         {"f2", tidy(indicators.waitOverCycle)},
                         {"f3", tidy(indicators.excessOverLoad)},
                         {"choquet", tidy(indicators.choquet)}});
}

Line slowed(Line line, double factor) {
    for (double& seconds : line.travelTimes) seconds /= factor;
    line.speed *= factor;
    line.loadedSpeed *= factor;
    for (Recipe& recipe : line.recipes) {
        for (Step& step : recipe.steps) {
            if (!step.moveTime) continue;
            const double horizontal = std::max(0.0, *step.moveTime - line.liftTime - step.drip - line.lowerTime);
            *step.moveTime += horizontal / factor - horizontal;
        }
    }
    return line;
}

Line tightened(Line line, double factor) {
    for (Recipe& recipe : line.recipes) {
        for (Step& step : recipe.steps) {
            if (step.max < endless) step.max = step.min + factor * (step.max - step.min);
        }
    }
    return line;
}

Robustness robustnessOf(const Line& line, const Schedule& schedule, const RobustnessRequest& request) {
    Line unbuffered = line;
    unbuffered.hoistBuffer = 0;
    const Structure structure(unbuffered, normalised(schedule));
    return {speedCurveOf(structure, unbuffered, request),
            speedCurveOf(structure, tightened(unbuffered, request.windowFactor), request)};
}

Json toJson(const Robustness& robustness) {
    return curveJson(robustness.asGiven).set("tight", curveJson(robustness.tight));
}

}  // namespace shopwright::hoist
