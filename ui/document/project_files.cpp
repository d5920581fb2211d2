#include "ui/document/project_files.h"

#include <QFileDialog>
#include <QRegularExpression>
#include <QSettings>

#include "core/catalog/open_project.h"
#include "core/catalog/save_project.h"
#include "core/platform/files.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr int mostRecentFiles = 6;

std::size_t fingerprintOf(const std::string& bytes) {
    return std::hash<std::string>()(bytes);
}

void remember(const QString& file) {
    QStringList files = ProjectFiles::recentFiles();
    files.removeAll(file);
    files.prepend(file);
    QSettings().setValue("recentFiles", files.mid(0, mostRecentFiles));
}

QString chosenIn(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted) return {};
    const QString file = dialog.selectedFiles().value(0);
    QSettings().setValue("folder", QFileInfo(file).path());
    return file;
}

}  // namespace

QString askSaveName(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters) {
    QFileDialog dialog(parent, title, QSettings().value("folder", QDir::homePath()).toString());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useSuffixOf = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(QRegularExpression(R"(\*\.(\w+))").match(filter).captured(1));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    useSuffixOf(filters.front());
    dialog.selectFile(QString(suggestion).replace(QRegularExpression(R"([/\\.:])"), "-"));
    return chosenIn(dialog);
}

QString askOpenName(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, QSettings().value("folder", QDir::homePath()).toString(),
                       filter + ";;" + ProjectFiles::tr("All files (*)"));
    dialog.setFileMode(QFileDialog::ExistingFile);
    return chosenIn(dialog);
}

ProjectFiles::ProjectFiles(Document& document, Notices& notices, QWidget& window)
    : document_(document), notices_(notices), window_(window), recovery_(document) {
    // Another program may take a moment to finish writing.
    settling_.setSingleShot(true);
    settling_.setInterval(300);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &settling_, qOverload<>(&QTimer::start));
    connect(&settling_, &QTimer::timeout, this, &ProjectFiles::noticeOutsideChange);
    connect(&recovery_, &Recovery::failed, this, [this](const QString& cause) {
        notices_.post("notice.noRecovery",
                      tr("No recovery copy of your edits could be kept, so save often: %1").arg(cause));
    });
}

QString ProjectFiles::displayName() const {
    if (!file_.isEmpty()) return QFileInfo(file_).fileName();
    return document_.project().name.empty() ? tr("Untitled") : qs(document_.project().name);
}

QStringList ProjectFiles::recentFiles() {
    QStringList files = QSettings().value("recentFiles").toStringList();
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    return files;
}

bool ProjectFiles::mayDiscard() {
    if (!document_.isModified()) return true;
    const int answer = ask(&window_, tr("Unsaved changes"), tr("Save the changes to “%1”?").arg(displayName()),
                           {tr("Save"), tr("Don't save"), tr("Cancel")});
    return answer == 0 ? save() : answer == 1;
}

bool ProjectFiles::close() {
    if (!mayDiscard()) return false;
    warnings_ = {};
    document_.reset({});
    belongTo({}, {});
    emit opened();
    return true;
}

bool ProjectFiles::open(const QString& file, bool asCopy) {
    return mayDiscard() && load(file, asCopy);
}

bool ProjectFiles::load(const QString& file, bool asCopy) {
    return attempt(&window_, tr("Cannot open %1").arg(QFileInfo(file).fileName()), [&] {
        std::string bytes;
        OpenedProject result;
        try {
            bytes = readFile(file.toStdString());
            result = openBytes(bytes, QFileInfo(file).completeBaseName().toStdString());
        } catch (const InputError& error) {
            throw InputError(say("{}: {}", file.toStdString(), error.message()));
        }
        warnings_ = result.warnings;
        document_.reset(std::move(result.project));
        const bool ownsFile = !asCopy && !result.imported;
        belongTo(ownsFile ? QFileInfo(file).absoluteFilePath() : QString(), fingerprintOf(bytes));
        emit opened();
    });
}

void ProjectFiles::belongTo(const QString& file, std::optional<std::size_t> fingerprint) {
    if (!watcher_.files().isEmpty()) watcher_.removePaths(watcher_.files());
    file_ = file;
    fingerprint_ = fingerprint;
    recovery_.setOrigin(file_, fingerprint_);
    recovery_.flush();
    notices_.post("notice.changedOutside", {});
    if (QFileInfo::exists(file_)) {
        watcher_.addPath(file_);
        remember(file_);
    }
    emit fileChanged();
}

bool ProjectFiles::changedOutside() const {
    if (!QFileInfo::exists(file_)) return false;
    try {
        return fingerprintOf(readFile(file_.toStdString())) != fingerprint_;
    } catch (const InputError&) {
        return true;
    }
}

void ProjectFiles::noticeOutsideChange() {
    // A file that is replaced drops out of the watcher.
    if (QFileInfo::exists(file_)) watcher_.addPath(file_);
    if (!changedOutside()) return;
    notices_.post(
        "notice.changedOutside", tr("“%1” was changed by another program or window.").arg(displayName()),
        {{tr("Load that version"), [this] { open(QString(file_)); }}, {tr("Save mine as…"), [this] { saveAs(); }}});
}

bool ProjectFiles::save() {
    if (file_.isEmpty()) return saveAs();
    if (changedOutside()) {
        const int answer = ask(&window_, tr("The file has changed"),
                               tr("“%1” was changed by another program or window since you opened it. Saving over it "
                                  "would lose those changes.")
                                   .arg(displayName()),
                               {tr("Save as…"), tr("Overwrite"), tr("Cancel")});
        if (answer != 1) return answer == 0 && saveAs();
    }
    return saveTo(QString(file_));
}

bool ProjectFiles::saveAs() {
    const QString chosen =
        askSaveName(&window_, tr("Save as"), file_.isEmpty() ? displayName() : QFileInfo(file_).completeBaseName(),
                    {tr("Shopwright project (*.shop)")});
    return !chosen.isEmpty() && saveTo(chosen);
}

bool ProjectFiles::saveTo(const QString& file) {
    return attempt(&window_, tr("Not saved"), [&] {
        saveProject(document_.project(), file.toStdString());
        document_.undoStack().setClean();
        belongTo(QFileInfo(file).absoluteFilePath(), fingerprintOf(savedText(document_.project())));
    });
}

void ProjectFiles::offerRecovery() {
    const std::vector<Recovery::Copy> copies = Recovery::abandonedCopies();
    if (copies.empty()) return notices_.post("notice.recovery", {});
    const Recovery::Copy& copy = copies.front();
    const QString name = copy.origin.isEmpty() ? tr("an untitled project")
                                               : QStringLiteral("“%1”").arg(QFileInfo(copy.origin).fileName());
    const auto discard = [this, copy] {
        Recovery::discard(copy.file);
        offerRecovery();
    };
    notices_.post("notice.recovery",
                  tr("Shopwright did not close normally. Unsaved work on %1 was kept, as of %2.")
                      .arg(name, QLocale().toString(copy.written, QLocale::ShortFormat)),
                  {{tr("Recover"), [this, copy] { recover(copy); }}, {tr("Discard"), discard}});
}

void ProjectFiles::recover(const Recovery::Copy& copy) {
    if (!open(copy.file, true)) return;
    document_.undoStack().resetClean();
    belongTo(copy.origin, copy.fingerprint);
    Recovery::discard(copy.file);
    offerRecovery();
}

}  // namespace shopwright::ui
