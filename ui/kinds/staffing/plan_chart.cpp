#include "ui/kinds/staffing/plan_chart.h"

#include <cmath>

#include "core/kinds/staffing/model/json.h"
#include "ui/kinds/staffing/words.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::staffing_ui {
namespace {

using namespace staffing;

constexpr int mostDeliveryRows = 6;
constexpr int mostArticlesWithNamedBars = 6;

class PlanChartBuilder {
public:
    explicit PlanChartBuilder(const Subject& subject) : line_(lineOf(subject.study)) {
        for (const Finding& fault : subject.faults) atFault_.insert(fault.items.begin(), fault.items.end());
        if (subject.solution.isNull()) return;
        plan_ = planOf(line_, subject.solution);
        audit_ = auditOf(line_, plan_);
    }

    Gantt build() {
        gantt_.axisTitle = Words::tr("Date (%1)").arg(qs(line_.timeUnit));
        gantt_.wholeTimes = true;
        addStationRows();
        if (!plan_.empty()) addOperations();
        if (audit_.firstSupply) addSupplies();
        addDeliveries();
        setDates();
        if (!plan_.empty()) addCrew();
        return std::move(gantt_);
    }

private:
    [[nodiscard]] Item itemOf(int article) const { return {"article", line_.articles[article].id}; }
    [[nodiscard]] QString nameOf(int article) const { return qs(line_.articles[article].id); }
    [[nodiscard]] int rowCount() const { return static_cast<int>(gantt_.rows.size()); }
    /// Articles leave a station in the order in which they came, so they take its positions in turn.
    [[nodiscard]] int rowOf(int article, int station) const {
        return firstRows_[station] + article % (firstRows_[station + 1] - firstRows_[station]);
    }

    Gantt::Bar& addBar(int row, int article, double start, double end, Look look, const QString& tip) {
        return gantt_.bars.emplace_back(Gantt::Bar{.row = row,
                                                   .start = start,
                                                   .end = end,
                                                   .ink = Ink::series(article),
                                                   .look = look,
                                                   .tip = tip,
                                                   .items = {itemOf(article)}});
    }

    void addStationRows() {
        for (const Station& station : line_.stations) {
            firstRows_.push_back(rowCount());
            const int positions = std::min(station.positions, line_.articleCount());
            for (int position = 1; position <= positions; ++position) {
                gantt_.rows.push_back(
                    {.label = positions == 1 ? qs(station.id)
                                             : QStringLiteral("%1 · %2").arg(qs(station.id), numberText(position)),
                     .item = Item{"station", station.id},
                     .startsGroup = position == 1});
            }
        }
        firstRows_.push_back(rowCount());
    }

    void addOperations() {
        const bool named = line_.articleCount() <= mostArticlesWithNamedBars;
        for (int article = 0; article < line_.articleCount(); ++article) {
            for (int station = 0; station < line_.stationCount(); ++station) {
                const Operation& operation = audit_.operations[article][station];
                const QString crew = numberText(operation.crew, 1);
                Gantt::Bar& bar =
                    addBar(rowOf(article, station), article, operation.start, operation.end, Look::Solid,
                           Words::tr("%1 at %2\nFrom %3 to %4, lasting %5\nCrew: %6")
                               .arg(nameOf(article), qs(line_.stations[station].id), numberText(operation.start),
                                    numberText(operation.end), numberText(operation.end - operation.start), crew));
                bar.label = named ? QStringLiteral("%1: %2").arg(nameOf(article), crew) : crew;
                bar.flagged = atFault_.contains(itemOf(article));
                if (line_.supply) bar.top = 0.26;
            }
        }
        gantt_.legend.push_back({Words::tr("Article (a colour each), with its crew"), Ink::series(0)});
    }

    void addSupplies() {
        for (int article = 0; article < line_.articleCount(); ++article) {
            for (int station = 0; station < line_.stationCount(); ++station) {
                const Periods arrival = *audit_.firstSupply + line_.supply->lag(article, station);
                Gantt::Bar& mark = addBar(rowOf(article, station), article, arrival, arrival, Look::Ring,
                                          Words::tr("Material for %1 at %2\nArrives on %3 and waits %4")
                                              .arg(nameOf(article), qs(line_.stations[station].id), numberText(arrival),
                                                   numberText(audit_.operations[article][station].start - arrival)));
                mark.bottom = 0.16;
            }
        }
        gantt_.legend.push_back({Words::tr("Material arrives"), {Ink::Muted}, Look::Ring});
    }

    void addDeliveries() {
        // Rows follow the windows alone, so that nothing jumps while an article is dragged.
        std::vector<Periods> freeFrom;
        const int firstRow = rowCount();
        bool anyWaits = false;
        bool anyLate = false;
        for (int index = 0; index < line_.articleCount(); ++index) {
            const Article& article = line_.articles[index];
            auto lane = std::ranges::find_if(freeFrom, [&](Periods date) { return date <= article.earliest; });
            if (lane == freeFrom.end())
                lane = freeFrom.size() < mostDeliveryRows ? freeFrom.emplace(lane) : std::ranges::min_element(freeFrom);
            *lane = article.latest + 1;
            const int row = firstRow + static_cast<int>(lane - freeFrom.begin());
            Gantt::Bar& window =
                addBar(row, index, article.earliest, article.latest, Look::Light,
                       Words::tr("%1 can be delivered from %2 to %3")
                           .arg(nameOf(index), numberText(article.earliest), numberText(article.latest)));
            window.label = nameOf(index);
            window.labelIsName = article.latest > article.earliest;
            window.top = 0.38;
            window.flagged = atFault_.contains(itemOf(index));
            if (plan_.empty()) continue;
            const Periods end = plan_[index].end();
            const Periods delivery = plan_[index].delivery;
            const auto addAbove = [&](Periods from, Periods to, Look look, const QString& tip) -> Gantt::Bar& {
                Gantt::Bar& bar = addBar(row, index, from, to, look, tip);
                bar.bottom = 0.34;
                return bar;
            };
            if (end < delivery) {
                addAbove(end, delivery, Look::Hatched,
                         Words::tr("%1 waits %2 in stock").arg(nameOf(index), numberText(delivery - end)));
                anyWaits = true;
            } else if (end > article.latest) {
                addAbove(article.latest, end, Look::Solid,
                         Words::tr("%1 is %2 late").arg(nameOf(index), numberText(end - article.latest)))
                    .ink = {Ink::Danger};
                anyLate = true;
            }
            addAbove(delivery, delivery, Look::Dot,
                     Words::tr("%1 is delivered on %2").arg(nameOf(index), numberText(delivery)));
        }
        for (std::size_t lane = 0; lane < freeFrom.size(); ++lane)
            gantt_.rows.push_back({.label = lane == 0 ? Words::tr("Delivery") : QString(), .startsGroup = lane == 0});
        gantt_.legend.push_back({Words::tr("Delivery window"), {Ink::Muted}, Look::Light});
        if (!plan_.empty()) gantt_.legend.push_back({Words::tr("Delivered"), {Ink::Muted}, Look::Dot});
        if (anyWaits) gantt_.legend.push_back({Words::tr("In stock"), {Ink::Muted}, Look::Hatched});
        if (anyLate) gantt_.legend.push_back({Words::tr("Late"), {Ink::Danger}});
    }

    /// From the study's data where they cover the plan, so that the axis stands still during a drag.
    void setDates() {
        gantt_.start = HUGE_VAL;
        gantt_.end = -HUGE_VAL;
        double longestLead = 0;
        for (const Station& station : line_.stations) longestLead += station.durations.back();
        for (const Article& article : line_.articles) {
            gantt_.start = std::min(gantt_.start, article.earliest - longestLead);
            gantt_.end = std::max<double>(gantt_.end, article.latest);
        }
        const double margin = std::ceil(0.03 * (gantt_.end - gantt_.start));
        gantt_.start = std::min(gantt_.end, std::max<double>(gantt_.start, line_.earliestStart)) - margin;
        gantt_.end += margin;
        for (const Gantt::Bar& bar : gantt_.bars) {
            gantt_.start = std::min(gantt_.start, bar.start - 1);
            gantt_.end = std::max(gantt_.end, bar.end + 1);
        }
    }

    void addCrew() {
        const int row = rowCount();
        const double peak = audit_.peakCrew;
        const bool showsLimit = line_.maxCrew && *line_.maxCrew <= 2 * peak;
        gantt_.rows.push_back({.label = Words::tr("Operators at work"),
                               .height = std::max(2.6, 0.4 * row),
                               .scale = Gantt::Scale{0, std::ceil(std::max(peak, showsLimit ? *line_.maxCrew : 1))}});
        Gantt::Curve profile{.row = row, .ink = {Ink::Accent}, .look = Look::Light, .steps = true};
        profile.points.append(QPointF(gantt_.start, 0));
        for (const Event& event : audit_.events) profile.points.append(QPointF(event.date, event.crew));
        profile.points.append(QPointF(gantt_.end, 0));
        profile.tip = Words::tr("At most %1 operators are at work").arg(numberText(peak, 2));
        gantt_.curves.push_back(std::move(profile));
        const auto addLevel = [&](double level, Ink ink, const QString& name) {
            gantt_.curves.push_back({.row = row,
                                     .points = QPolygonF({QPointF(gantt_.start, level), QPointF(gantt_.end, level)}),
                                     .ink = ink,
                                     .look = Look::Dashed,
                                     .width = 1.2});
            gantt_.legend.push_back({name.arg(numberText(level, 2)), ink, Look::Dashed});
        };
        if (line_.maxCrew != peak) addLevel(peak, {Ink::Muted}, Words::tr("Peak crew %1"));
        if (showsLimit) addLevel(*line_.maxCrew, {Ink::Danger}, Words::tr("Crew limit %1"));
    }

    Line line_;
    Plan plan_;
    Audit audit_;
    std::set<Item> atFault_;
    std::vector<int> firstRows_;  // of each station, and of the deliveries
    Gantt gantt_;
};

}  // namespace

DrawingPtr drawPlan(const Subject& subject) {
    return std::make_shared<GanttChart>(PlanChartBuilder(subject).build());
}

}  // namespace shopwright::ui::staffing_ui
