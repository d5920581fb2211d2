#pragma once

#include <QDir>
#include <QTimer>

#include "core/search/random.h"
#include "ui/shell/main_window.h"

class QFileDialog;
class QMenu;

namespace shopwright::ui::test {

/// Works the window at random, through the mouse and key events that a window system would send. It prefers the menu
/// entries, buttons and tabs that it has used least, and so comes to use them all.
class Monkey final : public QObject {
public:
    /// File dialogs are only ever given files of `folder`.
    Monkey(MainWindow& window, const QDir& folder, std::uint64_t seed);

    /// Takes at least this many actions, and then leaves every dialog and menu.
    void run(int actions);

    [[nodiscard]] int actionsTaken() const { return taken_; }
    /// How often each control that was on offer has been used.
    [[nodiscard]] const std::map<QString, int>& uses() const { return uses_; }
    /// The texts of the boxes that reported an internal error.
    [[nodiscard]] const QStringList& internalErrors() const { return internalErrors_; }

private:
    struct Control {
        QString name;
        QWidget* widget;
        QPoint point;
    };
    void watchForInnerLoops();
    void act();
    void actInMenu(QWidget& popup);
    void actInDialog(QWidget& dialog);
    void answerFileDialog(QFileDialog& dialog);
    void actIn(QWidget& top);
    void actInDrawing(DrawingView& view);
    void actInList(QAbstractItemView& list);
    void pressShortcut(QWidget& top);
    void type(QWidget& box);
    void useOneOf(const std::vector<Control>& controls);
    [[nodiscard]] int leastUseWithin(const QMenu& menu);
    [[nodiscard]] QPoint pointIn(const QWidget& widget);
    void note(const QString& action) const;

    MainWindow& window_;
    QDir folder_;
    Random random_;
    int taken_ = 0;
    int wanted_ = 0;
    int loopLevel_ = 0;  // of the innermost action under way
    std::map<QString, int> uses_;
    QStringList internalErrors_;
};

}  // namespace shopwright::ui::test
