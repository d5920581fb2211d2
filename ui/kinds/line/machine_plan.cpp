#include "ui/kinds/line/machine_plan.h"

#include <cmath>
#include <numbers>
#include <span>

namespace shopwright::ui::line_ui {
namespace {

constexpr double padding = 6;
constexpr double chipGap = 3;
constexpr double titleHeight = 18;
constexpr double trackRoom = 36;
constexpr double stationGap = 12;
constexpr double loadingRoom = 46;

enum class Side { Above, Below, Ahead };

void shift(MachinePlan::Head& head, QPointF by) {
    head.card.translate(by);
    head.title.translate(by);
    for (QRectF& chip : head.chips) chip.translate(by);
}

void shift(MachinePlan::Station& station, QPointF by) {
    station.frame.translate(by);
    station.title.translate(by);
    station.part += by;
    for (MachinePlan::Head& head : station.heads) shift(head, by);
}

class StationPlanner {
public:
    explicit StationPlanner(const Scene& scene)
        : scene_(scene), titled_(!scene.coloursStations()), chipWidth_(scene.chipWidth()) {
        std::size_t fullest = 1;
        for (const line::Station& station : scene.stations) {
            for (const line::Block& block : station) fullest = std::max(fullest, block.operations.size());
        }
        const double pitch = chipWidth_ + chipGap;
        const double leastWidth = titled_ ? (scene.study.rules.headTypes.empty() ? 100 : 124) : 62;
        const double squarish = std::sqrt(static_cast<double>(fullest) * pitch * (chipHeight + chipGap));
        cardWidth_ = std::max({leastWidth, pitch + chipGap, std::floor(squarish / pitch) * pitch + chipGap});
        perRow_ = titled_ ? std::max(1, static_cast<int>((cardWidth_ - chipGap) / pitch + 1e-6)) : 1;
    }

    /// With the part at the origin, or without a track, the first head at it.
    [[nodiscard]] MachinePlan::Station plan(int index, bool onTrack) const {
        MachinePlan::Station station;
        const int count = static_cast<int>(scene_.stations[index].size());
        const double gap = titled_ ? padding : chipGap;
        double top = -(onTrack ? trackRoom / 2 : 0) + gap;
        double bottom = onTrack ? trackRoom / 2 : 0;
        QRectF body(-cardWidth_ / 2, -bottom, cardWidth_, std::max(1.0, 2 * bottom));
        station.heads.resize(count);
        // From the last, so that the heads above the track read downwards in the order in which they work.
        for (int block = count; block-- > 0;) {
            MachinePlan::Head& head = station.heads[block] = planHead(scene_.stations[index][block]);
            const double height = head.card.height();
            switch (onTrack ? sideOf({index, block}) : Side::Above) {
            case Side::Above: shift(head, {-cardWidth_ / 2, top -= height + gap}); break;
            case Side::Below: shift(head, {-cardWidth_ / 2, std::exchange(bottom, bottom + height + gap)}); break;
            case Side::Ahead: shift(head, {body.right() + padding, -height / 2}); break;
            }
            body |= head.card;
        }
        station.frame = body.adjusted(-padding, -titleHeight - 3, padding, padding);
        station.title = {station.frame.left() + 2, station.frame.top() + 2, cardWidth_ + 2 * padding - 4, titleHeight};
        return station;
    }

private:
    [[nodiscard]] MachinePlan::Head planHead(const line::Block& block) const {
        const double inset = titled_ ? chipGap : 0;
        const double top = titled_ ? titleHeight + 1 : 0;
        const int count = static_cast<int>(block.operations.size());
        const double pitch = (cardWidth_ - 2 * inset + chipGap) / perRow_;
        MachinePlan::Head head{.title = {2, 1, titled_ ? cardWidth_ - 4 : 0, titleHeight}};
        for (int index = 0; index < count; ++index) {
            const int row = index / perRow_;
            head.chips.emplace_back(inset + index % perRow_ * pitch, top + row * (chipHeight + chipGap),
                                    pitch - chipGap, chipHeight);
        }
        head.card = {0, 0, cardWidth_, (count == 0 ? top + chipHeight : head.chips.back().bottom()) + inset};
        return head;
    }

    [[nodiscard]] Side sideOf(Scene::Place head) const {
        const line::MachineRules& rules = scene_.study.rules;
        if (rules.activation != line::Activation::Parallel) return Side::Above;
        const QString type = scene_.typeOf(head);
        if (rules.mobile() && type == "front" && head.station + 1 == std::ssize(scene_.stations)) return Side::Ahead;
        if (type == "left" || type == "top" || type == "right") return type == "right" ? Side::Below : Side::Above;
        return (type.isEmpty() ? head.block : scene_.stations[head.station][head.block].head) % 2 == 0 ? Side::Above
                                                                                                       : Side::Below;
    }

    const Scene& scene_;
    bool titled_;
    double chipWidth_;
    double cardWidth_ = 0;
    int perRow_ = 1;
};

/// Stations along a track that wraps into rows, so that the whole is about as wide as a window.
void alongTracks(MachinePlan& plan) {
    double length = 0;
    double height = 0;
    for (const MachinePlan::Station& station : plan.stations) {
        length += station.frame.width() + stationGap;
        height = std::max(height, station.frame.height());
    }
    const int count = static_cast<int>(plan.stations.size());
    const auto scaleWith = [&](int rows) {
        const int perRow = (count + rows - 1) / rows;
        return std::min({1.0, 580 / (loadingRoom + length * perRow / count), 400 / (rows * (height + stationGap))});
    };
    int rows = 1;
    for (int more = 2; more <= count; ++more) rows = scaleWith(more) > 1.15 * scaleWith(rows) ? more : rows;
    const int perRow = (count + rows - 1) / rows;

    for (int first = 0; first < count; first += perRow) {
        const std::span row = std::span(plan.stations).subspan(first, std::min(perRow, count - first));
        double above = 0;
        for (const MachinePlan::Station& station : row) above = std::max(above, -station.frame.top());
        const double y = plan.bounds.bottom() + (first > 0 ? stationGap : 0) + above;
        double x = loadingRoom;
        for (MachinePlan::Station& station : row) {
            shift(station, {x - station.frame.left(), y});
            x = station.frame.right() + stationGap;
            plan.bounds |= station.frame;
        }
        plan.tracks.emplace_back(0, y, x + 6, y);
        plan.bounds |= QRectF(0, y, x + 8, 1);
    }
    plan.loading = {loadingRoom / 2 - 3, plan.tracks.front().y1()};
}

/// Clockwise from the loading position at the bottom, and far enough out that nothing overlaps.
void roundTable(MachinePlan& plan) {
    const auto positions = static_cast<double>(plan.stations.size() + 1);
    const auto direction = [&](std::size_t position) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(position) / positions;
        return QPointF(-std::sin(angle), std::cos(angle));
    };
    std::vector<QRectF> frames;
    for (plan.tableRadius = std::max(58.0, 7 * positions);; plan.tableRadius *= 1.06) {
        frames.clear();
        for (std::size_t index = 0; index < plan.stations.size(); ++index) {
            QRectF frame = plan.stations[index].frame;
            const QPointF out = direction(index + 1);
            const double reach = std::abs(out.x()) * frame.width() / 2 + std::abs(out.y()) * frame.height() / 2;
            frame.moveCenter(out * (plan.tableRadius + 10 + reach));
            frames.push_back(frame);
        }
        const auto touch = [](const QRectF& one, const QRectF& other) {
            return one.adjusted(-5, -5, 5, 5).intersects(other);
        };
        if (std::ranges::adjacent_find(frames, touch) == frames.end() &&
            (frames.size() < 3 || !touch(frames.front(), frames.back())))
            break;
    }
    const double radius = plan.tableRadius;
    plan.bounds = {-radius, -radius, 2 * radius, 2 * radius + titleHeight + 4};
    for (std::size_t index = 0; index < plan.stations.size(); ++index) {
        shift(plan.stations[index], frames[index].topLeft() - plan.stations[index].frame.topLeft());
        plan.stations[index].part = direction(index + 1) * (radius - 18);
        plan.bounds |= frames[index];
    }
    plan.loading = direction(0) * (radius - 18);
}

}  // namespace

MachinePlan planMachine(const Scene& scene) {
    const bool rotary = scene.study.rules.machine == line::Machine::RotaryTable;
    const StationPlanner planner(scene);
    MachinePlan plan;
    for (int station = 0; station < std::ssize(scene.stations); ++station)
        plan.stations.push_back(planner.plan(station, !rotary));
    rotary ? roundTable(plan) : alongTracks(plan);
    // Centred on the origin, so that machines of different types line up side by side.
    const QPointF by = -plan.bounds.center();
    for (MachinePlan::Station& station : plan.stations) shift(station, by);
    for (QLineF& track : plan.tracks) track.translate(by);
    plan.bounds.translate(by);
    plan.loading += by;
    plan.tableCentre = by;
    return plan;
}

}  // namespace shopwright::ui::line_ui
