#include "ui/kinds/hoist/line_drawing.h"

#include <cmath>
#include <numeric>

#include "core/kinds/hoist/model/json.h"

namespace shopwright::ui::hoist_ui {
namespace {

// Heights, as shares of the drawing from its top.
constexpr double trackLevel = 0.08;
constexpr double rimLevel = 0.56;
constexpr double carrierHeight = 0.25;
constexpr double raisedLevel = 0.25;
constexpr double loweredLevel = 0.69;

/// From 0 in the tank to 1 at the track.
double heightDuring(const hoist::Line& line, const hoist::HoistMove& move, double time) {
    const double rising = line.liftTime > 0 ? (time - move.start) / line.liftTime : 1;
    const double sinking = line.lowerTime > 0 ? (move.end - time) / line.lowerTime : 1;
    return std::clamp(std::min(rising, sinking), 0.0, 1.0);
}

}  // namespace

LineDrawing::LineDrawing(const Subject& subject)
    : line_(hoist::lineOf(subject.study)), cycle_(CycleData::of(subject)), alongTrack_(line_.tanks.size()) {
    for (const hoist::Tank& tank : line_.tanks) atFault_.push_back(subject.isAtFault({"tank", tank.id}));
    std::iota(alongTrack_.begin(), alongTrack_.end(), 0);
    std::ranges::stable_sort(alongTrack_, {}, [this](int tank) { return line_.tanks[tank].position; });
    std::vector<double> gaps;
    for (std::size_t index = 1; index < alongTrack_.size(); ++index) {
        const double gap = line_.tanks[alongTrack_[index]].position - line_.tanks[alongTrack_[index - 1]].position;
        if (gap > hoist::tolerance) gaps.push_back(gap);
    }
    std::ranges::sort(gaps);
    if (!gaps.empty()) pitch_ = gaps[gaps.size() / 8];
}

Frame LineDrawing::frame(const QFontMetricsF& metrics) const {
    const double first = line_.tanks[alongTrack_.front()].position;
    const double last = line_.tanks[alongTrack_.back()].position;
    const double overhang = std::max(0.8 * pitch_, 0.02 * (last - first));
    return {.bounds = {first - overhang, 0, last - first + 2 * overhang, 1},
            .margins = {8, 4, 8, 2 * metrics.height() + 4},
            .scaling = Frame::Scaling::Timeline,
            .greatestUnitHeight = 9 * metrics.height()};
}

QRectF LineDrawing::tankBox(double position, const Viewport& view) const {
    const double width = std::clamp(0.84 * pitch_ * view.scaleX(), 2.0, 90.0);
    return {view.x(position) - width / 2, view.y(rimLevel), width, view.y(1) - view.y(rimLevel)};
}

QRectF LineDrawing::carrierBox(double position, double lifted, const Viewport& view) const {
    const double width = 0.6 * tankBox(position, view).width();
    return {view.x(position) - width / 2, view.y(std::lerp(loweredLevel, raisedLevel, lifted)), width,
            carrierHeight * view.scaleY()};
}

void LineDrawing::paint(Canvas& canvas) const {
    const Viewport& view = canvas.view;
    canvas.painter.setPen(canvas.pen({Ink::Muted}, 2));
    canvas.painter.drawLine(QLineF(view.area.left(), view.y(trackLevel), view.area.right(), view.y(trackLevel)));
    paintTanks(canvas);
    paintNames(canvas);
    if (cycle_) paintSoakingCarriers(canvas, canvas.time.value_or(0));
    paintHoists(canvas, canvas.time.value_or(0));
}

void LineDrawing::paintTanks(Canvas& canvas) const {
    for (const int index : alongTrack_) {
        const hoist::Tank& tank = line_.tanks[index];
        const QRectF box = tankBox(tank.position, canvas.view);
        if (!box.intersects(canvas.page)) continue;
        canvas.painter.fillRect(box.adjusted(0, 0.18 * box.height(), 0, 0),
                                canvas.theme.tint({atFault_[index] ? Ink::Danger : Ink::Muted}, 0.2));
        canvas.painter.setPen(canvas.pen({atFault_[index] ? Ink::Danger : Ink::Muted}, box.width() < 8 ? 1 : 1.6));
        canvas.painter.drawPolyline(QPolygonF({box.topLeft(), box.bottomLeft(), box.bottomRight(), box.topRight()}));
        const Item item{"tank", tank.id};
        if (canvas.isSelected(item)) canvas.selectionFrame(box);
        QStringList tip{qs(tank.name.empty() ? tank.id : tank.id + ": " + tank.name)};
        if (line_.hasPositions) tip << Words::tr("At %1 m").arg(numberText(tank.position, 3));
        tip << (tank.capacity == hoist::unlimited ? Words::tr("No limit on places")
                                                  : Words::tr("Places: %1").arg(tank.capacity));
        canvas.hotspot({box.adjusted(0, 0, 0, 2 * canvas.metrics.height()), {item}, tip.join('\n'), index});
    }
}

/// Names have their positions below them. Where they are too crowded for that, they take turns on the two lines.
void LineDrawing::paintNames(Canvas& canvas) const {
    const double height = canvas.metrics.height();
    const double room = pitch_ * canvas.view.scaleX();
    const auto widthOf = [&](const hoist::Tank& tank) { return canvas.metrics.horizontalAdvance(qs(tank.id)) + 4; };
    const bool crowded =
        std::ranges::any_of(line_.tanks, [&](const hoist::Tank& tank) { return widthOf(tank) > room; });
    std::array<double, 2> takenUpTo{-1e9, -1e9};
    const auto write = [&](int row, double x, const QString& words, const QColor& color) {
        const double width = canvas.metrics.horizontalAdvance(words) + 4;
        x = std::max(canvas.page.left() + width / 2, std::min(x, canvas.page.right() - width / 2));
        if (x - width / 2 < takenUpTo[row]) return false;
        takenUpTo[row] = x + width / 2;
        return canvas.text({x - width / 2, canvas.view.y(1) + 2 + row * height, width, height}, words, Qt::AlignCenter,
                           color);
    };
    for (std::size_t place = 0; place < alongTrack_.size(); ++place) {
        const hoist::Tank& tank = line_.tanks[alongTrack_[place]];
        const double x = canvas.view.x(tank.position);
        if (x < canvas.page.left() || x > canvas.page.right()) continue;
        const int row = crowded ? static_cast<int>(place % 2) : 0;
        if (!write(row, x, qs(tank.id), canvas.theme.text)) {
            write(1 - row, x, qs(tank.id), canvas.theme.text);
        } else if (!crowded && line_.hasPositions) {
            write(1, x, Words::tr("%1 m").arg(numberText(tank.position, 2)), canvas.theme.muted);
        }
    }
}

void LineDrawing::paintSoakingCarriers(Canvas& canvas, double time) const {
    constexpr double mostShownInATank = 8;
    const hoist::Schedule& schedule = cycle_->schedule;
    std::vector<std::vector<hoist::JobStep>> soaking(line_.tanks.size());
    for (int job = 0; job < std::ssize(schedule.jobs); ++job) {
        for (int step = 0; step < std::ssize(schedule.jobs[job].visits); ++step) {
            const hoist::Visit& visit = schedule.jobs[job].visits[step];
            const double left = visit.leave - visit.enter - hoist::phaseOf(time - visit.enter, schedule.cycleTime);
            const double copies =
                std::clamp(std::ceil((left - hoist::tolerance) / schedule.cycleTime), 0.0, mostShownInATank);
            soaking[visit.tank].insert(soaking[visit.tank].end(), static_cast<std::size_t>(copies), {job, step});
        }
    }
    for (std::size_t tank = 0; tank < soaking.size(); ++tank) {
        QRectF box = carrierBox(line_.tanks[tank].position, 0, canvas.view);
        box.setWidth(box.width() / static_cast<double>(std::max<std::size_t>(1, soaking[tank].size())));
        for (const hoist::JobStep& soak : soaking[tank]) {
            canvas.shape(box.adjusted(0.5, 0, -0.5, 0), cycle_->jobInk(soak.job), Look::Solid);
            canvas.hotspot({box, cycle_->soakItems(soak), cycle_->soakTip(soak), static_cast<int>(tank), QString()});
            box.translate(box.width(), 0);
        }
    }
}

void LineDrawing::paintHoists(Canvas& canvas, double time) const {
    const Viewport& view = canvas.view;
    std::vector<double> positions = cycle_ ? cycle_->motion.positionsAt(time) : std::vector<double>();
    for (int index = 0; !cycle_ && index < line_.hoistCount(); ++index) {
        const double share = (index + 0.5) / line_.hoistCount();
        const double spread =
            std::lerp(line_.tanks[alongTrack_.front()].position, line_.tanks[alongTrack_.back()].position, share);
        positions.push_back(
            std::min(std::max(spread, line_.hoists[index].minPosition), line_.hoists[index].maxPosition));
    }
    for (std::size_t index = 0; cycle_ && index < cycle_->motion.moves().size(); ++index) {
        const hoist::HoistMove& move = cycle_->motion.moves()[index];
        const double now = move.start + hoist::phaseOf(time - move.start, cycle_->schedule.cycleTime);
        if (now >= move.end - hoist::tolerance) continue;
        const QRectF carrier = carrierBox(positions[move.hoist], heightDuring(line_, move, now), view);
        canvas.painter.setPen(canvas.pen(hoistInk(line_, move.hoist), 1.5));
        canvas.painter.drawLine(QLineF(carrier.center().x(), view.y(trackLevel), carrier.center().x(), carrier.top()));
        canvas.shape(carrier, cycle_->jobInk(move.job), Look::Solid);
        canvas.hotspot({carrier, {{"recipe", cycle_->recipeOf(move.job).id}}, cycle_->moveTip(move), -1, QString()});
    }
    for (int index = 0; index < line_.hoistCount(); ++index) {
        const Item item{"hoist", line_.hoists[index].id};
        const double width =
            std::max(std::min(0.9 * pitch_ * view.scaleX(), 36.0), canvas.metrics.horizontalAdvance(qs(item.id)) + 4);
        QRectF trolley(0, 0, width, std::min(canvas.metrics.height(), 0.2 * view.scaleY()));
        trolley.moveCenter({view.x(positions[index]), view.y(trackLevel)});
        canvas.wholeText(trolley, qs(item.id), canvas.shape(trolley, hoistInk(line_, index), Look::Solid));
        if (canvas.isSelected(item)) canvas.selectionFrame(trolley);
        canvas.hotspot({trolley, {item}, Words::tr("Hoist %1").arg(qs(item.id))});
    }
}

}  // namespace shopwright::ui::hoist_ui
