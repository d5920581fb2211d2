#include "ui/document/document.h"

#include "ui/widgets/text.h"

namespace shopwright::ui {

/// Holds whichever state is not in the document, so that undo and redo cannot drift apart. States share their
/// unchanged data.
class Document::Exchange final : public QUndoCommand {
public:
    Exchange(Document& document, State other, const QString& text, int gesture)
        : QUndoCommand(withoutMnemonics(text)), document_(document), other_(std::move(other)), gesture_(gesture) {}

    void redo() override {
        std::swap(document_.state_, other_);
        emit document_.changed();
    }
    void undo() override { redo(); }
    [[nodiscard]] int id() const override { return gesture_ == 0 ? -1 : gesture_; }

    bool mergeWith(const QUndoCommand*) override {
        setObsolete(document_.project() == other_.project);  // back where the gesture began
        return true;
    }

private:
    Document& document_;
    State other_;
    int gesture_;
};

std::size_t Document::indexOf(StudyId id) const {
    return static_cast<std::size_t>(std::ranges::find(state_.ids, id) - state_.ids.begin());
}

const Study* Document::find(StudyId id) const {
    const std::size_t index = indexOf(id);
    return index < state_.ids.size() ? &state_.project.studies[index] : nullptr;
}

void Document::reset(Project project) {
    state_ = {std::move(project), {}};
    while (state_.ids.size() < state_.project.studies.size()) state_.ids.push_back(StudyId{++lastId_});
    undoStack_.clear();
    emit changed();
}

void Document::push(State changedState, const QString& text, int gesture) {
    if (changedState.project != project()) undoStack_.push(new Exchange(*this, std::move(changedState), text, gesture));
}

void Document::changeStudy(StudyId id, const QString& text, const std::function<void(Study&)>& change, int gesture) {
    if (!find(id)) return;
    State next = state_;
    change(next.project.studies[indexOf(id)]);
    push(std::move(next), text, gesture);
}

std::vector<StudyId> Document::addStudies(std::vector<Study> studies, const QString& text) {
    State next = state_;
    std::vector<std::string> names;
    for (const Study& study : project().studies) names.push_back(study.name());
    std::vector<StudyId> added;
    for (Study& study : studies) {
        study.data = withName(study.data, names.emplace_back(unusedName(study.name(), names)));
        next.project.studies.push_back(std::move(study));
        next.ids.push_back(added.emplace_back(StudyId{++lastId_}));
    }
    push(std::move(next), text);
    return added;
}

void Document::removeStudy(StudyId id) {
    if (!find(id)) return;
    State next = state_;
    next.project.studies.erase(next.project.studies.begin() + static_cast<std::ptrdiff_t>(indexOf(id)));
    std::erase(next.ids, id);
    push(std::move(next), tr("Delete %1").arg(qs(find(id)->name())));
}

void Document::renameProject(const std::string& name) {
    State next = state_;
    next.project.name = name;
    push(std::move(next), tr("Rename the project"));
}

}  // namespace shopwright::ui
