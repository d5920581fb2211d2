#include "ui/kinds/hoist/ranking_panel.h"

#include <QLabel>
#include <QVBoxLayout>

#include "core/kinds/hoist/ranking.h"
#include "ui/document/workbench.h"
#include "ui/kinds/hoist/cycle_data.h"

namespace shopwright::ui::hoist_ui {

RankingPanel::RankingPanel(Session& session) : session_(session), table_(new ResultTableView) {
    table_->setObjectName("ranking");
    table_->setHint(Words::tr("Solve with some spare time, or with another method, to add candidates."));
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(
        Words::tr("The candidate that still runs at the lowest share of the hoist speed comes first. "
                  "Those whose data differ in more than the spare time are left out. Double-click one to show it."),
        true));
    layout->addWidget(table_, 1);
    connect(&session, &Session::shownChanged, this, &RankingPanel::refresh);
    connect(&session.workbench().runner(), &Runner::changed, this, &RankingPanel::refresh);
    connect(table_, &QAbstractItemView::doubleClicked, this, [this](const QModelIndex& index) {
        session_.showCandidate(std::string(table_->table().rows[index.row()].cells.front().text()));
    });
}

void RankingPanel::showEvent(QShowEvent*) {
    refresh();
}

void RankingPanel::refresh() {
    if (!isVisible()) return;
    std::vector<Candidate> present = session_.candidates();
    std::erase_if(present, [this](const Candidate& each) { return !hoist::isRankedWith(each, session_.data()); });
    if (std::exchange(ranked_, present) == present) return;
    Runner& runner = session_.workbench().runner();
    if (run_ != 0) runner.abandon(std::exchange(run_, 0));
    Job job{.title = Words::tr("Ranking"), .options = {.timeLimit = std::nullopt, .threads = 1}, .listed = false};
    job.work = [this, candidates = ranked_](const JobContext& context) {
        return JobResult{.deliver = [this, table = hoist::rankedByRobustness(candidates, context.control)] {
            run_ = 0;
            table_->setTable(table);
        }};
    };
    run_ = runner.start(std::move(job), this);
}

}  // namespace shopwright::ui::hoist_ui
