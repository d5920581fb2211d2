#pragma once

#include "ui/document/session.h"
#include "ui/widgets/result_table_view.h"

namespace shopwright::ui::hoist_ui {

/// The study's candidates, the one that bears the slowest hoist first. It is worked out in the background, and only
/// while it is in sight.
class RankingPanel final : public QWidget {
public:
    explicit RankingPanel(Session& session);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    Session& session_;
    ResultTableView* table_;
    std::vector<Candidate> ranked_;
    int run_ = 0;
};

}  // namespace shopwright::ui::hoist_ui
