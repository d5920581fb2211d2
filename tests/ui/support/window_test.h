#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <QTemporaryDir>
#include <QTest>

#include "tests/support/studies.h"
#include "ui/catalog/study_uis.h"
#include "ui/page/banner.h"
#include "ui/shell/main_window.h"

void PrintTo(const QString& text, std::ostream* out);

namespace shopwright::ui::test {

using namespace shopwright::test;

/// A real window of 1366 x 768, with no display, driven by mouse and key events. Its solvers stop on work done.
class WindowTest : public ::testing::Test {
protected:
    WindowTest();
    ~WindowTest() override;

    MainWindow window{allKinds()};
    QTemporaryDir folder;

    /// Work for each run, on one thread.
    void setWork(std::int64_t work);
    /// A file of examples/, without its suffix. Its candidates are left out, so that a test sees only its own.
    void openExample(const QString& name);
    void addStudy(const Json& study);
    /// Adds the study and waits for the jobs that this starts.
    void openStudy(const Json& study);
    [[nodiscard]] double shownObjective();
    [[nodiscard]] StudyPage& page();
    [[nodiscard]] Session& session() { return page().session(); }
    [[nodiscard]] const Banner::Content& banner() { return page().findChild<Banner*>()->content(); }
    /// Brings a chart to the front and paints it.
    DrawingView& chart(const QString& id);
    /// The texts of the Problems panel, a line each.
    [[nodiscard]] std::string problems();
    /// The text of the failure box that is showing, which is then closed; empty if there is none.
    std::string takeFailure();

    /// A child of the page in front, or else of the window, by its object name. Throws if there is none.
    template <class Object>
    [[nodiscard]] Object& find(const QString& name) {
        auto* found = window.currentPage()->findChild<Object*>(name);
        if (!found) found = window.findChild<Object*>(name);
        if (!found) throw std::runtime_error("the window has nothing named " + name.toStdString());
        return *found;
    }

    void trigger(const QString& actionId);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Presses F5 and waits for the result.
    void solve();
    /// Handles events until no job is running or about to.
    void settle();
    /// Types into a cell of a table, found by its column's key, and presses Enter.
    void typeInto(const std::string& table, int row, const std::string& columnKey, const QString& text);
    /// Types into a box of the Properties panel and presses Enter.
    void typeSetting(const QString& key, const QString& text);
    /// The points are in the drawing's own coordinates.
    static void clickAt(DrawingView& view, QPointF at, Qt::KeyboardModifiers modifiers = {});
    static void dragAcross(DrawingView& view, QPointF from, QPointF to,
                           const std::function<void()>& beforeRelease = {});
    /// The middle of the last mark that stands for the item.
    [[nodiscard]] static QPointF placeOf(DrawingView& view, const Item& item);

    /// Runs `respond` on the next modal dialog, which it must close. Call it before what opens the dialog.
    void onNextDialog(std::function<void(QWidget& dialog)> respond);
    /// Presses the button with that text in the next modal dialog.
    void answerNextDialog(const QString& buttonText);
    /// Gives the next file dialog that name.
    void saveNextDialogAs(const QString& name);
    /// Drops the files on the window, all at once.
    void drop(const QStringList& files);
    void drop(const QString& file) { drop(QStringList{file}); }

    /// Saves the window, or a dialog, as NAME.png in the folder that SHOPWRIGHT_SCREENSHOTS names, if it is set.
    void screenshot(const QString& name, QWidget* widget = nullptr);
};

}  // namespace shopwright::ui::test
