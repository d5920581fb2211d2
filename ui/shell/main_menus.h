#pragma once

#include <QKeySequence>
#include <QObject>
#include <QPointer>
#include <functional>

class QAction;
class QComboBox;
class QMenu;
class QToolBar;

namespace shopwright::ui {

class MainWindow;
class StudyPage;

/// Declares each of the window's actions once, under an id that is its object name, and keeps them enabled in step
/// with the page in front.
class MainMenus final : public QObject {
    Q_OBJECT
public:
    explicit MainMenus(MainWindow& window);

private:
    QAction* add(QMenu* menu, const char* id, const QString& text, const QString& iconName, const QKeySequence& keys,
                 const QString& tip, std::function<void()> run);
    QAction* addSetting(QMenu* menu, const char* id, const QString& text, const QKeySequence& keys, bool initially,
                        const std::function<void(bool)>& apply);
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addAppearanceMenu(QMenu* view);
    void addStudyMenu();
    void addHelpMenu();
    void addToolBar();
    void addTimeBox();
    void followPage();
    void refreshEnabled();
    [[nodiscard]] QAction* action(const char* id) const;

    MainWindow& window_;
    QToolBar* toolBar_ = nullptr;
    QMenu* newStudy_ = nullptr;
    QMenu* export_ = nullptr;
    QMenu* study_ = nullptr;
    QMenu* tools_ = nullptr;
    QAction* solve_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* compare_ = nullptr;
    QAction* sweep_ = nullptr;
    QList<QPointer<QAction>> pageActions_;  // lent by the page in front
};

}  // namespace shopwright::ui
