#include "ui/report/paper_layout.h"

#include <cmath>

#include "ui/compare/comparison.h"
#include "ui/page/pictures.h"

namespace shopwright::ui {
namespace {

constexpr int mostPartsEachWay = 30;
constexpr int paperLegendLines = 14;

struct Growth {
    double across = 1;
    double down = 1;
};

/// A length, cut into equal stretches that overlap.
struct Stretches {
    int count = 1;
    double length = 0;
    double step = 0;

    Stretches(double whole, double longest, double overlap) : length(whole) {
        if (whole <= longest + 0.5) return;
        count =
            static_cast<int>(std::min<double>(std::ceil((whole - overlap) / (longest - overlap)), mostPartsEachWay));
        length = std::min(longest, (whole + (count - 1) * overlap) / count);
        step = (whole - length) / std::max(1, count - 1);
    }
};

class PartMaker {
public:
    PartMaker(const Drawing& drawing, const std::vector<DrawingPtr>& all, const PaperRoom& room)
        : drawing_(drawing),
          frame_(drawing.frame(QFontMetricsF(drawingFont()))),
          shared_(boundsAtOneScale(drawing, all, drawingFont())) {
        for (const DrawingPtr& each : all) {
            const QMarginsF margins = each->frame(QFontMetricsF(drawingFont())).margins;
            const double legend = legendHeight(*each, room.width, drawingFont(), {.mostLegendLines = paperLegendLines});
            const QSizeF trim(margins.left() + margins.right(), margins.top() + margins.bottom() + legend);
            widestTrim_ = widestTrim_.expandedTo(trim);
            if (each.get() == &drawing) trim_ = trim;
        }
        usualWidth_ = std::max(100.0, room.width - widestTrim_.width());
        largest_ = (room.page - widestTrim_).expandedTo({100, 100});
        for (QRectF* bounds : {&frame_.bounds, &shared_}) bounds->setSize(bounds->size().expandedTo({1e-9, 1e-9}));
    }

    [[nodiscard]] bool isPlan() const { return frame_.scaling == Frame::Scaling::Plan; }
    [[nodiscard]] std::vector<PaperPart> parts(Growth growth) const {
        return isPlan() ? planParts(growth.across) : timelineParts(growth);
    }

private:
    [[nodiscard]] std::vector<PaperPart> planParts(double growth) const {
        constexpr double overlap = 70;
        const double scale = growth * std::min({usualWidth_ / shared_.width(), frame_.greatestUnitHeight,
                                                std::min(1.2 * usualWidth_, largest_.height()) / shared_.height()});
        const Stretches across(scale * frame_.bounds.width(), largest_.width(), overlap);
        const Stretches down(scale * frame_.bounds.height(), largest_.height(), overlap);
        const QSizeF size = QSizeF(std::max(across.length, usualWidth_), std::max(down.length, 10.0)) + trim_;
        std::vector<PaperPart> parts = across.count * down.count > 1 ? planParts(1) : std::vector<PaperPart>();
        ViewState state{.mostLegendLines = paperLegendLines};
        state.zoom = scale / layOut(drawing_, {{}, size}, drawingFont(), state).scaleX();
        for (int row = 0; row < down.count; ++row) {
            for (int column = 0; column < across.count; ++column) {
                const QPointF middle(column * across.step + across.length / 2, row * down.step + down.length / 2);
                state.centre = frame_.bounds.topLeft() + middle / scale;
                parts.push_back({size, state});
            }
        }
        return parts;
    }

    [[nodiscard]] std::vector<PaperPart> timelineParts(Growth growth) const {
        constexpr double rowOverlap = 30;
        const double least = 1.02 * frame_.leastUnitHeight * shared_.height();
        const double usual = least == 0 ? 0.42 * usualWidth_ : std::min(1.8 * least, 0.75 * usualWidth_);
        const double height = std::min(growth.down * std::max(least, std::min(usual, largest_.height())),
                                       frame_.greatestUnitHeight * shared_.height());
        // Bars a little too narrow for their labels are not worth another page.
        const double readable = frame_.readableUnitWidth * shared_.width();
        const double wanted =
            growth.across * (readable > 1.3 * usualWidth_ ? readable - 0.3 * usualWidth_ : usualWidth_);
        const int columns =
            static_cast<int>(std::min<double>(std::ceil(wanted / largest_.width() - 1e-6), mostPartsEachWay));
        const double width = columns > 1 ? largest_.width() : wanted;
        const Stretches down(height, largest_.height(), rowOverlap);
        std::vector<PaperPart> parts;
        for (int column = 0; column < columns; ++column) {
            for (int row = 0; row < down.count; ++row) {
                const QRectF share(1.0 * column / columns, row * down.step / height, 1.0 / columns,
                                   down.length / height);
                parts.push_back(
                    {QSizeF(width, down.length) + trim_,
                     {.bounds = Viewport{{0, 0, 1, 1}, shared_}.rect(share), .mostLegendLines = paperLegendLines}});
            }
        }
        return parts;
    }

    const Drawing& drawing_;
    Frame frame_;
    QRectF shared_;
    QSizeF trim_;              // the margins and the legend
    QSizeF widestTrim_{0, 0};  // among all the drawings
    double usualWidth_ = 0;    // these two without the trim
    QSizeF largest_;
};

struct Trial {
    std::vector<std::vector<PaperPart>> parts;
    qsizetype faults = 0;
};

Trial trialOf(const std::vector<DrawingPtr>& drawings, const PaperRoom& room, Growth growth) {
    Trial trial;
    for (const DrawingPtr& drawing : drawings) {
        trial.parts.push_back(PartMaker(*drawing, drawings, room).parts(growth));
        trial.faults += labelFaults(*drawing, trial.parts.back()).size();
    }
    return trial;
}

}  // namespace

std::vector<std::vector<PaperPart>> paperParts(const std::vector<DrawingPtr>& drawings, const PaperRoom& room) {
    Growth growth;
    Trial best = trialOf(drawings, room, growth);
    const auto tryEach = [&](double Growth::* direction, std::initializer_list<double> factors) {
        for (const double factor : factors) {
            if (best.faults == 0) return;
            Growth larger = growth;
            larger.*direction = factor;
            if (Trial trial = trialOf(drawings, room, larger); trial.faults < best.faults) {
                best = std::move(trial);
                growth = larger;
            }
        }
    };
    if (PartMaker(*drawings.front(), drawings, room).isPlan()) {
        tryEach(&Growth::across, {1.15, 1.4, 1.85, 2.3, 2.75, 3.6, 4.5, 6});
    } else {
        tryEach(&Growth::down, {1.25, 1.5, 1.8, 2.2, 3, 4});
        tryEach(&Growth::across, {1.4, 2, 3, 4, 6});
    }
    return best.parts;
}

PaperPart wholeOnPaper(const DrawingPtr& drawing, double width) {
    const PaperRoom room{width};
    const std::vector<PaperPart> parts = paperParts({drawing}, room).front();
    if (parts.size() == 1) return parts.front();
    QSizeF size(0, 0);
    for (const PaperPart& part : parts) size = size.expandedTo(part.size);
    return {size, {.mostLegendLines = paperLegendLines}};
}

bool fitInPairs(const std::vector<DrawingPtr>& drawings, double width) {
    const Frame frame = drawings.front()->frame(QFontMetricsF(drawingFont()));
    return drawings.size() > 1 && frame.scaling == Frame::Scaling::Plan &&
           frame.bounds.width() < 1.8 * frame.bounds.height() && trialOf(drawings, {width / 2 - 4}, {}).faults == 0;
}

}  // namespace shopwright::ui
