#pragma once

#include <QKeySequence>
#include <QPointer>

#include "ui/page/chart_pane.h"
#include "ui/page/data_panel.h"
#include "ui/widgets/notices.h"

class QSplitter;
class QTabWidget;

namespace shopwright::ui {

class Player;

/// The open study: its drawings and results under a banner of figures. It also owns the study's tables, which the
/// window places beside it.
class StudyPage final : public QWidget {
    Q_OBJECT
public:
    explicit StudyPage(Session& session, QWidget* parent = nullptr);
    ~StudyPage() override;

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] DataPanel& dataPanel() const { return *data_; }
    [[nodiscard]] Notices& notices() const { return *notices_; }
    [[nodiscard]] Player& player() const { return *player_; }
    [[nodiscard]] ChartPane& chart(const QString& id) const;
    /// The chart that has the focus or is in front; null while a table or the summary is.
    [[nodiscard]] ChartPane* currentChart() const;
    [[nodiscard]] QWidget* currentResult() const;

    /// A tab on the result side that is not a chart.
    void addResultPanel(const QString& id, const QString& title, QWidget* panel);
    /// Brings a chart, a panel, "summary" or "tables" to the front.
    void showResult(const QString& id);

    struct Command {
        QString id;  // the action's object name
        QString text;
        QString tip;
        QString iconName;
        QKeySequence keys;
        bool onToolBar = false;  // for the one or two that define the type
        QString submenu;
    };
    /// An action of the Study menu. An `InputError` that `run` throws is shown to the user.
    QAction* addCommand(const Command& command, std::function<void()> run);
    [[nodiscard]] const std::vector<std::pair<Command, QAction*>>& commands() const { return commands_; }

    /// Lets the page take files that are dropped on the window, by their suffixes in lower case.
    void acceptFiles(const QStringList& suffixes, std::function<void(const QString& file)> take);
    bool takeFile(const QString& file);
    [[nodiscard]] QStringList acceptedSuffixes() const;

private:
    void addChart(const Chart& chart);
    void refreshPlayer();
    void noticeOtherData();

    Session& session_;
    Notices* notices_;
    QPointer<DataPanel> data_;
    QSplitter* results_;
    QTabWidget* tabs_;
    Player* player_;
    std::vector<ChartPane*> panes_;
    std::vector<std::pair<Command, QAction*>> commands_;
    std::map<QString, std::function<void(const QString&)>> fileTakers_;
};

}  // namespace shopwright::ui
