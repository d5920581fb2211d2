#pragma once

#include <QString>
#include <functional>

class QWidget;

namespace shopwright::ui {

/// Shows a failure in a box that does not hold up the window's thread.
void showFailure(QWidget* parent, const QString& title, const QString& cause, bool internal = false);

/// Runs `action`; if it throws, shows why and returns false.
bool attempt(QWidget* parent, const QString& title, const std::function<void()>& action);

/// Asks a question, and returns the index of the answer. The last answer is the one that changes nothing.
[[nodiscard]] int ask(QWidget* parent, const QString& title, const QString& question, const QStringList& answers);

/// Runs `work` on another thread, and returns when it is done. If that takes a while, the window keeps painting and
/// takes no input. What `work` throws is thrown on from here.
void waitFor(const std::function<void()>& work);

}  // namespace shopwright::ui
