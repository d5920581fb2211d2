#include "ui/document/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/catalog/save_project.h"
#include "core/platform/files.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr int millisecondsToCopy = 2000;

QString recoveryFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      file_(recoveryFolder() + '/' + QUuid::createUuid().toString(QUuid::Id128) + ".shop"),
      lock_(file_ + ".lock") {
    delay_.setSingleShot(true);
    delay_.setInterval(millisecondsToCopy);
    connect(&delay_, &QTimer::timeout, this, &Recovery::update);
    // Not restarted by later edits, or steady typing would put the copy off for ever.
    const auto schedule = [this] {
        if (!delay_.isActive()) delay_.start();
    };
    connect(&document, &Document::changed, this, schedule);
    connect(&document.undoStack(), &QUndoStack::cleanChanged, this, schedule);
}

Recovery::~Recovery() {
    if (writing_.valid()) writing_.wait();
    discard(file_);
}

void Recovery::setOrigin(const QString& file, std::optional<std::size_t> fingerprint) {
    origin_ = fingerprint ? file + '\n' + QString::number(*fingerprint) : file;
}

void Recovery::update() {
    if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return delay_.start();
    if (!document_.isModified()) return discard(file_);
    QDir().mkpath(recoveryFolder());
    if (!lock_.isLocked()) lock_.tryLock();
    writing_ = std::async(std::launch::async, [this, project = document_.project(), file = file_.toStdString(),
                                               origin = origin_.toStdString()] {
        try {
            writeFileAtomically(file + ".origin", origin);
            saveProject(project, file);
        } catch (const std::exception& error) {
            emit failed(causeOf(error));
        }
    });
}

void Recovery::flush() {
    if (writing_.valid()) writing_.wait();
    update();
    if (writing_.valid()) writing_.wait();
}

std::vector<Recovery::Copy> Recovery::abandonedCopies() {
    std::vector<Copy> copies;
    for (const QFileInfo& file : QDir(recoveryFolder()).entryInfoList({"*.shop"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        lock.setStaleLockTime(0);  // stale only if its process has gone
        if (!lock.tryLock()) continue;
        QFile origin(file.filePath() + ".origin");
        const QString lines = origin.open(QFile::ReadOnly) ? QString::fromUtf8(origin.read(8192)) : QString();
        Copy& copy = copies.emplace_back(Copy{file.filePath(), lines.section('\n', 0, 0), file.lastModified()});
        if (lines.contains('\n')) copy.fingerprint = lines.section('\n', 1).toULongLong();
    }
    return copies;
}

void Recovery::discard(const QString& file) {
    QFile::remove(file);
    QFile::remove(file + ".origin");
}

}  // namespace shopwright::ui
