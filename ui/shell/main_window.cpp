#include "ui/shell/main_window.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "core/catalog/study_types.h"
#include "core/study/locator.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/shell/compared_candidates.h"
#include "ui/shell/dropped_files.h"
#include "ui/shell/main_menus.h"
#include "ui/shell/manual_window.h"
#include "ui/shell/problems_panel.h"
#include "ui/shell/properties_panel.h"
#include "ui/shell/runs_panel.h"
#include "ui/shell/status_items.h"
#include "ui/shell/welcome_page.h"
#include "ui/shell/workspace.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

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
      tables_(new QStackedWidget),
      properties_(new QStackedWidget),
      welcome_(new WelcomePage(kinds)),
      unknownStudy_(centredNote(
          tr("This version of Shopwright does not know this type of study. It stays in the project as it is."))),
      tree_(new ProjectTree(workbench_)),
      problems_(new ProblemsPanel) {
    auto* runs = new RunsPanel(workbench_.runner());
    workspace_ = new Workspace({pages_, tree_, tables_, properties_, problems_, runs});
    statusBar()->addPermanentWidget(status_ = new StatusItems(workbench_.runner(), *runs, *problems_));
    auto* centre = new QWidget;
    auto* layout = new QVBoxLayout(centre);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(notices_);
    layout->addWidget(workspace_, 1);
    setCentralWidget(centre);
    pages_->addWidget(welcome_);
    pages_->addWidget(unknownStudy_);

    setAcceptDrops(true);
    statusBar()->setSizeGripEnabled(false);
    resize(QSize(1600, 920).boundedTo(screen()->availableSize()));
    menus_ = new MainMenus(*this);
    connectParts();

    const QSettings settings;
    restoreGeometry(settings.value("geometry").toByteArray());

    refreshTitle();
    showWelcome();
}

MainWindow::~MainWindow() {
    // The widgets refer to the workbench, which as a member would otherwise die before them.
    workbench_.document().undoStack().disconnect();
    delete menus_;
    delete status_;
    for (const auto& [id, widgets] : std::exchange(studies_, {})) delete widgets.page;
    delete centralWidget();
}

void MainWindow::connectParts() {
    connect(&workbench_, &Workbench::openRequested, this, &MainWindow::openStudy);
    connect(&workbench_, &Workbench::sessionClosing, this, &MainWindow::dropStudyWidgets);
    connect(&workbench_, &Workbench::said, this,
            [this](const QString& message) { statusBar()->showMessage(message, 15'000); });
    connect(&workbench_, &Workbench::compareRequested, this,
            [this](const std::vector<Candidate>& variants) { showComparison({variants}); });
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
        workbench_.runner().forgetRuns();
        workbench_.document().ids().empty() ? showWelcome() : openStudy(workbench_.document().ids().front());
    });

    connect(welcome_, &WelcomePage::newStudyChosen, this, [this](const StudyType* type) { startStudy(*type); });
    connect(welcome_, &WelcomePage::exampleChosen, this, [this](const QString& file) { files_.open(file, true); });
    connect(welcome_, &WelcomePage::fileChosen, this, [this](const QString& file) { files_.open(file); });
    connect(welcome_, &WelcomePage::browseChosen, this, [this] { browse(*this); });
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
    if (studyPage()) {
        tables_->setCurrentWidget(&studyPage()->dataPanel());
        properties_->setCurrentWidget(studies_.at(current_).properties);
    }
    workspace_->setNeed(studyPage()                           ? Workspace::Need::Study
                        : workbench_.document().ids().empty() ? Workspace::Need::Nothing
                                                              : Workspace::Need::Project);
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

void MainWindow::showComparison(const ComparePage::Request& request) {
    attempt(this, tr("Compare"), [&] {
        if (QWidget* old = std::exchange(comparison_, new ComparePage(workbench_, request))) old->deleteLater();
        pages_->addWidget(comparison_);
        showPage(comparison_);
    });
}

void MainWindow::showSweep(StudyId id, const QString& lever, const QString& values, const QString& figure) {
    Session* session = workbench_.session(id);
    if (!session) return;
    if (!sweep_ || &sweep_->session() != session || !lever.isEmpty()) {
        delete sweep_;
        pages_->addWidget(sweep_ = new SweepPage(*session));
    }
    showPage(sweep_);
    sweep_->offer(lever, values, figure);
}

void MainWindow::openStudy(StudyId id) {
    current_ = id;
    Session* session = workbench_.session(id);
    if (session && !studies_.contains(id)) createStudyWidgets(*session);
    showPage(session ? studies_.at(id).page : unknownStudy_);
}

void MainWindow::createStudyWidgets(Session& session) {
    const StudyWidgets widgets = studies_[session.id()] = {new StudyPage(session), new PropertiesPanel(session)};
    tables_->addWidget(&widgets.page->dataPanel());
    pages_->addWidget(widgets.page);
    properties_->addWidget(widgets.properties);
    connect(&session, &Session::shownChanged, widgets.page, [this, page = widgets.page] {
        if (page == currentPage()) followShown();
    });
    connect(&widgets.page->dataPanel(), &DataPanel::wanted, workspace_, &Workspace::showTables);
    connect(&session.selection(), &Selection::changed, widgets.page,
            [this, page = widgets.page] { followSelection(*page); });
}

void MainWindow::followSelection(StudyPage& page) {
    if (&page != currentPage() || tables_->isAncestorOf(focusWidget())) return;
    const Session& session = page.session();
    const std::set<Item>& selected = page.session().selection().items();
    const bool hasFields = selected.size() == 1 && Locator(session.form(), session.data()).find(*selected.begin()).row;
    workspace_->lendToProperties(hasFields && !page.dataPanel().shows(*selected.begin()));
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
    addStudy(type, type.starter());
}

void MainWindow::addStudy(const StudyType& type, Json study) {
    if (nameOf(study).empty()) study = withName(study, type.description().title);
    workbench_.addStudies({study}, tr("Add a study"));
    workspace_->showTables();
}

void MainWindow::startStudy(const StudyType& type) {
    enum Start { FromFile, Empty, FromSample };
    const int start = ask(this, translated(type.description().title),
                          translated(type.description().purpose) + "\n\n" + tr("What should the new study start from?"),
                          {tr("From my &file…"), tr("&Empty"), tr("From the &sample"), tr("Cancel")});
    if (start > FromSample) return;
    addStudy(type, start == FromSample ? type.starter() : type.blank());
    if (start == FromSample || !studyPage()) return;
    // The other tables refer to the first.
    studyPage()->dataPanel().choose(qs(studyPage()->session().form().tables.front().name));
    if (start == Empty) return;
    const QString file = askOpenName(this, tr("Start from a file"),
                                     tr("Tables and plans (*.%1)").arg(studyPage()->acceptedSuffixes().join(" *.")));
    if (!file.isEmpty() && !studyPage()->takeFile(file))
        showFailure(this, QFileInfo(file).fileName(),
                    tr("This type of study cannot start from such a file. A project is opened with File, Open."));
}

void MainWindow::followDocument() {
    const Document& document = workbench_.document();
    workspace_->fitTree();
    // Redo has brought back a study, where undo had left none.
    if (!std::exchange(hadStudies_, !document.ids().empty()) && hadStudies_) return openStudy(document.ids().front());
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
    status_->setProblemCount(problems_->problemCount());
    if (comparesOrSweeps() || (session && session->shown().source == Shown::Source::TryOut)) return;
    tree_->mark(
        {current_, session && session->shown().source == Shown::Source::Kept ? session->shown().candidate.name : ""});
}

void MainWindow::goToPlace(const Path& place) {
    StudyPage* page = studyPage();
    if (!page) return;
    findChild<QAction*>("view.editor")->setChecked(true);
    if (page->dataPanel().goTo(place)) return;
    workspace_->showProperties();
    studies_.at(current_).properties->goTo(place);
}

void MainWindow::compareSelected() {
    showComparison(comparedCandidates(workbench_, current_, tree_->selectedEntries()));
}

void MainWindow::showManual(const QString& page) {
    if (!manual_) manual_ = new ManualWindow(this);
    const QString fitting = studyPage()          ? studyPage()->session().ui().manualPage()
                            : comparesOrSweeps() ? "compare.md"
                                                 : "README.md";
    manual_->showPage(page.isEmpty() ? fitting : page);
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

    const std::vector<StudyId>& ids = workbench_.document().ids();
    QSettings settings;
    settings.setValue("geometry", saveGeometry());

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
