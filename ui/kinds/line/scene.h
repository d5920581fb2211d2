#pragma once

#include <QCoreApplication>

#include "core/kinds/line/check/timing.h"
#include "ui/document/study_ui.h"

namespace shopwright::ui::line_ui {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Line)
};

/// A study and its line, if it has one, with the names, colours and tips that all its drawings share.
struct Scene {
    struct Place {
        int station = 0;
        int block = 0;
    };

    /// Throws `InputError` if the study is faulty.
    explicit Scene(const Subject& subject);
    Scene(line::LineStudy read, const Subject& subject);

    line::LineStudy study;
    line::Line stations;  // empty without a solution
    line::LineTiming timing;
    std::vector<std::optional<Place>> places;  // by operation
    std::vector<bool> atFault;

    /// Where each operation has a head of its own, colours stand for stations.
    [[nodiscard]] bool coloursStations() const { return study.rules.maxSpindles == 1; }
    [[nodiscard]] Ink inkOf(Place head) const;
    [[nodiscard]] Ink inkOfOperation(int operation) const;
    [[nodiscard]] std::vector<LegendEntry> legend() const;

    [[nodiscard]] Item item(int operation) const { return {"operation", study.operations[operation].id}; }
    [[nodiscard]] std::vector<Item> itemsOf(Place head) const;
    [[nodiscard]] QString timeText(double time) const;
    /// `2.1`
    [[nodiscard]] static QString nameOf(Place head);
    [[nodiscard]] QString typeOf(Place head) const;
    [[nodiscard]] QString tipOf(Place head) const;
    [[nodiscard]] QString stationTip(int station) const;
    [[nodiscard]] QString operationTip(int operation) const;
    [[nodiscard]] bool isOverloaded(int station) const;

    /// The width of a box that holds any operation's name at full size, within reason.
    [[nodiscard]] double chipWidth() const;
    /// An operation as a small named box.
    void paintChip(Canvas& canvas, const QRectF& box, int operation) const;

private:
    std::vector<int> firstHeads_;  // the number of heads before each station
};

inline constexpr double chipHeight = 18;

/// Writes as large as the drawing's scale allows, up to the usual size, and only the whole text.
bool scaledText(Canvas& canvas, const QRectF& box, const QString& words, QColor color = {});

}  // namespace shopwright::ui::line_ui
