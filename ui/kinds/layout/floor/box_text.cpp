#include "ui/kinds/layout/floor/box_text.h"

namespace shopwright::ui::floor_ui {
namespace {

/// Words onto lines, none wider than `width`; empty if some word is.
QStringList wrapped(const QString& name, const QFontMetricsF& metrics, double width) {
    QStringList lines;
    for (const QString& word : name.split(' ', Qt::SkipEmptyParts)) {
        if (metrics.horizontalAdvance(word) > width) return {};
        if (!lines.isEmpty() && metrics.horizontalAdvance(lines.back() + ' ' + word) <= width) {
            lines.back() += ' ' + word;
        } else {
            lines.append(word);
        }
    }
    return lines;
}

}  // namespace

bool writeInBox(Canvas& canvas, const QRectF& box, const QString& name, const QStringList& details, QColor color,
                bool* allDetailsFit) {
    constexpr double smallestLetters = 0.58;
    const PainterScope scope(canvas.painter);
    for (double scale = 1; scale >= smallestLetters; scale *= 0.9) {
        for (const bool turned : {false, true}) {
            // Level words are easier to read, so turning must gain a size.
            if (turned && (scale == 1 || box.height() < 1.15 * box.width())) continue;
            const double used = turned ? scale / 0.9 : scale;
            const QSizeF room = ((turned ? box.size().transposed() : box.size()) - QSizeF(3, 1)) / used;
            QStringList lines = wrapped(name, canvas.metrics, room.width());
            const double pitch = 0.92 * canvas.metrics.height();
            if (lines.isEmpty() || static_cast<double>(lines.size()) * pitch > room.height()) continue;
            const qsizetype nameLines = lines.size();
            for (const QString& detail : details) {
                if (canvas.metrics.horizontalAdvance(detail) <= room.width() &&
                    static_cast<double>(lines.size() + 1) * pitch <= room.height())
                    lines.append(detail);
            }
            if (lines.size() < nameLines + details.size() && scale * 0.9 >= smallestLetters) continue;
            if (allDetailsFit) *allDetailsFit = lines.size() == nameLines + details.size();
            canvas.painter.translate(box.center());
            canvas.painter.rotate(turned ? -90 : 0);
            canvas.painter.scale(used, used);
            for (qsizetype line = 0; line < lines.size(); ++line) {
                const QRectF row(-room.width() / 2 - 1,
                                 (static_cast<double>(line) - static_cast<double>(lines.size()) / 2) * pitch,
                                 room.width() + 2, pitch);
                canvas.text(row, lines[line], Qt::AlignCenter,
                            line >= nameLines ? mix(canvas.theme.muted, canvas.theme.text, 0.5) : color);
            }
            return true;
        }
    }
    return false;
}

}  // namespace shopwright::ui::floor_ui
