#pragma once

#include "ui/report/label_check.h"

/// How much paper a drawing takes. Sizes are in the pixels of a plain screen, 96 to the inch.
namespace shopwright::ui {

struct PaperRoom {
    double width = 1000;          // what a drawing takes unless its labels need more
    QSizeF page{12'000, 12'000};  // what is larger is cut into parts
};

/// The least enlargement of the drawings, all at one scale, that loses the fewest names, and for each its parts. A plan
/// that is cut up is first shown whole.
[[nodiscard]] std::vector<std::vector<PaperPart>> paperParts(const std::vector<DrawingPtr>& drawings,
                                                             const PaperRoom& room);
/// For a file, which holds the drawing in one piece.
[[nodiscard]] PaperPart wholeOnPaper(const DrawingPtr& drawing, double width = 1000);

/// Whether these plans keep their names when two share a line of this width.
[[nodiscard]] bool fitInPairs(const std::vector<DrawingPtr>& drawings, double width);

}  // namespace shopwright::ui
