#include "core/kinds/layout/floor/explain/saving.h"

#include <cmath>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/check/figures.h"
#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor {
namespace {

Message amountText(const Floor& floor, double amount) {
    const std::string unit = costUnit(floor);
    const int decimals = amount < 100 ? 1 : 0;
    return unit == "m" ? inMetresOrFeet(amount, decimals)
                       : readable(amount, decimals) + (unit.empty() ? "" : say(" {}", unit));
}

Finding headline(const Floor& floor, const Saving& saving) {
    const bool saves = saving.money() > 0;
    std::vector<Message> parts{say("{} ({})", amountText(floor, std::abs(saving.money())),
                                   percent(std::abs(saving.money()), saving.today.running()))};
    for (std::size_t index = 0; index < floor.transports.size(); ++index) {
        const double hours = (saves ? 1 : -1) * (std::round(saving.useToday[index].hours()) -
                                                 std::round(saving.usePlanned[index].hours()));
        if (hours >= 0.5) parts.push_back(say("{} {} hours", readable(hours, 0), floor.transports[index].id));
    }
    const Message span = floor.demand.hasPeriods ? "over all periods" : say("a {}", term(floor.period));
    Message sentence = saves ? say("Saves {} {} against today", listed(parts), span)
                             : say("Costs {} {} more than today", listed(parts), span);
    if (saving.planned.moving > 0)
        sentence += say(", before the moves, which cost {} once", amountText(floor, saving.planned.moving));
    if (saving.isEstimate) sentence += ". That is an estimate, as today's aisles do not carry every trip";
    return {say("{}.", sentence)};
}

Finding movesOf(const Floor& floor, const Saving& saving) {
    const Message moves = say("{} of the {} must move", saving.moves, counted(floor.cells.size(), "cell"));
    const Message inPeriods = say("It takes {}", counted(saving.moves, "move"));
    if (saving.planned.moving <= 0) {
        return {say("{}. Moving is not priced, so this is the saving before its cost.",
                    floor.demand.hasPeriods ? inPeriods : moves)};
    }
    if (floor.demand.hasPeriods) return {say("{}, for {}.", inPeriods, amountText(floor, saving.planned.moving))};
    const Message cost = say("{}, for {}", moves, amountText(floor, saving.planned.moving));
    if (saving.money() <= 0) return {say("{}.", cost)};
    const double periods = saving.planned.moving / saving.money();
    const auto months = monthsInPeriod(floor);
    const Message time = readable(periods * months.value_or(1), 1);
    const bool isForced = periods > floor.paybackPeriods && !saving.brokenToday.empty();
    return {say("{}: that is paid back in {}.{}", cost,
                months ? say("{} months", time) : say("{} {}s", time, floor.period),
                isForced           ? " The rules that today's layout breaks force moves that would not pay."
                : saving.moves > 1 ? " They pay together: one may only make room for another."
                                   : "")};
}

}  // namespace

std::optional<Saving> savingOf(const Floor& floor, const PlanSurvey& planned) {
    if (!hasToday(floor)) return std::nullopt;
    const PlanSurvey today = surveyPlan(floor, steadyPlan(floor, todayLayout(floor)));
    if (today.stages.front().unplaced > 0) return std::nullopt;
    Saving saving{today.cost, planned.cost, today.transports, planned.transports};
    saving.isEstimate = std::ranges::any_of(today.stages, &Survey::hasLostTrips);
    for (const Survey& stage : planned.stages) saving.moves += stage.moves;
    for (const BrokenRule& rule : today.stages.front().broken) saving.brokenToday.push_back(rule.finding);
    return saving;
}

std::vector<Finding> findingsOf(const Floor& floor, const Saving& saving) {
    constexpr std::size_t mostBrokenNamed = 3;
    if (saving.moves == 0 && std::abs(saving.money()) <= 1e-9 * saving.today.running())
        return {{"Every cell stands where it does today."}};
    std::vector<Finding> findings{headline(floor, saving)};
    if (saving.moves > 0) findings.push_back(movesOf(floor, saving));
    if (saving.brokenToday.empty()) return findings;
    Finding broken{say("Today's layout breaks {}.", counted(saving.brokenToday.size(), "rule"))};
    for (std::size_t rule = 0; rule < std::min(mostBrokenNamed, saving.brokenToday.size()); ++rule)
        broken.message += say(" {}", saving.brokenToday[rule].message);
    if (saving.brokenToday.size() > mostBrokenNamed)
        broken.message += " The others are in the table \"Rules broken today\".";
    findings.push_back(broken);
    return findings;
}

std::optional<double> monthsInPeriod(const Floor& floor) {
    if (!floor.inMetres) return std::nullopt;
    const std::map<std::string, double> months{{"year", 12}, {"quarter", 3}, {"month", 1}, {"week", 12.0 / 52}};
    const auto found = months.find(lowercase(floor.period));
    return found == months.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace shopwright::layout::floor
