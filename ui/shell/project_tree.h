#pragma once

#include <QTreeWidget>

#include "ui/document/workbench.h"

namespace shopwright::ui {

/// The project's studies and their candidates.
class ProjectTree final : public QTreeWidget {
    Q_OBJECT
public:
    explicit ProjectTree(Workbench& workbench, QWidget* parent = nullptr);

    /// A study, or one of its candidates.
    struct Entry {
        StudyId study = StudyId::None;
        std::string candidate;
        friend auto operator<=>(const Entry&, const Entry&) = default;
    };
    [[nodiscard]] std::vector<Entry> selectedEntries() const;
    /// Marks what the window shows, unless it is among several that the user has selected.
    void mark(const Entry& entry);

signals:
    void picked(const shopwright::ui::ProjectTree::Entry& entry);

private:
    void refresh();
    void describe(QTreeWidgetItem& item, const Study& study, const Candidate& candidate, const StudyType* type) const;
    void addActions();
    void rename(QTreeWidgetItem* item);
    void removeSelected();
    void duplicateSelected();
    void restoreData();

    Workbench& workbench_;
    Entry marked_;
    bool syncing_ = false;
};

}  // namespace shopwright::ui
