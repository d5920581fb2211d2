#pragma once

#include <QWidget>

class QToolButton;

namespace shopwright::ui {

class FlowLayout;

/// A choice among named things, like a tab bar, that wraps in a narrow panel so that all stay in sight.
class Chips final : public QWidget {
    Q_OBJECT
public:
    struct Chip {
        QString id;
        QString text;
        QString tip;
        bool faulty = false;
        bool tucked = false;  // under "More", unless it is the current one
        friend bool operator==(const Chip&, const Chip&) = default;
    };

    explicit Chips(QWidget* parent = nullptr);
    /// Keeps the current one if it is still there, and otherwise chooses the first.
    void setChips(const QList<Chip>& chips);
    void choose(const QString& id);
    [[nodiscard]] const QString& current() const { return current_; }

signals:
    void chosen(const QString& id);

protected:
    void changeEvent(QEvent* event) override;

private:
    void rebuild();
    QToolButton* addButton(const QString& text, const QString& tip);

    FlowLayout* flow_;
    QList<Chip> chips_;
    QString current_;
};

}  // namespace shopwright::ui
