#pragma once

#include <QMainWindow>

#include "ui/compare/compare_page.h"
#include "ui/document/project_files.h"
#include "ui/page/study_page.h"
#include "ui/shell/project_tree.h"

class QStackedWidget;

namespace shopwright::ui {

class MainMenus;
class ManualWindow;
class ProblemsPanel;
class PropertiesPanel;
class StatusItems;
class SweepPage;
class WelcomePage;
class Workspace;

/// Holds the panels, and shows one page at a time in the centre.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(const Kinds& kinds);
    ~MainWindow() override;

    [[nodiscard]] Workbench& workbench() { return workbench_; }
    [[nodiscard]] ProjectFiles& files() { return files_; }
    [[nodiscard]] ProjectTree& tree() const { return *tree_; }
    [[nodiscard]] Workspace& workspace() const { return *workspace_; }
    /// The page in front: the welcome page, a study, a comparison or a sweep.
    [[nodiscard]] QWidget* currentPage() const;
    /// Null unless the page in front is a study's.
    [[nodiscard]] StudyPage* studyPage() const;

    void showWelcome();
    void openStudy(StudyId id);
    /// From the sample.
    void addStudy(const StudyType& type);
    /// From a file, empty, or from the sample, as the user chooses.
    void startStudy(const StudyType& type);
    /// The candidates selected in the tree, or else those of the open study.
    void compareSelected();
    /// Puts the cursor in the field at that place of the open study.
    void goToPlace(const Path& place);
    void showManual(const QString& page = {});

    /// Opens the project and the study that were open when the window was last closed.
    void reopenLastProject();

signals:
    void pageChanged();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct StudyWidgets {
        StudyPage* page;
        PropertiesPanel* properties;
    };
    void addStudy(const StudyType& type, Json study);
    void followSelection(StudyPage& page);
    void connectParts();
    void createStudyWidgets(Session& session);
    void dropStudyWidgets(Session* session);
    void showPage(QWidget* page);
    void showComparison(const ComparePage::Request& request);
    /// Without a lever, goes back to the study's last sweep if there is one.
    void showSweep(StudyId id, const QString& lever, const QString& values, const QString& figure);
    [[nodiscard]] bool comparesOrSweeps() const;
    void followDocument();
    void followShown();
    void refreshTitle();

    Workbench workbench_;
    Notices* notices_;
    ProjectFiles files_;
    QStackedWidget* pages_;
    QStackedWidget* tables_;
    QStackedWidget* properties_;
    WelcomePage* welcome_;
    QWidget* unknownStudy_;
    QPointer<QWidget> comparison_;
    QPointer<SweepPage> sweep_;
    ProjectTree* tree_;
    ProblemsPanel* problems_;
    Workspace* workspace_ = nullptr;
    StatusItems* status_ = nullptr;
    MainMenus* menus_ = nullptr;
    ManualWindow* manual_ = nullptr;
    std::map<StudyId, StudyWidgets> studies_;
    StudyId current_ = StudyId::None;
    bool hadStudies_ = false;
};

/// The names, style and look that the window expects; call it once, before the first window is made.
void prepareApplication();

}  // namespace shopwright::ui
