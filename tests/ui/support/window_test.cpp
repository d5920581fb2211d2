#include "tests/ui/support/window_test.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>

#include "core/catalog/open_project.h"
#include "core/catalog/save_project.h"
#include "ui/shell/problems_panel.h"
#include "ui/shell/workspace.h"

void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}

namespace shopwright::ui::test {
namespace {

void sendMouse(DrawingView& view, QEvent::Type type, QPointF pixel, Qt::KeyboardModifiers modifiers = {}) {
    QMouseEvent event(type, pixel, view.mapToGlobal(pixel), type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, modifiers);
    QApplication::sendEvent(&view, &event);
    QApplication::processEvents();
}

}  // namespace

WindowTest::WindowTest() {
    setWork(200'000);
    window.resize(1366, 768);
    window.show();
    window.activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
}

WindowTest::~WindowTest() {
    EXPECT_EQ(takeFailure(), "");
    QSettings().clear();
}

void WindowTest::setWork(std::int64_t work) {
    window.workbench().solveOptions = byWork("auto", work);
}

void WindowTest::openExample(const QString& name) {
    Project project = openProject("examples/" + name.toStdString() + ".shop").project;
    for (Study& study : project.studies) study.candidates.clear();
    saveProject(project, folder.filePath("example.shop").toStdString());
    ASSERT_TRUE(window.files().open(folder.filePath("example.shop"), true)) << takeFailure();
    settle();
}

void WindowTest::addStudy(const Json& study) {
    window.workbench().addStudies({study}, "Add");
    settle();
}

StudyPage& WindowTest::page() {
    if (!window.studyPage()) throw std::runtime_error("no study is open");
    return *window.studyPage();
}

DrawingView& WindowTest::chart(const QString& id) {
    ChartPane& pane = page().chart(id);
    pane.chart().place == Chart::Place::Editor ? page().dataPanel().choose(id) : page().showResult(id);
    QApplication::processEvents();
    pane.view().repaint();
    return pane.view();
}

std::string WindowTest::problems() {
    const auto* panel = window.findChild<ProblemsPanel*>();
    std::string lines;
    for (int row = 0; row < panel->problemCount(); ++row) lines += panel->item(row)->text().toStdString() + '\n';
    return lines;
}

std::string WindowTest::takeFailure() {
    auto* box = window.findChild<QMessageBox*>();
    const std::string text = box ? box->text().toStdString() : "";
    delete box;
    return text;
}

void WindowTest::trigger(const QString& actionId) {
    auto& action = find<QAction>(actionId);
    ASSERT_TRUE(action.isEnabled()) << actionId.toStdString();
    action.trigger();
    QApplication::processEvents();
}

void WindowTest::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    if (!window.isActiveWindow()) {
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    }
    QTest::keyClick(window.focusWidget() ? window.focusWidget() : &window, key, modifiers);
    QApplication::processEvents();
}

void WindowTest::solve() {
    press(Qt::Key_F5);
    settle();
}

void WindowTest::openStudy(const Json& study) {
    addStudy(study);
    settle();
}

double WindowTest::shownObjective() {
    return session().shown().evaluation.objective.value_or(0);
}

void WindowTest::settle() {
    const auto busy = [this] {
        return window.workbench().runner().isBusy() || (window.studyPage() && session().isSolvingOnEdit());
    };
    const QDeadlineTimer patience(std::chrono::minutes(4));
    do {
        QTest::qWait(5);
        if (patience.hasExpired()) throw std::runtime_error("the window is still busy");
    } while (busy());
    QTest::qWait(5);
}

void WindowTest::typeInto(const std::string& table, int row, const std::string& columnKey, const QString& text) {
    page().dataPanel().choose(QString::fromStdString(table));
    TableEditor& editor = page().dataPanel().editor();
    const std::vector<Field>& columns = editor.model().table().columns;
    const auto column = std::ranges::find(columns, columnKey, &Field::key);
    ASSERT_NE(column, columns.end()) << table << " has no column " << columnKey;
    editor.goTo(row, column - columns.begin());
    press(Qt::Key_F2);
    QWidget* box = window.focusWidget();
    ASSERT_NE(box, &editor.view());
    QTest::keyClicks(box, text);
    press(Qt::Key_Return);
}

void WindowTest::typeSetting(const QString& key, const QString& text) {
    window.workspace().showProperties();
    QApplication::processEvents();
    const auto boxes = window.findChildren<QLineEdit*>("field:" + key);
    const auto box = std::ranges::find_if(boxes, &QWidget::isVisible);
    ASSERT_NE(box, boxes.end()) << "no box is showing for " << key.toStdString();
    (*box)->setFocus();
    (*box)->selectAll();
    QTest::keyClicks(*box, text);
    press(Qt::Key_Return);
}

void WindowTest::clickAt(DrawingView& view, QPointF at, Qt::KeyboardModifiers modifiers) {
    view.setFocus();
    view.repaint();
    const QPointF pixel = view.viewport().point(at);
    sendMouse(view, QEvent::MouseButtonPress, pixel, modifiers);
    sendMouse(view, QEvent::MouseButtonRelease, pixel, modifiers);
}

void WindowTest::dragAcross(DrawingView& view, QPointF from, QPointF to, const std::function<void()>& beforeRelease) {
    view.setFocus();
    view.repaint();
    const QLineF way(view.viewport().point(from), view.viewport().point(to));
    sendMouse(view, QEvent::MouseButtonPress, way.p1());
    for (const double share : {0.3, 0.7, 1.0}) sendMouse(view, QEvent::MouseMove, way.pointAt(share));
    if (beforeRelease) beforeRelease();
    sendMouse(view, QEvent::MouseButtonRelease, way.p2());
}

QPointF WindowTest::placeOf(DrawingView& view, const Item& item) {
    view.repaint();
    std::optional<QPointF> found;
    for (const Hotspot& spot : view.hotspots()) {
        if (!spot.items.empty() && spot.items.front() == item) found = spot.area.center();
    }
    if (!found) throw std::runtime_error("the drawing does not show " + item.id);
    return view.viewport().toWorld(*found);
}

void WindowTest::onNextDialog(std::function<void(QWidget&)> respond) {
    QTimer::singleShot(5, &window, [this, respond = std::move(respond)] {
        QWidget* dialog = QApplication::activeModalWidget();
        dialog ? respond(*dialog) : onNextDialog(respond);
    });
}

void WindowTest::answerNextDialog(const QString& buttonText) {
    onNextDialog([buttonText](QWidget& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
            if (button->text().remove('&') == buttonText && button->isEnabled()) return button->click();
        }
        ADD_FAILURE() << "the dialog offers no " << buttonText.toStdString();
        dialog.close();
    });
}

void WindowTest::saveNextDialogAs(const QString& name) {
    onNextDialog([name](QWidget& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(name);
        static_cast<QDialog&>(dialog).accept();
    });
}

void WindowTest::drop(const QStringList& files) {
    QList<QUrl> urls;
    for (const QString& file : files) urls.append(QUrl::fromLocalFile(file));
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QDropEvent release({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &release);
    settle();
}

void WindowTest::screenshot(const QString& name, QWidget* widget) {
    const QString target = qEnvironmentVariable("SHOPWRIGHT_SCREENSHOTS");
    if (target.isEmpty()) return;
    QTest::qWait(400);  // lets animations end
    EXPECT_TRUE((widget ? widget : &window)->grab().save(target + '/' + name + ".png"));
}

}  // namespace shopwright::ui::test
