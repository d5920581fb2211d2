#pragma once

#include <QTextBrowser>

#include "ui/document/session.h"
#include "ui/widgets/chips.h"
#include "ui/widgets/result_table_view.h"

namespace shopwright::ui {

/// What can be said of a result in words: its proof or gap, what limits it or what it breaks, its figures, and how
/// it was found. With `links`, each finding links to `#faults/N` or `#limits/N`.
[[nodiscard]] QString summaryHtml(const Shown& shown, bool links);
/// Its three parts: the status with its bound, the middle, and the method with its seed.
[[nodiscard]] QString verdictHtml(const Shown& shown);
[[nodiscard]] QString findingsAndFiguresHtml(const Shown& shown, bool links);
[[nodiscard]] QString originHtml(const Shown& shown);

/// A widget that follows the shown result, but does the work only while it is in sight.
class ResultPanel : public QWidget {
public:
    explicit ResultPanel(Session& session);

protected:
    virtual void refresh() = 0;
    void showEvent(QShowEvent* event) override;
    [[nodiscard]] Session& session() const { return session_; }

private:
    Session& session_;
    bool stale_ = true;
};

class SummaryPanel final : public ResultPanel {
    Q_OBJECT
public:
    explicit SummaryPanel(Session& session);

private:
    void refresh() override;
    QTextBrowser* text_;
};

class ResultTablesPanel final : public ResultPanel {
    Q_OBJECT
public:
    explicit ResultTablesPanel(Session& session);
    [[nodiscard]] ResultTableView& view() const { return *view_; }

private:
    void refresh() override;
    void showChosen();

    std::vector<ResultTable> tables_;
    Chips* chips_;
    ResultTableView* view_;
};

}  // namespace shopwright::ui
