#pragma once

#include <QWidget>

#include "ui/document/session.h"

class QPushButton;

namespace shopwright::ui {

/// The head of a study's page: the objective, how far it can be trusted, the key figures, and what limits it.
/// Its height never changes, so that the drawing below holds still during a drag.
class Banner final : public QWidget {
    Q_OBJECT
public:
    explicit Banner(Session& session, QWidget* parent = nullptr);

    struct Content {
        QString objectiveLabel;
        QString objective;
        QString change;  // against the baseline
        Ink changeInk{Ink::Muted};
        QString status;
        Ink statusInk{Ink::Muted};
        std::vector<Figure> figures;
        QString message;
        Ink messageInk{Ink::Muted};
        std::vector<Item> items;  // what the message is about
    };
    [[nodiscard]] const Content& content() const { return content_; }

signals:
    void messageClicked();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void refresh();
    void describeSearch();
    void describeResult();
    void describeChange(double objective);
    void tell(const std::vector<Finding>& findings, Ink ink);

    Session& session_;
    Content content_;
    QPushButton* keep_;
};

}  // namespace shopwright::ui
