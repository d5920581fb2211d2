#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QTimer>
#include <future>

#include "ui/document/document.h"

namespace shopwright::ui {

/// Keeps a copy of unsaved work in the user's data folder, never beside or over their file.
class Recovery final : public QObject {
    Q_OBJECT
public:
    explicit Recovery(Document& document);
    /// Removes the copy: a window that closes in order has saved its work, or been told to drop it.
    ~Recovery() override;

    /// The file that the work belongs to, empty for untitled work, and the fingerprint of what that file held.
    void setOrigin(const QString& file, std::optional<std::size_t> fingerprint);
    /// Brings the copy up to date, and waits until it is.
    void flush();

    struct Copy {
        QString file;
        QString origin;
        QDateTime written;
        std::optional<std::size_t> fingerprint;
    };
    /// The copies of programs that are no longer running, newest first.
    [[nodiscard]] static std::vector<Copy> abandonedCopies();
    static void discard(const QString& file);

signals:
    void failed(const QString& cause);

private:
    void update();

    Document& document_;
    QString file_;
    QString origin_;  // the file, and on a second line its fingerprint
    QLockFile lock_;
    QTimer delay_;
    std::future<void> writing_;
};

}  // namespace shopwright::ui
