#include "ui/shell/main_menus.h"

#include <QActionGroup>
#include <QApplication>
#include <QComboBox>
#include <QInputDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

#include "core/catalog/study_types.h"
#include "ui/shell/command_finder.h"
#include "ui/shell/dropped_files.h"
#include "ui/shell/exports.h"
#include "ui/shell/main_window.h"
#include "ui/shell/workspace.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

/// What is half typed counts, before saving or solving.
void commitTyping() {
    QWidget* focused = QApplication::focusWidget();
    if (!focused || !(focused->inherits("QLineEdit") || focused->inherits("QPlainTextEdit"))) return;
    const QPointer<QWidget> box = focused;
    focused->clearFocus();
    if (box && box->isVisible()) box->setFocus();
}

}  // namespace

MainMenus::MainMenus(MainWindow& window) : QObject(&window), window_(window) {
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addStudyMenu();
    addHelpMenu();
    addToolBar();
    connect(&window, &MainWindow::pageChanged, this, &MainMenus::followPage);
    connect(&window.workbench().runner(), &Runner::changed, this, &MainMenus::refreshEnabled);
}

QAction* MainMenus::action(const char* id) const {
    return window_.findChild<QAction*>(id);
}

QAction* MainMenus::add(QMenu* menu, const char* id, const QString& text, const QString& iconName,
                        const QKeySequence& keys, const QString& tip, std::function<void()> run) {
    QAction* added = menu->addAction(text, keys);
    added->setObjectName(id);
    added->setStatusTip(tip);
    added->setToolTip(keys.isEmpty() ? tip
                                     : QStringLiteral("%1 (%2)").arg(tip, keys.toString(QKeySequence::NativeText)));
    if (!iconName.isEmpty()) added->setIcon(icon(iconName));
    connect(added, &QAction::triggered, this, [this, added, run = std::move(run)] {
        commitTyping();
        const StudyPage* page = window_.studyPage();
        const bool concernsStudy = page && added->objectName().startsWith("export.");
        attempt(&window_, added->iconText(), [&] { concernsStudy ? page->session().inWindowsWords(run) : run(); });
    });
    return added;
}

QAction* MainMenus::addSetting(QMenu* menu, const char* id, const QString& text, const QKeySequence& keys,
                               bool initially, const std::function<void(bool)>& apply) {
    QAction* added = menu->addAction(text, keys);
    added->setObjectName(id);
    added->setCheckable(true);
    added->setChecked(QSettings().value(id, initially).toBool());
    apply(added->isChecked());
    connect(added, &QAction::toggled, this, [id, apply](bool checked) {
        QSettings().setValue(id, checked);
        apply(checked);
    });
    return added;
}

void MainMenus::addFileMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&File"));
    ProjectFiles& files = window_.files();
    add(menu, "file.new", tr("&New project"), "file-earmark", QKeySequence::New,
        tr("Close this project and start another"), [&files] { files.close(); });
    newStudy_ = menu->addMenu(icon("plus-square"), tr("New s&tudy"));
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        add(newStudy_, "", translated(description.title), window_.workbench().kinds().uiOf(*type).iconName(), {},
            translated(description.purpose), [this, type] { window_.startStudy(*type); });
    }
    add(menu, "file.open", tr("&Open…"), "folder2-open", QKeySequence::Open,
        tr("Open a project, a workbook or a benchmark file"), [this] { browse(window_); });
    add(menu, "file.import", tr("&Import tables or a plan…"), "box-arrow-in-down", {},
        tr("A workbook, a CSV file or a DXF, into the open study or a new one"), [this] {
            const QString file =
                askOpenName(&window_, tr("Import"), tr("Tables and plans (*.csv *.tsv *.txt *.xlsx *.xlsm *.dxf)"));
            if (!file.isEmpty()) takeDroppedFiles(window_, {file});
        });
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    connect(menu, &QMenu::aboutToShow, this, [&files, recent] {
        recent->clear();
        for (const QString& file : ProjectFiles::recentFiles())
            connect(
                recent->addAction(withoutMnemonics(file)), &QAction::triggered, &files,
                [&files, file] { files.open(file); }, Qt::QueuedConnection);
        recent->setEnabled(!recent->isEmpty());
    });
    menu->addSeparator();
    add(menu, "file.save", tr("&Save"), "save", QKeySequence::Save, tr("Save the project"), [&files] { files.save(); });
    add(menu, "file.saveAs", tr("Save &as…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S,
        tr("Save the project under another name"), [&files] { files.saveAs(); });
    menu->addSeparator();
    export_ = menu->addMenu(icon("box-arrow-up-right"), tr("&Export"));
    for (const ExportCommand& command : exportCommands()) {
        QAction* added = add(export_, command.id, command.text, command.iconName, command.keys, command.tip,
                             [this, command] { command.run(window_); });
        connect(&window_, &MainWindow::pageChanged, added,
                [this, added, command] { added->setEnabled(command.applies(window_)); });
    }
    menu->addSeparator();
    add(menu, "file.quit", tr("&Quit"), {}, Qt::CTRL | Qt::Key_Q, tr("Close Shopwright"), [this] { window_.close(); });
}

void MainMenus::addEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&Edit"));
    Document& document = window_.workbench().document();
    QAction* undo = document.undoStack().createUndoAction(menu);
    undo->setObjectName("edit.undo");
    undo->setIcon(icon("arrow-counterclockwise"));
    undo->setShortcut(QKeySequence::Undo);
    QAction* redo = document.undoStack().createRedoAction(menu);
    redo->setObjectName("edit.redo");
    redo->setIcon(icon("arrow-clockwise"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu->addActions({undo, redo});
    menu->addSeparator();
    QMenu* table = menu->addMenu(tr("&Table"));
    connect(menu, &QMenu::aboutToShow, this, [this, table] {
        table->clear();
        if (const StudyPage* page = window_.studyPage()) table->addActions(page->dataPanel().editor().view().actions());
        table->setEnabled(!table->isEmpty());
    });
    menu->addMenu(tr("&Study or candidate"))->addActions(window_.tree().actions());
    add(menu, "edit.projectName", tr("&Project name…"), {}, {}, tr("The name that heads a report"), [this, &document] {
        bool accepted = false;
        const QString name = QInputDialog::getText(&window_, tr("Project name"), tr("Name:"), QLineEdit::Normal,
                                                   qs(document.project().name), &accepted);
        if (accepted) document.renameProject(name.trimmed().toStdString());
    });
}

void MainMenus::addViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&View"));
    add(menu, "view.welcome", tr("&Welcome page"), "house", {}, tr("New studies, examples and recent files"),
        [this] { window_.showWelcome(); });
    menu->addSeparator();
    const auto zoom = [this](double factor) {
        if (DrawingView* view = viewInFront(window_)) factor > 0 ? view->zoomBy(factor) : view->fit();
    };
    add(menu, "view.zoomIn", tr("Zoom &in"), "zoom-in", QKeySequence::ZoomIn,
        tr("Zoom in; the wheel zooms at the pointer"), [zoom] { zoom(1.25); });
    add(menu, "view.zoomOut", tr("Zoom &out"), "zoom-out", QKeySequence::ZoomOut, tr("Zoom out"),
        [zoom] { zoom(0.8); });
    add(menu, "view.fit", tr("&Fit the drawing"), "aspect-ratio", Qt::CTRL | Qt::Key_0, tr("Show the whole drawing"),
        [zoom] { zoom(0); });
    menu->addSeparator();
    QAction* tables = addSetting(menu, "view.editor", tr("&Tables and properties"), Qt::Key_F9, true,
                                 [this](bool on) { window_.workspace().setSideVisible(on); });
    tables->setIcon(icon("layout-sidebar"));
    tables->setToolTip(tr("Show or hide the data tables, to give the drawing more room (F9)"));
    addSetting(menu, "view.editorBelow", tr("Tables &below the drawing"), Qt::SHIFT | Qt::Key_F9, false,
               [this](bool on) { window_.workspace().setTablesBelow(on); });
    add(menu, "view.properties", tr("&Properties"), "sliders", Qt::Key_F4,
        tr("The study's settings, or the fields of what is selected"), [this, tables] {
            tables->setChecked(true);
            window_.workspace().showProperties();
        });
    menu->addActions({action("view.runs"), action("view.problems")});
    menu->addSeparator();
    QAction* feet = menu->addAction(tr("Lengths in f&eet"));
    feet->setObjectName("view.feet");
    feet->setStatusTip(tr("Show the lengths and areas of plans in feet; the data do not change"));
    feet->setCheckable(true);
    feet->setChecked(prefersFeet());
    connect(feet, &QAction::toggled, &window_.workbench(), &Workbench::showFeet);
    addAppearanceMenu(menu);
}

void MainMenus::addAppearanceMenu(QMenu* view) {
    QMenu* menu = view->addMenu(tr("&Appearance"));
    auto* group = new QActionGroup(menu);
    for (const QString& name : {tr("As the &system"), tr("&Light"), tr("&Dark")}) {
        const int index = static_cast<int>(group->actions().size());
        QAction* choice = group->addAction(menu->addAction(name, this, [index] {
            QSettings().setValue("appearance", index);
            applyAppearance(static_cast<Appearance>(index));
        }));
        choice->setCheckable(true);
        choice->setChecked(index == QSettings().value("appearance").toInt());
        if (choice->isChecked() && index > 0) applyAppearance(static_cast<Appearance>(index));
    }
}

void MainMenus::addStudyMenu() {
    study_ = window_.menuBar()->addMenu(tr("&Study"));
    tools_ = new QMenu(tr("Tools"), study_);
    tools_->setIcon(icon("tools"));
    const auto session = [this]() -> Session& { return window_.studyPage()->session(); };
    solve_ = add(study_, "study.solve", tr("&Solve"), {}, Qt::Key_F5,
                 tr("Solve the open study, and keep the result as a candidate"), [this, session] {
                     const auto& faults = session().diagnostics().all();
                     const auto error = std::ranges::find(faults, Severity::Error, &Diagnostic::severity);
                     if (error == faults.end()) return session().solve();
                     emit window_.workbench().said(tr("Not solved: mend the data first."));
                     window_.goToPlace(Path(error->place));
                 });
    solve_->setIcon(icon("play-fill", {Ink::Good}));
    stop_ = add(study_, "study.stop", tr("S&top"), {}, Qt::SHIFT | Qt::Key_F5, tr("Stop, and keep the best so far"),
                [session] { session().stop(); });
    stop_->setIcon(icon("stop-fill", {Ink::Danger}));
    study_->addSeparator();
    compare_ = add(study_, "study.compare", tr("&Compare"), "layout-split", Qt::Key_F6,
                   tr("Compare the candidates selected in the project, or else this study's"),
                   [this] { window_.compareSelected(); });
    window_.tree().addAction(compare_);
    sweep_ =
        add(study_, "study.sweep", tr("S&weep"), "graph-up", Qt::Key_F7, tr("Vary one setting and plot the result"),
            [this, session] { emit window_.workbench().sweepRequested(session().id()); });
    study_->addSeparator();
}

void MainMenus::addHelpMenu() {
    QMenu* menu = window_.menuBar()->addMenu(tr("&Help"));
    add(menu, "help.find", tr("&Find a command…"), {}, Qt::CTRL | Qt::Key_K, tr("Run any command by its name"), [this] {
        CommandFinder finder(window_, *window_.currentPage());
        // Later, when the focus is back where the command expects it.
        if (finder.exec() == QDialog::Accepted && finder.chosen())
            QTimer::singleShot(0, finder.chosen(), &QAction::trigger);
    });
    add(menu, "help.page", tr("&Help on this page"), "question-circle", Qt::Key_F1,
        tr("Open the manual at the page for what is shown"), [this] { window_.showManual(); });
    add(menu, "help.contents", tr("&Manual"), "book", {}, tr("Open the manual at its contents"),
        [this] { window_.showManual("README.md"); });
    add(menu, "help.about", tr("&About Shopwright"), {}, {}, tr("Version and credits"), [this] {
        QMessageBox::about(
            &window_, tr("About Shopwright"),
            tr("<h3>Shopwright %1</h3><p>A workbench for plant designers.</p><p>It runs on Qt %2, under the LGPL 3. "
               "The manual lists the other libraries and the sources of the methods.</p>")
                .arg(QApplication::applicationVersion(), qVersion()));
    });
}

void MainMenus::addToolBar() {
    toolBar_ = window_.addToolBar(tr("Toolbar"));
    toolBar_->setObjectName("toolbar");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({18, 18});
    const auto labelled = [this](QAction* added) {
        toolBar_->addAction(added);
        auto* button = static_cast<QToolButton*>(toolBar_->widgetForAction(added));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setPopupMode(QToolButton::InstantPopup);
    };
    toolBar_->addAction(action("view.welcome"));
    labelled(newStudy_->menuAction());
    toolBar_->addActions({action("file.open"), action("file.save"), action("edit.undo"), action("edit.redo")});
    toolBar_->addSeparator();
    labelled(solve_);
    addTimeBox();
    labelled(stop_);
    toolBar_->addSeparator();
    for (QAction* added : {compare_, sweep_, export_->menuAction()}) labelled(added);
    toolBar_->addSeparator();
    toolBar_->addActions({action("view.editor"), action("view.fit")});
    toolBar_->addSeparator();
    labelled(tools_->menuAction());
}

void MainMenus::addTimeBox() {
    auto* box = new QComboBox;
    box->setObjectName("timeLimit");
    box->setAccessibleName(tr("Time to solve"));
    box->setToolTip(tr("How long to search. A run that proves its answer ends sooner."));
    for (const int seconds : {1, 3, 10, 30, 60, 180, 600, 3600}) {
        box->addItem(seconds < 60 ? tr("%1 s").arg(seconds) : tr("%1 min").arg(seconds / 60), seconds);
    }
    box->setCurrentIndex(std::max(0, box->findData(QSettings().value("seconds", 10).toInt())));
    window_.workbench().solveOptions.timeLimit = box->currentData().toDouble();
    connect(box, &QComboBox::currentIndexChanged, this, [this, box] {
        window_.workbench().solveOptions.timeLimit = box->currentData().toDouble();
        QSettings().setValue("seconds", box->currentData());
    });
    toolBar_->addWidget(box);
}

void MainMenus::followPage() {
    for (QAction* lent : std::exchange(pageActions_, {})) {
        if (!lent) continue;
        for (QWidget* holder : std::initializer_list<QWidget*>{study_, tools_, toolBar_}) holder->removeAction(lent);
    }
    StudyPage* page = window_.studyPage();
    // A study's page has that key for its own import.
    action("file.import")->setShortcut(page ? QKeySequence() : QKeySequence(Qt::CTRL | Qt::Key_I));
    for (const auto& [command, lent] :
         page ? page->commands() : std::vector<std::pair<StudyPage::Command, QAction*>>()) {
        QAction* entry = lent;
        if (!command.submenu.isEmpty()) {
            // The page owns it: a click in this very menu may be what has changed the page.
            auto* submenu = page->findChild<QMenu*>(command.submenu, Qt::FindDirectChildrenOnly);
            if (!submenu) submenu = new QMenu(command.submenu, page);
            submenu->setObjectName(command.submenu);
            submenu->addAction(lent);
            entry = submenu->menuAction();
        }
        if (pageActions_.contains(entry)) continue;
        pageActions_.append(entry);
        study_->addAction(entry);
        tools_->addAction(entry);
        if (!command.onToolBar || entry != lent) continue;
        toolBar_->insertAction(tools_->menuAction(), lent);
        static_cast<QToolButton*>(toolBar_->widgetForAction(lent))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    tools_->menuAction()->setVisible(!tools_->isEmpty());
    refreshEnabled();
}

void MainMenus::refreshEnabled() {
    const Session* session = window_.studyPage() ? &window_.studyPage()->session() : nullptr;
    sweep_->setEnabled(session);
    compare_->setEnabled(!window_.workbench().document().ids().empty());
    solve_->setEnabled(session && !session->isSolving());
    stop_->setEnabled(session && (session->isSolving() || session->isSolvingOnEdit()));
}

}  // namespace shopwright::ui
