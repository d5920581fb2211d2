#include "ui/shell/main_window.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QDockWidget>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "core/catalog/study_types.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/shell/dropped_files.h"
#include "ui/shell/main_menus.h"
#include "ui/shell/manual_window.h"
#include "ui/shell/problems_panel.h"
#include "ui/shell/properties_panel.h"
#include "ui/shell/runs_panel.h"
#include "ui/shell/welcome_page.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

enum DockIndex { TreeDock, PropertiesDock, RunsDock, ProblemsDock };

QLabel* centredNote(const QString& text) {
    QLabel* label = plainLabel(text, true);
    label->setAlignment(Qt::AlignCenter);
    label->setMargin(12);
    label->setEnabled(false);
    return label;
}

}  // namespace

void prepareApplication() {
    QApplication::setOrganizationName("Shopwright");
    QApplication::setApplicationName("Shopwright");
    QApplication::setDesktopFileName("shopwright");
    QApplication::setStyle("Fusion");
    QApplication::setWindowIcon(QIcon(":/shopwright.svg"));
}

MainWindow::MainWindow(const Kinds& kinds)
    : workbench_(kinds),
      notices_(new Notices),
      files_(workbench_.document(), *notices_, *this),
      pages_(new QStackedWidget),
      properties_(new QStackedWidget),
      welcome_(new WelcomePage(kinds)),
      unknownStudy_(centredNote(
          tr("This version of Shopwright does not know this type of study. It stays in the project as it is."))),
      tree_(new ProjectTree(workbench_)),
      problems_(new ProblemsPanel) {
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(notices_);
    layout->addWidget(pages_, 1);
    setCentralWidget(centre);
    pages_->addWidget(welcome_);
    pages_->addWidget(unknownStudy_);
    properties_->addWidget(centredNote(tr("Open a study to see its settings.")));
    setAcceptDrops(true);
    statusBar()->setSizeGripEnabled(false);
    resize(QSize(1600, 920).boundedTo(screen()->availableSize()));
    addDocks();
    menus_ = new MainMenus(*this);
    connectParts();

    const QSettings settings;
    restoreGeometry(settings.value("geometry").toByteArray());
    restoreState(settings.value("docks").toByteArray());
    refreshTitle();
    showWelcome();
}

MainWindow::~MainWindow() {
    // The widgets refer to the workbench, which as a member would otherwise die before them.
    workbench_.document().undoStack().disconnect();
    delete menus_;
    qDeleteAll(docks_);
    delete centralWidget();
}

void MainWindow::addDocks() {
    const auto add = [this](const char* id, const QString& title, QWidget* panel, Qt::DockWidgetArea area) {
        auto* dock = docks_.emplace_back(new QDockWidget(title));
        dock->setObjectName(id);
        dock->setWidget(panel);
        dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
        addDockWidget(area, dock);
    };
    add("dock.project", tr("Project"), tree_, Qt::LeftDockWidgetArea);
    add("dock.properties", tr("Properties"), properties_, Qt::RightDockWidgetArea);
    add("dock.runs", tr("Runs"), new RunsPanel(workbench_.runner()), Qt::BottomDockWidgetArea);
    add("dock.problems", tr("Problems"), problems_, Qt::BottomDockWidgetArea);
    resizeDocks(docks_, {190, 236, 860, 500}, Qt::Horizontal);
    resizeDocks({docks_[RunsDock], docks_[ProblemsDock]}, {116, 116}, Qt::Vertical);
}

void MainWindow::connectParts() {
    connect(&workbench_, &Workbench::openRequested, this, &MainWindow::openStudy);
    connect(&workbench_, &Workbench::sessionClosing, this, &MainWindow::dropStudyWidgets);
    connect(&workbench_, &Workbench::said, this,
            [this](const QString& message) { statusBar()->showMessage(message, 15'000); });
    connect(&workbench_, &Workbench::compareRequested, this, &MainWindow::showComparison);
    connect(&workbench_, &Workbench::sweepRequested, this, &MainWindow::showSweep);
    connect(&workbench_.runner(), &Runner::failed, this,
            [this](const QString& title, const QString& cause, bool internal) {
                showFailure(this, title, cause, internal);
            });
    connect(&workbench_.document(), &Document::changed, this, &MainWindow::followDocument);
    connect(&workbench_.document().undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::refreshTitle);
    connect(&files_, &ProjectFiles::fileChanged, this, &MainWindow::refreshTitle);
    connect(&files_, &ProjectFiles::opened, this, [this] {
        delete comparison_;
        workbench_.document().ids().empty() ? showWelcome() : openStudy(workbench_.document().ids().front());
    });

    connect(welcome_, &WelcomePage::newStudyChosen, this, [this](const StudyType* type) { addStudy(*type); });
    connect(welcome_, &WelcomePage::exampleChosen, this, [this](const QString& file) { files_.open(file, true); });
    connect(welcome_, &WelcomePage::fileChosen, this, [this](const QString& file) { files_.open(file); });
    connect(welcome_, &WelcomePage::browseChosen, &files_, &ProjectFiles::browse);
    connect(tree_, &ProjectTree::picked, this, [this](const ProjectTree::Entry& entry) {
        openStudy(entry.study);
        if (StudyPage* page = studyPage())
            entry.candidate.empty() ? page->session().showPresent() : page->session().showCandidate(entry.candidate);
    });
    connect(problems_, &ProblemsPanel::placeChosen, this, &MainWindow::goToPlace);
    connect(problems_, &ProblemsPanel::itemsChosen, this, [this](const std::vector<Item>& items) {
        if (StudyPage* page = studyPage()) page->session().selection().select(items);
    });
}

QWidget* MainWindow::currentPage() const {
    return pages_->currentWidget();
}
StudyPage* MainWindow::studyPage() const {
    return qobject_cast<StudyPage*>(currentPage());
}

void MainWindow::showPage(QWidget* page) {
    pages_->setCurrentWidget(page);
    const bool showsStudy = page != welcome_ && !comparesOrSweeps();
    for (QDockWidget* dock : docks_) {
        const bool wanted = showsStudy || (dock == docks_[TreeDock] && !workbench_.document().ids().empty());
        if (wanted && docksPutAway_.removeOne(dock)) dock->show();
        if (!wanted && !dock->isHidden()) docksPutAway_.emplace_back(dock)->hide();
    }
    properties_->setCurrentWidget(studyPage() ? studies_.at(current_).properties : properties_->widget(0));
    followShown();
    emit pageChanged();
}

void MainWindow::showWelcome() {
    current_ = StudyId::None;
    welcome_->setRecentFiles(ProjectFiles::recentFiles());
    showPage(welcome_);
}

bool MainWindow::comparesOrSweeps() const {
    return currentPage() == comparison_ || currentPage() == sweep_;
}

void MainWindow::showComparison(const std::vector<Candidate>& candidates) {
    attempt(this, tr("Compare"), [&] {
        if (QWidget* old = std::exchange(comparison_, new ComparePage(workbench_.kinds(), candidates)))
            old->deleteLater();
        pages_->addWidget(comparison_);
        showPage(comparison_);
    });
}

void MainWindow::showSweep(StudyId id, const QString& lever, const QString& values) {
    Session* session = workbench_.session(id);
    if (!session) return;
    if (!sweep_ || &sweep_->session() != session || !lever.isEmpty()) {
        delete sweep_;
        pages_->addWidget(sweep_ = new SweepPage(*session));
    }
    showPage(sweep_);
    sweep_->offer(lever, values);
}

void MainWindow::openStudy(StudyId id) {
    current_ = id;
    Session* session = workbench_.session(id);
    if (session && !studies_.contains(id)) createStudyWidgets(*session);
    showPage(session ? studies_.at(id).page : unknownStudy_);
}

void MainWindow::createStudyWidgets(Session& session) {
    const StudyWidgets widgets = studies_[session.id()] = {new StudyPage(session), new PropertiesPanel(session)};
    widgets.page->setEditorVisible(editorVisible_);
    widgets.page->setEditorBelow(editorBelow_);
    pages_->addWidget(widgets.page);
    properties_->addWidget(widgets.properties);
    connect(&session, &Session::shownChanged, widgets.page, [this, page = widgets.page] {
        if (page == currentPage()) followShown();
    });
}

void MainWindow::dropStudyWidgets(Session* session) {
    if (sweep_ && &sweep_->session() == session) delete sweep_;
    const auto entry = studies_.extract(session->id());
    if (!entry) return;
    if (entry.mapped().page == currentPage()) pages_->setCurrentWidget(unknownStudy_);
    emit pageChanged();
    delete entry.mapped().page;
    delete entry.mapped().properties;
}

void MainWindow::addStudy(const StudyType& type) {
    Json study = type.starter();
    if (study["name"].isNull()) study.set("name", type.description().title);
    workbench_.addStudies({study}, tr("Add a study"));
}

void MainWindow::followDocument() {
    const Document& document = workbench_.document();
    // A study that has become one of another type has lost its page.
    if (!studies_.contains(current_) && workbench_.session(current_)) return openStudy(current_);
    if (current_ == StudyId::None || document.find(current_)) return;
    document.ids().empty() ? showWelcome() : openStudy(document.ids().back());
}

void MainWindow::followShown() {
    const Session* session = studyPage() ? &studyPage()->session() : nullptr;
    Diagnostics others = files_.warnings();
    if (const Study* study = workbench_.document().find(current_); study && currentPage() == unknownStudy_)
        others.include(validateStudy(study->data));
    problems_->show(session, others);
    docks_[ProblemsDock]->setWindowTitle(
        problems_->problemCount() == 0 ? tr("Problems") : tr("Problems (%1)").arg(problems_->problemCount()));
    if (comparesOrSweeps() || (session && session->shown().source == Shown::Source::TryOut)) return;
    tree_->mark(
        {current_, session && session->shown().source == Shown::Source::Kept ? session->shown().candidate.name : ""});
}

void MainWindow::goToPlace(const Path& place) {
    StudyPage* page = studyPage();
    if (!page) return;
    page->setEditorVisible(true);
    if (page->dataPanel().goTo(place)) return;
    docks_[PropertiesDock]->show();
    studies_.at(current_).properties->goTo(place);
}

void MainWindow::compareSelected() {
    std::vector<Candidate> chosen;
    std::vector<ProjectTree::Entry> entries = tree_->selectedEntries();
    if (const Study* study = workbench_.document().find(current_); study && entries.size() < 2) {
        entries.clear();
        for (const Candidate& candidate : study->candidates) entries.push_back({current_, candidate.name});
        while (entries.size() > Comparison::mostCandidates) entries.erase(entries.begin());
    }
    const bool oneStudy =
        std::ranges::all_of(entries, [&](const auto& entry) { return entry.study == entries.front().study; });
    for (const ProjectTree::Entry& entry : entries) {
        const Study& study = *workbench_.document().find(entry.study);
        if (study.candidates.empty()) continue;
        const auto named = std::ranges::find(study.candidates, entry.candidate, &Candidate::name);
        Candidate& candidate = chosen.emplace_back(named != study.candidates.end() ? *named : study.candidates.back());
        if (!oneStudy) candidate.name = study.name() + ": " + candidate.name;
    }
    emit workbench_.compareRequested(chosen);
}

void MainWindow::showManual(const QString& page) {
    if (!manual_) manual_ = new ManualWindow(this);
    const QString fitting = studyPage()          ? studyPage()->session().ui().manualPage()
                            : comparesOrSweeps() ? "compare.md"
                                                 : "README.md";
    manual_->showPage(page.isEmpty() ? fitting : page);
}

void MainWindow::setEditorVisible(bool visible) {
    editorVisible_ = visible;
    for (const auto& [id, widgets] : studies_) widgets.page->setEditorVisible(visible);
}

void MainWindow::setEditorBelow(bool below) {
    editorBelow_ = below;
    for (const auto& [id, widgets] : studies_) widgets.page->setEditorBelow(below);
}

void MainWindow::refreshTitle() {
    setWindowTitle(tr("%1[*] – Shopwright").arg(files_.displayName()));
    setWindowModified(workbench_.document().isModified());
}

void MainWindow::reopenLastProject() {
    const QSettings settings;
    const QString file = settings.value("lastFile").toString();
    if (!QFileInfo::exists(file) || !files_.open(file)) return;
    const auto index = settings.value("lastStudy").toULongLong();
    if (index < workbench_.document().ids().size()) openStudy(workbench_.document().ids()[index]);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (QWidget* focused = focusWidget()) focused->clearFocus();  // commits what is being typed
    if (!files_.mayDiscard()) return event->ignore();
    workbench_.runner().stopAll();
    for (QDockWidget* dock : std::exchange(docksPutAway_, {})) dock->show();
    const std::vector<StudyId>& ids = workbench_.document().ids();
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("docks", saveState());
    settings.setValue("lastFile", files_.file());
    settings.setValue("lastStudy", static_cast<qlonglong>(std::ranges::find(ids, current_) - ids.begin()));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // After the drop has ended: a dialog must not hold up the program that the file came from.
    QStringList files;
    for (const QUrl& url : event->mimeData()->urls()) {
        if (url.isLocalFile()) files << url.toLocalFile();
    }
    QTimer::singleShot(0, this, [this, files] { takeDroppedFiles(*this, files); });
}

}  // namespace shopwright::ui
