#include "ui/widgets/messages.h"

#include <QGuiApplication>
#include <QMessageBox>
#include <QPushButton>
#include <future>

#include "core/base/diagnostics.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

void showFailure(QWidget* parent, const QString& title, const QString& cause, bool internal) {
    constexpr int mostLines = 8;
    QString text = cause.section('\n', 0, mostLines - 1).left(1200);
    const bool cut = text.size() < cause.size();
    if (internal) {
        text = QCoreApplication::translate("Messages", "Shopwright met an internal error. Your data are unchanged.") +
               "\n\n" + text;
    }
    auto* box =
        new QMessageBox(internal ? QMessageBox::Critical : QMessageBox::Warning, title, {}, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    if (cut) box->setDetailedText(cause);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        showFailure(parent, title, causeOf(error), dynamic_cast<const InputError*>(&error) == nullptr);
        return false;
    }
}

int ask(QWidget* parent, const QString& title, const QString& question, const QStringList& answers) {
    QMessageBox box(QMessageBox::Question, title, {}, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(question);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        const auto role = buttons.isEmpty()          ? QMessageBox::AcceptRole
                          : answer == answers.back() ? QMessageBox::RejectRole
                          : answers.size() > 3       ? QMessageBox::AcceptRole
                                                     : QMessageBox::DestructiveRole;
        buttons.append(box.addButton(answer, role));
    }
    box.setDefaultButton(static_cast<QPushButton*>(buttons.front()));
    box.setEscapeButton(buttons.back());
    box.exec();
    return static_cast<int>(box.clickedButton() ? buttons.indexOf(box.clickedButton()) : answers.size() - 1);
}

void waitFor(const std::function<void()>& work) {
    using std::chrono::milliseconds;
    std::future<void> done = std::async(std::launch::async, work);
    if (done.wait_for(milliseconds(80)) != std::future_status::ready) {
        QGuiApplication::setOverrideCursor(Qt::WaitCursor);
        while (done.wait_for(milliseconds(15)) != std::future_status::ready)
            QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
        QGuiApplication::restoreOverrideCursor();
    }
    done.get();
}

}  // namespace shopwright::ui
