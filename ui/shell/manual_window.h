#pragma once

#include <QTextBrowser>

namespace shopwright::ui {

/// Shows the pages of the manual, offline, in a window of its own.
class ManualWindow final : public QWidget {
    Q_OBJECT
public:
    explicit ManualWindow(QWidget* parent);
    /// A file of docs/, such as "hoist.md".
    void showPage(const QString& page);

private:
    void dressPage();

    QTextBrowser* text_;
};

}  // namespace shopwright::ui
