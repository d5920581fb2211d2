#include "ui/compare/sweep_plot.h"

#include <QCoreApplication>

#include "core/study/field_text.h"
#include "ui/document/session.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

struct SweepWords {
    Q_DECLARE_TR_FUNCTIONS(SweepPlot)
};

Look markOf(const SweepPoint& point) {
    if (point.candidate.status == Status::Optimal) return Look::Dot;
    if (point.faulty) return Look::Outline;
    return point.candidate.status == Status::Infeasible ? Look::Cross : Look::Ring;
}

}  // namespace

QString sweptText(const Field& field, const Json& value) {
    return qs(sweptValueText(field, value, decimalMark()));
}

Plot sweepPlot(const Lever& lever, const std::vector<SweptValue>& swept, const std::string& figureLabel) {
    const Field& field = lever.field;
    using Style = Plot::Series::Style;
    Plot plot{.xTitle = fieldLabel(field)};
    const bool numeric =
        isNumeric(field) && std::ranges::all_of(swept, [](const SweptValue& each) { return each.value.isNumber(); });
    Plot::Series results{.ink = {Ink::Accent}, .style = Style::Marks};
    Plot::Series bounds{.ink = {Ink::Muted}, .style = Style::Marks};
    Plot::Series span;
    std::set<Look> marks;
    bool onePlan = false;
    for (int index = 0; index < std::ssize(swept); ++index) {
        const SweptValue& each = swept[index];
        const double x = numeric ? each.value.number() * field.scale : index;
        if (each.value == presentValue(lever)) plot.guides.push_back({.value = x, .upright = true});
        if (!numeric) plot.categories.append(sweptText(field, each.value));
        span.points.push_back({x});
        if (!each.point) continue;
        const Candidate& candidate = each.point->candidate;
        Plot::Point point{.x = x,
                          .mark = markOf(*each.point),
                          .tip = qs(candidate.name) + '\n' +
                                 (each.point->faulty ? SweepWords::tr("Not solved") : statusText(candidate)),
                          .items = {{"sweep", std::to_string(index)}},
                          .tag = index};
        if (const auto figure = std::ranges::find(each.point->figures, figureLabel, &Figure::label);
            figure != each.point->figures.end()) {
            point.y = figure->value;
            point.label = numberText(figure->value);
            plot.yTitle = fieldLabel({.label = figure->label, .unit = figure->unit});
            if (figure == each.point->figures.begin() && candidate.bound && candidate.status != Status::Optimal &&
                figure->value == candidate.objective) {
                bounds.points.push_back(
                    {.x = x,
                     .y = candidate.bound,
                     .mark = Look::Line,
                     .tip = SweepWords::tr("Cannot be below %1").arg(numberText(*candidate.bound))});
            }
        } else if (each.point->faulty) {
            point.label = SweepWords::tr("data to mend");
        } else if (point.mark == Look::Ring) {
            point.label = SweepWords::tr("none found");
        }
        if (!candidate.reasons.empty()) point.tip += '\n' + qs(candidate.reasons.front().message);
        marks.insert(*point.mark);
        onePlan = scoresOnePlan(candidate.method);
        results.points.push_back(point);
    }
    if (marks.contains(Look::Dot)) plot.legend.push_back({SweepWords::tr("Proved best"), results.ink, Look::Dot});
    if (marks.contains(Look::Ring)) plot.legend.push_back({SweepWords::tr("Not proved"), results.ink, Look::Ring});
    if (!bounds.points.empty()) plot.legend.push_back({SweepWords::tr("Bound"), bounds.ink, Look::Line});
    if (marks.contains(Look::Cross))
        plot.legend.push_back(
            {onePlan ? SweepWords::tr("This plan breaks a rule") : SweepWords::tr("Proved impossible"),
             {Ink::Danger},
             Look::Cross});
    if (marks.contains(Look::Outline))
        plot.legend.push_back({SweepWords::tr("Not solved: the data need mending"), results.ink, Look::Outline});
    if (!plot.guides.empty()) plot.legend.push_back({SweepWords::tr("The present value"), {Ink::Muted}, Look::Dashed});
    plot.series = {span, bounds, results};
    return plot;
}

void addYardsticks(Plot& plot, const std::vector<SweptValue>& swept, const QString& title) {
    Plot::Series series{.name = title, .ink = {Ink::Good}, .style = Plot::Series::Style::Dashed};
    for (std::size_t index = 0; index < swept.size(); ++index) {
        const std::optional<Candidate>& result = swept[index].yardstick;
        if (!result || !result->objective) continue;
        series.points.push_back({.x = plot.series.front().points[index].x,
                                 .y = result->objective,
                                 .mark = result->status == Status::Optimal ? Look::Dot : Look::Ring,
                                 .tip = title + ": " + numberText(*result->objective) + '\n' + statusText(*result)});
    }
    if (!series.points.empty()) plot.series.insert(plot.series.begin() + 1, series);
}

QString suggestedValues(const Lever& lever) {
    const Field& field = lever.field;
    QStringList values;
    for (const Choice& choice : field.choices) values.append(qs(choice.label));
    if (field.type == FieldType::Flag) values = QStringList{"no", "yes"};
    if (!isNumeric(field)) return values.join("; ");
    const auto typed = [&field](double value) {
        return qs(fieldText({}, QString::number(value, 'g', 10).toDouble(), decimalMark()));
    };
    const double present = lever.current.number() * field.scale;
    const bool whole = field.type == FieldType::Integer;
    if (!lever.current.isNumber() || (whole && present > 0 && present <= 4)) return QStringLiteral("1 to 6");
    if (present <= 0) return QStringLiteral("0 to 5");
    const std::vector<double> ticks =
        roundTicks(0.6 * present, 1.5 * present, std::max(whole ? 1.0 : 0.0, present / 10));
    if (ticks.size() < 2) return typed(present);
    return QStringLiteral("%1 to %2 by %3").arg(typed(ticks.front()), typed(ticks.back()), typed(ticks[1] - ticks[0]));
}

}  // namespace shopwright::ui
