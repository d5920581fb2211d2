#include "ui/widgets/theme.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QStyle>
#include <QSvgRenderer>
#include <array>

namespace shopwright::ui {
namespace {

/// Okabe and Ito (2008), then colours from Tol's (2021) muted scheme.
constexpr std::array<QRgb, 12> seriesColors{0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00,
                                            0x999933, 0x6655BB, 0x44AA99, 0x882255, 0xCCBB44, 0x778899};

Theme themeOn(const QColor& background, const QColor& text) {
    const bool dark = background.lightness() < 128;
    return {.dark = dark,
            .background = background,
            .panel = mix(background, text, 0.05),
            .grid = mix(background, text, 0.13),
            .muted = mix(background, text, 0.64),
            .text = text,
            .accent = dark ? 0x6CB2FF : 0x1663C7,
            .good = dark ? 0x4CC79A : 0x0A7D56,
            .warning = dark ? 0xF0B849 : 0xA86500,
            .danger = dark ? 0xFF7B6B : 0xC62F1E};
}

class TintedIcon final : public QIconEngine {
public:
    TintedIcon(QString name, Ink ink) : name_(std::move(name)), ink_(ink) {}
    [[nodiscard]] QIconEngine* clone() const override { return new TintedIcon(name_, ink_); }

    void paint(QPainter* painter, const QRect& box, QIcon::Mode mode, QIcon::State state) override {
        const int side = std::min(box.width(), box.height());
        const QRect square = QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {side, side}, box);
        painter->drawPixmap(square, pixmap(square.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
        const QPalette palette = QApplication::palette();
        QColor color = mode == QIcon::Selected ? palette.highlightedText().color() : Theme::of(palette).color(ink_);
        if (mode == QIcon::Disabled) color = translucent(palette.text().color(), 0.3);
        const QString key = QStringLiteral("%1 %2 %3").arg(name_).arg(size.width()).arg(color.rgba());
        QPixmap picture;
        if (size.isEmpty() || QPixmapCache::find(key, &picture)) return picture;
        picture = QPixmap(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        QSvgRenderer(QStringLiteral(":/icons/%1.svg").arg(name_)).render(&painter);
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(picture.rect(), color);
        painter.end();
        QPixmapCache::insert(key, picture);
        return picture;
    }

private:
    QString name_;
    Ink ink_;
};

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& text, const QColor& highlight) {
    QPalette palette(mix(window, Qt::white, 0.06), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, mix(window, text, 0.4));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, mix(base, text, 0.03));
    palette.setColor(QPalette::PlaceholderText, mix(base, text, 0.55));
    palette.setColor(QPalette::Highlight, highlight);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, themeOn(base, text).accent);
    return palette;
}

}  // namespace

Theme Theme::of(const QPalette& palette) {
    return themeOn(palette.color(QPalette::Active, QPalette::Base), palette.color(QPalette::Active, QPalette::Text));
}

Theme Theme::paper() {
    return themeOn(Qt::white, 0x1C2128);
}

QColor Theme::color(Ink ink) const {
    if (ink.role != Ink::Series) return std::array{text, muted, accent, good, warning, danger}.at(ink.role - 1);
    const auto index = static_cast<std::size_t>(std::max(0, ink.index));
    QColor base(seriesColors.at(index % seriesColors.size()));
    if (index / seriesColors.size() % 2 == 1) base = base.darker(140);
    return dark ? mix(base, Qt::white, 0.18) : base;
}

QColor Theme::tint(Ink ink, double strength) const {
    return mix(background, color(ink), strength);
}
QColor Theme::textOn(const QColor& fill) {
    return qGray(fill.rgb()) > 135 ? QColor(0x14181D) : QColor(Qt::white);
}

QColor mix(const QColor& from, const QColor& to, double share) {
    const auto blend = [share](int first, int second) { return qRound(first + (second - first) * share); };
    return {blend(from.red(), to.red()), blend(from.green(), to.green()), blend(from.blue(), to.blue())};
}

QColor translucent(QColor color, double opacity) {
    color.setAlphaF(static_cast<float>(opacity));
    return color;
}

QIcon icon(const QString& name, Ink ink) {
    return QIcon(new TintedIcon(name, ink));
}

void applyAppearance(Appearance appearance) {
    switch (appearance) {
    case Appearance::System: QApplication::setPalette(QPalette()); break;
    case Appearance::Light: QApplication::setPalette(paletteOf(0xF2F3F5, Qt::white, 0x1C2128, 0x2B6FCB)); break;
    case Appearance::Dark: QApplication::setPalette(paletteOf(0x2B2F36, 0x1E2126, 0xE3E6EA, 0x2F6CB8)); break;
    }
}

}  // namespace shopwright::ui
