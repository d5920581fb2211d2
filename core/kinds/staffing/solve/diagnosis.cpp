#include "core/kinds/staffing/solve/diagnosis.h"

#include "core/base/wording.h"
#include "core/kinds/staffing/solve/costing.h"
#include "core/kinds/staffing/solve/optimise.h"
#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {
namespace {

/// The line, eased by so many steps: by none it has no plan, and more steps never hurt.
using Easing = std::function<Line(std::int64_t steps)>;

struct Threshold {
    std::int64_t fails = 0;             // the most steps proved too few
    std::optional<std::int64_t> works;  // the fewest steps seen to give a plan
    [[nodiscard]] bool isSharp() const { return works == fails + 1; }
};

Threshold thresholdOf(const Easing& eased, std::int64_t mostSteps, const RunControl& control) {
    Threshold threshold;
    const auto tryOut = [&](std::int64_t steps) {
        const Status status =
            control.interrupted() ? Status::Unknown : findAnyPlan(eased(steps), control.share(0.4)).status;
        if (status == Status::Feasible) threshold.works = steps;
        if (status == Status::Infeasible) threshold.fails = steps;
        return status == Status::Feasible;
    };
    if (mostSteps <= 0 || !tryOut(mostSteps)) return threshold;
    for (std::int64_t tooFew = 0; tooFew + 1 < *threshold.works && !control.shouldStop();) {
        const std::int64_t steps = std::min(2 * tooFew + 1, (tooFew + *threshold.works) / 2);
        if (!tryOut(steps)) tooFew = steps;
    }
    return threshold;
}

std::optional<Finding> unmannedOperation(const Line& line) {
    for (int article = 0; line.maxCrew && article < line.articleCount(); ++article) {
        for (int index = 0; index < line.stationCount(); ++index) {
            const Station& station = line.stations[index];
            const double crew = crewFor(line, article, index, station.durations.back());
            if (crew <= *line.maxCrew + crewTolerance) continue;
            const std::string& id = line.articles[article].id;
            return Finding{say("{} needs {} operators at {} even at its slowest; the crew limit is {}.", id,
                               readable(crew), station.id, readable(*line.maxCrew)),
                           {{"article", id}, {"station", station.id}}};
        }
    }
    return std::nullopt;
}

Finding firstLateArticle(const Line& line, const RunControl& control) {
    const Easing shortened = [&line](std::int64_t dropped) {
        Line shorter = line;
        shorter.articles.resize(line.articles.size() - dropped);
        return shorter;
    };
    const Threshold threshold = thresholdOf(shortened, line.articleCount() - 1, control);
    const std::int64_t index = line.articleCount() - 1 - threshold.fails;
    const Article& article = line.articles[index];
    const Periods deadline = article.latest + article.maxLate;
    Message message;
    if (index == 0) {
        message = say("{}, the first article, cannot be finished by {}.", article.id, deadline);
    } else if (threshold.isSharp()) {
        message =
            say("{} is the first article that cannot be on time: no plan finishes it by {} and keeps the "
                "dates of those before it.",
                article.id, deadline);
    } else {
        message = say("The articles up to {} cannot all be on time.", article.id);
    }
    return {message, {{"article", article.id}}};
}

std::optional<Finding> crewThatWouldDo(const Line& line, const RunControl& control) {
    if (!line.maxCrew) return std::nullopt;
    const double unit = line.wholeCrews ? 1 : 0.01;
    const double present = std::floor(*line.maxCrew / unit + crewTolerance);
    const auto limitAt = [&](std::int64_t steps) { return (present + steps) * unit; };
    Line eased = line;
    eased.maxCrew.reset();
    const auto mostSteps =
        static_cast<std::int64_t>(std::clamp(std::ceil(crewCeiling(eased) / unit) - present, 0.0, 1e15));
    const Threshold threshold = thresholdOf(
        [&](std::int64_t steps) {
            eased.maxCrew = limitAt(steps);
            return eased;
        },
        mostSteps, control);
    if (!threshold.works)
        return threshold.fails == mostSteps ? std::optional(Finding{"No larger crew would help."}) : std::nullopt;
    return Finding{say(threshold.isSharp() ? Pattern<2>("The least crew limit that would do is {}; it is now {}.")
                                           : Pattern<2>("A crew limit of {} would do; it is now {}."),
                       readable(limitAt(*threshold.works)), readable(*line.maxCrew))};
}

/// Long enough for the articles to pass one at a time, after everything has arrived.
Periods ampleTime(const Line& line) {
    Periods end = line.earliestStart;
    if (line.supply && line.supply->first)
        end = std::max(end, *line.supply->first + line.supply->lag(line.articleCount(), line.stationCount()));
    for (const Station& station : line.stations) end += station.durations.back() * line.articleCount();
    return end - std::ranges::min(line.articles, {}, &Article::latest).latest;
}

std::optional<Finding> latenessThatWouldDo(const Line& line, const RunControl& control) {
    const Easing later = [&line](std::int64_t late) {
        Line eased = line;
        for (Article& article : eased.articles) article.maxLate = std::max(article.maxLate, late);
        return eased;
    };
    const Threshold threshold = thresholdOf(later, ampleTime(line), control);
    if (!threshold.works) return std::nullopt;
    return Finding{say(threshold.isSharp()
                           ? Pattern<1>("The least lateness that would do, if allowed to every article, is {}.")
                           : Pattern<1>("Allowing every article a lateness of {} would do."),
                       *threshold.works)};
}

std::optional<Finding> supplyThatWouldDo(const Line& line, const RunControl& control) {
    if (!line.supply || !line.supply->first) return std::nullopt;
    const Periods first = *line.supply->first;
    const Easing sooner = [&](std::int64_t advance) {
        Line eased = line;
        eased.supply->first = first - advance;
        return eased;
    };
    const Threshold threshold =
        thresholdOf(sooner, first + line.supply->lag(line.articleCount(), line.stationCount()), control);
    if (!threshold.works) return std::nullopt;
    return Finding{say("A first supply on {} would do; it is now on {}.", first - *threshold.works, first)};
}

}  // namespace

std::vector<Finding> diagnose(const Line& line, const RunControl& control) {
    std::vector<Finding> findings;
    const auto add = [&findings](std::optional<Finding> finding) {
        if (finding) findings.push_back(std::move(*finding));
    };
    add(unmannedOperation(line));
    add(firstLateArticle(line, control.share(0.35)));
    add(crewThatWouldDo(line, control.share(0.5)));
    add(latenessThatWouldDo(line, control.share(0.8)));
    add(supplyThatWouldDo(line, control));
    return findings;
}

}  // namespace shopwright::staffing
