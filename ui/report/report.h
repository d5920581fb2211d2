#pragma once

#include <variant>

#include "ui/compare/comparison.h"
#include "ui/page/pictures.h"
#include "ui/report/paper_layout.h"

class QPagedPaintDevice;

namespace shopwright::ui {

/// What a report says, apart from how a page or a browser sets it.
struct Report {
    struct Heading {
        QString text;
        int level = 1;  // 1 starts a study, on a new page
    };
    struct Prose {
        QString html;
    };
    /// One drawing, or several side by side at one scale.
    struct Figure {
        QString title;
        std::vector<TitledDrawing> drawings;
        bool sharesPage = false;  // they stand one below the other in what is left of the page, if their names allow

        [[nodiscard]] std::vector<DrawingPtr> untitled() const;
    };
    struct Sheet {
        QString title;
        QStringList headers;
        std::vector<QStringList> rows;
        std::vector<bool> numeric;  // for each column
        QString note;
    };
    using Block = std::variant<Heading, Prose, Figure, Sheet>;

    QString title;
    QString subtitle;
    bool landscape = false;
    std::vector<Block> blocks;
};

/// Each study's result, drawings, tables and data.
[[nodiscard]] Report reportOf(const Kinds& kinds, const QString& title, const std::vector<Shown>& studies);
[[nodiscard]] Report reportOf(const Comparison& comparison);
/// One drawing, as large as its pages allow.
[[nodiscard]] Report reportOf(const QString& title, const TitledDrawing& drawing);

/// One file that needs no other.
[[nodiscard]] QByteArray htmlOf(const Report& report);
[[nodiscard]] QByteArray pdfOf(const Report& report);
/// The room that an upright A4 page has for a drawing.
inline constexpr PaperRoom reportPage{689, {689, 980}};
/// Throws `InputError` if the device cannot be painted on.
void print(const Report& report, QPagedPaintDevice& device);

/// The bytes of a drawing, by the suffix of its file: svg, png, pdf or dxf. Throws `InputError` for any other.
[[nodiscard]] QByteArray drawingFile(const QString& suffix, const QString& title, const TitledDrawing& drawing);

}  // namespace shopwright::ui
