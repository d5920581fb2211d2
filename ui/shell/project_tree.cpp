#include "ui/shell/project_tree.h"

#include <QHeaderView>
#include <QPainter>
#include <QScopedValueRollback>

#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr int studyRole = Qt::UserRole;
constexpr int candidateRole = Qt::UserRole + 1;

ProjectTree::Entry entryOf(const QTreeWidgetItem& item) {
    return {StudyId{item.data(0, studyRole).toInt()}, item.data(0, candidateRole).toString().toStdString()};
}

/// Items are reused, so that the scroll position and what is folded survive a change.
QTreeWidgetItem& reusedChild(QTreeWidgetItem& parent, std::size_t index, const ProjectTree::Entry& entry) {
    if (std::cmp_less_equal(parent.childCount(), index)) {
        auto* added = new QTreeWidgetItem(&parent);
        added->setFlags(added->flags() | Qt::ItemIsEditable);
        added->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        added->setSizeHint(0, {0, added->treeWidget()->fontMetrics().height() + 5});
        added->setExpanded(true);
    }
    QTreeWidgetItem& item = *parent.child(static_cast<int>(index));
    item.setData(0, studyRole, static_cast<int>(entry.study));
    item.setData(0, candidateRole, qs(entry.candidate));
    return item;
}

void keepChildren(QTreeWidgetItem& parent, std::size_t count) {
    while (std::cmp_greater(parent.childCount(), count)) delete parent.child(parent.childCount() - 1);
}

}  // namespace

ProjectTree::ProjectTree(Workbench& workbench, QWidget* parent) : QTreeWidget(parent), workbench_(workbench) {
    setAccessibleName(tr("Studies and candidates"));
    setColumnCount(2);
    setHeaderHidden(true);
    setFrameShape(QFrame::NoFrame);
    setIndentation(13);
    setIconSize({15, 15});
    setSelectionMode(ExtendedSelection);
    setEditTriggers(NoEditTriggers);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(0);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    addActions();

    connect(&workbench.document(), &Document::changed, this, &ProjectTree::refresh);
    connect(this, &QTreeWidget::itemChanged, this, &ProjectTree::rename);
    const auto pick = [this] {
        if (syncing_ || selectedItems().size() != 1) return;
        const QScopedValueRollback guard(syncing_, true);
        emit picked(marked_ = entryOf(*selectedItems().front()));
    };
    connect(this, &QTreeWidget::itemSelectionChanged, this, pick);
    connect(this, &QTreeWidget::itemClicked, this, pick);
}

void ProjectTree::addActions() {
    const auto add = [this](const char* id, const QString& text, const QKeySequence& keys,
                            const std::function<void()>& run) {
        QAction* action = addAction(text, keys);
        action->setObjectName(id);
        action->setShortcutContext(Qt::WidgetShortcut);
        connect(action, &QAction::triggered, this, [this, run] {
            if (!selectedItems().isEmpty()) run();
        });
    };
    add("tree.rename", tr("Rename"), Qt::Key_F2, [this] { editItem(selectedItems().front()); });
    add("tree.duplicate", tr("Duplicate the study"), {}, [this] { duplicateSelected(); });
    add("tree.delete", tr("Delete"), Qt::Key_Delete, [this] { removeSelected(); });
    add("tree.baseline", tr("Use the candidate as the baseline"), {}, [this] {
        const Entry entry = selectedEntries().front();
        Session* session = workbench_.session(entry.study);
        if (!session) return;
        session->setBaseline(entry.candidate);
        if (const Candidate* baseline = session->baselineCandidate(); baseline && baseline->name != entry.candidate)
            emit workbench_.said(
                tr("This study is always measured against what is in use today. A comparison can take any baseline."));
    });
    add("tree.restore", tr("Go back to the candidate's data"), {}, [this] { restoreData(); });
}

void ProjectTree::refresh() {
    const QScopedValueRollback guard(syncing_, true);
    const Document& document = workbench_.document();
    const std::vector<Study>& studies = document.project().studies;
    keepChildren(*invisibleRootItem(), studies.size());
    for (std::size_t index = 0; index < studies.size(); ++index) {
        const Study& study = studies[index];
        const StudyId id = document.ids()[index];
        const StudyType* type = findType(study.data);
        QTreeWidgetItem& item = reusedChild(*invisibleRootItem(), index, {id});
        item.setText(0, qs(study.name()));
        item.setFirstColumnSpanned(true);
        item.setIcon(0, type ? icon(workbench_.kinds().uiOf(*type).iconName()) : icon("x-octagon-fill", {Ink::Danger}));
        item.setToolTip(0,
                        plainTip(qs(study.name()) + (type ? '\n' + translated(type->description().title) : QString())));
        keepChildren(item, study.candidates.size());
        for (std::size_t child = 0; child < study.candidates.size(); ++child) {
            const Candidate& candidate = study.candidates[child];
            describe(reusedChild(item, child, {id, candidate.name}), study, candidate, type);
        }
    }
    syncing_ = false;
    mark(marked_);
}

void ProjectTree::describe(QTreeWidgetItem& item, const Study& study, const Candidate& candidate,
                           const StudyType* type) const {
    const bool outOfDate = type && isOutOfDate(*type, candidate, study.data);
    item.setText(0, qs(candidate.name));
    item.setText(1, candidate.objective ? numberText(*candidate.objective) : QStringLiteral("–"));
    item.setIcon(0, outOfDate                             ? icon("clock-history", {Ink::Warning})
                    : candidate.status == Status::Optimal ? icon("patch-check-fill", {Ink::Good})
                    : candidate.hasSolution()             ? icon("check-circle", {Ink::Accent})
                                                          : icon("x-circle", {Ink::Danger}));
    QFont letters = font();
    letters.setItalic(outOfDate);
    const QString tip = qs(candidate.name) + '\n' + statusText(candidate) +
                        (outOfDate ? '\n' + tr("The study has changed since.") : QString());
    for (const int column : {0, 1}) {
        item.setFont(column, letters);
        item.setToolTip(column, plainTip(tip));
    }
}

std::vector<ProjectTree::Entry> ProjectTree::selectedEntries() const {
    std::vector<Entry> entries;
    for (const QTreeWidgetItem* item : selectedItems()) entries.push_back(entryOf(*item));
    return entries;
}

void ProjectTree::mark(const Entry& entry) {
    if (syncing_) return;
    const QScopedValueRollback guard(syncing_, true);
    if (std::exchange(marked_, entry) == entry && selectedItems().size() > 1) return;
    for (QTreeWidgetItemIterator each(this); *each; ++each) {
        if (entryOf(**each) != entry) continue;
        setCurrentItem(*each, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        return scrollToItem(*each);
    }
    clearSelection();
}

void ProjectTree::rename(QTreeWidgetItem* item) {
    if (syncing_) return;
    const Entry entry = entryOf(*item);
    const std::string name = item->text(0).trimmed().toStdString();
    workbench_.document().changeStudy(entry.study, tr("Rename"), [&](Study& study) {
        const auto named = [&study](const std::string& wanted) {
            return std::ranges::find(study.candidates, wanted, &Candidate::name);
        };
        if (name.empty()) return;
        if (entry.candidate.empty()) {
            study.data = withName(study.data, name);
        } else if (named(name) == study.candidates.end()) {
            named(entry.candidate)->name = name;
        }
    });
    refresh();
}

void ProjectTree::removeSelected() {
    Document& document = workbench_.document();
    const std::vector<Entry> entries = selectedEntries();
    document.undoStack().beginMacro(tr("Delete"));
    for (const Entry& entry : entries) {
        if (entry.candidate.empty()) document.removeStudy(entry.study);
        document.changeStudy(entry.study, {}, [&entry](Study& study) {
            std::erase_if(study.candidates, [&entry](const Candidate& each) { return each.name == entry.candidate; });
        });
    }
    document.undoStack().endMacro();
}

void ProjectTree::duplicateSelected() {
    const StudyId id = selectedEntries().front().study;
    const Session* session = workbench_.session(id);
    workbench_.addStudies({session ? session->data() : workbench_.document().find(id)->data},
                          tr("Duplicate the study"));
}

void ProjectTree::restoreData() {
    const Entry entry = selectedEntries().front();
    workbench_.document().changeStudy(entry.study, tr("Go back to a candidate's data"), [&entry](Study& study) {
        const auto found = std::ranges::find(study.candidates, entry.candidate, &Candidate::name);
        if (found != study.candidates.end()) study.data = withName(found->study, study.name());
    });
}

}  // namespace shopwright::ui
