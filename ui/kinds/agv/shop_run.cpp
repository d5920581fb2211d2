#include "ui/kinds/agv/shop_run.h"

#include "core/kinds/agv/check/check.h"
#include "core/kinds/agv/model/json.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {

ShopRun::ShopRun(const Subject& subject) : shop(agv::shopOf(subject.study)) {
    if (const Json& result = subject.solution.isNull() ? subject.account : subject.solution; !result.isNull()) {
        agv::History history = agv::historyOf(shop, result);
        schedule = std::move(history.schedule);
        deadlock = std::move(history.deadlock);
    }
    usage = agv::usageOf(shop, schedule);
}

std::vector<Item> ShopRun::itemsOf(int job, const Item& resource) const {
    return {shop.jobItem(job), {"job type", shop.typeOf(job).id}, resource};
}

QString ShopRun::timeText(agv::Time time) const {
    return numberText(static_cast<double>(time), 0) + ' ' + qs(shop.timeUnit);
}

double ShopRun::secondsPerUnit() const {
    const auto unit = unitNamed(shop.timeUnit);
    return unit && unit->dimension == Dimension::Time ? unit->size : 60;
}

std::vector<LegendEntry> ShopRun::typeLegend() const {
    std::vector<LegendEntry> legend;
    for (int type = 0; type < shop.typeCount(); ++type) legend.push_back({qs(shop.types[type].id), Ink::series(type)});
    return legend;
}

}  // namespace shopwright::ui::agv_ui
