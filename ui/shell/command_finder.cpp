#include "ui/shell/command_finder.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QMainWindow>
#include <QMenuBar>

#include "ui/widgets/text.h"

namespace shopwright::ui {

CommandFinder::CommandFinder(QMainWindow& window, const QWidget& page)
    : QDialog(&window), words_(new QLineEdit), list_(new QListWidget) {
    setWindowTitle(tr("Find a command"));
    resize(560, 400);
    words_->setPlaceholderText(tr("Type a few letters of a command"));
    list_->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(words_);
    layout->addWidget(list_);
    words_->setFocus();

    gather(window.menuBar()->actions(), {});
    for (const QWidget* part : page.findChildren<QWidget*>()) {
        if (part->isVisible()) gather(part->actions(), tr("This page"));
    }
    connect(words_, &QLineEdit::textChanged, this, &CommandFinder::filter);
    connect(words_, &QLineEdit::returnPressed, this, &QDialog::accept);
    connect(list_, &QListWidget::itemClicked, this, &QDialog::accept);
    filter();
}

void CommandFinder::gather(const QList<QAction*>& actions, const QString& menu) {
    for (QAction* action : actions) {
        const QString name = QString(action->text()).replace("&&", "\n").remove('&').replace('\n', '&');
        if (QMenu* submenu = action->menu()) {
            emit submenu->aboutToShow();  // some menus fill only then
            gather(submenu->actions(), menu.isEmpty() ? name : menu + QStringLiteral(" › ") + name);
        } else if (!name.isEmpty() && action->isVisible() && action->isEnabled() &&
                   action->objectName() != "help.find" &&
                   std::ranges::count(entries_, action, [](const Entry& entry) { return entry.action.data(); }) == 0) {
            entries_.push_back({action, name, menu});
        }
    }
}

void CommandFinder::filter() {
    const QStringList words = words_->text().split(' ', Qt::SkipEmptyParts);
    const auto holdsAll = [&words](const QString& text) {
        return std::ranges::all_of(words,
                                   [&text](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    // Those whose name begins so, then those whose name holds the words, then those whose menu or tip does.
    std::multimap<int, std::size_t> matches;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const Entry& entry = entries_[index];
        if (!entry.action || !holdsAll(entry.name + ' ' + entry.menu + ' ' + entry.action->statusTip())) continue;
        matches.emplace(entry.name.startsWith(words.join(' '), Qt::CaseInsensitive) ? 0
                        : holdsAll(entry.name)                                      ? 1
                                                                                    : 2,
                        index);
    }
    list_->clear();
    for (const auto& [rank, index] : matches) {
        const Entry& entry = entries_[index];
        const QString keys = entry.action->shortcut().toString(QKeySequence::NativeText);
        auto* item = new QListWidgetItem(
            QStringLiteral("%1   (%2)").arg(entry.name, keys.isEmpty() ? entry.menu : entry.menu + ", " + keys), list_);
        item->setToolTip(plainTip(entry.action->statusTip()));
        item->setData(Qt::UserRole, static_cast<qulonglong>(index));
    }
    list_->setCurrentRow(0);
}

QAction* CommandFinder::chosen() const {
    const QListWidgetItem* item = list_->currentItem();
    return item ? entries_[item->data(Qt::UserRole).toULongLong()].action.data() : nullptr;
}

void CommandFinder::keyPressEvent(QKeyEvent* event) {
    const int step = event->key() == Qt::Key_Down ? 1 : event->key() == Qt::Key_Up ? -1 : 0;
    if (step == 0 || list_->count() == 0) return QDialog::keyPressEvent(event);
    list_->setCurrentRow(std::clamp(list_->currentRow() + step, 0, list_->count() - 1));
}

}  // namespace shopwright::ui
