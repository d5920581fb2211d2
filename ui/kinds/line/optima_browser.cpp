#include <QAction>
#include <QLabel>

#include "core/study/checked_solve.h"
#include "ui/document/workbench.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/scene.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

constexpr int mostOptima = 100;

/// The optima are only previewed, so that the project keeps just those that the designer chooses to keep.
class OptimaBrowser final : public QObject {
public:
    explicit OptimaBrowser(StudyPage& page)
        : QObject(&page), page_(page), session_(page.session()), position_(plainLabel()) {
        list_ = page.addCommand({.id = "line.optima",
                                 .text = Words::tr("List equal optima"),
                                 .tip = Words::tr("Find the other lines that cost as little, fastest first")},
                                [this] { search(); });
        previous_ = page.addCommand({.id = "line.previousOptimum",
                                     .text = Words::tr("Previous optimum"),
                                     .tip = Words::tr("Show the equally cheap line before this one"),
                                     .iconName = "chevron-left",
                                     .keys = QKeySequence(Qt::ALT | Qt::Key_Left)},
                                    [this] { show(current_ - 1); });
        next_ = page.addCommand({.id = "line.nextOptimum",
                                 .text = Words::tr("Next optimum"),
                                 .tip = Words::tr("Show the equally cheap line after this one"),
                                 .iconName = "chevron-right",
                                 .keys = QKeySequence(Qt::ALT | Qt::Key_Right)},
                                [this] { show(current_ + 1); });
        position_->setObjectName("line.optimum");
        ChartPane& pane = page.chart("machine");
        for (QAction* action : {list_, previous_, next_}) pane.addControl(action);
        pane.addControl(position_);
        connect(&session_, &Session::dataChanged, this, [this] { take({}, false); });
        take({}, false);
    }

private:
    void search() {
        requireSoundStudy(session_);
        Job job{.title = Words::tr("%1: equal optima").arg(qs(nameOf(session_.data()))), .options = session_.options()};
        job.options.alternatives = mostOptima - 1;
        job.work = [this, &type = session_.type(), study = session_.data()](const JobContext& context) {
            const std::vector<Candidate> found = solveStudy(type, study, context.control);
            const bool all = std::ssize(found) < mostOptima && !context.control.shouldStop();
            const auto deliver = [this, found, all] {
                if (found.front().study == session_.data()) take(found, all);
            };
            return JobResult{statusText(found.front()), deliver, found.front().objective, found.front().bound};
        };
        job.onEnd = [this] { list_->setEnabled(true); };
        list_->setEnabled(false);
        session_.workbench().runner().start(std::move(job), this);
    }

    void take(std::vector<Candidate> optima, bool all) {
        optima_ = std::move(optima);
        all_ = all;
        show(0);
        if (!optima_.empty()) page_.showResult("machine");
    }

    void show(int index) {
        current_ = index;
        const int count = static_cast<int>(optima_.size());
        previous_->setEnabled(index > 0);
        next_->setEnabled(index + 1 < count);
        position_->clear();
        if (count == 0) return;
        Candidate shown = optima_[index];
        const bool proved = shown.status == Status::Optimal;
        shown.name = (proved ? Words::tr("Optimum %1").arg(index + 1) : Words::tr("Best found")).toStdString();
        position_->setText(
            !proved ? Words::tr("No optimum was proved.")
                    : (all_ ? Words::tr("%1 of %2") : Words::tr("%1 of at least %2")).arg(index + 1).arg(count));
        session_.preview(std::move(shown));
    }

    StudyPage& page_;
    Session& session_;
    QLabel* position_;
    QAction* list_ = nullptr;
    QAction* previous_ = nullptr;
    QAction* next_ = nullptr;
    std::vector<Candidate> optima_;
    bool all_ = false;
    int current_ = 0;
};

}  // namespace

void addOptimaBrowser(StudyPage& page) {
    new OptimaBrowser(page);
}

}  // namespace shopwright::ui::line_ui
