#pragma once

#include <QListWidget>

#include "core/base/diagnostics.h"
#include "core/study/outcome.h"

namespace shopwright::ui {

class Session;

/// The faults of the open study's data, and the rules that its shown result breaks. A click goes to the cause.
class ProblemsPanel final : public QListWidget {
    Q_OBJECT
public:
    explicit ProblemsPanel(QWidget* parent = nullptr);

    /// `others` are faults of the project's file, or of a study that has no session.
    void show(const Session* session, const Diagnostics& others);
    [[nodiscard]] int problemCount() const { return static_cast<int>(causes_.size()); }

signals:
    void placeChosen(const shopwright::Path& place);
    void itemsChosen(const std::vector<shopwright::Item>& items);

private:
    struct Cause {
        Path place;
        std::vector<Item> items;
    };
    void add(const QString& text, Severity severity, Cause cause);

    std::vector<Cause> causes_;
};

}  // namespace shopwright::ui
