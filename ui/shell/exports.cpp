#include "ui/shell/exports.h"

#include "ui/shell/main_window.h"

namespace shopwright::ui {

DrawingView* viewInFront(MainWindow& window) {
    if (const StudyPage* page = window.studyPage(); page && page->currentChart()) return &page->currentChart()->view();
    DrawingView* front = nullptr;
    for (DrawingView* view : window.currentPage()->findChildren<DrawingView*>()) {
        if (view->isVisible() && (!front || view->hasFocus())) front = view;
    }
    return front;
}

std::vector<ExportCommand> exportCommands() {
    return {};
}

}  // namespace shopwright::ui
