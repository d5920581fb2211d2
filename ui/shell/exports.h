#pragma once

#include <QKeySequence>
#include <functional>
#include <vector>

namespace shopwright::ui {

class DrawingView;
class MainWindow;

/// An entry of the Export menu.
struct ExportCommand {
    const char* id;
    QString text;
    QString iconName;
    QKeySequence keys;
    QString tip;
    bool (*applies)(MainWindow&);
    void (*run)(MainWindow&);
};

[[nodiscard]] std::vector<ExportCommand> exportCommands();

/// The drawing that has the focus, or else the main one of the page in front; null if it shows none.
[[nodiscard]] DrawingView* viewInFront(MainWindow& window);

}  // namespace shopwright::ui
