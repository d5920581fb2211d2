#pragma once

#include <QObject>
#include <set>
#include <vector>

#include "core/study/outcome.h"

namespace shopwright::ui {

/// The things that are selected, shared by all the drawings and tables of a study.
class Selection final : public QObject {
    Q_OBJECT
public:
    [[nodiscard]] const std::set<Item>& items() const { return items_; }
    [[nodiscard]] bool contains(const Item& item) const { return items_.contains(item); }

    void select(const std::vector<Item>& items) {
        std::set<Item> chosen(items.begin(), items.end());
        if (chosen == items_) return;
        items_ = std::move(chosen);
        emit changed();
    }

    void toggle(const Item& item) {
        if (items_.erase(item) == 0) items_.insert(item);
        emit changed();
    }

signals:
    void changed();

private:
    std::set<Item> items_;
};

}  // namespace shopwright::ui
