#pragma once

#include <QColor>
#include <QIcon>
#include <QPalette>

namespace shopwright::ui {

/// A colour by its meaning, so that one drawing serves the light window, the dark one and paper.
struct Ink {
    enum Role { Series, Text, Muted, Accent, Good, Warning, Danger };
    Role role = Series;
    int index = 0;

    /// Give a thing its index in the study's own list, and it has one colour in every view.
    [[nodiscard]] static Ink series(std::integral auto index) { return {Series, static_cast<int>(index)}; }
};

struct Theme {
    bool dark = false;
    QColor background;
    QColor panel;  // a shade off the background, for bands and closed areas
    QColor grid;
    QColor muted;
    QColor text;
    QColor accent;  // also the selection
    QColor good;
    QColor warning;
    QColor danger;

    [[nodiscard]] static Theme of(const QPalette& palette);
    [[nodiscard]] static Theme paper();

    /// Full strength, for lines and small marks. The series are safe for colour-blind readers.
    [[nodiscard]] QColor color(Ink ink) const;
    /// Close to the background, for an area that `text` is written on.
    [[nodiscard]] QColor tint(Ink ink, double strength = 0.35) const;
    /// Black or white, whichever reads better on `fill`.
    [[nodiscard]] static QColor textOn(const QColor& fill);
};

[[nodiscard]] QColor mix(const QColor& from, const QColor& to, double share);
[[nodiscard]] QColor translucent(QColor color, double opacity);

/// An icon of resources/icons, tinted from the palette whenever it is painted.
[[nodiscard]] QIcon icon(const QString& name, Ink ink = {Ink::Text});

enum class Appearance { System, Light, Dark };
void applyAppearance(Appearance appearance);

}  // namespace shopwright::ui
