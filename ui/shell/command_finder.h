#pragma once

#include <QDialog>
#include <QPointer>

class QLineEdit;
class QListWidget;
class QMainWindow;

namespace shopwright::ui {

/// Finds any command of the menus, or of the page in front, by a few letters of its name.
class CommandFinder final : public QDialog {
    Q_OBJECT
public:
    CommandFinder(QMainWindow& window, const QWidget& page);
    /// Once it has been accepted; null if nothing matched.
    [[nodiscard]] QAction* chosen() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Entry {
        QPointer<QAction> action;
        QString name;
        QString menu;
    };
    void gather(const QList<QAction*>& actions, const QString& menu);
    void filter();

    std::vector<Entry> entries_;
    QLineEdit* words_;
    QListWidget* list_;
};

}  // namespace shopwright::ui
