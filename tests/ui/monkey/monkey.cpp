#include "tests/ui/monkey/monkey.h"

#include <QAbstractItemView>
#include <QAbstractSlider>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QTabBar>
#include <QTest>
#include <QThread>
#include <QToolButton>
#include <QWindow>

namespace shopwright::ui::test {
namespace {

QPoint inWindow(const QWidget& widget, QPoint point) {
    return widget.mapTo(widget.window(), point);
}

/// The window may be gone after any event.
void click(QWidget& widget, QPoint point, Qt::MouseButton button = Qt::LeftButton, Qt::KeyboardModifiers keys = {}) {
    const QPointer<QWindow> window = widget.window()->windowHandle();
    const QPoint at = inWindow(widget, point);
    if (window) QTest::mouseMove(window, at);
    if (window) QTest::mousePress(window, button, keys, at);
    if (window) QTest::mouseRelease(window, button, keys, at);
}

void pressKey(QWidget& widget, QKeyCombination keys) {
    QWidget* target = widget.window()->focusWidget();
    QTest::keyClick(target ? target : &widget, keys.key(), keys.keyboardModifiers());
}

template <class Widget>
std::vector<Widget*> usable(const QWidget& top) {
    std::vector<Widget*> found;
    for (Widget* each : top.findChildren<Widget*>()) {
        if (each->window() == &top && each->isVisible() && each->isEnabled() && !each->visibleRegion().isEmpty())
            found.push_back(each);
    }
    return found;
}

bool isOnOffer(const QAction* action) {
    return action->isVisible() && action->isEnabled() && !action->isSeparator();
}

QString nameOf(const QAction& action) {
    return "entry " + (action.objectName().isEmpty() ? action.text() : action.objectName());
}

}  // namespace

Monkey::Monkey(MainWindow& window, const QDir& folder, std::uint64_t seed)
    : window_(window), folder_(folder), random_(seed) {
    watchForInnerLoops();
}

/// A dialog or a menu runs its own loop inside the click that opened it, so the next actions must come from there.
void Monkey::watchForInnerLoops() {
    QTimer::singleShot(1, this, [this] {
        watchForInnerLoops();
        // Under the wait cursor the window takes no input from the system; the monkey's would get round that.
        if (thread()->loopLevel() > loopLevel_ && !QGuiApplication::overrideCursor()) act();
    });
}

void Monkey::run(int actions) {
    wanted_ = taken_ + actions;
    while (taken_ < wanted_ || QApplication::activePopupWidget() || QApplication::activeModalWidget()) {
        act();
        QApplication::processEvents();
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
}

void Monkey::note(const QString& action) const {
    static const bool logs = qEnvironmentVariableIsSet("SHOPWRIGHT_MONKEY_LOG");
    if (logs) fprintf(stderr, "%d: %s\n", taken_, qPrintable(action));
}

QPoint Monkey::pointIn(const QWidget& widget) {
    return {random_.below(std::max(1, widget.width())), random_.below(std::max(1, widget.height()))};
}

void Monkey::act() {
    const QScopedValueRollback level(loopLevel_, thread()->loopLevel());
    ++taken_;
    if (QWidget* popup = QApplication::activePopupWidget()) return actInMenu(*popup);
    if (QWidget* dialog = QApplication::activeModalWidget()) return actInDialog(*dialog);
    if (auto* manual = window_.findChild<QWidget*>("manual")) manual->close();  // its links lead out of the program
    window_.show();
    if (!window_.isActiveWindow()) {
        window_.activateWindow();
        QApplication::processEvents();
    }
    actIn(window_);
}

int Monkey::leastUseWithin(const QMenu& menu) {
    int least = std::numeric_limits<int>::max();
    for (const QAction* action : menu.actions()) {
        if (isOnOffer(action))
            least = std::min(least, action->menu() ? leastUseWithin(*action->menu()) : uses_[nameOf(*action)]);
    }
    return least;
}

void Monkey::actInMenu(QWidget& popup) {
    const auto* menu = qobject_cast<QMenu*>(&popup);
    std::vector<QAction*> entries;
    if (menu) std::ranges::copy_if(menu->actions(), std::back_inserter(entries), isOnOffer);
    if (taken_ > wanted_ || (menu && entries.empty()) || random_.below(12) == 0) {
        note("leave a menu");
        const QPointer<QWidget> left = &popup;
        QTest::keyClick(&popup, Qt::Key_Escape);
        if (left) left->close();
    } else if (menu) {
        const auto use = [this](const QAction* entry) {
            return entry->menu() ? leastUseWithin(*entry->menu()) : uses_[nameOf(*entry)];
        };
        QAction* entry = random_.below(3) == 0 ? random_.pick(entries) : std::ranges::min(entries, {}, use);
        note(nameOf(*entry));
        if (!entry->menu()) ++uses_[nameOf(*entry)];
        click(popup, menu->actionGeometry(entry).center());
    } else {
        note("choose in a list");
        click(popup, pointIn(popup));
    }
}

void Monkey::actInDialog(QWidget& dialog) {
    if (auto* files = qobject_cast<QFileDialog*>(&dialog)) return answerFileDialog(*files);
    const auto* box = qobject_cast<QMessageBox*>(&dialog);
    if (box && box->icon() == QMessageBox::Critical) internalErrors_.append(box->windowTitle() + ": " + box->text());
    note("in the dialog " + dialog.windowTitle());
    if (taken_ > wanted_ || random_.below(10) == 0) return pressKey(dialog, Qt::Key_Escape);
    if (box) {
        QAbstractButton* button = random_.pick(usable<QAbstractButton>(dialog));
        return click(*button, button->rect().center());
    }
    random_.below(4) == 0 ? pressKey(dialog, Qt::Key_Return) : actIn(dialog);
}

void Monkey::answerFileDialog(QFileDialog& dialog) {
    const bool saves = dialog.acceptMode() == QFileDialog::AcceptSave;
    if (taken_ > wanted_ || random_.below(4) == 0) return dialog.reject();
    const QString file =
        saves ? QString("saved-%1").arg(random_.below(3)) : random_.pick(folder_.entryList(QDir::Files));
    note("file " + file);
    auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
    name->setText(folder_.filePath(file));
    QTest::keyClick(name, Qt::Key_Return);
}

void Monkey::useOneOf(const std::vector<Control>& controls) {
    if (controls.empty()) return;
    const Control least = std::ranges::min(controls, {}, [this](const Control& each) { return uses_[each.name]; });
    const Control chosen = random_.below(2) == 0 ? least : random_.pick(controls);
    ++uses_[chosen.name];
    note(chosen.name);
    click(*chosen.widget, chosen.point);
}

void Monkey::actIn(QWidget& top) {
    const int sort = random_.below(100);
    const auto drawings = usable<DrawingView>(top);
    const auto lists = usable<QAbstractItemView>(top);
    std::vector<QWidget*> boxes = usable<QWidget>(top);
    std::erase_if(boxes, [](const QWidget* each) {
        return !each->inherits("QLineEdit") && !each->inherits("QPlainTextEdit") && !each->inherits("QComboBox") &&
               !each->inherits("QAbstractSlider");
    });
    if (sort < 8 && &top == &window_) {
        const QList<QAction*> menus = window_.menuBar()->actions();
        const auto use = [this](const QAction* each) { return leastUseWithin(*each->menu()); };
        QAction* menu = random_.below(2) == 0 ? random_.pick(menus) : std::ranges::min(menus, {}, use);
        note("open " + menu->text());
        return click(*window_.menuBar(), window_.menuBar()->actionGeometry(menu).center());
    }
    if (sort < 34 && !drawings.empty()) return actInDrawing(*random_.pick(drawings));
    if (sort < 50 && !lists.empty()) return actInList(*random_.pick(lists));
    if (sort < 58 && !boxes.empty()) {
        const QPointer<QWidget> box = random_.pick(boxes);
        note(QString("click in a %1 %2").arg(box->metaObject()->className(), box->objectName()));
        const bool takesText = box->inherits("QLineEdit") || box->inherits("QPlainTextEdit");
        click(*box, pointIn(*box));
        if (box && takesText && box->hasFocus()) type(*box);
        return;
    }
    if (sort < 76) return pressShortcut(top);

    std::vector<Control> controls;
    for (QAbstractButton* button : usable<QAbstractButton>(top)) {
        const auto* tool = qobject_cast<QToolButton*>(button);
        const QObject* named = tool && tool->defaultAction() ? tool->defaultAction() : static_cast<QObject*>(button);
        const QString name = named->objectName().isEmpty() ? button->text() + button->toolTip() : named->objectName();
        controls.push_back({"button " + name,
                            button,
                            {std::min(8, button->width() / 2), button->visibleRegion().boundingRect().center().y()}});
    }
    for (QTabBar* bar : usable<QTabBar>(top)) {
        for (int tab = 0; tab < bar->count(); ++tab)
            controls.push_back({"tab " + bar->tabText(tab), bar, bar->tabRect(tab).center()});
    }
    useOneOf(controls);
}

void Monkey::actInDrawing(DrawingView& view) {
    const auto somewhere = [&] {
        const bool aims = !view.hotspots().empty() && random_.below(3) > 0;
        return inWindow(view, aims ? random_.pick(view.hotspots()).area.center().toPoint() : pointIn(view));
    };
    const QPointer<QWindow> window = view.window()->windowHandle();
    const QPoint from = somewhere();
    const QPoint to = somewhere();
    const int sort = random_.below(10);
    note(QString("gesture %1 in %2").arg(sort).arg(view.objectName()));
    if (sort == 0) return QTest::mouseDClick(window, Qt::LeftButton, {}, from);
    if (sort == 1) {
        const QPointF at = view.mapFrom(view.window(), from);
        QWheelEvent turn(at, view.mapToGlobal(at), {}, {0, 120 * (random_.below(9) - 4)}, {}, {}, Qt::NoScrollPhase,
                         false);
        QApplication::sendEvent(&view, &turn);
        return;
    }
    const Qt::MouseButton button = sort == 2 ? Qt::RightButton : sort == 3 ? Qt::MiddleButton : Qt::LeftButton;
    const Qt::KeyboardModifiers keys = sort == 4 ? Qt::ControlModifier : Qt::NoModifier;
    const bool drags = sort > 5 || sort == 3;
    QTest::mousePress(window, button, keys, from);
    if (window && drags) QTest::mouseMove(window, (from + to) / 2);
    if (window && drags && random_.below(6) == 0) pressShortcut(window_);
    if (window && drags) QTest::mouseMove(window, to);
    if (window) QTest::mouseRelease(window, button, keys, drags ? to : from);
}

void Monkey::actInList(QAbstractItemView& list) {
    const QPointer<QAbstractItemView> alive = &list;
    QWidget& cells = *list.viewport();
    const QPoint point(pointIn(cells).x(), random_.below(std::max(1, std::min(cells.height(), 200))));
    const int sort = random_.below(8);
    note(QString("gesture %1 in the list %2").arg(sort).arg(list.accessibleName()));
    if (sort == 0) return QTest::mouseDClick(list.window()->windowHandle(), Qt::LeftButton, {}, inWindow(cells, point));
    if (sort == 1) {
        QContextMenuEvent request(QContextMenuEvent::Mouse, point, cells.mapToGlobal(point));
        QApplication::sendEvent(&cells, &request);
        return;
    }
    click(cells, point, Qt::LeftButton,
          sort == 2   ? Qt::ControlModifier
          : sort == 3 ? Qt::ShiftModifier
                      : Qt::NoModifier);
    if (!alive || sort < 6 || !list.hasFocus()) return;
    pressKey(list, Qt::Key_F2);
    if (QWidget* editor = QApplication::focusWidget(); editor && editor != alive) type(*editor);
}

void Monkey::type(QWidget& box) {
    static const QStringList texts{"0",   "1", "2", "3",    "5",    "12",    "40",  "2.5",    "-1",
                                   "1e9", "",  "x", "A, B", "1:30", "2 min", "yes", "1 to 3", "<b>&"};
    const QString text = random_.pick(texts);
    note("type " + text);
    const QPointer<QWidget> alive = &box;
    QTest::keyClick(&box, Qt::Key_A, Qt::ControlModifier);
    if (alive) QTest::keyClick(&box, Qt::Key_Backspace);
    if (alive) QTest::keyClicks(&box, text);
    if (alive && random_.below(5) > 0) QTest::keyClick(&box, random_.below(2) == 0 ? Qt::Key_Return : Qt::Key_Tab);
}

void Monkey::pressShortcut(QWidget& top) {
    // Undo comes often, so that the data are mostly sound.
    static const QStringList keys =
        QString(
            "Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Y F5 F5 F5 Shift+F5 F6 F7 F4 F2 Esc Del Ins "
            "Tab Return Space Left Right Up Down Home Ctrl+A Ctrl+C Ctrl+V Ctrl+X Ctrl+D Ctrl+Del Ctrl+Shift+D Alt+Up "
            "Alt+Right Ctrl+K R M P N T X V C")
            .split(' ');
    const QString chosen = random_.pick(keys);
    note("press " + chosen);
    pressKey(top, QKeySequence(chosen)[0]);
}

}  // namespace shopwright::ui::test
