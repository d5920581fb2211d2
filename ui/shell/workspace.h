#pragma once

#include <QSplitter>

class QStackedWidget;
class QTabWidget;
class QTreeWidget;

namespace shopwright::ui {

/// Shares the window out, the drawing first. One narrow column holds the project, the open study's tables or
/// properties, and its problems; a wide window gives the properties a column of their own.
class Workspace final : public QSplitter {
    Q_OBJECT
public:
    struct Parts {
        QWidget* pages;
        QTreeWidget* tree;
        QWidget* tables;
        QWidget* properties;
        QWidget* problems;
        QWidget* runs;
    };
    explicit Workspace(const Parts& parts);

    /// What the page in front has a use for.
    enum class Need { Nothing, Project, Study };
    void setNeed(Need need);
    void setSideVisible(bool visible);
    void setTablesBelow(bool below);
    void showTables();
    void showProperties();
    /// Brings the properties of a selected thing to the front, and the tables back afterwards.
    void lendToProperties(bool lent);
    /// Gives the project's list the height of its rows, within reason.
    void fitTree();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();

    Parts parts_;
    QWidget* side_;
    QTabWidget* tabs_;
    QSplitter* centre_;
    Need need_ = Need::Nothing;
    bool sideVisible_ = true;
    bool tablesBelow_ = false;
    bool wide_ = false;
    bool lent_ = false;
    int sideWidth_ = 0;  // as last set here; the user's own width holds until another is due
};

}  // namespace shopwright::ui
