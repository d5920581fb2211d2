#pragma once

#include <QWidget>

#include "ui/document/session.h"
#include "ui/widgets/chips.h"
#include "ui/widgets/table_editor.h"

class QStackedWidget;

namespace shopwright::ui {

/// The editor side of a study's page: its tables, and any other editors of its type.
class DataPanel final : public QWidget {
    Q_OBJECT
public:
    explicit DataPanel(Session& session, QWidget* parent = nullptr);

    [[nodiscard]] TableEditor& editor() const { return *editor_; }
    /// A table's name, or the id of a panel.
    void choose(const QString& id);
    /// Whether the table in front has a row for it.
    [[nodiscard]] bool shows(const Item& item) const;
    void addPanel(const QString& id, const QString& title, QWidget* panel);
    /// Goes to the field at that place of the study; false if no table holds it.
    bool goTo(const Path& place);

signals:
    /// Something has chosen a table, and wants the user to see it.
    void wanted();

private:
    void refreshChips();

    struct Panel {
        QString id;
        QString title;
        QWidget* widget;
    };
    Session& session_;
    Chips* chips_;
    QStackedWidget* stack_;
    TableEditor* editor_;
    std::vector<Panel> panels_;
};

}  // namespace shopwright::ui
