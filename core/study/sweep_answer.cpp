
#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/study/field_text.h"
#include "core/study/repricing.h"
#include "core/study/sweep.h"

namespace shopwright {
namespace {

/// A point that has the figure which the answer is about.
struct Reading {
    const SweepPoint* point;
    Figure figure;

    /// Lower is better.
    [[nodiscard]] double merit() const { return figure.better == Better::Higher ? -figure.value : figure.value; }
    /// A number that is absent is no limit.
    [[nodiscard]] double position() const { return point->value.number(HUGE_VAL); }
    [[nodiscard]] Message amount() const {
        return readable(figure.value, std::abs(figure.value) < 1000 ? 2 : 0) +
               (figure.unit.empty() ? Message() : say(" {}", term(figure.unit)));
    }
};

std::vector<Reading> readingsOf(const std::vector<SweepPoint>& points, const std::string& label) {
    std::vector<Reading> readings;
    for (const SweepPoint& point : points) {
        const auto figure =
            label.empty() ? point.figures.begin() : std::ranges::find(point.figures, label, &Figure::label);
        if (figure != point.figures.end()) readings.push_back({&point, *figure});
    }
    std::ranges::stable_sort(readings, {}, &Reading::position);
    return readings;
}

class AnswerWriter {
public:
    AnswerWriter(const Lever& lever, char decimalMark) : lever_(lever), decimalMark_(decimalMark) {}

    [[nodiscard]] Message verdict(const std::vector<Reading>& readings) const {
        const Reading& best = *std::ranges::min_element(readings, {}, &Reading::merit);
        const Message what = term(lowercase(best.figure.label.substr(0, 1)) + best.figure.label.substr(1));
        const auto ties = [&best](const Reading& each) {
            return each.merit() <= best.merit() + 1e-6 * std::abs(best.merit());
        };
        const auto first = std::ranges::find_if(readings, ties);
        const Message label = term(lever_.field.label);
        if (readings.size() == 1) return say("{}: at {}, {} is {}.", label, valueOf(*best.point), what, best.amount());
        if (best.figure.better == Better::Neither) {
            return say("{}: {} runs from {} to {}.", label, what, best.amount(),
                       std::ranges::max(readings, {}, &Reading::merit).amount());
        }
        // Nobody buys another vehicle for a thousandth of the time.
        constexpr double negligibleShare = 0.005;
        const auto nearlyTies = [&best](const Reading& each) {
            return each.merit() <= best.merit() + negligibleShare * std::abs(best.merit());
        };
        const auto plateau = std::ranges::find_if(readings, nearlyTies);
        if (lever_.field.type == FieldType::Integer && plateau < first &&
            std::all_of(plateau, readings.end(), nearlyTies)) {
            return say("{}: {} is enough. There, {} is {}; the best, {} at {}, is within {} % of that.", label,
                       valueOf(*plateau->point), what, plateau->amount(), best.amount(), valueOf(*best.point),
                       100 * negligibleShare);
        }
        if (isNumeric(lever_.field) && first + 1 != readings.end() && std::all_of(first, readings.end(), ties)) {
            return say("{}: {} is enough. There, {} is {}, and no higher value that was tried does better.", label,
                       valueOf(*first->point), what, best.amount());
        }
        std::vector<std::string> values;
        for (const Reading& each : readings) {
            if (ties(each)) values.push_back(valueOf(*each.point));
        }
        return say("{}: {} is {} at {}, where it is {}.", label, what,
                   best.figure.better == Better::Higher ? "highest" : "lowest", listed(values), best.amount());
    }

    [[nodiscard]] Message present(const std::vector<Reading>& readings) const {
        const auto found =
            std::ranges::find(readings, presentValue(lever_), [](const Reading& each) { return each.point->value; });
        if (found == readings.end() || readings.size() == 1) return {};
        return say(" At the present value, {}, it is {}.", valueOf(*found->point), found->amount());
    }

    [[nodiscard]] Message failures(const std::vector<SweepPoint>& points) const {
        std::vector<std::string> impossible;
        std::vector<std::string> faulty;
        std::vector<std::string> open;
        for (const SweepPoint& point : points) {
            if (point.candidate.hasSolution()) continue;
            const bool proved = point.candidate.status == Status::Infeasible && !scoresOnePlan(point.candidate.method);
            (point.faulty ? faulty : proved ? impossible : open).push_back(valueOf(point));
        }
        std::vector<Message> sentences;
        if (!impossible.empty()) sentences.push_back(say("There is no solution at {}.", listed(impossible, Joint::Or)));
        if (!open.empty()) sentences.push_back(say("Nothing valid was found at {}.", listed(open, Joint::Or)));
        if (!faulty.empty()) sentences.push_back(say("The data need mending for {}.", listed(faulty)));
        return joined(sentences, " ");
    }

private:
    [[nodiscard]] std::string valueOf(const SweepPoint& point) const {
        const bool hasUnit = point.value.isNumber() && !lever_.field.unit.empty();
        return sweptValueText(lever_.field, point.value, decimalMark_) + (hasUnit ? " " + lever_.field.unit : "");
    }

    const Lever& lever_;
    char decimalMark_;
};

}  // namespace

Message sweepAnswer(const Lever& lever, const std::vector<SweepPoint>& points, char decimalMark,
                    const std::string& figureLabel) {
    const AnswerWriter writer(lever, decimalMark);
    const std::vector<Reading> readings = readingsOf(points, figureLabel);
    const Message failures = writer.failures(points);
    if (readings.empty()) return failures;
    const bool proved = std::ranges::all_of(
        readings, [](const Reading& each) { return each.point->candidate.status == Status::Optimal; });
    return writer.verdict(readings) + writer.present(readings) + (failures.empty() ? failures : say(" {}", failures)) +
           (proved ? "" : " Not every value is proved; a longer run may change this.");
}

}  // namespace shopwright
