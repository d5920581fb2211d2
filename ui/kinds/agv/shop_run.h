#pragma once

#include <QCoreApplication>

#include "core/kinds/agv/check/plain_simulation.h"
#include "core/kinds/agv/check/usage.h"
#include "ui/document/study_ui.h"

namespace shopwright::ui::agv_ui {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Agv)
};

/// A shop and what happens in it, as all its drawings need them.
struct ShopRun {
    /// Without a solution or the account of a deadlock, nothing happens.
    explicit ShopRun(const Subject& subject);

    agv::Shop shop;
    agv::Schedule schedule;
    std::optional<agv::Deadlock> deadlock;
    agv::Usage usage;

    [[nodiscard]] Ink inkOf(int job) const { return Ink::series(shop.typeOfJob[job]); }
    [[nodiscard]] std::vector<Item> itemsOf(int job, const Item& resource) const;
    [[nodiscard]] QString timeText(agv::Time time) const;
    /// A minute, if the study's unit of time is not a known one.
    [[nodiscard]] double secondsPerUnit() const;
    /// When the loaded vehicle reaches its destination.
    [[nodiscard]] agv::Time arrivalOf(const agv::Trip& trip) const {
        return trip.pickup + shop.loadTime + shop.loaded(trip.from, trip.to);
    }
    [[nodiscard]] std::vector<LegendEntry> typeLegend() const;
};

}  // namespace shopwright::ui::agv_ui
