#include "core/kinds/hoist/explain/result_tables.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/hoist/check/check.h"
#include "core/kinds/hoist/model/motion.h"
#include "core/kinds/hoist/solve/robustness.h"

namespace shopwright::hoist {
namespace {

Json shown(double value) {
    return std::isfinite(value) ? Json(std::round(value * 1000) / 1000 + 0.0) : Json();
}

/// Each job's number among those of its recipe, from 1.
std::vector<int> carrierNumbers(const Line& line, const Schedule& schedule) {
    std::vector<int> counts(line.recipes.size());
    std::vector<int> numbers;
    for (const Job& job : schedule.jobs) numbers.push_back(++counts[job.recipe]);
    return numbers;
}

ResultTable programmeTable(const Line& line, const Schedule& schedule) {
    ResultTable table{"Hoist programme",
                      {"Start (s)", "Hoist", "From", "To", "Recipe", "Carrier", "To step", "End (s)",
                       "Empty trip after (s)", "Spare after (s)"}};
    std::vector<HoistMove> moves = programmeOf(line, schedule);
    std::ranges::stable_sort(moves, {}, &HoistMove::start);
    const std::vector<int> numbers = carrierNumbers(line, schedule);
    for (const HoistMove& move : moves) {
        const Recipe& recipe = line.recipes[schedule.jobs[move.job].recipe];
        table.rows.push_back({{shown(move.start), line.hoists[move.hoist].id, line.tanks[move.from].id,
                               line.tanks[move.to].id, recipe.id, numbers[move.job], recipe.steps[move.step + 1].id,
                               shown(move.end), shown(move.emptyTrip), shown(move.spare)},
                              Item{"tank", line.tanks[move.from].id}});
    }
    return table;
}

ResultTable soakTable(const Line& line, const Schedule& schedule) {
    ResultTable table{
        "Soaks", {"Recipe", "Carrier", "Step", "Tank", "In (s)", "Out (s)", "Shortest (s)", "Soak (s)", "Longest (s)"}};
    const std::vector<int> numbers = carrierNumbers(line, schedule);
    for (std::size_t job = 0; job < schedule.jobs.size(); ++job) {
        const Recipe& recipe = line.recipes[schedule.jobs[job].recipe];
        for (std::size_t index = 0; index < recipe.steps.size(); ++index) {
            const Visit& visit = schedule.jobs[job].visits[index];
            const Step& step = recipe.steps[index];
            table.rows.push_back({{recipe.id, numbers[job], step.id, line.tanks[visit.tank].id, shown(visit.enter),
                                   shown(visit.leave), step.min, shown(visit.leave - visit.enter), shown(step.max)},
                                  Item{"tank", line.tanks[visit.tank].id}});
        }
    }
    return table;
}

ResultTable utilisationTable(const Line& line, const Schedule& schedule) {
    ResultTable table{"Utilisation", {"Hoist or tank", "Name", "Places", "Busy (%)"}};
    std::vector<double> busy(line.hoists.size());
    for (const HoistMove& move : programmeOf(line, schedule))
        busy[move.hoist] += move.end - move.start + move.emptyTrip;
    const auto percent = [](double share) { return std::round(1000 * share) / 10; };
    for (std::size_t hoist = 0; hoist < busy.size(); ++hoist) {
        const std::string& id = line.hoists[hoist].id;
        table.rows.push_back({{"Hoist", id, Json(), percent(busy[hoist] / schedule.cycleTime)}, Item{"hoist", id}});
    }
    const std::vector<double> shares = tankUtilisation(line, schedule);
    for (std::size_t index = 0; index < shares.size(); ++index) {
        const Tank& tank = line.tanks[index];
        const bool limited = tank.capacity != unlimited;
        table.rows.push_back({{"Tank", tank.id, limited ? Json(tank.capacity) : Json("no limit"),
                               limited ? Json(percent(shares[index])) : Json()},
                              Item{"tank", tank.id}});
    }
    return table;
}

}  // namespace

std::vector<double> tankUtilisation(const Line& line, const Schedule& schedule) {
    std::vector<double> shares(line.tanks.size());
    for (const Job& job : schedule.jobs) {
        for (const Visit& visit : job.visits) {
            const int places = line.tanks[visit.tank].capacity;
            shares[visit.tank] += (visit.leave - visit.enter) / schedule.cycleTime / (places == unlimited ? 1 : places);
        }
    }
    return shares;
}

std::vector<Figure> figuresOf(const Line& line, const Schedule& schedule) {
    const auto jobs = static_cast<double>(schedule.jobs.size());
    const Indicators indicators = indicatorsOf(line, schedule);
    const std::vector<double> shares = tankUtilisation(line, schedule);
    double busiest = 0;
    for (std::size_t tank = 0; tank < shares.size(); ++tank) {
        if (line.tanks[tank].capacity != unlimited) busiest = std::max(busiest, shares[tank]);
    }
    const double leastSpare = std::ranges::min(programmeOf(line, schedule), {}, &HoistMove::spare).spare;
    return {{"Cycle time", schedule.cycleTime, "s", Better::Lower},
            {"Carriers per hour", 3600 * jobs / schedule.cycleTime, "", Better::Higher},
            {"Time per carrier", schedule.cycleTime / jobs, "s", Better::Lower},
            {"Carriers in use", carriersInUse(schedule), "", Better::Lower},
            {"Hoist utilisation", 100 * indicators.travel / (line.hoistCount() * schedule.cycleTime), "%"},
            {"Busiest tank", 100 * busiest, "%"},
            {"Least spare time", leastSpare < tolerance ? 0 : leastSpare, "s", Better::Higher}};
}

std::vector<ResultTable> tablesOf(const Line& line, const Schedule& schedule) {
    return {programmeTable(line, schedule), soakTable(line, schedule), utilisationTable(line, schedule)};
}

}  // namespace shopwright::hoist
