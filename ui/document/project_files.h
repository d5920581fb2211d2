#pragma once

#include <QFileSystemWatcher>

#include "ui/document/recovery.h"
#include "ui/widgets/notices.h"

namespace shopwright::ui {

/// Opens and saves the document, and sees to it that no work is lost: neither the user's unsaved edits, nor
/// what someone else has written to the file.
class ProjectFiles final : public QObject {
    Q_OBJECT
public:
    ProjectFiles(Document& document, Notices& notices, QWidget& window);

    /// Empty while the project has no file of its own.
    [[nodiscard]] const QString& file() const { return file_; }
    [[nodiscard]] QString displayName() const;
    [[nodiscard]] const Diagnostics& warnings() const { return warnings_; }
    [[nodiscard]] static QStringList recentFiles();

    /// Each of these returns false if it failed or the user cancelled.
    bool mayDiscard();
    bool close();
    /// With `asCopy`, as for an example, the project is untitled.
    bool open(const QString& file, bool asCopy = false);
    bool save();
    bool saveAs();
    bool saveTo(const QString& file);

    /// Offers, in a notice, the work that a crash left behind.
    void offerRecovery();

signals:
    void opened();
    void fileChanged();

private:
    bool load(const QString& file, bool asCopy);
    void belongTo(const QString& file, std::optional<std::size_t> fingerprint);
    [[nodiscard]] bool changedOutside() const;
    void noticeOutsideChange();
    void recover(const Recovery::Copy& copy);

    Document& document_;
    Notices& notices_;
    QWidget& window_;
    QString file_;
    std::optional<std::size_t> fingerprint_;  // of the file's bytes as last read or written
    Diagnostics warnings_;
    QFileSystemWatcher watcher_;
    QTimer settling_;
    Recovery recovery_;
};

/// Asks where to save, starting in the last folder used; the name gets the suffix of the chosen filter if it has none.
[[nodiscard]] QString askSaveName(QWidget* parent, const QString& title, const QString& suggestion,
                                  const QStringList& filters);
[[nodiscard]] QString askOpenName(QWidget* parent, const QString& title, const QString& filter);

}  // namespace shopwright::ui
