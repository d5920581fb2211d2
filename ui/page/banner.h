#pragma once

#include <QWidget>

#include "ui/document/session.h"

class QPushButton;

namespace shopwright::ui {

/// The head of a study's page: the objective, how far it can be trusted, the key figures, and what limits it.
/// It grows to hold a long sentence, but never during a drag and never back, so that the drawing below holds still.
class Banner final : public QWidget {
    Q_OBJECT
public:
    explicit Banner(Session& session, QWidget* parent = nullptr);

    struct Content {
        QString objectiveLabel;
        QString objective;
        QString change;  // against the baseline
        QString changeLabel;
        bool stale = false;  // the figures are not those of the present data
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
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void refresh();
    void describeSearch();
    void describeResult();
    void describeChange(const Figure& objective);
    void fitMessage();
    [[nodiscard]] double messageLeft() const;
    void tell(const std::vector<Finding>& findings, Ink ink);

    Session& session_;
    Content content_;
    int messageLines_ = 1;
    QPushButton* keep_;
};

}  // namespace shopwright::ui
