#pragma once

#include <QStringList>

#include "ui/document/study_ui.h"

namespace shopwright::ui {

/// The first page of a report, for someone who decides and will read no further.
struct Opening {
    QString headline;
    QStringList sentences;
    QString figureTitle;
    std::vector<std::pair<QString, DrawingPtr>> drawings;  // with their titles; they share the rest of the page
};

/// For a `StudyUi` whose results have such a page.
class OffersOpening {
public:
    virtual ~OffersOpening() = default;
    /// Of a legal solution. It may be called on any thread.
    [[nodiscard]] virtual Opening opening(const Subject& subject) const = 0;
};

}  // namespace shopwright::ui
