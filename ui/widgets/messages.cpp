#include "ui/widgets/messages.h"

#include <QCoreApplication>
#include <QMessageBox>
#include <QPushButton>

#include "core/base/diagnostics.h"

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
        showFailure(parent, title, QString::fromUtf8(error.what()), dynamic_cast<const InputError*>(&error) == nullptr);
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

}  // namespace shopwright::ui
