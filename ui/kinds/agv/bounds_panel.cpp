#include "ui/kinds/agv/bounds_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSpinBox>

#include "core/kinds/agv/explain/result_tables.h"
#include "core/kinds/agv/model/json.h"
#include "ui/kinds/agv/shop_run.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {

BoundsPanel::BoundsPanel(Session& session) : session_(session), prefix_(new QSpinBox), table_(new ResultTableView) {
    table_->setObjectName("bounds");
    prefix_->setObjectName("bounds.prefix");
    prefix_->setRange(0, agv::mostJobs);
    prefix_->setPrefix(Words::tr("First jobs fixed: "));
    prefix_->setToolTip(Words::tr("Also bound the orders that start with this many of the same jobs"));
    prefix_->setValue(readAnyway(session.data(), agv::readShop).analysisPrefix.value_or(0));
    auto* top = new QHBoxLayout;
    top->addWidget(
        plainLabel(Words::tr("The time for all jobs cannot be below a bound. An estimate proves nothing."), true), 1);
    top->addWidget(prefix_);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(table_, 1);
    connect(&session, &Session::shownChanged, this, &BoundsPanel::refresh);
    connect(prefix_, &QSpinBox::valueChanged, this, &BoundsPanel::refresh);
}

void BoundsPanel::refresh() {
    if (!isVisible()) return;
    try {
        const ShopRun run(session_.shown().subject);
        const QSignalBlocker quiet(prefix_);
        prefix_->setEnabled(!run.schedule.order.empty());
        prefix_->setMaximum(run.shop.jobCount() - 1);
        table_->setTable(agv::boundsTable(run.shop, run.schedule, prefix_->value()));
    } catch (const InputError&) {
        table_->setTable({});
    }
}

}  // namespace shopwright::ui::agv_ui
